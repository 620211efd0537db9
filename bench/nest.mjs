// Requests per second for a POST, on loopback. The servers take turns in short rounds, so a busy spell hits all alike.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import autocannon from 'autocannon';

const [PROCESSES, ROUNDS, REQUESTS] = [4, 8, 3000];
const NAMES = ['none', 'propguard', 'class-validator'];
const at = (path) => fileURLToPath(new URL(path, import.meta.url));
const order = {
  email: 'ada@shop.example',
  due: '2025-03-04T10:00:00Z',
  note: 'Ring twice',
  lines: [1, 2, 3].map((qty) => ({ sku: `sku-${qty}`, qty })),
};
const post = (body) => ({
  method: 'POST',
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify(body),
});

async function start(name) {
  const child = spawn(process.execPath, [at('nest-server.mjs'), name], { stdio: ['pipe', 'pipe', 'inherit'] });
  const url = String(await once(child.stdout, 'data')).trim();
  assert.equal((await fetch(url, post({ ...order, email: 'x' }))).status, name === 'none' ? 201 : 400);
  return { child, url };
}

async function rate(url, amount) {
  const began = performance.now();
  let ended;
  const run = autocannon({ url, ...post(order), connections: 10, amount, sampleInt: 20, bailout: 1 });
  run.on('response', () => {
    ended = performance.now();
  });
  assert.equal((await run)['2xx'], amount);
  return amount / ((ended - began) / 1000);
}

/** The best round of each contender, since other work on the machine only ever slows one. */
export async function requestsPerSecond() {
  cpSync(at('../dist'), at('dist/propguard'), { recursive: true });
  const rates = NAMES.map(() => []);
  for (let generation = 0; generation < PROCESSES; generation++) {
    const servers = await Promise.all(NAMES.map(start));
    for (const { url } of servers) await rate(url, 4 * REQUESTS);
    for (let round = 0; round < ROUNDS; round++) {
      for (const [index, { url }] of servers.entries()) rates[index].push(await rate(url, REQUESTS));
    }
    for (const { child } of servers) child.stdin.end();
  }
  return Object.fromEntries(NAMES.map((name, index) => [name, Math.max(...rates[index])]));
}
