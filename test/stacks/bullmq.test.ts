// The queue recipe of docs/errors.md, as written, under a BullMQ worker. Redis listens on a socket in a scratch folder.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import * as bullmq from 'bullmq';
import { Redis } from 'ioredis';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { scratchFolder } from '../support/programs.js';
import { recipe } from '../support/recipe.js';

const propguard = createRequire(resolve('package.json'))('propguard');
const { guardFunction, PropTypes: P } = propguard;
const { MailProcessor } = recipe('errors.md', 'Jobs in a queue', { bullmq, propguard });

const ATTEMPTS = 3;
const GOOD = { to: 'ada@shop.example' };

const cwd = scratchFolder();
const path = join(cwd, 'redis.sock');
const connection = new Redis({ path, lazyConnect: true, maxRetriesPerRequest: null });
let server = null;

beforeAll(async () => {
  server = spawn('redis-server', ['--port', '0', '--unixsocket', path, '--save', ''], { cwd });
  await new Promise((ready, reject) => {
    let log = '';
    server.stdout.on('data', (chunk) => {
      log += chunk;
      if (/ready to accept connections/i.test(log)) ready(undefined);
    });
    server.on('error', (cause) => reject(new Error('These tests need redis-server on the PATH', { cause })));
    server.on('exit', () => reject(new Error(`redis-server has ended:\n${log}`)));
  });
});

afterAll(async () => {
  connection.disconnect();
  if (server.kill()) await once(server, 'exit');
});

let queues = 0;

/** Gives one job to a processor, and tells how it ended. */
async function work(processor, data) {
  const queue = new bullmq.Queue(`jobs-${queues++}`, { connection });
  const worker = new bullmq.Worker(queue.name, processor, { connection });
  onTestFinished(() => Promise.all([worker.close(), queue.close()]));
  const { id } = await queue.add('mail', data, { attempts: ATTEMPTS });
  await expect.poll(() => queue.getJobState(id), { timeout: 60_000 }).toMatch(/^(completed|failed)$/);
  const { attemptsMade, failedReason } = await queue.getJob(id);
  return [await queue.getJobState(id), attemptsMade, failedReason];
}

function mailing(send) {
  const processor = new MailProcessor(send);
  return processor.process.bind(processor);
}

test('a good job is processed', async () => {
  const send = vi.fn();
  expect(await work(mailing(send), GOOD)).toEqual(['completed', 1, undefined]);
  expect(send.mock.calls).toEqual([[GOOD.to]]);
});

test('a refused job fails at its first attempt, and the reason names the field', async () => {
  const send = vi.fn();
  expect(await work(mailing(send), { to: 'ada' })).toEqual(['failed', 1, expect.stringContaining('data, to]')]);
  expect(send).not.toHaveBeenCalled();
});

test('without the recipe a refused job uses up its attempts', async () => {
  const processor = guardFunction(async (_job) => {}, [{ data: { to: P.email.isRequired } }]);
  expect(await work(processor, { to: 'ada' })).toEqual(['failed', ATTEMPTS, expect.stringContaining('job.data.to')]);
});

test('what the body throws is retried', async () => {
  const send = vi.fn().mockRejectedValueOnce(new Error('no route to the mail server'));
  expect((await work(mailing(send), GOOD)).slice(0, 2)).toEqual(['completed', 2]);
});

test("an error of the user's own from a check is retried", async () => {
  const defaultError = () => new bullmq.UnrecoverableError('refused');
  const processor = guardFunction(async (_job) => {}, [P.custom(() => new Error('not yet'))], { defaultError });
  expect(await work(processor, GOOD)).toEqual(['failed', ATTEMPTS, 'not yet']);
});

test.each([
  ['date', 'failed'],
  ['isoDateTime', 'completed'],
])('under %s, a job with an enqueued Date has %s', async (checker, state) => {
  const processor = guardFunction(async (_job) => {}, [{ data: { at: P[checker].isRequired } }]);
  expect((await work(processor, { at: new Date() }))[0]).toBe(state);
});
