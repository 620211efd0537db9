// Compiles cases/ and project/ against the built types.
import { readdirSync } from 'node:fs';
import { describe, test } from 'vitest';
import { scratchFolder } from '../support/programs.js';
import { COMPILERS, compile, NULL_CHECKS } from '../support/tsc.js';

const CASES = 'test/types/cases';
const PROJECT = 'test/types/project';
const STYLES = { legacy: ['--experimentalDecorators'], standard: [] };
const outDir = scratchFolder();

const setups = Object.keys(STYLES).flatMap((style) =>
  Object.keys(NULL_CHECKS).map((setting) => ({ style, setting, flags: [...STYLES[style], ...NULL_CHECKS[setting]] })),
);

describe.each(COMPILERS)('%s', (compiler) => {
  test.each(setups)('gives just the announced errors: $style decorators, $setting null checks', ({ style, flags }) => {
    const other = style === 'legacy' ? '.standard.' : '.legacy.';
    const files = readdirSync(CASES).flatMap((name) => (name.includes(other) ? [] : [`${CASES}/${name}`]));
    compile(compiler, [...flags, '--declaration', '--rootDir', CASES, '--outDir', outDir], files);
  });

  // Each file is a program of its own, since its setting would reach the others. The cases hold the checks themselves
  // in every set-up, so only the quickest compiler repeats them all here.
  test.each(compiler === 'typescript-7' ? setups : setups.slice(0, 1))(
    "follows a project's setting: $style decorators, $setting null checks",
    ({ flags }) => {
      for (const name of readdirSync(PROJECT)) compile(compiler, [...flags, '--noEmit'], [`${PROJECT}/${name}`]);
    },
  );
});
