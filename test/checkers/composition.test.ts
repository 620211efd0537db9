// Specs made of other specs, and the rules that their issues name.
import { guardFunction, PropTypes as P, reportProps, SpecError } from 'propguard';
import * as dev from 'propguard/dev';
import validator from 'validator';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import * as standIns from '../../decorators/dev-production.js';
import { passes, problems, refusal, verdict } from '../support/outcomes.js';

const text = P.string.isRequired;
const verdicts = (spec, values) => values.map((value) => verdict(spec, value));

describe('allOf', () => {
  const Handle = P.allOf([P.stringLength(2, 4).isRequired, P.stringMatching(/^[a-z]*$/)]);

  test('passes what every spec passes, and is optional until required', () => {
    expect(verdicts(Handle, ['ab', 'a', 'AB', null, undefined])).toEqual([true, false, false, true, true]);
    expect(problems(Handle.isRequired, null)).toEqual(['required at 0']);
  });

  test('reports the first that fails, and asks no later one', () => {
    const later = vi.fn();
    expect(refusal(P.allOf([Handle, P.custom(later)]), 'A').issues).toMatchObject([{ rule: 'length' }]);
    expect(later).not.toHaveBeenCalled();
  });

  test('under isExact, takes the keys of all its shapes and no others', () => {
    const spec = P.allOf([{ id: text }, P.oneOfType([{ url: text }, { path: text }])]);
    const values = [
      { id: 'a', url: 'b' },
      { id: 'a', url: 'b', more: 1 },
      { id: 'a', url: 'b', path: 'c' },
    ];
    expect(values.map((value) => passes(spec, value, { isExact: true }))).toEqual([true, false, false]);
  });
});

describe('predicate', () => {
  test("takes a library's function, which throws for another type", () => {
    expect(verdicts(P.predicate(validator.isIBAN), ['DE89370400440532013000', 'DE00', 5, null])).toEqual([
      true,
      false,
      false,
      true,
    ]);
    expect(refusal(P.predicate(validator.isIBAN), 5).message).toContain(
      'expected value that isIBAN accepts, received number',
    );
  });

  test('gives it one argument, and takes only true for a yes', () => {
    const test = vi.fn(() => 1);
    expect(refusal({ a: P.predicate(test, 'thing') }, { a: 2 }).issues).toMatchObject([
      { code: 'custom', expected: 'thing' },
    ]);
    expect(test.mock.calls[0]).toEqual([2]);
  });
});

test('objectOf checks keys', () => {
  const Prices = P.objectOf(P.number, { keys: P.stringMatching(/^[A-Z]{3}$/) });
  expect(verdicts(Prices, [{ EUR: 1 }, { eur: 1 }, { EUR: 'x' }, {}])).toEqual([true, false, false, true]);
  expect(refusal(Prices, { eur: 1 }).issues).toMatchObject([
    { path: [0, 'eur'], message: expect.stringContaining('in the key') },
  ]);
});

describe('a derived shape', () => {
  const User = P.exact({ name: text, nick: P.string.isRequiredOrNull, mail: z.email() }).isRequired;
  const user = { name: 'a', nick: null, mail: 'a@b.example' };

  test.each([
    ['extend', P.extend(User, { name: P.number.isRequired, age: P.number }), { ...user, name: 1, age: 1 }, user],
    ['pick', P.pick(User, ['name']), { name: 'a' }, user],
    ['omit', P.omit(User, ['mail', 'nick']), { name: 'a' }, {}],
    ['partial', P.partial(User), {}, { name: 1 }],
  ])("by %s has its fields, and its base's presence and exactness", (_name, spec, good, bad) => {
    expect(verdicts(spec, [good, bad, { ...good, more: 1 }, null])).toEqual([true, false, false, false]);
    expect(verdict(User, user)).toBe(true);
  });

  test('keeps a blacklist, and comes from an object of specs too', () => {
    expect(verdicts(P.partial(P.shape({}, { blacklist: ['a'] })), [{ a: 1 }, { b: 1 }, null])).toEqual([
      false,
      true,
      true,
    ]);
    expect(verdicts(P.pick({ a: text, b: text }, ['a']), [{ a: 'a', b: 1 }, null])).toEqual([true, false]);
  });

  test('by partial leaves null as it was, and asks no check about a missing field', () => {
    expect(verdicts(P.partial(User), [{ name: null }, { nick: null }, { mail: null }])).toEqual([false, true, false]);
    const Patch = P.partial({ name: text.custom(({ prop }) => prop.length > 1), note: z.string().nullable() });
    expect(verdicts(Patch, [{}, { name: 'a' }, { note: null }])).toEqual([true, false, true]);
  });

  test("by extend keeps the base's custom checks", () => {
    const Range = P.shape({ from: P.number, to: P.number }).custom(({ prop }) => prop.from <= prop.to);
    expect(
      verdicts(P.extend(Range, { step: P.number }), [
        { from: 1, to: 2 },
        { from: 2, to: 1 },
      ]),
    ).toEqual([true, false]);
  });

  test('has a record for each field in a report', () => {
    const { results } = reportProps(P.partial(User))({});
    expect(results.map(({ key, isRequired }) => [key, isRequired]).slice(1)).toEqual([
      ['name', false],
      ['nick', false],
      ['mail', false],
    ]);
  });
});

test.each([
  [() => P.pick({ a: text }, ['b']), /no field 'b'/],
  [() => P.omit({ a: text }, 'a'), /an array of strings/],
  [() => P.partial(P.shape({}).custom(() => true)), /has a custom check/],
  [() => P.extend(P.string, {}), /must be a shape/],
  [() => P.extend({}, P.string), /the second argument must be a shape/],
  [() => P.allOf([]), /at least one/],
  [() => P.predicate('isEmail'), /a function/],
  [() => P.objectOf(P.any, { keys: P.integer }), /a key is a string/],
  [() => P.objectOf(P.any, { keys: P.emial }), /typo/],
  [() => P.string.describe({ summary: 'a' }), /unknown option "summary"/],
  [() => P.string.describe({ id: 'a/b' }), /letters, digits/],
  [() => P.string.describe(), /a string or an object/],
  [() => P.arrayOf(class Dto {}), /a class is no spec/],
])('a mistake is a SpecError (%#)', (use, message) => {
  expect(use).toThrow(SpecError);
  expect(use).toThrow(message);
});

test('the new checkers of propguard/dev are dev-only, and have stand-ins', () => {
  const build = (D) =>
    D.partial(D.extend({ a: D.email }, { b: D.allOf([D.hex(2), D.predicate(Boolean)]).describe('b') }));
  expect(() => dev.guardFunction(() => {}, [build(dev.PropTypes)])({ b: 'x' })).toThrow(
    'expected hex string of length 2',
  );
  for (const D of [dev.PropTypes, standIns.PropTypes])
    expect(() => guardFunction(() => {}, [build(D)])).toThrow("'propguard/dev'");
});

test.each([
  [P.string, 1, 'type', { type: 'string' }],
  [P.shape({}), 1, 'type', { type: 'object' }],
  [P.oneOfType([P.string, P.bool]), 1, 'type', {}],
  [text, null, 'required', {}],
  [P.integerRange(1, 9), 1.5, 'integer', { type: 'integer' }],
  [P.integerRange(1, 9), 0, 'range', { minimum: 1, maximum: 9 }],
  [P.numberRange.exclusive(0, Infinity), 0, 'range', { exclusiveMinimum: 0 }],
  [P.stringLength(2), 'a', 'length', { minLength: 2 }],
  [P.arrayOf(P.any, { maxLength: 1 }), [1, 2], 'length', { maxItems: 1 }],
  [P.tuple([]), [1], 'length', { maxItems: 0 }],
  [P.stringMatching(/^a/i), 'b', 'pattern', { pattern: '^a' }],
  [P.isoDateTime, 'b', 'format', { format: 'date-time' }],
  [P.oneOf(['a', 1n, Number.NaN, Math]), 'b', 'oneOf', { enum: ['a', '1', 'NaN', 'object'] }],
  [P.exact({}), { a: 1 }, 'extra-key', {}],
  [P.custom(() => false), 1, 'custom', {}],
])('an issue has its rule and params (%#)', (spec, value, rule, params) => {
  const [issue] = refusal(spec, value).issues;
  expect([issue.rule, issue.params, JSON.parse(JSON.stringify(issue.params))]).toStrictEqual([rule, params, params]);
});
