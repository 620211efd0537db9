import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, inject, test } from 'vitest';
import { outputOf, scratchFolder, USER_ENV } from '../support/programs.js';

const cwd = scratchFolder();
let app: ReturnType<typeof spawn>;
let origin: string;

beforeAll(async () => {
  cpSync('examples/nestjs', cwd, { recursive: true, filter: (path) => !/\/(node_modules|dist)$/.test(path) });
  outputOf('npm', ['install', '--no-audit', inject('tarball')], { cwd });
  outputOf('npm', ['run', 'build'], { cwd });
  app = spawn(process.execPath, ['dist/main.js'], { cwd, env: { ...USER_ENV, PORT: '0' } });
  const [firstOutput] = await Promise.race([once(app.stdout, 'data'), once(app.stderr, 'data')]);
  expect(String(firstOutput)).toMatch(/^Listening on http:\/\/127\.0\.0\.1:\d+\n$/);
  origin = String(firstOutput).trim().split(' ').at(-1);
});

afterAll(() => app?.kill());

async function post(path, body, authorization = 'Bearer demo') {
  const headers = { authorization, 'content-type': 'application/json' };
  const response = await fetch(`${origin}/${path}`, { method: 'POST', headers, body: JSON.stringify(body) });
  return [response.status, await response.json()];
}

test('a guarded constructor gets its injected dependency', async () => {
  expect(await post('orders', { sku: 'tea', qty: 2 })).toEqual([201, { total: 700 }]);
});

test('a bad request is a 400 with its issues, and without its values', async () => {
  const [status, body] = await post('orders', { sku: 'tea', qty: 0, password: 'hunter2' });
  expect([status, body.issues.map(({ code, path, parameter }) => [code, parameter, ...path])]).toEqual([
    400,
    [
      ['extra-key', 'order', 0, 'password'],
      ['value', 'order', 0, 'qty'],
    ],
  ]);
  expect(JSON.stringify(body)).not.toContain('hunter2');
});

test('a broken precondition of a controller is a 400', async () => {
  expect(await post('orders', { sku: 'pot', qty: 1 })).toMatchObject([
    400,
    { issues: [{ message: 'this sku is not for sale' }] },
  ]);
});

test("a controller's bad call of a service stays a 500", async () => {
  const response = await fetch(`${origin}/orders/quote?sku=tea&qty=2`);
  expect(await response.json()).toEqual({ statusCode: 500, message: 'Internal server error' });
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
  ])('%s keeps the route, the auth guard and the check', async (order) => {
    const path = `${place}/${order}`;
    expect(await post(path, { sku: 'tea', qty: 2 })).toEqual([201, result]);
    expect((await post(path, { sku: 'tea', qty: 2 }, 'Bearer wrong'))[0]).toBe(403);
    expect(await post(path, { sku: 'tea' })).toMatchObject([400, { issues: [{ code: 'required', path: [0, 'qty'] }] }]);
  });
});
