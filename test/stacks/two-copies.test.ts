import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { describe, expect, inject, test } from 'vitest';
import { outputOf, run, write } from '../support/programs.js';

test('an ESM and a CJS copy in one process share specs, errors, contracts and settings', () => {
  const expected = {
    areCopies: true,
    good: 1,
    issues: ['extra-key 0/next/extra', 'value 0/next/n'],
    isInstance: [true, true],
    isSpecError: true,
    contract: true,
    validator: false,
    parameter: 'Users.rename',
    settings: ['let through', ['arguments'], 'GuardError'],
  };
  const output = outputOf(process.execPath, ['fixtures/two-copies.mjs'], { cwd: inject('project') });
  expect(JSON.parse(output)).toEqual([expected, expected]);
});

describe('beside another release, specs are schemas, and settings and errors are shared', () => {
  const cwd = inject('project');
  const FIRST_RELEASE = '7f9b7fc';
  const bundle = (entry) =>
    buildSync({ entryPoints: [entry], bundle: true, format: 'esm', external: ['reflect-metadata'], write: false })
      .outputFiles[0].text;

  function expectPeace(name, code) {
    const across = ['passed', 'GuardError', 'passed', true];
    const output = outputOf(process.execPath, ['fixtures/other-release.mjs', write(cwd, name, code)], { cwd });
    expect(JSON.parse(output)).toEqual({
      both: [across, across],
      exact: 'SpecError',
      spread: 'SpecError',
      inherited: 'SpecError',
    });
  }

  test('a later one', () => {
    const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
    expectPeace('later.mjs', bundle(join(cwd, 'node_modules/propguard/dist/index.js')).replaceAll(version, '99.0.0'));
  });

  // A shallow clone does not have it.
  test.runIf(run('git', ['cat-file', '-e', FIRST_RELEASE]).status === 0)('the first', () => {
    const folder = join(cwd, 'first-release');
    mkdirSync(folder);
    outputOf('sh', ['-c', `git archive ${FIRST_RELEASE} src decorators | tar -x -C '${folder}'`]);
    expectPeace('first.mjs', bundle(join(folder, 'decorators/index.ts')));
  });
});
