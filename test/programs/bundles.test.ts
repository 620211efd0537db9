import { describe, expect, test } from 'vitest';
import { BUNDLERS, bundle, PROGRAMS, sizeOf, sizeOfProgram } from '../../scripts/bundle.mjs';
import { outputOf, scratchFolder, write } from '../support/programs.js';

const scratch = scratchFolder();

/** Bytes, gzipped. */
const CEILINGS = {
  esbuild: { 'one guard': 46_100, 'one `checkProps`': 26_900, 'all of `propguard`': 49_590 },
  vite: { 'one guard': 32_410, 'one `checkProps`': 14_900, 'all of `propguard`': 46_690 },
};

/** It prints whether the guard left the function untouched. */
const program = (entry, options) => `import { guardFunction, PropTypes } from '${entry}';
  const plain = (n) => n;
  console.log(guardFunction(plain, [PropTypes.numberRange.greaterThan(0).isRequired], ${options}) === plain);`;

describe.each(BUNDLERS)('a production build by %s', (bundler) => {
  test('of propguard/dev holds neither the engine nor reflect-metadata, and at most 600 bytes', async () => {
    const { bytes, ...parts } = await sizeOf('propguard/dev', bundler);
    expect(parts).toEqual({ hasEngine: false, hasMetadata: false });
    expect(bytes).toBeLessThanOrEqual(600);
  });

  test('of the main entry holds both', async () => {
    expect(await sizeOf('propguard', bundler)).toMatchObject({ hasEngine: true, hasMetadata: true });
  });

  test.each(Object.entries(CEILINGS[bundler]))('of %s stays under its ceiling', async (name, ceiling) => {
    expect((await sizeOfProgram(PROGRAMS[name], bundler)).bytes).toBeLessThanOrEqual(ceiling);
  });

  test('holds no parsing unless it parses', async () => {
    const parsing = "import { parseProps } from 'propguard/schema'; globalThis.parse = parseProps({});";
    const describing = "import { toJsonSchema } from 'propguard/schema'; globalThis.schema = toJsonSchema({});";
    const codes = await Promise.all(
      [parsing, describing, PROGRAMS['all of `propguard`']].map((source) => bundle(source, bundler)),
    );
    expect(codes.map((code) => code.includes('hasIndexedLists'))).toEqual([true, false, false]);
  });

  test('has every checker, under its name', async () => {
    const source = `import { checkProps, PropTypes } from 'propguard';
      console.log(Object.keys(PropTypes).sort().join());
      try { checkProps({ a: PropTypes.numberRange.greaterThan }); } catch ({ message }) { console.log(message); }`;
    const file = write(scratch, 'checkers.mjs', await bundle(source, bundler));
    expect(outputOf(process.execPath, [file])).toBe(outputOf(process.execPath, ['--input-type=module', '-e', source]));
  });

  test('of one guard holds no code generator', async () => {
    expect(await bundle(PROGRAMS['one guard'], bundler)).not.toMatch(/new Function|use strict';return/);
  });

  test('of an error class alone is under 2 kB', async () => {
    const { bytes } = await sizeOfProgram(PROGRAMS['only an error class from `propguard/engine`'], bundler);
    expect(bytes).toBeLessThan(2000);
  });

  test("keeps the application's metadata polyfill", async () => {
    const source = "import 'propguard'; console.log(Reflect.defineMetadata.name, typeof Symbol.metadata);";
    const code = await bundle(source, bundler);
    const file = write(scratch, 'polyfill.mjs', `Reflect.defineMetadata = function own() {};${code}`);
    expect(outputOf(process.execPath, [file])).toBe('own symbol\n');
  });

  test.each([
    ['propguard/dev', '{}', true],
    ['propguard', '{ devOnly: true }', true],
    ['propguard', '{}', false],
  ])('run without a process: %s with %s leaves the function untouched: %s', async (entry, options, isUntouched) => {
    const code = await bundle(program(entry, options), bundler);
    const file = write(scratch, 'bundle.mjs', `delete globalThis.process;${code}`);
    expect(outputOf(process.execPath, [file])).toBe(`${isUntouched}\n`);
  });
});
