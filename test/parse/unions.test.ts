import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { configure, PropTypes as P } from 'propguard';
import { coerceProps, parseProps } from 'propguard/schema';
import { describe, expect, test } from 'vitest';
import { parseProblems } from '../support/outcomes.js';
import { isLong } from '../support/runs.js';

const DAY = '2025-03-04';
const strip = { strip: true };
const [date, text] = [P.date.isRequired, P.string.isRequired];

test.each([
  [[{ at: date }, { at: date, note: text }], { at: DAY, note: 'x' }, { at: new Date(DAY), note: 'x' }],
  [[{ note: text }, { at: date, note: text }], { at: DAY, note: 'x' }, { at: new Date(DAY), note: 'x' }],
  [[{ at: date }, { at: text }], { at: DAY, junk: 1 }, { at: DAY }],
  [[{ in: { a: text } }, { in: { b: text } }], { in: { a: 'a', b: 'b', c: 'c' } }, { in: { a: 'a', b: 'b' } }],
  [[{ a: P.integer.default(1) }, { b: P.integer.default(2) }], {}, { a: 1 }],
  [[{ a: P.integer.default(1) }, { b: P.integer.default(2) }], { b: 5 }, { b: 5 }],
  [[{ a: P.integer.default(1), x: text }, { b: P.integer.default(2) }], {}, { b: 2 }],
  [[P.integer, P.string.coerce('trim')], ' a ', 'a'],
  [[P.object.coerce('json'), P.string], 'a', 'a'],
])('under strip, the fullest member gives the result, and then the nearest (%#)', (members, input, expected) => {
  expect(parseProps(P.oneOfType(members), strip)(input)).toStrictEqual(expected);
});

test.each([
  [[{ kind: P.oneOf(['a']).isRequired, n: P.integer.default(1), x: text }, { n: P.integer.isRequired }], { kind: 'a' }],
  [[{ kind: P.oneOf(['a']).isRequired, x: text }, P.exact({ kind: text })], { kind: 'a', junk: 1 }],
  [[P.stringLength(1).coerce('trim'), P.integer], '  '],
  [[P.string.coerce(JSON.parse), P.integer], '{'],
])('what passes no member after its own conversion is refused (%#)', (members, input) => {
  expect(parseProblems(parseProps(P.oneOfType(members), strip), input)).toHaveLength(1);
});

test('a refusal names only the real fault of the member that was meant', () => {
  const parse = parseProps(P.oneOfType([P.string, { at: date, n: P.integer }]));
  expect(parseProblems(parse, { at: DAY, n: 'x' })).toEqual(['type at n']);
  const tagged = parseProps(P.oneOfType([P.date, { kind: P.oneOf(['a']).isRequired, at: date }]));
  expect(parseProblems(tagged, { kind: 'b', at: DAY })).toEqual(['value at kind']);
});

test("a member's check sees its siblings converted, wherever they stand", () => {
  const to = P.oneOfType([P.oneOf(['open']), P.date.custom(({ prop, props }) => prop > props.from)]);
  for (const spec of [
    { from: P.date, to },
    { to, from: P.date },
  ]) {
    expect(parseProps(spec)({ to: '2025-03-05', from: DAY }).to).toEqual(new Date('2025-03-05'));
    expect(parseProblems(parseProps(spec), { to: '2025-03-03', from: DAY })).toEqual(['custom at to']);
  }
  const value = P.oneOfType([P.integer, P.bool].map((member, n) => member.custom(({ props }) => props.type === n)));
  expect(parseProps({ value, type: P.integer }, { from: 'form' })({ value: '1', type: '1' }).value).toBe(true);
});

describe('the work is linear in the input', () => {
  const nested = (levels, more) =>
    levels === 0
      ? P.any
      : ((child) =>
          P.oneOfType([
            { child, a: P.string, ...more },
            { child, b: P.string },
          ]))(nested(levels - 1, more));
  const mutual = (more) => {
    const unions = Array.from({ length: 6 }, (_, n) =>
      P.oneOfType(
        [1, 2, 3].map((step) => ({ child: P.lazy(() => unions[(n + step) % 6]), [`k${step}`]: P.string, ...more })),
      ),
    );
    return unions[0];
  };

  /** How often parsing touches data of that many levels. */
  function touches(spec, levels, more) {
    let count = 0;
    const counting = new Proxy(
      {},
      {
        get:
          (_, trap) =>
          (...args) =>
            ++count && Reflect[trap](...args),
      },
    );
    const input = Array.from({ length: levels }).reduce(
      (child) => new Proxy({ child, junk: 1, ...more }, counting),
      null,
    );
    const result = coerceProps(spec, strip)(input);
    const touched = count;
    expect(JSON.stringify(result)).not.toContain('junk');
    return touched;
  }

  test.each([
    ['as they come', {}, {}],
    ['after conversion', { at: date }, { at: DAY }],
    ['with a default', { n: P.integer.default(1).isOptional }, {}],
  ])('where members pass %s', (_name, fields, more) => {
    for (const specOf of [(levels) => nested(levels, fields), () => mutual(fields)].slice(0, isLong ? 2 : 1)) {
      const [short, long] = [30, 60].map((levels) => touches(specOf(levels), levels, more));
      expect(long / short).toBeLessThan(2.2);
    }
  });

  test('in JSON text within JSON text', () => {
    let count = 0;
    const child = P.lazy(() => Union).coerce((value) => ++count && value);
    const Union = P.oneOfType(['a', 'b'].map((key) => P.shape({ child, [key]: P.string }).coerce('json')));
    const input = Array.from({ length: 12 }).reduce((inner) => JSON.stringify({ child: inner, junk: 1 }), null);
    expect(JSON.stringify(parseProps(Union, strip)(input))).not.toContain('junk');
    expect(count).toBeLessThan(4 * 12);
  });
});

test.runIf(isLong)('a parser keeps nothing from the inputs that it has seen', () => {
  setFlagsFromString('--expose-gc');
  const heap = () => runInNewContext('gc')() ?? process.memoryUsage().heapUsed;
  const names = Array.from({ length: 20 }, (_, n) => `k${n}`);
  const parse = parseProps(P.oneOfType([...names.map((name) => ({ [name]: P.string })), {}]), strip);
  const feed = (from, to) => {
    for (let bits = from; bits < to; bits++)
      parse(Object.fromEntries(names.map((name, n) => [name, (bits >> n) & 1 ? 1 : 'a'])));
  };
  feed(0, 200);
  const before = heap();
  feed(200, 3000);
  expect(heap() - before).toBeLessThan(1e6);
});

test('a member does not get what another made at the same place of another value', () => {
  const inner = P.shape({ n: P.integer }).coerce('json');
  const rewriting = P.shape({ inner, id: P.string.isRequired }).coerce((value) => ({ ...value, inner: '{"n":1}' }));
  expect(parseProps(P.oneOfType([rewriting, { inner }]))({ inner: '{"n":2}' })).toEqual({ inner: { n: 2 } });
});

test('maxDepth counts from the root for a member of a union, and for an item of a list', () => {
  configure({ maxDepth: 3 });
  const filled = P.integer.default(1).isOptional;
  const spec = { a: P.oneOfType([{ b: { c: { d: P.integer } }, deep: filled }, { shallow: filled }]) };
  expect(parseProps(spec)({ a: { b: { c: {} } } })).toEqual({ a: { b: { c: {} }, shallow: 1 } });
  const Tree = P.arrayOf(P.lazy(() => Tree));
  expect(parseProblems(parseProps(Tree), [[[[]]]])).toEqual(['limit at 0/0/0']);
});
