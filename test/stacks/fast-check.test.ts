// The suite itself runs on fast-check 4. Version 5 needs Node 22, which gets a folder of its own.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, inject, test } from 'vitest';
import { outputOf, run, scratchFolder, write } from '../support/programs.js';

const scratch = scratchFolder();
const node = join(scratch, 'node/node_modules/node/bin/node');

function install(name, ...packages) {
  const cwd = join(scratch, name);
  write(cwd, 'package.json', '{}');
  outputOf('npm', ['install', '--no-audit', '--ignore-scripts', ...packages], { cwd });
  return cwd;
}

function runWith(version) {
  const cwd = install(version, `fast-check@${version}`, inject('tarball'));
  cpSync('test/stacks/fixtures/generated-tests.mjs', join(cwd, 'main.mjs'));
  return run(node, ['main.mjs'], { cwd });
}

beforeAll(() => {
  install('node', `node@npm:node-${process.platform}-${process.arch}@22.23.3`);
});

test.each(['4.11.1', '5.0.1'])(
  'fast-check %s makes values, passes a good function and shrinks a failure',
  (version) => {
    const { stdout, stderr } = runWith(version);
    expect([stderr, JSON.parse(stdout)]).toEqual([
      '',
      { areValid: true, failure: expect.stringMatching(/half\(51\)/) },
    ]);
  },
);

test('another major version is named', () => {
  expect(runWith('3.23.2').stderr).toContain('propguard/testing: it needs fast-check 4 or 5, not 3.23.2');
});
