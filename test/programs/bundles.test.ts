import { describe, expect, test } from 'vitest';
import { BUNDLERS, bundle, sizeOf } from '../../scripts/bundle.mjs';
import { outputOf, scratchFolder, write } from '../support/programs.js';

const scratch = scratchFolder();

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

  test('of the main entry holds both, and has not grown', async () => {
    const { bytes, ...parts } = await sizeOf('propguard', bundler);
    expect(parts).toEqual({ hasEngine: true, hasMetadata: true });
    expect(bytes).toBeLessThan(30_000);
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
