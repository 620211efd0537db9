import { guard, PropTypes as P, SpecError } from 'propguard';
import { expect, test } from 'vitest';
import { thrownBy } from '../support/outcomes.js';

class Users {
  rename(_name) {}
}

test.each([
  ['on a parameter', () => guard([P.string])(Users.prototype, 'rename', 0), 'use @arg there'],
  ['with a third argument', () => guard([P.string], {}, {}), 'no more'],
  ['on what is no class', () => guard([P.string])({}), 'a class or a member of one'],
])('@guard %s is a SpecError that says so', (_name, misuse, words) => {
  const error = thrownBy(misuse);
  expect([error instanceof SpecError, error.message]).toEqual([true, expect.stringContaining(words)]);
});

test('a guard works on a method with a number for its name', () => {
  const list = { 0: (name) => name };
  Object.defineProperty(list, 0, guard([P.string])(list, 0, Object.getOwnPropertyDescriptor(list, 0)));
  expect([list[0]('a'), thrownBy(() => list[0](1)).name]).toEqual(['a', 'GuardError']);
});
