// Inside the checkout a declaration may name any file of dist/. From node_modules it can name only the entries.
import { cpSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { beforeAll, test } from 'vitest';
import { scratchFolder, write } from '../support/programs.js';
import { COMPILERS, compile } from '../support/tsc.js';

const cwd = scratchFolder();

beforeAll(() => {
  write(cwd, 'package.json', '{ "type": "module" }');
  cpSync('test/types/library', cwd, { recursive: true });
  for (const name of ['dist', 'package.json'])
    cpSync(name, join(cwd, 'node_modules/propguard', name), { recursive: true });
  symlinkSync(resolve('node_modules/@types'), join(cwd, 'node_modules/@types'), 'junction');
});

test.each(COMPILERS)('%s can declare what each function and checker gives', (compiler) => {
  compile(compiler, ['--declaration', '--outDir', compiler], ['exports.ts'], cwd);
});
