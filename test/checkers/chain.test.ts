import fc from 'fast-check';
import { areValidProps, checkProps, guardFunction, PropTypes as P, SpecError } from 'propguard';
import { toJsonSchema } from 'propguard/schema';
import { arbitraryOf } from 'propguard/testing';
import { describe, expect, test } from 'vitest';
import { passes, problems, refusal, verdict } from '../support/outcomes.js';

test.each([
  [P.integer.default(1), false, false],
  [P.integer.isOptional.default(1), false, true],
  [P.integer.default(1).isOptional, false, true],
  [P.integer.isRequiredOrNull.default(1), true, false],
  [P.integer.isOptionalOrNull.default(1), true, true],
  [P.integer.default(1).isOptionalOrNull, true, true],
  [P.integer.isRequired.isOptionalOrNull, true, true],
  [P.integer.isRequiredIf(() => true), false, false],
  [P.integer.isRequired.isRequiredIf(() => false), true, true],
  [P.integer.isRequiredIf(() => true).isOptionalOrNull, true, true],
  [P.oneOf([1, null]).isRequiredIf(() => true), true, false],
])('presence of null and undefined (%#)', (spec, ...expected) => {
  expect([verdict(spec, null), verdict(spec, undefined)]).toEqual(expected);
});

test('a guard neither fills in a default nor runs a step, and says so', () => {
  const spec = { plan: P.string.default('free'), name: P.stringLength(2).coerce(() => expect.unreachable()) };
  const argument = { plan: 'pro', name: ' a' };
  expect(guardFunction((given) => given, [spec])(argument)).toBe(argument);
  expect(refusal(spec, {}).message).toContain(
    'plan: expected string, received undefined (defaults are filled by parsing',
  );
});

describe('isRequiredIf', () => {
  const Buyer = { company: P.string, vatId: P.string.isRequiredIf(({ props }) => props.company) };

  test('gives the usual issue, where the condition holds', () => {
    expect([verdict(Buyer, {}), verdict(Buyer, { company: 'a', vatId: 'b' })]).toEqual([true, true]);
    expect(problems(Buyer, { company: 'a', vatId: null })).toEqual(['required at 0/vatId']);
    expect(checkProps(Buyer)({ company: 'a' })).toContain('Prop isRequired (cannot be null or undefined)');
  });

  test('ends under partial, and does not stop a shape from being derived', () => {
    expect(verdict(P.partial(Buyer), { company: 'a' })).toBe(true);
    expect(
      verdict(
        P.pick(
          P.shape(Buyer).isRequiredIf(() => true),
          ['company'],
        ),
        undefined,
      ),
    ).toBe(false);
  });

  test('an async condition is refused as one', () => {
    expect(
      refusal(
        P.string.isRequiredIf(async () => false),
        undefined,
      ).message,
    ).toContain('must be synchronous');
  });
});

describe('unique', () => {
  const byId = P.arrayOf({ id: P.integer.isRequired }, { unique: ({ id }) => id });

  test('compares as a Set does, and names each later item', () => {
    const spec = P.arrayOf(P.any, { unique: true });
    expect(
      [
        [1, '1', {}, {}],
        [0, -0],
        [Number.NaN, Number.NaN],
      ].map((list) => verdict(spec, list)),
    ).toEqual([true, false, false]);
    expect(refusal(spec, [1, 2, 1, 1]).issues).toMatchObject(
      [2, 3].map((at) => ({ rule: 'unique', code: 'value', path: [0, at] })),
    );
  });

  test('asks for the key only of an item that passes, and survives isExact', () => {
    expect(problems(byId, [{ id: 1 }, null, { id: 1 }], { isExact: true })).toEqual([
      'required at 0/1',
      'value at 0/2',
    ]);
  });

  test('asks for each key once', () => {
    let count = 0;
    const spec = P.arrayOf(P.integer, { unique: (item) => ++count && item });
    expect([
      passes(
        spec,
        Array.from({ length: 10_000 }, (_, n) => n),
      ),
      count,
    ]).toEqual([true, 10_000]);
  });

  test('an async key is no key', () => {
    expect(verdict(P.arrayOf(P.integer, { unique: async (item) => item }), [1, 1])).toBe(false);
  });

  test('is uniqueItems only where JSON Schema compares alike', () => {
    const specs = [P.string, P.oneOfType([P.integer, P.string]), P.object].map((item) =>
      P.arrayOf(item, { unique: true }),
    );
    expect([...specs, byId].map((spec) => toJsonSchema(spec).uniqueItems)).toEqual([true, true, undefined, undefined]);
  });
});

test('arbitraryOf honours unique and isRequiredIf', () => {
  const spec = {
    tags: P.arrayOf(P.oneOf(['a', 'b', 'c']).isRequired, { unique: true, minLength: 3 }).isRequired,
    rows: P.arrayOf({ id: P.integerRange(1, 5).isRequired }, { unique: ({ id }) => id }),
    isCompany: P.bool.isRequired,
    vatId: P.string.isRequiredIf(({ props }) => props.isCompany),
  };
  const values = fc.sample(arbitraryOf(spec), { seed: 1, numRuns: 300 });
  expect([values.every(areValidProps(spec)), values.some(({ vatId }) => vatId === undefined)]).toEqual([true, true]);
  expect(() => arbitraryOf(P.arrayOf(P.bool.isRequired, { unique: true, minLength: 3 }))).toThrow(/too few different/);
});

test('coerced JSON Schema lists a default, and does not require its field', () => {
  const spec = {
    at: P.date.default(new Date(0)),
    n: P.bigint.default(5n),
    id: P.uuid.default(() => crypto.randomUUID()),
  };
  const { properties, required } = toJsonSchema(spec, { coerced: true });
  expect([required, ...Object.values(properties).map((field) => field.default)]).toEqual([
    undefined,
    '1970-01-01T00:00:00.000Z',
    '5',
    undefined,
  ]);
  expect(toJsonSchema({ n: P.integer.default(1) })).toMatchObject({ required: ['n'] });
});

test.each([
  () => P.string.default(undefined),
  () => P.string.default('a', 'b'),
  () => P.string.coerce(),
  () => P.string.coerce('strip'),
  () => P.string.isRequiredIf(true),
  () => P.arrayOf(P.string, { unique: 'id' }),
])('a mistake is a SpecError (%#)', (use) => {
  expect(use).toThrow(SpecError);
});
