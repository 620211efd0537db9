import {
  areValidProps,
  arg,
  checkProps,
  configure,
  guard,
  guardFunction,
  PropTypes as P,
  reportProps,
  SpecError,
} from 'propguard';
import { expect, test } from 'vitest';
import { thrownBy, verdict } from '../support/outcomes.js';

const noop = () => {};
const cyclic = {};
cyclic.self = cyclic;

test.each([
  [
    () => P.shape({ a: { b: P.string.isRequierd } }),
    /^PropTypes.shape at \.a\.b: the spec is undefined.*PropTypes.lazy/,
  ],
  [() => guard([P.string, P.string.isRequierd]), /^@guard, spec 2: the spec is undefined/],
  [() => guard([P.string], { returns: P.string.isRequierd }), /^@guard, returns: the spec is undefined/],
  [() => guard([P.string], { rest: P.string.isRequierd }), /^@guard, rest: the spec is undefined/],
  [() => P.tuple(new Array(1)), /spec 1: the spec is undefined/],
  [() => P.arrayOf(() => true), /a function is no spec; wrap it in PropTypes.custom/],
  [() => checkProps({ a: P.shape }), /PropTypes.shape must be called/],
  [() => checkProps({ a: P.numberRange.lessThan }), /PropTypes.numberRange.lessThan must be called/],
  [() => checkProps({ a: 'string' }), /'string' is no spec/],
  [() => checkProps({ a: null }), /null is no spec/],
  [() => checkProps({ a: [P.string] }), /use PropTypes.arrayOf or PropTypes.tuple/],
  [() => checkProps(new Map()), /Map is no spec/],
  [() => checkProps(cyclic), /contains itself; use PropTypes.lazy/],
  [() => checkProps({ [Symbol('a')]: P.string }), /must be a string, not a symbol/],
  [() => P.shape(P.string), /the fields must be a plain object of specs/],
  [() => P.shape({}, { isExcat: true }), /unknown option "isExcat"; the options are isExact, blacklist/],
  [() => P.shape({}, { blacklist: 'a' }), /blacklist must be an array of strings/],
  [() => P.shape({}, { isExact: 1 }), /isExact must be a boolean/],
  [() => P.shape({}, true), /the options must be a plain object/],
  [() => P.shape({}, { isExact: true, blacklist: ['a'] }), /cannot be combined/],
  [() => checkProps({}, { isExact: true, blacklist: ['a'] }), /cannot be combined/],
  [() => guard([P.any], { isExact: true, blacklist: ['a'] }), /cannot be combined/],
  [() => P.exact({}, { blacklist: ['a'] }), /takes no options/],
  [() => reportProps({}, { overrideError: 1 }), /overrideError must be a non-empty string, an Error or a function/],
  [() => P.string.error(), /the error source must be/],
  [() => P.string.error('a', { weak: true }), /unknown option "weak"/],
  [() => P.string.custom(1), /the argument must be/],
  [() => P.custom('a'), /must be a function/],
  [() => P.numberRange(1), /takes 2 bounds, not 1/],
  [() => P.integerRange.greaterThan(1, 2), /takes 1 bound, not 2/],
  [() => P.numberRange(Number.NaN, 1), /a bound must be a number/],
  [() => P.numberRange(2, 1), /the minimum 2 is above the maximum 1/],
  [() => P.stringLength(), /the minimum must be a whole number/],
  [() => P.stringLength(1, 2, 3), /takes 1 or 2 bounds/],
  [() => P.stringLength(3, 2), /above the maximum/],
  [() => P.arrayOf(P.any, { minLength: 3, maxLength: 2 }), /above the maximum/],
  [() => P.stringMatching('a'), /must be a RegExp/],
  [() => P.customProp(noop), /the type name must be/],
  [() => P.oneOf([]), /at least one value/],
  [() => P.oneOf(), /at least one value/],
  [() => P.oneOf(undefined), /takes an array of values/],
  [() => P.oneOf([P.string]), /use PropTypes.oneOfType/],
  [() => P.oneOfType([]), /at least one spec/],
  [() => P.oneOfType(P.string, P.number), /takes an array of specs, but got Checker$/],
  [() => P.enumOf(undefined), /must be an enum/],
  [() => P.instanceOf(noop), /must be a class/],
  [() => P.instanceOf(undefined), /PropTypes.lazy/],
  [() => P.lazy(P.string), /must be a function/],
  [() => P.schema({}), /must be a Standard Schema/],
  [() => P.validator(noop), /made by checkProps/],
  [() => guard(P.string), /one array/],
  [() => guard(P.string, P.number), /one array/],
  [() => guard({ name: P.string }), /'name' is no option; an object of specs goes in the array/],
  [() => guard({ isExcat: true }), /unknown option "isExcat"/],
  [() => arg({}, 'method', 0), /must be called with a spec/],
  [() => guard([P.any], { mode: 'loud' }), /mode must be 'throw', 'warn' or 'off'/],
  [() => guardFunction(undefined, [P.any]), /must be a function/],
  [() => guardFunction(noop, []), /nothing to check/],
  [() => guardFunction(noop, [P.any], { invariant: noop }), /an option of a class/],
  [() => guardFunction(noop, [P.any], { inferTypes: true }), /emitDecoratorMetadata/],
  [() => configure({ maxIsues: 1 }), /unknown option "maxIsues"/],
  [() => configure({ maxIssues: 0 }), /maxIssues must be a whole number, 1 or more/],
])('%s', (write, message) => {
  const error = thrownBy(write);
  expect(error).toBeInstanceOf(SpecError);
  expect(error.message).toMatch(message);
});

test('null, and false where no boolean is meant, count as not given', () => {
  expect(verdict(P.shape({}, null), { a: 1 })).toBe(true);
  expect(verdict(P.shape({}, false), { a: 1 })).toBe(true);
  expect(verdict(P.shape({}, { isExact: null, blacklist: false, blacklistError: null }), { a: 1 })).toBe(true);
  expect(verdict(P.shape({}, { isExact: false, blacklist: ['a'] }), { a: 1 })).toBe(false);
  expect(guardFunction(() => 1, [P.any], { returns: null, rest: false, mode: null })()).toBe(1);
});

const Loop = P.lazy(() => P.oneOfType([P.string, Loop]));

test.each([
  ['gives no spec', P.lazy(() => undefined), /the spec is undefined/],
  ['throws', P.lazy(() => JSON.parse('{')), /the function threw SyntaxError/],
  ['leads straight back to itself', Loop, /refers to itself/],
  ['is hidden in a union', P.oneOfType([P.lazy(() => undefined), P.any]), /the spec is undefined/],
])('a lazy that %s is a SpecError at each use', (_name, spec, message) => {
  for (const use of [areValidProps(spec), checkProps(spec), reportProps(spec), guardFunction(noop, [spec])]) {
    for (const error of [thrownBy(() => use(1)), thrownBy(() => use(1))]) {
      expect(error).toBeInstanceOf(SpecError);
      expect(error.message).toMatch(message);
    }
  }
});
