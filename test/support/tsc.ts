// A line that ends in `// error: text` must fail to compile with that text, and no other line may fail.
// `// error with strictNullChecks: text` and `// error without strictNullChecks: text` hold for one setting only.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect } from 'vitest';
import { run } from './programs.js';

const FLAGS = '--strict --skipLibCheck --target es2022 --module nodenext --types node --pretty false'.split(' ');

export const COMPILERS = ['typescript', 'typescript-6', 'typescript-7'];

/** The flags for each setting of `strictNullChecks`. */
export const NULL_CHECKS = { with: [], without: ['--strictNullChecks', 'false'] };

function expectedErrors(files, cwd, setting) {
  return Object.fromEntries(
    files.flatMap((file) =>
      readFileSync(resolve(cwd, file), 'utf8')
        .split('\n')
        .flatMap((line, index) => {
          const [, only = setting, text] = line.match(/\/\/ error(?: (with|without) strictNullChecks)?: (.*)/) ?? [];
          return text && only === setting ? [[`${file}:${index + 1}`, expect.stringContaining(text)]] : [];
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

/** Compiles files, given relative to `cwd`, and gives the errors by `file:line`. */
export function diagnose(compiler, flags, files, cwd = '.') {
  const own = /-[67]$/.test(compiler) ? ['--ignoreConfig'] : [];
  // Each further thread would check the libraries' types again.
  if (compiler === 'typescript-7') own.push('--singleThreaded');
  const args = [resolve('node_modules', compiler, 'bin/tsc'), ...FLAGS, ...own, ...flags, ...files];
  const { stdout, stderr } = run(process.execPath, args, { cwd });
  return actualErrors(stdout + stderr);
}

/** Compiles them, and expects just the errors that they announce. */
export function compile(compiler, flags, files, cwd = '.') {
  const setting = flags.join(' ').includes(NULL_CHECKS.without.join(' ')) ? 'without' : 'with';
  expect(diagnose(compiler, flags, files, cwd)).toEqual(expectedErrors(files, cwd, setting));
}
