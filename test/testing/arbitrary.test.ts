import fc from 'fast-check';
import { areValidProps, PropTypes as P, SpecError } from 'propguard';
import { arbitraryOf } from 'propguard/testing';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { runs } from '../support/runs.js';
import { JSON_LEAVES, LOOSE_LEAVES, OTHER_LEAVES, specsOf } from '../support/specs.js';

const LEAVES = [...JSON_LEAVES, ...LOOSE_LEAVES, ...OTHER_LEAVES];
const sample = (spec, seed = 1, options?) => fc.sample(arbitraryOf(spec, options), { seed, numRuns: 100 });

test('every value passes its spec, for each checker', () => {
  for (const spec of LEAVES) {
    const values = fc.sample(arbitraryOf(spec), { seed: 1, numRuns: runs(100, 10) });
    expect(values.filter((value) => !areValidProps(spec)(value))).toEqual([]);
  }
});

test('every value passes its spec, for generated specs, and so does every value that shrinking tries', () => {
  const property = fc.property(specsOf(LEAVES), fc.nat(), (spec, seed) => {
    const [passes, tried] = [areValidProps(spec), []];
    // It fails now and then on purpose, to set off shrinking.
    fc.check(
      fc.property(arbitraryOf(spec), (value) => tried.push(value) % 7 !== 0 || tried.length > 60),
      { seed, numRuns: 20 },
    );
    expect(tried.filter((value) => !passes(value))).toEqual([]);
  });
  fc.assert(property, { seed: 17, numRuns: runs(200, 20), endOnFailure: true });
});

test('the awkward cases come up in the default number of runs', () => {
  const Order = {
    qty: P.integerRange(1, 999).isRequired,
    rate: P.numberRange.exclusive(0, 1).isRequired,
    big: P.integer.isRequired,
    name: P.stringLength(2, 5000).isRequired,
    note: P.string,
    tags: P.arrayOf(P.uuid.isRequired, { maxLength: 200 }).isRequired,
    seen: P.setOf(P.bool).isRequired,
    pay: P.oneOfType([P.bool, P.oneOf(['cash']), { iban: P.hex(2).isRequired }]).isRequired,
  };
  const cases = [
    ...[1, 999].map(
      (bound) =>
        ({ qty }) =>
          qty === bound,
    ),
    ...[Number.MIN_VALUE, 1 - 2 ** -53].map(
      (bound) =>
        ({ rate }) =>
          rate === bound,
    ),
    ...[2, 5000].map(
      (bound) =>
        ({ name }) =>
          name.length === bound,
    ),
    ...[0, 200].map(
      (bound) =>
        ({ tags }) =>
          tags.length === bound,
    ),
    ...[null, undefined, ''].map(
      (value) =>
        ({ note }) =>
          note === value,
    ),
    ...['boolean', 'string', 'object'].map(
      (type) =>
        ({ pay }) =>
          typeof pay === type,
    ),
    ({ big }) => big > 2 ** 32,
    ({ note }) => /[^\0-\x7f]/.test(note ?? ''),
    ({ seen }) => seen.size === 0,
  ];
  for (let seed = 0; seed < 20; seed++) {
    const orders = sample(Order, seed);
    expect(cases.filter((isReached) => !orders.some(isReached)).map(String)).toEqual([]);
  }
});

test('a value at a bound shrinks to the least that fails', () => {
  const least = (spec, holds) => fc.check(fc.property(arbitraryOf(spec), holds), { seed: 3 }).counterexample[0];
  expect(least(P.integerRange(0, 999).isRequired, (n) => n < 500)).toBe(500);
  expect(
    least(P.arrayOf(P.oneOf([0]).isRequired, { maxLength: 40 }).isRequired, (items) => items.length < 10),
  ).toHaveLength(10);
  expect(least(P.stringLength(0, 900).isRequired, (text) => text.length < 20)).toHaveLength(20);
});

const Endless = P.shape({ next: P.lazy(() => Endless).isRequired }).isRequired;

test.each([
  [P.instanceOf(URL), 'an instance of URL cannot be made', fc.constant(new URL('http://a'))],
  [z.string(), "another library's schema", fc.constant('a')],
  [P.stringMatching(/(?=a)a/), 'cannot generate this pattern', fc.constant('a')],
  [
    P.string.custom(({ prop }) => !prop?.trim || prop === 'the one'),
    'refuse nearly every value',
    fc.constant('the one'),
  ],
  [P.predicate((value) => value === Math), 'refuse nearly every value', fc.constant(Math)],
])('what cannot be generated names its path, and takes an override (%#)', (spec, reason, arbitrary) => {
  const outer = { list: P.arrayOf({ at: spec.isRequired ?? spec }, { minLength: 1 }).isRequired };
  expect(() => arbitraryOf(outer)).toThrow(
    new RegExp(`^arbitraryOf at \\.list\\[0\\]\\.at: .*${reason}.*; give it an override`),
  );
  expect(sample(outer, 1, { overrides: [[spec, arbitrary]] }).every(areValidProps(outer))).toBe(true);
});

test.each([
  () => arbitraryOf(Endless),
  () => arbitraryOf(P.integerRange.exclusive(0, 1)),
  () => arbitraryOf(P.allOf([P.string, P.number])),
  () => arbitraryOf(P.string, { overrides: [[P.string, fc.nat()]] }),
  () => arbitraryOf(P.string, { overrides: [P.string, fc.nat()] }),
])('what is impossible is a SpecError, and does not hang (%#)', (use) => {
  expect(use).toThrow(SpecError);
});
