// What validation costs a NestJS server. The servers take turns in short rounds, so a busy spell hits all alike.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { cpSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import autocannon from 'autocannon';

const [PROCESSES, ROUNDS, REQUESTS] = [6, 6, 3000];
const STARTS = 9;
const NAMES = [
  'none',
  'propguard',
  'propguard, with the pipe',
  'propguard, the pipe alone',
  'class-validator',
  'nestjs-zod',
];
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

async function start(name, routes) {
  const child = spawn(process.execPath, [at('nest-server.mjs'), name, routes], { stdio: ['pipe', 'pipe', 'inherit'] });
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  const read = async () => JSON.parse((await lines.next()).value);
  const { url, startMs } = await read();
  assert.equal((await fetch(url, post({ ...order, email: 'x' }))).status, name === 'none' ? 201 : 400);
  const cpuTime = () => {
    child.stdin.write('\n');
    return read();
  };
  return { url, startMs, cpuTime, stop: () => child.stdin.end() };
}

async function cpuPerRequest({ url, cpuTime }, amount) {
  const before = await cpuTime();
  const result = await autocannon({ url, ...post(order), connections: 10, amount, sampleInt: 20, bailout: 1 });
  assert.equal(result['2xx'], amount);
  return ((await cpuTime()) - before) / amount;
}

/** For each contender: the server's CPU time per request in each round, in µs, and each start with 500 routes, in ms. */
export async function measureNest() {
  cpSync(at('../dist'), at('dist/propguard'), { recursive: true });
  const samples = Object.fromEntries(NAMES.map((name) => [name, { cpu: [], start: [] }]));
  for (let generation = 0; generation < PROCESSES; generation++) {
    const servers = await Promise.all(NAMES.map((name) => start(name, 1)));
    for (const server of servers) await cpuPerRequest(server, 4 * REQUESTS);
    for (let round = 0; round < ROUNDS; round++) {
      // Each goes first as often as the others.
      for (const index of NAMES.map((_, turn) => (turn + round) % NAMES.length))
        samples[NAMES[index]].cpu.push(await cpuPerRequest(servers[index], REQUESTS));
    }
    for (const server of servers) server.stop();
  }
  for (let round = 0; round < STARTS; round++) {
    for (const name of NAMES) {
      const server = await start(name, 500);
      samples[name].start.push(server.startMs);
      server.stop();
    }
  }
  return samples;
}
