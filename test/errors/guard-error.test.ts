import { inspect } from 'node:util';
import {
  checkProps,
  configure,
  GuardError,
  guard,
  guardFunction,
  PropTypes as P,
  PropTypesError,
  reportProps,
  validateProps,
} from 'propguard';
import { expect, test, vi } from 'vitest';
import { problems, refusal, revokedProxy, throwingGetter, thrownBy } from '../support/outcomes.js';

const Line = P.shape({ sku: P.string.isRequired, qty: P.integerRange(1, 99).isRequired });

class Orders {
  @guard([P.string.isRequired, { lines: P.arrayOf(Line.isRequired).isRequired }], { isExact: true })
  place(customerId, order) {
    return [customerId, order];
  }
}

const line = { sku: 'a', qty: 1 };
const placeBadly = () => new Orders().place('c1', { coupon: 'x', lines: [line, line, { sku: 'a', qty: '3' }] });

test('names the method, the parameter and the path', () => {
  const error = thrownBy(placeBadly);
  expect(String(error)).toBe(`GuardError: Orders.place(): 2 problems with the arguments
  order.coupon: this key is not declared
  order.lines[2].qty: expected integer from 1 to 99, received string`);
  expect(error).toMatchObject({ method: 'Orders.place', phase: 'arguments' });
  expect(error.issues[1]).toEqual({
    code: 'type',
    rule: 'type',
    params: { type: 'integer' },
    path: [1, 'lines', 2, 'qty'],
    parameter: 'order',
    expected: 'integer from 1 to 99',
    received: 'string',
    message: 'expected integer from 1 to 99, received string',
  });
});

test('is a PropTypesError and a TypeError, and serialises', () => {
  const error = thrownBy(placeBadly);
  class Mine extends GuardError {}
  expect([GuardError, PropTypesError, TypeError, Mine].map((type) => error instanceof type)).toEqual([
    true,
    true,
    true,
    false,
  ]);
  expect(thrownBy(() => validateProps(P.string)(1)) instanceof GuardError).toBe(false);
  expect(JSON.parse(JSON.stringify(error))).toEqual({
    name: 'GuardError',
    mode: 'throw',
    message: error.message,
    issues: error.issues,
    method: 'Orders.place',
    phase: 'arguments',
  });
});

test('has a stack that starts at the caller', () => {
  const limit = Error.stackTraceLimit;
  const { stack, message } = thrownBy(placeBadly);
  expect(stack.slice(`GuardError: ${message}\n`.length)).toMatch(/^ +at placeBadly /);
  expect(Error.stackTraceLimit).toBe(limit);
});

test.each([
  [P.number, Number.NaN, 'expected number, received NaN'],
  [P.string, 1n, 'expected string, received bigint'],
  [P.string, Symbol('hunter2'), 'expected string, received symbol'],
  [P.string, Object.create(null), 'expected string, received object'],
  [P.string, new Map(), 'expected string, received Map'],
  [P.string, { constructor: { name: 'hunter2' } }, 'expected string, received object'],
  [P.string, revokedProxy(), 'expected string, received object'],
  [P.string.isRequired, undefined, 'expected string, received undefined'],
  [{}, [], 'expected object, received array'],
  [{}, revokedProxy(), 'it cannot be read: a getter or a proxy threw'],
  [P.integer, 1.5, 'expected integer, received number (not whole)'],
  [P.numberRange.greaterThan(0), 0, 'expected number above 0, received number (out of range)'],
  [P.date, new Date('x'), 'expected valid Date, received Date (invalid)'],
  [P.oneOf(['a', 1]), 'b', "expected one of 'a', 1, received string"],
  [P.stringMatching(/^a/), 'b', 'expected string matching /^a/, received string (no match)'],
  [P.arrayOf(P.any, { minLength: 1 }), [], 'expected array of length at least 1, received array (length 0)'],
  [P.mapOf(P.string, P.any), new Map([[1, 1]]), 'expected string, received number (in the key)'],
])('words a failure (%#)', (spec, value, message) => {
  expect(refusal(spec, value).issues[0].message).toBe(message);
});

test('a throwing getter is a failure at its path, and the rest is still checked', () => {
  const spec = { a: { b: P.any }, c: P.string };
  expect(problems(spec, { a: throwingGetter('b'), c: 1 })).toEqual(['type at 0/a/b', 'type at 0/c']);
});

test('holds no checked value', () => {
  const spec = P.exact({
    a: P.number,
    b: P.oneOf(['x']),
    c: P.stringLength(99),
    d: P.custom(({ prop }) => [prop]),
    e: P.any,
  });
  const value = throwingGetter('e', { a: 'hunter2', b: 'hunter2', c: 'hunter2', d: 'hunter2', password: 'hunter2' });
  const error = refusal(spec, value);
  expect(error.issues).toHaveLength(6);
  expect(inspect(error, { depth: null, showHidden: true })).not.toContain('hunter2');
});

test('shows values, cut short, when asked to', () => {
  configure({ showValues: true });
  const messageFor = (value) => refusal(P.symbol, value).issues[0].message.replace('expected symbol, received ', '');
  expect(['a\n', 1n, [1, 'a', {}, 4], { a: 1 }, revokedProxy()].map(messageFor)).toEqual([
    "string 'a\\n'",
    'bigint 1n',
    "array [1, 'a', object, ...]",
    'object {a: 1}',
    'object',
  ]);
  expect(messageFor('x'.repeat(1e6)).length).toBeLessThan(80);
});

test.each([
  ['a.b', 'input["a.b"]'],
  ['a\nb', 'input["a\\nb"]'],
  ['\u001b[31m\u009b\u2028\u202e', 'input["\\u001b[31m\\u009b\\u2028\\u202e"]'],
  ['k'.repeat(2 ** 20), `input["${'k'.repeat(60)}…"]`],
])('escapes and cuts a key (%#)', (key, shown) => {
  const error = refusal(P.exact({}), { [key]: 1 });
  expect(error.message).toBe(`take(): 1 problem with the arguments\n  ${shown}: this key is not declared`);
  expect(error.issues[0].path).toEqual([0, key]);
  for (const spec of [P.exact({}), P.objectOf({})]) {
    expect(checkProps(spec)({ [key]: 1 })).toMatch(/^[ -~…]{1,250}$/);
    expect(reportProps(spec)({ [key]: 1 }).errors[0].message).toMatch(/^[ -~…]{1,250}$/);
  }
});

test('stops looking at maxIssues', () => {
  const check = vi.fn(() => false);
  const rows = P.arrayOf(P.arrayOf(P.custom(check)));
  const guarded = guardFunction(() => {}, [P.string, rows, rows]);
  const bad = [
    [1, 2],
    [3, 4, 5],
  ];
  configure({ maxIssues: 4 });
  const error = thrownBy(() => guarded(1, bad, bad));
  expect(error.issues.map(({ path }) => path.join())).toEqual(['0', '1,0,0', '1,0,1', '1,1,0']);
  expect(error.message).toContain('at least 4 problems');
  expect(check).toHaveBeenCalledTimes(3);
});
