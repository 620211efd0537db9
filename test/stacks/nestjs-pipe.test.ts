import { describe, expect, test } from 'vitest';
import { serve } from './nest.js';
import { request } from './servers.js';

const named = ([status, { message }]) => [status, message.map((line) => line.replace(/[: ].*/, ''))];

describe.each([10, 11, 12])('NestJS %i', (version) => {
  const apps = serve(version, 'pipe', 'tsc');

  test.runIf(version === 12)('a parser strips a result as the schema of @SerializeOptions', async () => {
    expect(await request(`${apps.alone}/serialized`)).toEqual([200, { id: 1 }]);
  });

  describe.each(['alone', 'beside the module'])('PropguardPipe %s', (name) => {
    const ask = (path, ...rest) => request(`${apps[name]}/${path}`, ...rest);

    test('parses each input once, and keeps what a later pipe adds', async () => {
      const user = { name: 'Ada!', plan: 'free' };
      expect(await ask('user', { name: 'Ada', role: 1 })).toEqual([201, user]);
      expect(await ask('list', [{ name: 'Ada', role: 1 }])).toEqual([201, [user]]);
      expect(await ask('search/3?ids[]=1&ownerId=&role=1')).toEqual([200, { id: 3, page: 1, ids: [1], ownerId: 7 }]);
      expect(await ask('old', { count: 1, role: 1 })).toEqual([201, { count: 1 }]);
    });

    test('refuses with a 400 that names the field', async () => {
      expect(named(await ask('user', undefined, { method: 'POST' }))).toEqual([400, ['name']]);
      expect(named(await ask('list', [{}]))).toEqual([400, ['[0].name']]);
      expect(named(await ask('search/x'))).toEqual([400, ['id']]);
      expect(named(await ask('old', { count: 'x' }))).toEqual([400, ['count']]);
    });
  });
});

describe('NestJS 11 with @fastify/multipart', () => {
  const app = serve(11, 'multipart', 'tsc');
  const send = (...entries) => {
    const form = new FormData();
    for (const [name, value] of entries) form.append(name, value);
    return request(app.url, form);
  };
  const photo = (text) => ['photos', new File([text], 'a.png')];

  test('one file is a list, a part may be JSON, and rows may have gaps', async () => {
    expect(await send(photo('a'), ['sort', '{"by":"a"}'], ['rows[0][q]', '1'], ['rows[2][q]', '3'])).toEqual([
      201,
      { photos: ['a'], sort: { by: 'a' }, rows: [{ q: 1 }, { q: 3 }] },
    ]);
    expect(await send(photo('a'), photo('b'))).toEqual([201, { photos: ['a', 'b'] }]);
    expect(named(await send(['photos', 'a']))).toEqual([400, ['photos[0]']]);
  });
});
