import { createHmac } from 'node:crypto';
import { readdirSync, rmSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { describe, expect, test, vi } from 'vitest';
import { badRequest, SERVER_FAULT, SET_UPS, serve } from './nest.js';
import { request } from './servers.js';

const email = 'ada@example.com';
const thirty = Array.from({ length: 30 }, (_, index) => index);

function formOf(fields) {
  const form = new FormData();
  for (const [name, value] of Object.entries(fields)) form.append(name, value);
  return form;
}

describe.each(SET_UPS)('NestJS %i on %s, compiled by %s', (version, platform, compiler) => {
  const apps = serve(version, 'http', compiler, platform);

  describe.each(['no pipe', 'ValidationPipe', 'a global pipe, and qs'])('with %s', (name) => {
    const ask = (path, ...rest) => request(`${apps[name]}/${path}`, ...rest);

    test.each([
      ['users', { email: ' Ada@Example.com ', role: 'admin' }, { email, plan: 'free', isInstance: true }],
      [
        'users',
        { email, address: { city: ' Bath', role: 1 } },
        { email, plan: 'free', address: { city: 'Bath' }, isInstance: true, label: 'in Bath' },
      ],
      ['users', new URLSearchParams({ email, age: '3' }), { email, plan: 'free', age: 3, isInstance: true }],
      ['users', new URLSearchParams({ email, age: '', plan: '' }), { email, plan: 'free', isInstance: true }],
      ['users/field', { user: { email, role: 1 } }, { email, plan: 'free' }],
      ['users', undefined, { page: 1 }],
      ['users?page=&on=YES&other=1', undefined, { page: 1, on: true }],
      [
        'users?ids[]=1&ids[]=2&filter[name]=a&filter[min]=3',
        undefined,
        { page: 1, ids: [1, 2], filter: { name: 'a', min: 3 } },
      ],
      [`users?ids=${thirty.join('&ids=')}`, undefined, { page: 1, ids: thirty }],
      ['scoped?page=2&other=1', undefined, { page: 2 }],
      ['args/named?ids[]=1&ids[]=2&filter[name]=a&filter[x]=1', undefined, { ids: [1, 2], filter: { name: 'a' } }],
      [`args/named?ids=${thirty.join('&ids=')}`, undefined, { ids: thirty }],
      ['args/primitives?on=0&n=1.5&s=7', undefined, { on: false, n: 1.5, s: '7', count: 3 }],
      ['args/lists/1,2', undefined, { ids: [1, 2] }],
      ['args/plain/7?a=1', undefined, { query: { a: '1' }, params: { id: '7' } }],
      ['args/namesakes?tag=a', { text: 'b' }, { tag: 'a', text: 'b' }],
      ['proxied/7', undefined, { id: 7 }],
      ['pipes/same', { name: 'a', role: 'admin' }, { name: 'a' }],
      ['pipes/copy', { name: 'a', role: 'admin', inner: { role: 'admin' } }, { name: 'a', inner: {} }],
      ['pipes/camel', { first_name: 'a', is_admin: true }, { firstName: 'a' }],
      ['pipes/owner', { name: 'a', role: 'admin' }, { name: 'a', owner: 'ada' }],
      ['pipes/entity/7', undefined, { id: '7', name: 'Ada', role: 'admin' }],
      ['pipes/default', undefined, { take: 20 }],
      ['pipes/default?take=5', undefined, { take: 5 }],
      ['pipes/array?ids=1,2', undefined, { ids: [1, 2] }],
    ])('%s is parsed (%#)', async (path, body, result) => {
      expect(await ask(path, body)).toEqual([body ? 201 : 200, result]);
    });

    test.each([
      ['users', { email: 'hunter2', age: '3' }, ['email', 'age']],
      ['users', { email, address: {} }, ['address.city']],
      ['users/field', { user: {} }, ['user.email']],
      ['users/field', {}, ['user']],
      ['users/both?page=0', { email: 1 }, ['page', 'email']],
      ['users?page=1&page=2&on=banana&ids[]=x&filter[min]=y', undefined, ['page', 'on', 'ids[0]', 'filter.min']],
      ['scoped?page=x', undefined, ['page']],
      ['args/primitives?on=banana&n=&s=a&s=b', undefined, ['on', 'n', 's']],
      ['args/named?ids[]=x&filter[name][a]=1', undefined, ['ids[0]', 'filter.name']],
      ['args/headers', undefined, ['X-Retry']],
      ['args/lists/1,x', undefined, ['ids[1]']],
      ['args/namesakes', {}, ['text', 'tag']],
      ['proxied/x', undefined, ['id']],
      ['pipes/recorded/x?on=banana', {}, ['id', 'on', 'email']],
      ['pipes/default?take=x', undefined, ['take']],
    ])('%s is a 400 that names the fields (%#)', async (path, body, fields) => {
      const [status, { message }] = await ask(path, body);
      expect([status, message.map?.((line) => line.replace(/^\["|("\])?:.*/g, ''))]).toEqual([400, fields]);
      expect(message.join()).not.toContain('hunter2');
    });

    test('a missing body is a 400', async () => {
      expect(await ask('users', undefined, { method: 'POST' })).toEqual(
        badRequest(expect.stringMatching(/^body: expected .*, received undefined$/)),
      );
    });

    test('a PATCH gets no default and no undeclared key', async () => {
      expect(await ask('users/7', { age: 3, role: 'admin' }, { method: 'PATCH' })).toEqual([200, { id: '7', age: 3 }]);
    });

    test('@Req() shows the request as it came', async () => {
      const body = { email: ` ${email}`, role: 'admin' };
      expect(await ask('users/both?page=2', body)).toEqual([
        201,
        { search: { page: 2 }, user: { email, plan: 'free' }, query: { page: '2' }, body },
      ]);
    });

    test('a class-validator DTO beside a DTO class keeps its own check', async () => {
      const [good, bad] = [await ask('users/mixed?count=2', { email }), await ask('users/mixed?count=x', { email })];
      const isOn = name === 'ValidationPipe';
      expect([good, bad[0]]).toEqual([[201, { count: isOn ? 2 : '2', email, plan: 'free' }], isOn ? 400 : 201]);
    });

    test("the user's pipes get each raw value once, and are told where it is from", async () => {
      await ask('pipes/seen');
      expect(await ask('pipes/recorded/7?on=1', { email, role: 1 })).toEqual([
        201,
        { id: 7, on: true, user: { email, plan: 'free' } },
      ]);
      const once = [
        ['body', null, { email, role: 1 }],
        ['param', 'id', '7'],
        ['query', 'on', '1'],
      ];
      expect((await ask('pipes/seen'))[1].sort()).toEqual((name.includes('global') ? [...once, ...once] : once).sort());
    });

    test('requests that overlap keep their own values and faults', async () => {
      const answers = await Promise.all(thirty.map((n) => ask(`pipes/recorded/${n % 2 ? n : 'x'}`, { email, age: n })));
      expect(answers).toEqual(
        thirty.map((n) =>
          n % 2
            ? [201, { id: n, user: { email, plan: 'free', age: n } }]
            : badRequest('id: expected integer, received string (write it in digits)'),
        ),
      );
    });

    test("a header matches in any case, arrives under the spec's spelling, and is split at commas", async () => {
      expect(await ask('args/headers', undefined, { 'x-RETRY': '3', 'X-Ids': '1, 2' })).toEqual([
        200,
        { 'X-Retry': 3, 'x-ids': [1, 2] },
      ]);
      expect(await ask('args/lists/1', undefined, { 'x-ids': '3,4' })).toEqual([200, { ids: [1], more: [3, 4] }]);
    });

    test('a host is an input', async () => {
      const at = (host) =>
        new Promise((resolve) => {
          get(`${apps[name]}/host`, { headers: { host } }, async (reply) =>
            resolve([reply.statusCode, await json(reply)]),
          );
        });
      expect(await at('7.example.test')).toEqual([200, { shard: 7 }]);
      expect(await at('x.example.test')).toEqual(
        badRequest('shard: expected integer, received string (write it in digits)'),
      );
    });

    test.runIf(version === 12 && platform === 'express')('a cookie is an input', async () => {
      const signed = (text) =>
        encodeURIComponent(
          `s:${text}.${createHmac('sha256', 'secret').update(text).digest('base64').replace(/=+$/, '')}`,
        );
      expect(await ask('cookies', undefined, { cookie: `n=7; on=${signed('true')}` })).toEqual([
        200,
        { n: 7, on: true },
      ]);
      expect(await ask('cookies', undefined, { cookie: `n=x; on=${signed('x')}` })).toEqual(
        badRequest(
          'n: expected integer, received string (write it in digits)',
          'on: expected boolean, received string (write true or false)',
        ),
      );
    });

    test('an override without a guard gets its own arguments', async () => {
      const [status, { id, count }] = await ask('args/override/7');
      expect([status, Number(id), count]).toEqual([200, 7, 1]);
    });

    test("a check's own exception stays as it is", async () => {
      expect((await ask('args/missing/7'))[0]).toBe(404);
    });

    test.each(['async', 'bug', 'both', 'dev', 'dev-beside', 'dev-requires'])(
      "the server's fault in %s is a 500 that names nothing",
      async (path) => {
        expect(await ask(`faults/${path}?n=2`)).toEqual(SERVER_FAULT);
      },
    );

    test("a service's refusal of a DTO class is a 500", async () => {
      expect(await ask('users/broken', { email })).toEqual(SERVER_FAULT);
    });

    test("stripResults drops undeclared keys at any depth, and leaves the handler's object whole", async () => {
      expect(await ask('args/result')).toEqual([200, { name: 'Ada', friends: [{ name: 'Bo' }] }]);
      expect(await ask('args/result/own')).toEqual([
        200,
        { name: 'Ada', hash: 'x', friends: [{ name: 'Bo', hash: 'y' }] },
      ]);
    });

    describe.runIf(platform === 'express')('multer', () => {
      const png = new File(['x'], 'a.png', { type: 'image/png' });
      const text = new File(['x'], 'a.txt', { type: 'text/plain' });
      const stored = () => readdirSync(join(apps.cwd, 'uploads'));

      test('the fields are parsed as a form', async () => {
        expect(await ask('uploads', formOf({ avatar: png, pages: '3', rating: '', role: 'admin' }))).toEqual([
          201,
          { name: 'a.png', pages: 3 },
        ]);
        expect(await ask('uploads/fields', formOf({ front: png }))).toEqual([201, ['front']]);
        expect(stored()).toHaveLength(2);
        for (const file of stored()) rmSync(join(apps.cwd, 'uploads', file));
      });

      test.each([
        ['uploads', { avatar: text, pages: '3' }, {}, /^avatar\.mimetype: /],
        ['uploads', { avatar: png, pages: 'x' }, {}, /^pages: /],
        ['uploads', { avatar: png, pages: '13' }, {}, /^not that one$/],
        ['uploads', { avatar: png, pages: '3' }, { 'x-n': 'x' }, /^x-n: /],
        ['uploads', { pages: '3' }, {}, /^file: /],
        ['uploads/header', { avatar: png }, {}, /^x-n: /],
        ['uploads/fields', { front: png, back: text }, {}, /^back\[0\]\.mimetype: /],
      ])(
        'a refusal by %s names the field, and leaves no file on the disk (%#)',
        async (path, fields, headers, message) => {
          expect(await ask(path, formOf(fields), headers)).toEqual(badRequest(expect.stringMatching(message)));
          await vi.waitFor(() => expect(stored()).toEqual([]));
        },
      );
    });
  });
});
