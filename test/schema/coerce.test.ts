import { parse } from 'node:querystring';
import fc from 'fast-check';
import { areValidProps, getContract, guardFunction, PropTypes as P, SpecError } from 'propguard';
import { coerceProps } from 'propguard/schema';
import { arbitraryOf } from 'propguard/testing';
import { describe, expect, test } from 'vitest';
import { problems, revokedProxy, throwingGetter } from '../support/outcomes.js';
import { runs } from '../support/runs.js';
import { JSON_LEAVES, LOOSE_LEAVES, OTHER_LEAVES, specsOf } from '../support/specs.js';

const DAY = '2024-02-29';
const text = { from: 'text' };
const strip = { strip: true };

test.each([
  [P.date, DAY, new Date(DAY)],
  [P.date, '2024-02-29t01:00:00+01:00', new Date(DAY)],
  [P.date, '2023-02-29', '2023-02-29'],
  [P.date, '2024-02-29T00:00:00', '2024-02-29T00:00:00'],
  [P.date, 0, 0],
  [P.bigint, '-9007199254740993', -9007199254740993n],
  [P.bigint, '1.5', '1.5'],
  [P.number, '1', '1'],
  [P.arrayOf(P.date), DAY, DAY],
  [P.oneOfType([P.date, P.string]), DAY, DAY],
  [P.tuple([P.string, P.date]), [DAY, DAY], [DAY, new Date(DAY)]],
  [P.objectOf(P.lazy(() => P.allOf([P.date, P.any]))), { a: DAY, b: null }, { a: new Date(DAY), b: null }],
])('from JSON (%#)', (spec, value, expected) => {
  expect(coerceProps(spec)(value)).toStrictEqual(expected);
});

describe('from text', () => {
  test.each([
    [P.integer, '-12', -12],
    [P.number, '0.5', 0.5],
    [P.bool, 'false', false],
    [P.bool, '1', '1'],
    [P.oneOf([1, '2', 2]), '1', 1],
    [P.oneOf([1, '2', 2]), '2', '2'],
    [P.arrayOf(P.integer), '3', [3]],
    [P.arrayOf(P.string), 'a', ['a']],
    [P.oneOfType([P.integer, P.string]), '3', '3'],
    [P.oneOfType([P.oneOf(['all']), P.bool, P.integer]), '3', 3],
  ])('converts (%#)', (spec, value, expected) => {
    expect(coerceProps(spec, text)(value)).toStrictEqual(expected);
  });

  test.each(['', ' 1', '1 ', '0x10', '1,5', '1e3', '+1', 'Infinity', '9007199254740993'])('leaves %j', (value) => {
    expect(coerceProps(P.number, text)(value)).toBe(value);
  });

  test('reads a query string and the environment', () => {
    const convert = coerceProps({ page: P.integer, ids: P.arrayOf(P.integer), PORT: P.integer }, { ...text, ...strip });
    expect({ ...convert(parse('page=2&ids=3&x=1')) }).toEqual({ page: 2, ids: [3] });
    expect({ ...convert(process.env) }).toEqual(process.env.PORT ? { PORT: Number(process.env.PORT) } : {});
  });
});

test('a member of a tagged union is converted even if it fails, so only its real fault is named', () => {
  const Event = P.oneOfType([
    { kind: P.oneOf(['a']).isRequired },
    { kind: P.oneOf(['b']).isRequired, at: P.date, n: P.number },
  ]);
  expect(problems(Event, coerceProps(Event)({ kind: 'b', at: DAY, n: 'x' }))).toEqual(['type at 0/n']);
});

describe('strip', () => {
  const value = { a: 1, b: { c: 1, isAdmin: true }, isAdmin: true };
  const under = (options) => getContract(guardFunction((_value) => {}, [{ b: { c: P.any } }], options)).checks[0];

  test.each([
    [{ b: { c: P.any } }, { b: { c: 1 } }],
    [P.exact({ b: P.shape({}) }), { ...value, b: {} }],
    [P.shape({}, { blacklist: ['isAdmin'] }), { isAdmin: true }],
    [under({ blacklist: ['isAdmin'], deep: true }), { b: value.b, isAdmin: true }],
    [P.allOf([{ a: P.any }, { b: P.object }]), { a: 1, b: value.b }],
    [P.oneOfType([{ a: P.any }, { isAdmin: P.any }, { z: P.any.isRequired }]), { a: 1, isAdmin: true }],
    [P.oneOfType([{ a: P.any }, P.object]), value],
  ])('drops what no rule declares or refuses (%#)', (spec, expected) => {
    expect(coerceProps(spec, strip)(value)).toStrictEqual(expected);
  });
});

test('a __proto__ key stays an own key or goes', () => {
  const value = JSON.parse(`{"at": "${DAY}", "__proto__": {"isAdmin": true}}`);
  const [kept, stripped] = [{}, strip].map((options) => coerceProps({ at: P.date }, options)(value));
  expect([Object.keys(kept), Object.keys(stripped), kept.isAdmin, {}.isAdmin]).toEqual([
    ['at', '__proto__'],
    ['at'],
    undefined,
    undefined,
  ]);
});

describe('hostile data', () => {
  const Tree = P.oneOfType([
    P.date,
    P.arrayOf(P.lazy(() => Tree)),
    { left: P.lazy(() => Tree), right: P.lazy(() => Tree) },
  ]);
  const nest = (levels, wrap) => Array.from({ length: levels }).reduce(wrap, DAY);
  const ring = { left: DAY };
  ring.right = ring;

  test.each([
    ['100,000 levels', nest(100_000, (inner) => [inner]), false],
    ['60 levels of twins', nest(60, (child) => ({ left: child, right: child })), true],
    ['a cycle', ring, false],
    ['a sparse array', new Array(2 ** 32 - 1), false],
    ['a getter that throws', throwingGetter('left'), false],
    ['a revoked proxy', revokedProxy(), false],
    ['a string, where arrays nest for ever', 'x', false],
  ])('%s is left for the check, or converted', (_name, value, isValid) => {
    expect(areValidProps(Tree)(coerceProps(Tree, { ...text, ...strip })(value))).toBe(isValid);
  });
});

test('a value that passes stays the very same', () => {
  const property = fc.property(specsOf([...JSON_LEAVES, ...LOOSE_LEAVES, ...OTHER_LEAVES]), fc.nat(), (spec, seed) => {
    const convert = coerceProps(spec, text);
    for (const value of fc.sample(arbitraryOf(spec), { seed, numRuns: 5 })) expect(convert(value)).toBe(value);
  });
  fc.assert(property, { seed: 15, numRuns: runs(200, 20), endOnFailure: true });
});

test('what JSON.stringify made of a passing value passes again, and is not changed', () => {
  const Order = {
    at: P.date.isRequired,
    lines: P.arrayOf(P.oneOfType([P.integer, { due: P.date.isRequired }]).isRequired),
  };
  for (const value of fc.sample(arbitraryOf(Order), { seed: 16, numRuns: 100 })) {
    const json = JSON.parse(JSON.stringify(value), (_key, part) => Object.freeze(part));
    expect(coerceProps(Order)(json)).toEqual(value);
  }
});

test('an unknown source is a SpecError', () => {
  expect(() => coerceProps(P.any, { from: 'xml' })).toThrow(SpecError);
});
