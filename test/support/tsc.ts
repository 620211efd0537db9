// A line that ends in `// error: text` must fail to compile with that text, and no other line may fail.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect } from 'vitest';
import { run } from './programs.js';

const FLAGS = '--strict --skipLibCheck --target es2022 --module nodenext --types node --pretty false'.split(' ');

export const COMPILERS = ['typescript', 'typescript-6', 'typescript-7'];

function expectedErrors(files, cwd) {
  return Object.fromEntries(
    files.flatMap((file) =>
      readFileSync(resolve(cwd, file), 'utf8')
        .split('\n')
        .flatMap((line, index) => {
          const text = line.match(/\/\/ error: (.*)/)?.[1];
          return text ? [[`${file}:${index + 1}`, expect.stringContaining(text)]] : [];
        }),
    ),
  );
}

function actualErrors(output) {
  const errors = {};
  for (const diagnostic of output.split(/\n(?=\S)/).filter(Boolean)) {
    const place = diagnostic.replace(/\((\d+),.*/s, ':$1');
    errors[place] = (errors[place] ?? '') + diagnostic;
  }
  return errors;
}

/** Compiles files, given relative to `cwd`, and expects just the errors that they announce. */
export function compile(compiler, flags, files, cwd = '.') {
  const own = /-[67]$/.test(compiler) ? ['--ignoreConfig'] : [];
  const args = [resolve('node_modules', compiler, 'bin/tsc'), ...FLAGS, ...own, ...flags, ...files];
  const { stdout, stderr } = run(process.execPath, args, { cwd });
  expect(actualErrors(stdout + stderr)).toEqual(expectedErrors(files, cwd));
}
