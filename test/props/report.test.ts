import { areValidProps, PropTypes as P, reportProps } from 'propguard/engine';
import { PropTypes as Compatible, validateProps } from 'propguard/prop-validator';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { throwingGetter } from '../support/outcomes.js';

/** The paths of a report's records; an invalid one has a `!` in front. */
function outline(spec, value, options?) {
  const { results, isValid } = reportProps(spec, options)(value);
  expect(isValid).toBe(areValidProps(spec, options)(value));
  return results.map((record) => (record.isValid ? '' : '!') + record.objectPath);
}
const messages = (spec, value, options?) => reportProps(spec, options)(value).errors.map(({ message }) => message);

test('a record has every field', () => {
  const record = {
    isValid: false,
    isRequired: false,
    valueType: 'string',
    valueExpectedType: 'number | null',
    valueExpectedTypeList: ['number', 'null'],
    objectPath: 'age',
    objectPathList: ['age'],
    key: 'age',
    value: '7',
    message: "Property 'age' should be type 'number | null', but type 'string' was found",
    exception: null,
  };
  const report = { isValid: false, results: [record], errors: [record] };
  expect(reportProps({ age: P.number })({ age: '7' })).toStrictEqual(report);
  expect(validateProps({ age: Compatible.number }, { age: '7' })).toStrictEqual(report);
  expect(reportProps({ age: P.number.isRequired })({ age: 7 }).results).toMatchObject([
    { isValid: true, isRequired: true, message: null },
  ]);
});

const Json = P.oneOfType([P.string, P.arrayOf(P.lazy(() => Json))]);

test.each([
  [P.string, 'string | null'],
  [P.string.isRequired, 'string'],
  [P.string.isRequiredOrNull, 'string | null'],
  [P.string.isOptional, 'string | undefined'],
  [P.bool, 'boolean | null'],
  [P.func, 'function | null'],
  [P.symbol, 'symbol | null'],
  [P.bigint, 'bigint | null'],
  [P.regex, 'RegExp | null'],
  [P.error, 'Error | null'],
  [P.date, 'Date | null'],
  [P.null, 'null'],
  [P.undefined, 'undefined'],
  [P.isForbidden, 'null | undefined'],
  [P.any, '*'],
  [P.object, 'Object<*> | null'],
  [P.plainObject, 'Object<*> | null'],
  [P.array, 'Array<*> | null'],
  [P.arrayOf(P.string), 'Array<string> | null'],
  [P.objectOf(P.string), 'Object<string> | null'],
  [P.tuple([P.string, P.number]), '[string, number] | null'],
  [P.mapOf(P.string, P.number), 'Map<string, number> | null'],
  [P.setOf(P.string), 'Set<string> | null'],
  [P.shape({}), 'Object | null'],
  [P.instanceOf(URL), 'URL | null'],
  [P.customProp(() => true, 'Port'), 'Port | null'],
  [P.stringMatching(/a/i), 'string: /a/i | null'],
  [P.stringLength(1, 5), 'string: 1 ≤ length ≤ 5 | null'],
  [P.integer, 'number: integer | null'],
  [P.numberRange(0, 5), 'number: 0 ≤ n ≤ 5 | null'],
  [P.numberRange.exclusive(0, 5), 'number: 0 < n < 5 | null'],
  [P.numberRange.greaterThan(5), 'number: n > 5 | null'],
  [P.integerRange.greaterThanOrEqual(5), 'number: integer: n ≥ 5 | null'],
  [P.oneOf(['a', 1]), "string: 'a' | number: 1 | null"],
  [P.enumOf({ A: 'a' }), "string: 'a' | null"],
  [P.oneOfType([P.string, P.number]), 'string | number | null'],
  [P.oneOfType([P.null, P.string]), 'null | string'],
  [P.lazy(() => P.string.isRequired), 'string | null'],
  [P.schema(z.string()), 'zod schema | null'],
  [Json.isRequired, 'string | Array<string | Array<string | Array<string | Array<*>>>>'],
])('expected-type text (%#)', (spec, text) => {
  expect(reportProps({ a: spec })({}).results[0].valueExpectedType).toBe(text);
  expect(reportProps(spec)(undefined).results[0].valueExpectedType).toBe(text);
});

test('valueType is a primitive or a class name', () => {
  const values = ['', 1, true, null, undefined, [], {}, Object.create(null), () => {}, Symbol('a'), new Date(), 1n];
  expect(values.map((value) => reportProps(P.any)(value).results[0].valueType).join()).toBe(
    'string,number,boolean,null,undefined,Array,Object,Object,Function,Symbol,Date,BigInt',
  );
});

test('messages', () => {
  const spec = {
    a: P.exact({}),
    b: P.integer,
    c: P.custom(() => 'too odd'),
    d: P.shape({ e: P.string }).error('mine'),
  };
  expect(messages(spec, { a: { z: 1 }, b: 1.5, d: { e: 1 } })).toEqual([
    "Property 'a.z' should not be defined, but type 'number' was found",
    "Property 'b' should be type 'number: integer | null'",
    "Property 'c' is invalid: too odd",
    'mine',
  ]);
  expect(messages({}, { x: 1 }, { blacklist: ['x'] })).toEqual([
    "Property 'x' should not be defined, but type 'number' was found",
  ]);
  expect(messages({}, { x: 1 }, { isExact: 'no' })).toEqual(["Property 'x' is invalid: no"]);
  expect(messages({}, null)).toEqual(["Property '<anonymous>' should be type 'Object', but type 'null' was found"]);
});

test('exception is what a callback threw', () => {
  const boom = new Error('boom');
  const fail = () => {
    throw boom;
  };
  const { errors } = reportProps({ a: P.customProp(fail, 'Port'), b: P.custom(fail), c: P.custom(() => boom) })({
    a: 1,
  });
  expect(errors.map(({ exception }) => exception)).toEqual([boom, boom, null]);
});

describe('which records there are', () => {
  const Item = P.shape({ x: P.number });
  const shared = { x: '' };

  test.each([
    [
      'absent props, parents first',
      { a: { b: Item }, c: P.string },
      { a: { b: { x: '' } } },
      ['a', 'a.b', '!a.b.x', 'c'],
    ],
    ['no fields of an absent or wrong shape', { a: Item, b: Item }, { b: 1 }, ['a', '!b']],
    [
      'one for simple items',
      { a: P.arrayOf(P.string), b: P.objectOf(P.string) },
      { a: [1, 2], b: { k: '' } },
      ['!a', 'b'],
    ],
    [
      "items' fields",
      { a: P.arrayOf(Item).isRequired },
      { a: [{ x: 1 }, { x: '' }, 3] },
      ['a', 'a[0].x', '!a[1].x', '!a[2]'],
    ],
    ["values' fields", { a: P.objectOf(Item) }, { a: { k: { x: '' } } }, ['a', '!a.k.x']],
    ['a wrong item before its fields', P.arrayOf(Item.custom(() => false)), [{}], ['<anonymous>', '![0]', '[0].x']],
    ['one for a union', { a: P.oneOfType([Item, P.string]) }, { a: { x: '' } }, ['!a']],
    ['a single checker', P.string, 1, ['!<anonymous>']],
    ['a wrong root', { a: P.string }, 1, ['!<anonymous>']],
    ['a throwing getter', { a: Item }, { a: throwingGetter('x') }, ['a', '!a.x']],
    ['an object met again', { a: Item, b: P.arrayOf(Item) }, { a: shared, b: [shared] }, ['a', '!a.x', 'b', 'b[0]']],
    [
      'one met before in a union',
      { a: P.oneOfType([Item, P.any]), b: Item },
      { a: shared, b: shared },
      ['a', 'b', '!b.x'],
    ],
  ])('%s', (_name, spec, value, expected) => {
    expect(outline(spec, value)).toEqual(expected);
  });

  test('paths are flat', () => {
    const [error] = reportProps({ a: P.arrayOf(Item) })({ a: [{}, { x: '' }] }).errors;
    expect(error).toMatchObject({ objectPath: 'a[1].x', objectPathList: ['a', 1, 'x'], key: 'x' });
  });

  test('maxIssues does not cut a report', () => {
    const report = reportProps(P.arrayOf(Item))(Array.from({ length: 50 }, () => ({ x: '' })));
    expect([report.errors.length, report.isTruncated]).toEqual([50, undefined]);
  });
});

test('propguard/prop-validator takes only plain objects, and null for a required any', () => {
  const isValid = (spec, value) => validateProps({ a: spec }, { a: value }).isValid;
  for (const spec of [Compatible.object, Compatible.objectOf(P.any), Compatible.shape({}), Compatible.exact({})]) {
    expect([isValid(spec, {}), isValid(spec, new Date())]).toEqual([true, false]);
  }
  expect([null, undefined].map((nil) => isValid(Compatible.any.isRequired, nil))).toEqual([true, false]);
});
