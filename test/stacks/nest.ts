// Compiles and starts the applications in fixtures/nest.
import { cpSync, mkdtempSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, inject } from 'vitest';
import { outputOf } from '../support/programs.js';
import { compile } from '../support/tsc.js';
import { start } from './servers.js';

/** Each value once, and each compiler on each version. */
export const SET_UPS = [
  [11, 'express', 'tsc'],
  [11, 'fastify', 'swc'],
  [12, 'express', 'swc'],
  [12, 'fastify', 'tsc'],
];

export const badRequest = (...message) => [400, { statusCode: 400, error: 'Bad Request', message }];
export const SERVER_FAULT = [500, { statusCode: 500, message: 'Internal server error' }];

/** A folder in the project of that NestJS version, with the fixture compiled in it. */
export function build(version, fixture, compiler = 'tsc') {
  const project = inject(`nest-${version}`);
  const cwd = mkdtempSync(join(project, `${fixture}-`));
  cpSync(join(project, 'fixtures', fixture), cwd, { recursive: true });
  const files = readdirSync(cwd).filter((name) => name.endsWith('.ts'));
  const flags = ['--experimentalDecorators', '--emitDecoratorMetadata'];
  // `npm run test:stack` builds no declarations.
  if (process.env.STACK) flags.push('--noCheck');
  if (compiler === 'tsc') compile('typescript', flags, files, cwd);
  else outputOf(process.execPath, [join(project, `fixtures/${compiler}.mjs`), ...files], { cwd });
  return cwd;
}

/** Runs the fixture's main.js during the tests of a `describe`. The object is filled with the JSON that it prints. */
export function serve(version, fixture, compiler, ...args) {
  const printed = {};
  let server: Awaited<ReturnType<typeof start>>;
  beforeAll(async () => {
    const cwd = build(version, fixture, compiler);
    server = await start(cwd, ['main.js', ...args]);
    expect(server.line).toMatch(/^\{/);
    Object.assign(printed, JSON.parse(server.line), { cwd });
  });
  afterAll(() => server?.stop());
  return printed;
}
