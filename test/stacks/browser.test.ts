import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import * as esbuild from 'esbuild';
import { afterAll, beforeAll, describe, expect, inject, test } from 'vitest';
import { launchChromium } from './chromium.js';
import { EXPECTED } from './expected.js';

const project = inject('project');

let script: string;
let browser: Awaited<ReturnType<typeof launchChromium>>;
const server = createServer(({ url }, response) => {
  const isScript = url === '/page.js';
  response.setHeader('Content-Security-Policy', "default-src 'self'");
  response.setHeader('Content-Type', isScript ? 'text/javascript' : 'text/html');
  response.end(isScript ? script : '<!doctype html><script type="module" src="/page.js"></script>');
});

beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  browser = await launchChromium();
});

afterAll(async () => {
  await browser?.close();
  server.close();
});

/** What the page printed, and what its policy blocked. */
async function visit(query) {
  const page = await browser.newPage();
  const printed = [];
  page.on('console', (message) => message.type() === 'log' && printed.push(JSON.parse(message.text())));
  page.on('pageerror', (error) => printed.push(error));
  await page.addInitScript(() => {
    globalThis.blocked = [];
    document.addEventListener('securitypolicyviolation', (event) => globalThis.blocked.push(event.blockedURI));
  });
  await page.goto(`http://127.0.0.1:${server.address().port}/${query}`, { waitUntil: 'networkidle' });
  // The page prints twice. On a busy machine the network is idle before that.
  await expect.poll(() => printed.length, { timeout: 30_000 }).toBeGreaterThan(1);
  const outcomes = Object.assign({}, ...printed);
  return { outcomes, blocked: await page.evaluate(() => globalThis.blocked) };
}

describe.each([
  ['legacy', 'default'],
  ['standard', 'default'],
  ['legacy', 'browser'],
  ['standard', 'browser'],
])('with %s decorators and the %s build, on a page that forbids eval', (style, build) => {
  const experimentalDecorators = style === 'legacy';
  const outcomes = {
    ...EXPECTED.service,
    process: 'undefined',
    devOnly: expect.stringContaining('size: expected number, received string'),
  };

  beforeAll(async () => {
    const { outputFiles } = await esbuild.build({
      entryPoints: [join(project, 'fixtures/page.ts')],
      // For `browser`, esbuild would replace `process.env.NODE_ENV`, and hide a missing `process`.
      platform: 'neutral',
      conditions: [build],
      bundle: true,
      write: false,
      target: 'es2022',
      tsconfigRaw: { compilerOptions: { experimentalDecorators } },
    });
    script = outputFiles[0].text;
  });

  test('guards work, and nothing is blocked', async () => {
    expect(await visit('')).toEqual({ outcomes, blocked: [] });
  });

  test('guards work with compile: true, after one blocked attempt or, without the generator, none', async () => {
    expect(await visit('?compile')).toEqual({ outcomes, blocked: build === 'browser' ? [] : ['eval'] });
  });
});
