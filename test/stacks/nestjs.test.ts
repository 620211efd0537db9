import { Validator } from '@seriousme/openapi-schema-validator';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { badRequest, build } from './nest.js';
import { freePort, request, start } from './servers.js';

const order = { sku: 'tea', qty: 2 };

describe.each([11, 12])('NestJS %i', (version) => {
  let cwd: string;

  beforeAll(() => {
    cwd = build(version, 'guards');
  });

  describe.each(['express', 'fastify'])('on %s', (platform) => {
    let server: Awaited<ReturnType<typeof start>>;
    let app: Record<string, never>;
    const ask = (path, ...rest) => request(`${app.plain}/${path}`, ...rest);

    beforeAll(async () => {
      server = await start(cwd, ['main.js', platform, String(await freePort())]);
      expect(server.line).toMatch(/^\{/);
      app = JSON.parse(server.line);
    });

    afterAll(() => server?.stop());

    test.each([
      ['orders', { ...order, due: '2025-03-04' }, { day: 4 }],
      ['orders?page=2&ids=3&open=true', undefined, { page: 2, ids: [3], open: true }],
      ['orders/one/7?n=1.5', undefined, { orderId: 7, count: 1.5 }],
      ['orders/inherited/7', undefined, { id: 7 }],
      ['orders/piped/7', undefined, { id: 7 }],
      ['orders/piped/7?n=1', undefined, { id: 7, n: 1 }],
      ['orders/field', { due: '2025-03-04T00:00:00Z' }, { year: 2025 }],
      ['orders/dev/7', undefined, { id: '7' }],
      ['scoped/7', undefined, { level: 7 }],
    ])('%s is converted as its guard asks', async (path, body, result) => {
      expect(await ask(path, body)).toEqual([body ? 201 : 200, result]);
    });

    test.each([
      [
        'orders',
        { ...order, password: 'hunter2', lines: [{ qty: 'hunter2' }] },
        ['password: this key is not declared', 'lines[0].qty: expected integer, received string'],
      ],
      ['orders', { ...order, qty: '2' }, ['qty: expected integer from 1 to 99, received string']],
      ['orders', [], ['body: expected object, received array']],
      ['orders', { ...order, sku: 'pot' }, ['this sku is not for sale']],
      ['orders?page=', undefined, ['page: expected integer, but the value is blank']],
      [
        'orders/one/0x10?n=1,5',
        undefined,
        [
          'id: expected integer, received string (write it in digits)',
          'n: expected number, received string (write it in digits, with a point before any decimals)',
        ],
      ],
      ['orders/one/13', undefined, ['a precondition does not hold']],
      ['orders/piped/7?n=x', undefined, ['n: expected integer, received string (write it in digits)']],
      ['orders/field', {}, ['due: expected valid Date, received undefined']],
    ])("%s is a 400 in the client's terms (%#)", async (path, body, messages) => {
      expect(await ask(path, body)).toEqual(badRequest(...messages));
    });

    test('a header is input too, and an exception from requires stays as it is', async () => {
      expect(await ask('orders/one/1', undefined, { 'x-limit': 'many' })).toEqual(
        badRequest('x-limit: expected integer, received string (write it in digits)'),
      );
      expect((await ask('orders/one/404'))[0]).toBe(404);
    });

    test.each([
      'service?qty=2',
      'namesake',
      'itself?qty=2',
      'handler',
      'custom',
      'result',
      'ensures',
      '../../scoped/-1',
    ])('the fault in %s is a 500 that tells nothing', async (path) => {
      expect(await ask(`orders/fault/${path}`)).toEqual([500, { statusCode: 500, message: 'Internal server error' }]);
    });

    test('a body nested as deep as the parser allows is a 400', async () => {
      const [status, { message }] = await ask('orders/tree', `${'{"children":['.repeat(6000)}${']}'.repeat(6000)}`);
      expect([status, message]).toEqual([400, [expect.stringContaining('maxDepth')]]);
      expect((await ask('orders', `{"lines":${'['.repeat(50_000)}${']'.repeat(50_000)}}`))[0]).toBe(400);
    });

    test('forRoot strips, and hands the issues to exceptionFactory, beside a ValidationPipe', async () => {
      const other = (path, body?) => request(`${app.configured}/${path}`, body);
      expect(await ask('orders/loose', { more: 1 })).toMatchObject([201, { keys: ['more'] }]);
      expect(await other('orders/loose', { more: 1 })).toEqual([201, { keys: [], isPolluted: false }]);
      expect(await other('orders/loose', { isAdmin: true })).toMatchObject([
        422,
        { issues: [{ in: 'body', path: ['isAdmin'] }] },
      ]);
      const issue = {
        code: 'type',
        rule: 'type',
        params: { type: 'integer' },
        expected: 'integer',
        received: 'string',
      };
      expect(await other('orders/one/x')).toEqual([
        422,
        { issues: [{ ...issue, in: 'path', path: ['id'], message: expect.any(String) }] },
      ]);
      expect((await other('scoped/x'))[0]).toBe(422);
      const statuses = await Promise.all([1, 'x', 10].map(async (count) => (await other('orders/dto', { count }))[0]));
      expect(statuses).toEqual([201, 400, 422]);
    });

    // Fastify's parser refuses the key itself.
    test.runIf(platform === 'express')('a __proto__ key pollutes nothing', async () => {
      const body = '{"due": "2025-03-04", "__proto__": {"isAdmin": true}}';
      expect(await ask('orders/loose', body)).toEqual([201, { keys: ['due', '__proto__'], isPolluted: false }]);
    });

    test('closing the application gives the controllers back', () => {
      expect(app.isRestored).toBe(true);
    });

    test('Swagger shows parameters, bodies, results and named schemas', async () => {
      const { paths, components } = app.document;
      const json = (name) => ({
        content: { 'application/json': { schema: { $ref: `#/components/schemas/${name}` } } },
      });
      expect(paths['/orders'].post).toMatchObject({
        description: 'Places an order',
        requestBody: { required: true, ...json('Order') },
        responses: {
          201: { content: { 'application/json': { schema: { properties: { day: { type: 'integer' } } } } } },
        },
      });
      expect(paths['/orders'].get.parameters).toEqual([
        { name: 'page', in: 'query', required: true, schema: { type: 'integer' } },
        { name: 'ids', in: 'query', required: false, schema: { type: 'array', items: { type: 'integer' } } },
        { name: 'open', in: 'query', required: false, description: 'Only open ones', schema: { type: 'boolean' } },
      ]);
      expect(
        paths['/orders/one/{id}'].get.parameters
          .map(({ name, required, schema }) => [name, required, schema.type])
          .sort(),
      ).toEqual([
        ['id', true, 'integer'],
        ['n', false, 'number'],
        ['x-limit', false, 'integer'],
      ]);
      expect(paths['/orders/field'].post.requestBody.content['application/json'].schema.required).toEqual(['due']);
      expect(paths['/orders/tree'].post).toMatchObject({ requestBody: json('Tree'), responses: { 201: json('Tree') } });
      expect(components.schemas).toMatchObject({
        Order: { additionalProperties: false, required: ['sku', 'qty'], properties: { due: { format: 'date-time' } } },
        Tree: { properties: { children: { items: { $ref: '#/components/schemas/Tree' } } } },
      });
      expect(await new Validator().validate(app.document)).toEqual({ valid: true });
    });

    test('what was written with @Api… wins', () => {
      const { paths } = app.document;
      const { description, parameters, responses } = paths['/orders/documented'].get;
      expect([description, Object.fromEntries(parameters.map(({ name, schema }) => [name, schema.type]))]).toEqual([
        'By hand',
        { a: 'string', b: 'integer' },
      ]);
      for (const part of [responses[200], paths['/orders/dto'].post.requestBody])
        expect(JSON.stringify(part)).toContain('schemas/Counted');
    });

    test.runIf(platform === 'express')(
      'a GraphQL resolver refuses with BAD_REQUEST, and hides its other faults',
      async () => {
        const total = async (qty) => (await ask('graphql', { query: `{ total(qty: ${qty}) }` }))[1];
        expect(await total(2)).toEqual({ data: { total: 700 } });
        expect((await total(0)).errors).toMatchObject([
          {
            extensions: { code: 'BAD_REQUEST', originalError: { message: [expect.stringMatching(/^qty: expected/)] } },
          },
        ]);
        expect((await total(13)).errors).toMatchObject([
          { message: 'Internal server error', extensions: { code: 'INTERNAL_SERVER_ERROR' } },
        ]);
      },
    );

    test('a microservice handler refuses with an RpcException', async () => {
      const send = async (pattern, data) => (await ask(`relay/${pattern}`, { data }))[1];
      expect(await send('place', { ...order, due: '2025-03-04' })).toEqual({ result: { day: 4 } });
      expect(await send('place', { sku: 'tea' })).toEqual({
        error: badRequest('qty: expected integer from 1 to 99, received undefined')[1],
      });
      expect([await send('double', 2), await send('double', 'x'), await send('double', 5)]).toMatchObject([
        { result: 4 },
        { error: { statusCode: 400 } },
        { error: { message: 'Internal server error' } },
      ]);
    });

    describe.each([
      ['on-method', { qty: 2 }],
      ['on-class', { total: 700 }],
    ])('%s', (place, result) => {
      test.each([
        'route-auth-guard',
        'route-guard-auth',
        'auth-route-guard',
        'auth-guard-route',
        'guard-route-auth',
        'guard-auth-route',
      ])('%s keeps the route, the auth guard and the check', async (decorators) => {
        const path = `${place}/${decorators}`;
        expect(await ask(path, order)).toEqual([201, result]);
        expect((await ask(path, order, { authorization: 'Bearer wrong' }))[0]).toBe(403);
        expect(await ask(path, { sku: 'tea' })).toEqual(
          badRequest('qty: expected integer from 1 to 99, received undefined'),
        );
      });
    });
  });
});
