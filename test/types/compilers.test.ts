// Compiles cases/ and project/ against the built types.
import { readdirSync } from 'node:fs';
import { describe, test } from 'vitest';
import { scratchFolder } from '../support/programs.js';
import { isLong } from '../support/runs.js';
import { compile, NULL_CHECKS } from '../support/tsc.js';

const CASES = 'test/types/cases';
const PROJECT = 'test/types/project';
const STYLES = { legacy: ['--experimentalDecorators'], standard: [] };
const outDir = scratchFolder();

// The quickest compiler takes every set-up. Each of the others meets both styles and both settings, in two runs.
const ALL_SETUPS = [
  ['typescript', 'legacy', 'without'],
  ['typescript', 'standard', 'with'],
  ['typescript-6', 'legacy', 'with'],
  ['typescript-6', 'standard', 'without'],
  ...Object.keys(STYLES).flatMap((style) =>
    Object.keys(NULL_CHECKS).map((setting) => ['typescript-7', style, setting]),
  ),
];

const QUICK_SETUPS = [
  ['typescript-7', 'legacy', 'without'],
  ['typescript-7', 'standard', 'with'],
];

describe.each(isLong ? ALL_SETUPS : QUICK_SETUPS)(
  '%s with %s decorators, %s strictNullChecks',
  (compiler, style, setting) => {
    const flags = [...STYLES[style], ...NULL_CHECKS[setting]];

    test('gives just the announced errors', () => {
      const other = style === 'legacy' ? '.standard.' : '.legacy.';
      // The clients' libraries are slow to read, and have nothing to do with decorators.
      const isLeftOut = (name) => name.includes(other) || (!isLong && style === 'legacy' && name === 'clients.ts');
      const files = readdirSync(CASES).flatMap((name) => (isLeftOut(name) ? [] : [`${CASES}/${name}`]));
      compile(compiler, [...flags, '--declaration', '--rootDir', CASES, '--outDir', outDir], files);
    });

    // Each file is a program of its own, since its setting would reach the others. Once is enough on a slow compiler,
    // and in a quick run.
    const projects = (isLong && compiler === 'typescript-7') || style === 'legacy' ? readdirSync(PROJECT) : [];

    test.each(projects)("follows the project's setting in %s", (name) => {
      compile(compiler, [...flags, '--noEmit', '--lib', 'es2022'], [`${PROJECT}/${name}`]);
    });
  },
);
