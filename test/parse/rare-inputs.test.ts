// Inputs and specs that are seldom seen, each with a branch of its own in the parser.
import { configure, dtoOf, PropTypes as P, SpecError } from 'propguard';
import { coerceProps, parseProps } from 'propguard/schema';
import { describe, expect, test } from 'vitest';
import { parseProblems, thrownBy } from '../support/outcomes.js';

const DAY = '2025-03-04';
const date = new Date(DAY);
const form = { from: 'form' };
const strip = { strip: true };
const filled = { n: P.integer.default(1) };

const shared = P.shape(filled);

class Point {
  x = 1;
}
const foreign = (more, standard = {}) => ({
  ...more,
  '~standard': { version: 1, vendor: 'test', validate: (value) => ({ value }), ...standard },
});
const either = (first, second) => P.oneOfType([{ part: first }, { part: second }]);

test.each([
  ['no Set for a setOf', P.oneOfType([P.setOf(P.date), P.object]), {}, { a: DAY }, { a: DAY }],
  [
    'a Map under a union',
    P.oneOfType([P.string, P.mapOf(P.string, P.date)]),
    {},
    new Map([['a', DAY]]),
    new Map([['a', date]]),
  ],
  [
    'scalars under a union',
    P.arrayOf(P.oneOfType([P.number, P.boolean, P.bigint])),
    {},
    [1.5, true, 1n, '2'],
    [1.5, true, 1n, 2n],
  ],
  [
    'a tag that has a step',
    P.oneOfType(['a', 'b'].map((tag) => ({ tag: P.oneOf([tag]).isRequired.coerce('trim') }))),
    {},
    { tag: ' b' },
    { tag: 'b' },
  ],
  ['a long list that needs no change', P.arrayOf(P.date), {}, Array(600).fill(date), Array(600).fill(date)],
  ['rows with gaps that need no change', P.arrayOf(P.string), form, { 0: 'a', 5: 'b' }, ['a', 'b']],
  ['a repeated key with a number', P.arrayOf(P.integer).coerce('split'), form, ['1,2', 3], [1, 2, 3]],
  ['every variable', P.objectOf(P.integer), { from: 'env' }, { A: '1' }, { A: 1 }],
  ['a Date as a whole form', P.date, form, date, date],
  ['an empty shape for a Date', P.shape({}), strip, date, date],
  [
    'a dotted key that two members share',
    P.oneOfType([{ a: shared }, { a: shared, b: P.any }]),
    form,
    { 'a.n': '2' },
    { a: { n: 2 } },
  ],
  [
    'lists of two members',
    either(P.arrayOf({ a: P.any }), P.tuple([{ b: P.any }])),
    strip,
    { part: [{ a: 1, b: 2, c: 3 }] },
    { part: [{ a: 1, b: 2 }] },
  ],
  [
    'lists that lose nothing',
    either(P.arrayOf({ a: P.any }), P.arrayOf({ b: P.any })),
    strip,
    { part: [{ a: 1 }], junk: 1 },
    { part: [{ a: 1 }] },
  ],
  [
    'a member that keeps all keys',
    either({ a: P.any }, P.objectOf(P.date)),
    { ...strip, ...form },
    { part: { b: date }, junk: 1 },
    { part: { b: date } },
  ],
  [
    'a member that looks at no key',
    either({ a: P.any }, P.instanceOf(Point)),
    { ...strip, ...form },
    { part: new Point(), junk: 1 },
    { part: { x: 1 } },
  ],
  ['a schema that lists no keys', P.allOf([{}, foreign({})]), strip, { a: 1 }, { a: 1 }],
  [
    'a schema without properties',
    P.allOf([{}, foreign({}, { jsonSchema: { input: () => ({}) } })]),
    strip,
    { a: 1 },
    {},
  ],
])('%s is parsed', (_name, spec, options, input, result) => {
  expect(parseProps(spec, options)(input)).toEqual(result);
});

test.each([
  ['an instance for a list', { a: P.arrayOf(P.integer) }, form, { a: new Point() }, 'type at a'],
  [
    'a row that is sent in two forms',
    { a: P.arrayOf(P.object) },
    form,
    { 'a[][b]': '1', 'a[][b][c]': '2' },
    'type at a',
  ],
  ['bad JSON text for an object in a union', P.oneOfType([{ a: P.any.isRequired }, P.integer]), form, '{', 'type at '],
])('%s is refused', (_name, spec, options, input, problem) => {
  expect(parseProblems(parseProps(spec, options), input)).toEqual([problem]);
});

test('a value that cannot be converted gets your own error', () => {
  const parse = parseProps(P.any.coerce('json').error('send JSON'));
  expect(thrownBy(() => parse('{')).issues[0].message).toBe('send JSON');
});

test('data that overflows the stack is a limit, also where only conversion overflows it', () => {
  const dive = () => dive() + 1;
  const input = Object.defineProperty({}, 'other', { get: dive, enumerable: true });
  expect(parseProblems(parseProps(filled), input)).toEqual(['limit at ']);
});

test('a proxy that hides its descriptors still gets its issue', () => {
  const getOwnPropertyDescriptor = () => {
    throw new Error('hidden');
  };
  const input = new Proxy({ a: 1 }, { getOwnPropertyDescriptor });
  expect(parseProblems(parseProps({ input: { a: P.string } }), { input })).toEqual(['type at input/a']);
});

describe('a copy', () => {
  test('of an Error, or of an object whose prototype has no class, keeps the prototype', () => {
    for (const input of [Object.assign(new Error(), { a: 1 }), Object.create(Object.create(Point.prototype))])
      expect(Object.getPrototypeOf(parseProps(filled)(input))).toBe(Object.getPrototypeOf(input));
  });

  test("of a DTO's subclass is one too, without the fields that it only repeats", () => {
    class Base extends dtoOf({ at: P.date, name: P.string }) {}
    class Heir extends Base {
      name;
    }
    const result = parseProps(Base)(Object.assign(Object.create(Heir.prototype), { at: DAY }));
    expect([result instanceof Heir, Object.entries(result)]).toEqual([true, [['at', date]]]);
  });

  test('of a DTO never has a key that hides a method, unless a rule is there to refuse it', () => {
    const [loose, exact] = [P.shape, P.exact].map((shape) => parseProps(P.arrayOf(dtoOf(shape(filled)))));
    expect(loose([{}, { toString: 1 }]).map(Object.keys)).toEqual([['n'], ['n']]);
    expect(parseProblems(exact, [{}, { toString: 1 }])).toEqual(['extra-key at 1/toString']);
  });

  test('of a default holds its own RegExp and Map', () => {
    const given = { pattern: /a/g, map: new Map([['a', [1]]]) };
    const { a } = parseProps({ a: P.object.default(given) })({});
    expect([a, a.pattern === given.pattern, a.map.get('a') === given.map.get('a')]).toEqual([given, false, false]);
  });
});

test('a default that is an object and is refused is a mistake', () => {
  expect(() => parseProps(P.shape({ a: P.string }).default({ a: 1 }))).toThrow(SpecError);
});

test('a Set that is longer than maxItems is not converted', () => {
  configure({ maxItems: 1 });
  const input = new Set([DAY, 'x']);
  expect(coerceProps(P.setOf(P.date))(input)).toBe(input);
});
