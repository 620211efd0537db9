// Runs real programs against the built package.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, expect } from 'vitest';

/** What a user's shell would hold: nothing that npm or vitest added, apart from npm's own configuration. */
export const USER_ENV = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(NODE_ENV|PROPGUARD_MODE|INIT_CWD|VITEST|npm_(package|lifecycle|config_(local_)?prefix))/.test(name),
  ),
);

export function run(command, args, { cwd = '.', env = {} } = {}) {
  const options = { cwd, env: { ...USER_ENV, NO_COLOR: '1', ...env }, encoding: 'utf8' };
  const { status, stdout, stderr, error } = spawnSync(command, args, options);
  if (error) throw error;
  return { status, stdout, stderr };
}

/** The output of a command that must succeed. */
export function outputOf(command, args, options?) {
  const { status, stdout, stderr } = run(command, args, options);
  expect(status, `${command} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

/** A folder outside the checkout, which is removed after the tests of the file. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'propguard-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return folder;
}

export function write(folder, name, content) {
  const file = join(folder, name);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content);
  return file;
}
