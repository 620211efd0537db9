import { once } from 'node:events';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ClientProxyFactory, Transport } from '@nestjs/microservices';
import { firstValueFrom } from 'rxjs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { badRequest, serve } from './nest.js';
import { request } from './servers.js';

const placed = { sku: 'tea', qty: 1, isInstance: true };
const BAD_DAY =
  'day: expected valid Date, received string (write YYYY-MM-DD, or YYYY-MM-DDTHH:MM:SS with Z or an offset)';
const BAD_QTY = 'qty: expected integer from 1 to 99, received number (out of range)';

describe.each([
  [11, 'tsc', 'socket.io', 'pipes'],
  [11, 'swc', 'ws', 'none'],
  [12, 'swc', 'socket.io', 'none'],
  [12, 'tsc', 'ws', 'pipes'],
  [11, 'swc', 'socket.io', 'PropguardPipe'],
  [12, 'swc', 'socket.io', 'PropguardPipe'],
])('NestJS %i, compiled by %s, with %s and %s', (version, compiler, sockets, pipes) => {
  const app = serve(version, 'transports', compiler, sockets, pipes);
  const load = (name) => createRequire(join(app.cwd, 'main.js'))(name);

  describe('GraphQL', () => {
    const ask = async (query, url = app.url) => (await request(`${url}/graphql`, { query }))[1];
    const refusal = (message) => ({ extensions: { code: 'BAD_REQUEST', originalError: { message: [message] } } });

    test.each([
      ['{ x: place(order: { sku: " tea " }) }', JSON.stringify(placed)],
      ['{ x: place(order: { sku: "tea", qty: null }) }', JSON.stringify(placed)],
      ['{ x: spread(sku: " tea ") }', JSON.stringify(placed)],
      ['{ x: price(qty: 2) }', 701],
      ['{ x: shops { sign(marked: { text: "once" }) } }', [{ sign: 'once!' }, { sign: 'once!' }]],
      ['{ x: year(day: "2025-03-04") }', 2025],
      [
        '{ x: shops { a: stock(qty: 2) b: stock(qty: 3) } }',
        [
          { a: 2, b: 3 },
          { a: 4, b: 6 },
        ],
      ],
    ])('%s is parsed', async (query, x) => {
      expect(await ask(query)).toEqual({ data: { x } });
    });

    test.each([
      ['{ place(order: { sku: "tea", qty: 0 }) }', `order.${BAD_QTY}`],
      ['{ spread(sku: "tea", qty: 0) }', BAD_QTY],
      ['{ price(qty: 0) }', BAD_QTY],
      ['{ price(qty: 13) }', 'not that many'],
      ['{ year(day: "soon") }', BAD_DAY],
      ['{ shops { stock(qty: 0) } }', BAD_QTY],
      ['{ shops { stock(qty: 13) } }', 'not that many'],
    ])('%s is a BAD_REQUEST', async (query, message) => {
      expect((await ask(query)).errors[0]).toMatchObject(refusal(message));
    });

    test.each(['broken', 'observed', 'promised', 'shops { brokenField }'])(
      "a service's refusal under %s tells nothing",
      async (field) => {
        const answer = await ask(`{ ${field} }`);
        expect(answer.errors[0].message).toBe('Internal server error');
        expect(JSON.stringify(answer)).not.toMatch(/hunter2|Prices/);
      },
    );

    test('a reference is an input', async () => {
      const find = (day) =>
        ask(
          `{ _entities(representations: [{ __typename: "Day", day: "${day}" }]) { ... on Day { year } } }`,
          app.subgraph,
        );
      expect(await find('2025-03-04')).toEqual({ data: { _entities: [{ year: 2025 }] } });
      expect((await find('soon')).errors).toMatchObject([refusal(BAD_DAY)]);
    });
  });

  test('TCP', async () => {
    const client = ClientProxyFactory.create({
      transport: Transport.TCP,
      options: { host: '127.0.0.1', port: app.tcp },
    });
    onTestFinished(() => client.close());
    const send = (pattern, data) => firstValueFrom(client.send(pattern, data)).catch((error) => ({ error }));
    for (const pattern of ['place', 'bare', 'both']) {
      expect(await send(pattern, { sku: ' tea', role: 1 })).toEqual(placed);
      expect(await send(pattern, { sku: 'tea', qty: 0 })).toEqual({ error: badRequest(BAD_QTY)[1] });
    }
    expect(await send('field', { day: '2025-03-04' })).toEqual({ year: 2025, count: 1 });
    expect(await send('marked', { text: 'once' })).toBe('once!');
    expect(await send('custom', { day: '2025-03-04' })).toBe(2025);
    expect(await send('custom', { day: 'soon' })).toMatchObject({ error: { statusCode: 400 } });
    expect(await send('broken', { sku: 'tea' })).toEqual({
      error: { status: 'error', message: 'Internal server error' },
    });
  });

  test('a method that is also a message handler serves HTTP', async () => {
    expect(await request(`${app.url}/both`, new URLSearchParams('sku=tea&qty=1'))).toEqual([201, placed]);
    expect(await request(`${app.url}/both`, { sku: 'tea', qty: 0 })).toEqual(badRequest(BAD_QTY));
  });

  test('gRPC', async () => {
    const grpc = load('@grpc/grpc-js');
    const { shop } = grpc.loadPackageDefinition(load('@grpc/proto-loader').loadSync(join(app.cwd, 'shop.proto')));
    const client = new shop.Shop(`127.0.0.1:${app.grpc}`, grpc.credentials.createInsecure(), {
      'grpc.enable_http_proxy': 0,
    });
    onTestFinished(() => client.close());
    const call = (name, order) =>
      promisify(client[name])
        .call(client, order)
        .catch(({ code, details }) => [grpc.status[code], details]);
    expect(await call('Place', { sku: ' tea' })).toEqual(placed);
    expect(await call('Place', { sku: 'tea', qty: 0 })).toEqual(['INVALID_ARGUMENT', BAD_QTY]);
    expect(await call('Place', { sku: 'tea', qty: 13 })).toEqual(['INVALID_ARGUMENT', 'not that many']);
    // The server's loader has `arrays: true` and `longs: String`.
    expect(String((await call('Count', { skus: [], total: '9007199254740992' })).total)).toBe('9007199254740993');
    expect(await call('Break', { sku: 'tea' })).toEqual(['UNKNOWN', 'Internal server error']);
  });

  test('a gateway', async () => {
    const isWs = sockets === 'ws';
    const socket = isWs
      ? new (load('ws'))(app.url)
      : load('socket.io-client').io(app.url, { transports: ['websocket'] });
    onTestFinished(() => socket.close());
    await once(socket, isWs ? 'open' : 'connect');
    const send = async (event, data) => {
      if (!isWs) {
        socket.emit(event, data);
        return new Promise((resolve) => socket.offAny().onAny((...answer) => resolve(answer)));
      }
      socket.send(JSON.stringify({ event, data }));
      const answer = JSON.parse((await once(socket, 'message'))[0]);
      return [answer.event, answer.data];
    };
    // Nest hands a handler without decorators its missing acknowledgement, which the pipe refuses.
    for (const event of pipes === 'none' ? ['place', 'bare'] : ['place']) {
      expect(await send(event, { sku: ' tea', role: 1 })).toEqual(['placed', placed]);
      expect(await send(event, { sku: 'tea', qty: 0 })).toEqual(['exception', badRequest(BAD_QTY)[1]]);
    }
    expect(await send('broken', { sku: 'tea' })).toMatchObject(['exception', { message: 'Internal server error' }]);
  });
});
