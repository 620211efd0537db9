import { mkdtempSync, readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, inject, test } from 'vitest';
import { outputOf, run, scratchFolder, write } from '../support/programs.js';
import { snapshot } from './snapshot.js';

const scratch = scratchFolder();

/** A git URL for the working tree. */
function gitUrl() {
  const cwd = mkdtempSync(join(scratch, 'repository-'));
  snapshot(cwd);
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
  for (const args of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'Snapshot']])
    outputOf('git', args, { cwd });
  return `git+file://${cwd}`;
}

const PLAIN_JAVASCRIPT = `
  const greet = guardFunction(function greet(name) { return 'hello ' + name; }, [PropTypes.string.isRequired]);
  console.log(greet('you'));
  try { greet(1); } catch (error) { console.log(String(error)); }`;

function expectGuarded(cwd) {
  for (const [file, opening] of [
    ['main.mjs', "import { guardFunction, PropTypes } from 'propguard';"],
    ['main.cjs', "const { guardFunction, PropTypes } = require('propguard');"],
  ]) {
    expect(outputOf(process.execPath, [write(cwd, file, opening + PLAIN_JAVASCRIPT)], { cwd })).toBe(
      'hello you\nGuardError: greet(): 1 problem with the arguments\n  name: expected string, received number\n',
    );
  }
}

function bytesIn(folder) {
  const entries = readdirSync(folder, { recursive: true }).map((name) => statSync(join(folder, name)));
  return entries.reduce((sum, entry) => sum + (entry.isFile() ? entry.size : 0), 0);
}

describe.each([
  ['tarball', () => inject('tarball')],
  ['git', gitUrl],
])('installed from %s', (name, source) => {
  test('it brings only reflect-metadata, works without its optional peers, and guards plain JavaScript through import and require', () => {
    const cwd = join(scratch, name);
    write(cwd, 'package.json', '{}');
    const { status, stderr } = run('npm', ['install', '--no-audit', source()], { cwd });
    // From git the package has to be built, and npm says so.
    expect([status, stderr]).toEqual([0, name === 'tarball' ? '' : expect.any(String)]);
    expect(bytesIn(join(cwd, 'node_modules/propguard'))).toBeLessThanOrEqual(5_500_000);
    const packages = outputOf('npm', ['ls', '--all', '--parseable'], { cwd }).match(/(?<=node_modules\/).*/g);
    expect(packages).toEqual(['propguard', 'reflect-metadata']);
    const typed =
      "import 'propguard'; import 'propguard/dev'; import 'propguard/engine'; import { toJsonSchema } from 'propguard/schema'; toJsonSchema({});";
    write(cwd, 'typed.mts', typed);
    outputOf(
      process.execPath,
      [
        resolve('node_modules/typescript/bin/tsc'),
        '--strict',
        '--module',
        'nodenext',
        '--target',
        'es2022',
        'typed.mts',
      ],
      { cwd },
    );
    outputOf(process.execPath, ['typed.mjs'], { cwd });
    expectGuarded(cwd);
  });
});

test('installed from git by Yarn 1, it is built', { timeout: 1_200_000 }, () => {
  const cwd = join(scratch, 'yarn');
  write(cwd, 'package.json', '{}');
  const registry = outputOf('npm', ['config', 'get', 'registry']).trim();
  const env = { YARN_REGISTRY: registry, YARN_CACHE_FOLDER: join(scratch, 'yarn-cache'), SCARF_ANALYTICS: 'false' };
  outputOf('npm', ['exec', '--yes', 'yarn@1.22.22', 'add', gitUrl()], { cwd, env });
  expectGuarded(cwd);
});
