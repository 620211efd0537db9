// What an input costs, in steps and in bytes. bench/limits.mjs has the times.
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { configure, dtoOf, PropTypes as P } from 'propguard';
import { coerceProps, parseProps } from 'propguard/schema';
import { describe, expect, test, vi } from 'vitest';
import { parseProblems } from '../support/outcomes.js';
import { isLong, runs } from '../support/runs.js';

const DAY = '2025-03-04';
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** A step is a look at an object of the input, or a call of a callback in the spec. */
let steps = 0;
const step = (value) => {
  steps++;
  return value;
};
const TRAPS = Object.fromEntries(
  ['get', 'has', 'ownKeys', 'getPrototypeOf'].map((trap) => [trap, (...args) => step(Reflect[trap](...args))]),
);

/** A copy whose objects count the looks at them. Arrays count through their items. */
function watched(value) {
  if (Array.isArray(value)) return value.map(watched);
  if (typeof value !== 'object' || value === null) return value;
  return new Proxy(Object.fromEntries(Object.entries(value).map(([key, part]) => [key, watched(part)])), TRAPS);
}

function run(parse, input) {
  // The first instance of a DTO class takes a path of its own.
  if (Array.isArray(input)) parse['~standard'].validate(input.slice(0, 1));
  const given = watched(input);
  steps = 0;
  const { issues } = parse['~standard'].validate(given);
  return { steps, issues, perByte: steps / JSON.stringify(input).length };
}

/** Specs, each with a value that passes. */
const specs = fc.letrec((tie) => {
  const part = tie('any');
  const shape = fc
    .dictionary(fc.constantFrom('a', 'b', 'c'), part, { minKeys: 1, maxKeys: 3, noNullPrototype: true })
    .map((fields) => {
      const of = (side) => Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, side(field)]));
      return { fields: of(({ spec }) => spec.isRequired), good: of(({ good }) => good) };
    });
  const shapes = fc.array(shape, { minLength: 2, maxLength: 4 });
  const throwing = (text) => (step(text) === 'ok' ? text : JSON.parse('{'));
  return {
    any: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(
        { spec: P.date, good: DAY },
        { spec: P.integer.coerce(step), good: 1 },
        { spec: P.string.coerce(throwing), good: 'ok' },
        { spec: P.integer.default(() => step(1)), good: 1 },
        { spec: P.arrayOf(P.oneOfType([P.date, P.bigint.coerce(step)])).coerce('split'), good: '1,2' },
        { spec: P.shape({ a: P.date.coerce(step) }).coerce('json'), good: `{"a":"${DAY}"}` },
      ),
      shape.map(({ fields, good }) => ({ spec: P.shape(fields), good })),
      shape.map(({ fields, good }) => ({ spec: P.shape(dtoOf(fields)), good })),
      part.map(({ spec, good }) => ({ spec: P.arrayOf(spec, { maxLength: 3 }), good: [good] })),
      part.map(({ spec, good }) => ({ spec: P.objectOf(spec), good: { k: good } })),
      shapes.map((all) => ({ spec: P.oneOfType(all.map(({ fields }) => fields)), good: all.at(-1).good })),
      shapes.map((all) => ({
        spec: P.oneOfType(all.map(({ fields }, index) => ({ ...fields, kind: P.oneOf([`k${index}`]).isRequired }))),
        good: { ...all[0].good, kind: 'k0' },
      })),
    ),
  };
}).any;

const options = fc.record(
  { from: fc.constantFrom('json', 'text', 'form'), strip: fc.boolean() },
  { noNullPrototype: true },
);
const JUNK = [{}, [], '', 'x', '{', ',,,', 1, { kind: 'x' }, { a: {} }, [[], [], [], [], []]];

/** The good value with junk in place of itself, or of the first part at some depth. */
function spoilt(good, junk, depth) {
  if (depth === 0 || typeof good !== 'object') return junk;
  if (Array.isArray(good)) return [spoilt(good[0], junk, depth - 1)];
  const [key] = Object.keys(good);
  return { ...good, [key]: spoilt(good[key], junk, depth - 1) };
}

const RUNS = runs(150, 12);

function sample(seed) {
  const cases = fc.tuple(specs, options, fc.constantFrom(...JUNK), fc.nat(2));
  return fc
    .sample(cases, { seed, numRuns: RUNS })
    .map(([{ spec, good }, given, junk, depth]) => ({ spec, good, given, bad: spoilt(good, junk, depth) }));
}

describe('over random specs', () => {
  test('a list costs at most a small multiple of a valid one of its size, and twice the items twice as much', () => {
    let refused = 0;
    for (const { spec, good, given, bad } of sample(1)) {
      const parse = parseProps(P.arrayOf(spec.isRequired), given);
      const valid = run(
        parse,
        times(200, () => good),
      );
      const [short, long] = [200, 400].map((count) =>
        run(
          parse,
          times(count, () => bad),
        ),
      );
      const context = JSON.stringify({ good, bad, given });
      expect(valid.issues, context).toBeUndefined();
      expect(long.steps, context).toBeLessThanOrEqual(2.1 * short.steps);
      if (!long.issues) continue;
      refused++;
      // One step in ten bytes is allowed even where a valid list needs none.
      expect(long.perByte, context).toBeLessThanOrEqual(12 * Math.max(valid.perByte, 0.1));
    }
    expect(refused).toBeGreaterThan(RUNS / 3);
  });

  test('the items past maxLength cost nothing', () => {
    for (const { spec, good, given } of sample(2)) {
      const parse = parseProps(P.arrayOf(spec.isRequired, { maxLength: 10 }), given);
      const [short, long] = [20, 200].map((count) =>
        run(
          parse,
          times(count, () => good),
        ),
      );
      expect(long.issues).toMatchObject([{ rule: 'length', path: [] }]);
      expect(long.steps).toBe(short.steps);
    }
  });

  test('under a union, the bad items past maxIssues cost nothing', () => {
    let refused = 0;
    for (const { spec, given, bad } of sample(3)) {
      const other = P.shape({ z: P.date.isRequired }).coerce(step);
      const parse = parseProps(P.arrayOf(P.oneOfType([spec.isRequired, other]).isRequired), given);
      const [short, long] = [50, 200].map((count) =>
        run(
          parse,
          times(count, () => bad),
        ),
      );
      if (!long.issues) continue;
      refused++;
      expect(long.steps, JSON.stringify({ bad, given })).toBe(short.steps);
    }
    expect(refused).toBeGreaterThan(RUNS / 3);
  });

  test('a long list of bad items is not converted to its end', () => {
    let refused = 0;
    const cases = sample(6).slice(0, isLong ? 40 : 4);
    for (const { spec, given, bad } of cases) {
      const parse = parseProps(P.arrayOf({ value: spec.isRequired, n: P.integer.default(() => step(1)) }), given);
      const [short, long] = [600, 1200].map((count) =>
        run(
          parse,
          times(count, () => ({ value: bad })),
        ),
      );
      if (!long.issues) continue;
      refused++;
      expect(long.steps, JSON.stringify({ bad, given })).toBe(short.steps);
    }
    expect(refused).toBeGreaterThan((cases.length * 3) / 8);
  });

  test('stopping early changes no issue', () => {
    for (const { spec, good, given, bad } of sample(4)) {
      const parse = parseProps({ first: P.date, list: P.arrayOf(spec.isRequired), last: P.arrayOf(P.date) }, given);
      const input = { last: [DAY, 'x'], list: times(8, (index) => (index % 3 ? bad : good)), first: DAY };
      const [all, few] = [1000, 3].map((maxIssues) => {
        configure({ maxIssues });
        return parseProblems(parse, input);
      });
      expect(few, JSON.stringify({ bad, given })).toEqual(all.slice(0, 3));
    }
  });

  test('a recursive union costs twice as much at twice the depth', () => {
    for (const { spec, good, given, bad } of sample(5).slice(0, isLong ? 40 : 3)) {
      const next = P.lazy(() => Chain).coerce((value) => ({ ...value }));
      const Chain = P.oneOfType(['a', 'b'].map((key) => ({ next, value: spec.isRequired, [key]: P.string })));
      const parse = parseProps(Chain, given);
      for (const last of [good, bad]) {
        const chain = (depth) =>
          times(depth, () => good).reduce((inner, value) => ({ next: inner, value, junk: 1 }), { value: last });
        const [short, long] = [30, 60].map((depth) => run(parse, chain(depth)).steps);
        expect(long, JSON.stringify({ last, given })).toBeLessThanOrEqual(2.5 * short);
      }
    }
  });
});

test('an unknown tag tries no member', () => {
  const convert = vi.fn((value) => value);
  const members = times(10, (index) => ({ kind: P.oneOf([index]).isRequired, at: P.date.coerce(convert) }));
  for (const spec of [P.oneOfType(members), P.oneOfType([P.string, ...members])]) {
    expect(parseProblems(parseProps(spec, { from: 'form' }), { kind: '10', at: DAY })).toHaveLength(1);
    expect(convert).not.toHaveBeenCalled();
  }
});

test('blanks do not count towards maxLength, and coerceProps stops at no limit', () => {
  const spec = P.arrayOf(P.integer.isRequired, { maxLength: 2, unique: true });
  expect(parseProps(spec, { from: 'form' })(['', '', '1', '', '2', ''])).toEqual([1, 2]);
  expect(parseProblems(parseProps(spec, { from: 'form' }), times(9, String))).toEqual(['value at ']);
  expect(coerceProps(spec, { from: 'form' })(times(9, String))).toEqual(times(9, Number));
  const texts = [...times(30, () => '{'), '1'];
  expect(coerceProps(P.arrayOf(P.any.coerce('json')))(texts).at(-1)).toBe(1);
});

test('a step that throws for a blank is not asked about it again', () => {
  const url = vi.fn((text) => new URL(text));
  expect(parseProps(P.arrayOf(P.object.coerce(url)), { from: 'form' })(times(100, () => ''))).toEqual([]);
  expect(url).toHaveBeenCalledOnce();
});

describe.runIf(isLong)('an index as a key takes about the memory of a name', () => {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');

  /** The median of five, since a collection may also free what earlier tests have left. */
  function bytesOf(parse, input) {
    const results = [];
    const growths = times(5, () => {
      collect();
      const before = process.memoryUsage().heapUsed;
      results.push(parse(input));
      collect();
      return process.memoryUsage().heapUsed - before;
    });
    return growths.sort((left, right) => left - right)[2];
  }

  const rows = (key) => JSON.parse(`[${times(9000, () => `{"${key}":1}`)}]`);
  const brackets = (key) => Object.fromEntries(times(1000, (index) => [`a[k${index}]${`[${key}]`.repeat(15)}`, '1']));

  test.each([
    ['in brackets', { a: P.object }, 'form', brackets],
    ['in a DTO', P.arrayOf(dtoOf({ name: P.string })), 'json', rows],
    ['beside a default', P.arrayOf({ n: P.integer.default(1) }), 'json', rows],
    ['in a record', P.arrayOf(P.objectOf(P.integer.coerce((n) => n + 1))), 'json', rows],
  ])('%s', (_name, spec, from, inputWith) => {
    const [named, indexed] = ['abcd', '1023'].map((key) => bytesOf(parseProps(spec, { from }), inputWith(key)));
    expect(indexed).toBeLessThan(Math.max(5 * named, 3e6));
  });
});

test.each([{}, { strip: true }])('valid data as deep as maxDepth fits the stack under a union, with %j', (options) => {
  const next = P.lazy(() => Chain).coerce((value) => value);
  const Chain = P.oneOfType(['a', 'b'].map((key) => ({ next, [key]: P.date.isRequired })));
  const chain = times(500, () => DAY).reduce((inner, b) => ({ next: inner, b, junk: 1 }), null);
  expect(parseProps(Chain, options)(chain).b).toEqual(new Date(DAY));
});
