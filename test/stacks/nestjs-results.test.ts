import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ClientProxyFactory, Transport } from '@nestjs/microservices';
import { firstValueFrom } from 'rxjs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { serve } from './nest.js';
import { request } from './servers.js';

const SERIALIZED = { card: 'by the serializer', label: 'Ada' };

describe.each([
  [11, 'serializer', SERIALIZED, SERIALIZED],
  [11, 'none', { card: 'by toJSON' }, { card: '4111', label: 'Ada' }],
  [12, 'serializer', SERIALIZED, SERIALIZED],
  [12, 'none', { card: 'by toJSON' }, { card: '4111', label: 'Ada' }],
])('NestJS %i strips a result, with %s', (version, serializer, asJson, readByName) => {
  const app = serve(version, 'results', 'swc', serializer);
  const load = (name) => createRequire(join(app.cwd, 'main.js'))(name);

  test('over HTTP, TCP and a gateway, which write JSON', async () => {
    const client = ClientProxyFactory.create({
      transport: Transport.TCP,
      options: { host: '127.0.0.1', port: app.tcp },
    });
    const socket = load('socket.io-client').io(app.url, { transports: ['websocket'] });
    onTestFinished(() => client.close());
    onTestFinished(() => socket.close());
    expect(await request(app.url)).toEqual([200, asJson]);
    expect(await firstValueFrom(client.send('find', {}))).toEqual(asJson);
    expect(await socket.emitWithAck('find', {})).toEqual(asJson);
  });

  test('over GraphQL and gRPC, which read fields by name', async () => {
    const [, { data }] = await request(`${app.url}/graphql`, { query: '{ user { card hash label secret } }' });
    expect(data.user).toEqual({ ...readByName, hash: null, secret: null });

    const grpc = load('@grpc/grpc-js');
    const { users } = grpc.loadPackageDefinition(load('@grpc/proto-loader').loadSync(join(app.cwd, 'users.proto')));
    const options = { 'grpc.enable_http_proxy': 0 };
    const client = new users.Users(`127.0.0.1:${app.grpc}`, grpc.credentials.createInsecure(), options);
    onTestFinished(() => client.close());
    expect(await promisify(client.Find).call(client, {})).toEqual(readByName);
  });
});
