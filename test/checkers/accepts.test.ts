import { runInNewContext } from 'node:vm';
import { areValidProps, checkProps, PropTypes as P, validateProps } from 'propguard';
import { describe, expect, test } from 'vitest';
import { problems, revokedProxy, throwingGetter, verdict } from '../support/outcomes.js';

enum Level {
  Low,
  High,
  Half = 0.5,
}
enum Mixed {
  A = 'B',
  B = 1,
}
abstract class Animal {}
class Dog extends Animal {
  get legs() {
    return 4;
  }
}
function Legacy() {}
const foreign = (source) => runInNewContext(`(${source})`);
const holey = Object.assign(new Array(3), { 0: 1, 2: 3 });
const bare = (fields = {}) => Object.assign(Object.create(null), fields);
const lookAlike = (tag) => ({ [Symbol.toStringTag]: tag });

// Each row: a checker, the values it accepts, and by code the values it refuses.
const CASES = {
  any: [P.any, [0, '', Number.NaN, revokedProxy()], {}],
  string: [P.string, ['', 'a'], { type: [1, new String('a'), Symbol('a'), 1n, bare()] }],
  bool: [P.bool, [true, false], { type: [0, 'true', new Boolean(true)] }],
  boolean: [P.boolean, [false], { type: [1] }],
  bigint: [P.bigint, [1n], { type: [1, Object(1n)] }],
  symbol: [P.symbol, [Symbol('a')], { type: ['a', Object(Symbol('a'))] }],
  number: [P.number, [0, -0, 1.5, Infinity], { type: [Number.NaN, '1', 1n, new Number(1)] }],
  integer: [P.integer, [0, -3, 2 ** 60], { type: [Number.NaN, '1', 1n], value: [1.5, Infinity] }],
  numberRange: [P.numberRange(-1, 5), [-1, 0.5, 5], { type: ['2', Number.NaN], value: [-1.1, 5.1] }],
  'numberRange.inclusive': [P.numberRange.inclusive(0, Infinity), [0, Infinity], { value: [-1] }],
  'numberRange.exclusive': [P.numberRange.exclusive(0, 5), [0.1, 4.9], { value: [0, 5] }],
  'numberRange.greaterThan': [P.numberRange.greaterThan(-5), [-4, Infinity], { value: [-5] }],
  'numberRange.greaterThanOrEqual': [P.numberRange.greaterThanOrEqual(5), [5], { value: [4.9] }],
  'numberRange.lessThan': [P.numberRange.lessThan(-5), [-6, -Infinity], { value: [-5] }],
  'numberRange.lessThanOrEqual': [P.numberRange.lessThanOrEqual(5), [5], { value: [5.1] }],
  integerRange: [P.integerRange(1, 99), [1, 99], { type: ['1'], value: [0, 100, 1.5] }],
  'integerRange.exclusive': [P.integerRange.exclusive(0, 2), [1], { value: [0, 2, 0.5] }],
  'integerRange.greaterThan': [P.integerRange.greaterThan(0), [1], { value: [0, 1.5, Infinity] }],
  stringMatching: [P.stringMatching(/^a/i), ['A', 'ab'], { type: [['a']], value: ['ba'] }],
  'stringMatching /g': [P.stringMatching(/a/g), ['a', 'a', 'ba'], { value: ['b'] }],
  'stringMatching /y': [P.stringMatching(/a/y), ['a', 'a'], { value: ['ba'] }],
  stringLength: [P.stringLength(1, 2), ['a', 'ab'], { type: [['a']], value: ['', 'abc'] }],
  'stringLength, open': [P.stringLength(2), ['ab', 'a'.repeat(999)], { value: ['a'] }],
  func: [P.func, [() => {}, Dog, async () => {}], { type: [{}] }],
  function: [P.function, [Legacy], { type: ['f'] }],
  array: [P.array, [[], holey, foreign('[]')], { type: [{ length: 0 }, new Uint8Array(1), revokedProxy()] }],
  object: [P.object, [{}, bare(), new Dog(), new Date()], { type: [[], () => {}, 'a', revokedProxy()] }],
  plainObject: [
    P.plainObject,
    [{}, bare(), foreign('{}'), { constructor: 1 }],
    { type: [new Dog(), [], new Map(), Object.create({}), Object.create(bare({ constructor: Object }))] },
  ],
  date: [
    P.date,
    [new Date(0), foreign('new Date(0)')],
    { type: [0, '2020-01-01', Object.create(Date.prototype), lookAlike('Date')], value: [new Date('x')] },
  ],
  regex: [P.regex, [/a/, foreign('/a/')], { type: ['a', lookAlike('RegExp')] }],
  error: [P.error, [new RangeError('a'), foreign('new Error()')], { type: [{ message: 'a' }, lookAlike('Error')] }],
  null: [P.null, [], { type: [0, ''] }],
  undefined: [P.undefined, [], { type: [false] }],
  isForbidden: [P.isForbidden, [], { type: [0, '', false] }],
  oneOf: [P.oneOf(['a', 0, 1n, Dog]), ['a', 0, -0, 1n, Dog], { value: ['b', 1, '0', false] }],
  'oneOf, as arguments': [P.oneOf('a', 'b'), ['b'], { value: ['ab'] }],
  'oneOf, NaN': [P.oneOf([Number.NaN]), [Number.NaN], { value: [0] }],
  'oneOf, many': [P.oneOf([...'abcdefghijk']), ['k'], { value: ['z'] }],
  'oneOf, source text': [P.oneOf(['");throw 1;//', '\u2028\\']), ['");throw 1;//', '\u2028\\'], { value: [''] }],
  enumOf: [P.enumOf(Level), [0, 1, 0.5], { value: ['Low', 'Half', 2] }],
  'enumOf, mixed': [P.enumOf(Mixed), ['B', 1], { value: ['A'] }],
  instanceOf: [P.instanceOf(Animal), [new Dog()], { type: [{}, Dog, 1] }],
  'instanceOf, a function': [P.instanceOf(Legacy), [new Legacy()], { type: [{}] }],
  arrayOf: [P.arrayOf(P.number), [[], holey, foreign('[1]')], { type: [['a'], { length: 0 }, 'a'] }],
  'arrayOf, required': [P.arrayOf(P.number.isRequired), [[1]], { required: [holey, [null]] }],
  'arrayOf, bounded': [P.arrayOf(P.any, { minLength: 1, maxLength: 2 }), [[1], [1, 2]], { value: [[], [1, 2, 3]] }],
  tuple: [
    P.tuple([P.string.isRequired, P.number]),
    [['a'], ['a', 1]],
    { type: [[1], {}], value: [['a', 1, undefined]], required: [[]] },
  ],
  objectOf: [
    P.objectOf(P.number),
    [{}, { a: 1 }, bare({ a: 1 }), Object.create({ a: 'x' })],
    { type: [{ a: 'x' }, [1]] },
  ],
  'objectOf, __proto__': [P.objectOf(P.number), [], { type: [JSON.parse('{"__proto__": "x"}')] }],
  mapOf: [
    P.mapOf(P.string, P.number),
    [new Map([['a', 1]]), foreign('new Map([["a", 1]])')],
    { type: [new Map([[1, 1]]), new Map([['a', 'a']]), new Set(), lookAlike('Map')] },
  ],
  setOf: [P.setOf(P.number), [new Set([1]), foreign('new Set([1])')], { type: [new Set(['a']), [1], new Map()] }],
  shape: [
    P.shape({ legs: P.number.isRequired }),
    [{ legs: 2, more: 1 }, new Dog(), bare({ legs: 0 }), foreign('{legs: 1}')],
    { type: [Object.assign([], { legs: 1 }), () => {}, { legs: '2' }, throwingGetter('legs')], required: [{}] },
  ],
  'shape, inherited names': [
    P.shape({ constructor: P.string, toString: P.number, ['__proto__']: P.bool }),
    [{}, new Dog(), { constructor: 'a' }, JSON.parse('{"__proto__": true}')],
    { type: [{ constructor: 1 }, JSON.parse('{"__proto__": {}}')] },
  ],
  'shape, a dotted key': [P.shape({ 'a.b': P.number.isRequired }), [{ 'a.b': 1 }], { required: [{ a: { b: 1 } }] }],
  exact: [
    P.exact({ legs: P.number }),
    [{}, new Dog(), { legs: 1, other: undefined }, { [Symbol('a')]: 1 }, Object.create({ other: 1 })],
    {
      'extra-key': [
        { other: null },
        Object.assign(new Dog(), { other: 1 }),
        JSON.parse('{"__proto__": {}}'),
        { constructor: 1 },
        throwingGetter('other'),
      ],
    },
  ],
  'exact, many fields': [
    P.exact(Object.fromEntries(Array.from({ length: 600 }, (_, index) => [`k${index}`, P.number]))),
    [{ k599: 1, k0: 1 }],
    { 'extra-key': [{ k600: 1 }], type: [{ k599: '' }] },
  ],
  'shape, blacklist': [
    P.shape({}, { blacklist: ['legs', 'constructor'] }),
    [{}, { legs: undefined }],
    { blacklisted: [{ legs: null }, new Dog(), { constructor: 1 }] },
  ],
  oneOfType: [P.oneOfType([P.string, { a: P.number }]), ['a', { a: 1 }], { type: [1, { a: 'x' }] }],
  'oneOfType, a member that throws': [P.oneOfType([{ a: P.number }, P.object]), [throwingGetter('a')], { type: [1] }],
  lazy: [P.lazy(() => P.string.isRequired), ['a'], { type: [1] }],
  'validator, checkProps': [P.validator(checkProps({ a: P.number })), [{ a: 1 }], { type: [{ a: 'x' }, 1] }],
  'validator, validateProps': [P.validator(validateProps({}, { isExact: true })), [{}], { 'extra-key': [{ a: 1 }] }],
  'validator, areValidProps': [P.validator(areValidProps(P.string)), ['a'], { type: [1] }],
  custom: [P.custom(({ prop }) => prop !== 1), [2], { custom: [1] }],
  customProp: [P.customProp((value) => value === 1 || value, 'one'), [1], { custom: [2, 0, 'a'] }],
};

describe.each(Object.entries(CASES))('%s', (_name, [checker, accepted, refused]) => {
  test('accepts its values, and nil', () => {
    for (const value of [...accepted, null, undefined]) expect(verdict(checker, value)).toBe(true);
  });

  for (const [code, values] of Object.entries(refused)) {
    test(`refuses with code ${code}`, () => {
      for (const value of values) {
        expect(verdict(checker, value)).toBe(false);
        expect(problems(checker, value)).toEqual([expect.stringMatching(`^${code} at 0`)]);
      }
    });
  }
});

describe('presence', () => {
  test.each([
    ['by default', P.string, true, true],
    ['isRequired', P.string.isRequired, false, false],
    ['isRequiredOrNull', P.string.isRequiredOrNull, true, false],
    ['isOptional', P.string.isOptional, false, true],
    ['the last in a chain', P.string.isRequired.isOptional, false, true],
    ['any.isRequired', P.any.isRequired, false, false],
    ['a fields map', { a: P.string }, false, false],
    ['null.isRequired', P.null.isRequired, true, false],
    ['undefined.isRequired', P.undefined.isRequired, false, true],
    ['a oneOf that names null', P.oneOf([null, 'a']).isRequired, true, false],
    ['a union that names null', P.oneOfType([P.string, P.null]).isRequired, true, false],
    ['a union of optional members', P.oneOfType([P.string, P.any]).isRequired, false, false],
    ['a union of required members', P.oneOfType([P.string.isRequired]), true, true],
    ['a required lazy', P.lazy(() => P.string).isRequired, false, false],
    ['a lazy that names null', P.lazy(() => P.oneOf([null])).isRequired, true, false],
    ['a required validator', P.validator(checkProps({}, { isNilable: true })).isRequired, false, false],
    ['a required customProp', P.customProp(() => true, 'a').isRequired, false, false],
    [
      'a class that claims everything',
      P.instanceOf(Object.defineProperty(class {}, Symbol.hasInstance, { value: () => true })).isRequired,
      false,
      false,
    ],
  ])('%s', (_name, spec, acceptsNull, acceptsUndefined) => {
    expect([verdict(spec, null), verdict(spec, undefined)]).toEqual([acceptsNull, acceptsUndefined]);
    if (!acceptsNull) expect(problems(spec, null)).toEqual(['required at 0']);
  });
});

test('checkers are immutable, and keep their own copy of what they were given', () => {
  const [fields, values, blacklist, pattern] = [{ a: P.number }, ['a'], ['x'], /a/g];
  const spec = { shape: P.shape(fields, { blacklist }), one: P.oneOf(values), text: P.stringMatching(pattern) };
  fields.a = P.string;
  values.push('b');
  blacklist.pop();
  expect(verdict(spec, { shape: { a: 1 }, text: 'a' })).toBe(true);
  expect(verdict(spec, { one: 'b' })).toBe(false);
  expect(verdict(spec, { shape: { x: 1 } })).toBe(false);
  expect(pattern.lastIndex).toBe(0);
  // In the build for browsers, `P` is a module namespace, which cannot be changed either.
  const isObject = process.env.ENGINE_PATH !== 'browser';
  expect([P, P.string, P.numberRange].map(Object.isFrozen)).toEqual([isObject, true, true]);
});

test('Map and Set entries are addressed by position', () => {
  const map = new Map([
    ['a', 1],
    [2, 'b'],
  ]);
  expect(problems(P.mapOf(P.string, P.number), map)).toEqual(['type at 0/1', 'type at 0/1']);
  expect(problems(P.setOf({ id: P.number }), new Set([{}, { id: 'x' }]))).toEqual(['type at 0/1/id']);
});
