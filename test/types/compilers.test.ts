// Compiles cases/ against the built types.
import { readdirSync } from 'node:fs';
import { describe, test } from 'vitest';
import { scratchFolder } from '../support/programs.js';
import { COMPILERS, compile } from '../support/tsc.js';

const FOLDER = 'test/types/cases';
const outDir = scratchFolder();

describe.each(COMPILERS)('%s', (compiler) => {
  test.each([
    ['legacy', 'standard', ['--experimentalDecorators']],
    ['standard', 'legacy', []],
  ])('gives just the announced errors with %s decorators', (_style, other, flags) => {
    const files = readdirSync(FOLDER).flatMap((name) => (name.includes(`.${other}.`) ? [] : [`${FOLDER}/${name}`]));
    compile(compiler, [...flags, '--declaration', '--rootDir', FOLDER, '--outDir', outDir], files);
    // Its opt-in would reach the other files.
    compile(compiler, [...flags, '--noEmit'], ['test/types/project/strict.ts']);
  });
});
