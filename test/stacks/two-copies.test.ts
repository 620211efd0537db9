import { expect, inject, test } from 'vitest';
import { outputOf } from '../support/programs.js';

test('an ESM and a CJS copy in one process share specs, errors, contracts and settings', () => {
  const expected = {
    areCopies: true,
    good: 1,
    issues: ['extra-key 0/next/extra', 'value 0/next/n'],
    isInstance: [true, true],
    isSpecError: true,
    contract: true,
    validator: false,
    parameter: 'Users.rename',
    settings: ['let through', ['arguments'], 'GuardError'],
  };
  const output = outputOf(process.execPath, ['fixtures/two-copies.mjs'], { cwd: inject('project') });
  expect(JSON.parse(output)).toEqual([expected, expected]);
});
