// Compares checkProps with the published vanilla-prop-types. The generators leave out the known differences, which
// docs/migration.md lists.
import fc from 'fast-check';
import * as ours from 'propguard/engine';
import theirs from 'vanilla-prop-types';
import { expect, test } from 'vitest';
import { runs } from '../support/runs.js';

const key = fc.constantFrom('a', 'b', 'c', 'd', 'e');
const boom = new Error('boom');
const source = fc.constantFrom(
  'own text',
  boom,
  () => 'made text',
  () => boom,
);
const answer = fc.constantFrom(true, null, undefined, false, 'bad', boom);
const keyOptions = fc.oneof(
  fc.constant({}),
  fc.record({ isExact: fc.oneof(fc.boolean(), source) }),
  fc.record(
    { blacklist: fc.uniqueArray(key, { minLength: 1 }), blacklistError: source },
    { requiredKeys: ['blacklist'] },
  ),
);

/** A spec is generated as a function from a package's PropTypes to its checker. */
const { spec, fields } = fc.letrec((tie) => ({
  base: fc.oneof(
    { maxDepth: 3, depthIdentifier: 'spec' },
    fc
      .constantFrom('any', 'string', 'bool', 'number', 'symbol', 'func', 'plainObject', 'array')
      .map((name) => (P) => P[name]),
    fc.uniqueArray(fc.constantFrom('x', 'y', 1, 2, true), { minLength: 1 }).map((values) => (P) => P.oneOf(values)),
    tie('spec').map((item) => (P) => P.arrayOf(item(P))),
    fc
      .array(tie('spec'), { minLength: 1, maxLength: 3 })
      .map((members) => (P) => P.oneOfType(members.map((member) => member(P)))),
    fc.tuple(tie('fields'), keyOptions).map(
      ([make, options]) =>
        (P) =>
          P.shape(make(P), options),
    ),
  ),
  spec: fc
    .tuple(
      tie('base'),
      fc.constantFrom(undefined, 'isRequired', 'isRequiredOrNull'),
      fc.option(
        answer.map((given) => () => given),
        { freq: 2 },
      ),
      fc.oneof({ weight: 4, arbitrary: fc.constant(null) }, fc.tuple(source, fc.record({ isWeak: fc.boolean() }))),
    )
    .map(([base, presence, check, error]) => (P) => {
      const present = presence ? base(P)[presence] : base(P);
      const checked = check ? present.custom(check) : present;
      return error ? checked.error(...error) : checked;
    }),
  fields: fc
    .dictionary(key, tie('spec'), { maxKeys: 3 })
    .map((makers) => (P) => Object.fromEntries(Object.entries(makers).map(([name, make]) => [name, make(P)]))),
}));

const { value, object } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(null, 'x', 'y', 1, 2.5, true, Symbol('s')),
    fc.array(tie('value'), { maxLength: 2 }),
    tie('object'),
  ),
  object: fc.dictionary(key, tie('value'), { maxKeys: 5, noNullPrototype: true }),
}));

const rootOptions = fc
  .tuple(
    keyOptions,
    fc.record(
      {
        isNullable: fc.boolean(),
        isNilable: fc.boolean(),
        custom: answer.map((given) => () => given),
        objectNullError: fc.constantFrom('no null', boom),
        objectUndefinedError: fc.constantFrom('no undefined', boom),
      },
      { requiredKeys: [] },
    ),
    fc.oneof(
      { weight: 4, arbitrary: fc.constant({}) },
      fc.record({ overrideError: source, defaultError: source }, { requiredKeys: [] }),
    ),
  )
  .map((parts) => Object.assign({}, ...parts));

function compare(cases) {
  const outcomes = new Set();
  fc.assert(
    fc.property(cases, ([make, input, options]) => {
      const expected = theirs
        .checkProps(
          make(theirs.PropTypes),
          options,
        )(input)
        ?.replace(/^PropTypes validation/, 'PropType validation');
      expect(ours.checkProps(make(ours.PropTypes), options)(input)).toBe(expected ?? null);
      outcomes.add(expected);
    }),
    { seed: 2, numRuns: runs(1500, 200) },
  );
  expect(outcomes).toContain(undefined);
  expect(outcomes.size).toBeGreaterThan(25);
}

test('a fields map with options gives the same verdict and message', () => {
  compare(
    fc.tuple(fields, fc.oneof({ weight: 6, arbitrary: object }, fc.constantFrom(null, undefined, 1)), rootOptions),
  );
});

test('a single checker gives the same verdict and message', () => {
  compare(fc.tuple(spec, fc.oneof({ weight: 9, arbitrary: value }, fc.constant(undefined))));
});

test('objectOf, instanceOf, validator and isForbidden give the same verdict and message', () => {
  const make = ({ PropTypes: P, validateProps }) => ({
    a: P.objectOf(P.number),
    b: P.instanceOf(Date),
    c: P.validator(validateProps({ d: P.string.isRequired }, { isExact: true })),
    e: P.isForbidden,
  });
  const inputs = [
    { a: { k: '' } },
    { a: 1 },
    { c: {} },
    { c: { d: '', x: 1 } },
    { c: 1 },
    { e: 0 },
    { a: { k: 1 }, b: new Date() },
  ];
  const expected = inputs.map(
    (input) => theirs.checkProps(make(theirs))(input)?.replace('PropTypes validation', 'PropType validation') ?? null,
  );
  expect(inputs.map(ours.checkProps(make(ours)))).toEqual(expected);
});
