// Inside the checkout a declaration may name any file of dist/. From node_modules it can name only the entries.
import { cpSync, readdirSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { beforeAll, test } from 'vitest';
import { scratchFolder, write } from '../support/programs.js';
import { isLong } from '../support/runs.js';
import { COMPILERS, compile, NULL_CHECKS } from '../support/tsc.js';

const LIBRARY = 'test/types/library';
const cwd = scratchFolder();

beforeAll(() => {
  write(cwd, 'package.json', '{ "type": "module" }');
  cpSync(LIBRARY, cwd, { recursive: true });
  const filter = (path) => !/\.(c?js|map)$/.test(path);
  for (const name of ['dist', 'package.json'])
    cpSync(name, join(cwd, 'node_modules/propguard', name), { recursive: true, filter });
  symlinkSync(resolve('node_modules/@types'), join(cwd, 'node_modules/@types'), 'junction');
});

const SETUPS = [...COMPILERS.map((compiler) => [compiler, 'with']), ['typescript-7', 'without']];

test.each(isLong ? SETUPS : [['typescript-7', 'with']])(
  '%s can declare what each function and checker gives, %s strictNullChecks',
  (compiler, setting) => {
    const flags = [...NULL_CHECKS[setting], '--declaration', '--outDir', join(compiler, setting)];
    compile(compiler, flags, readdirSync(LIBRARY), cwd);
  },
);
