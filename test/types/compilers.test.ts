// Compiles cases/ against the built types. A line that ends in `// error: text` must fail with that text; no other may fail.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';

const FOLDER = 'test/types/cases';

function expectedErrors(files) {
  return Object.fromEntries(
    files.flatMap((file) =>
      readFileSync(file, 'utf8')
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

describe.each([
  ['typescript', []],
  ['typescript-6', ['--ignoreConfig']],
  ['typescript-7', ['--ignoreConfig']],
])('%s', (compiler, ownFlags) => {
  test.each([
    ['legacy', 'standard', ['--experimentalDecorators']],
    ['standard', 'legacy', []],
  ])('with %s decorators', (_style, other, styleFlags) => {
    const outDir = mkdtempSync(join(tmpdir(), 'propguard-types-'));
    onTestFinished(() => rmSync(outDir, { recursive: true }));
    const files = readdirSync(FOLDER).flatMap((name) => (name.includes(`.${other}.`) ? [] : [`${FOLDER}/${name}`]));
    const flags =
      '--strict --skipLibCheck --declaration --target es2022 --module nodenext --types node --pretty false'.split(' ');
    const args = [
      `node_modules/${compiler}/bin/tsc`,
      ...flags,
      ...ownFlags,
      ...styleFlags,
      '--rootDir',
      FOLDER,
      '--outDir',
      outDir,
      ...files,
    ];
    const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
    expect(actualErrors(stdout + stderr)).toEqual(expectedErrors(files));
  });
});
