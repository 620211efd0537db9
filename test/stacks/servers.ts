import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { createInterface } from 'node:readline';
import { USER_ENV } from '../support/programs.js';

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Starts a server, and gives the first line that it prints. */
export async function start(cwd, args, env = {}) {
  const child = spawn(process.execPath, args, { cwd, env: { ...USER_ENV, ...env } });
  let errors = '';
  child.stderr.on('data', (text) => {
    errors += text;
  });
  const exit = once(child, 'close').then(() => [`It has ended: ${errors}`]);
  const [line] = await Promise.race([once(createInterface(child.stdout), 'line'), exit]);
  return { line, stop: () => child.kill() };
}

/** The status and the JSON of a response. With a body, which may be JSON text or a form, the request is a POST. */
export async function request(url, body?, { method = body === undefined ? 'GET' : 'POST', ...more } = {}) {
  const isForm = body instanceof FormData || body instanceof URLSearchParams;
  const headers = {
    authorization: 'Bearer demo',
    // A test that waits for a compiler does not notice that the server has closed an idle connection.
    connection: 'close',
    ...(body !== undefined && !isForm && { 'content-type': 'application/json' }),
    ...more,
  };
  const sent = isForm || typeof body === 'string' ? body : JSON.stringify(body);
  const response = await fetch(url, { method, headers, body: sent });
  const text = await response.text();
  return [response.status, text && JSON.parse(text)];
}
