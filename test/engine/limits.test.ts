// The workers run with a 512 MB heap. A check that went exponential would never end; bench/ has the times.
import { configure, guardFunction, PropTypes as P, reportProps, validateProps } from 'propguard';
import { describe, expect, test, vi } from 'vitest';
import { passes, problems, refusal, thrownBy, throws, verdict } from '../support/outcomes.js';
import { isLong } from '../support/runs.js';

const nest = (levels, bottom, wrap) => Array.from({ length: levels }).reduce((inner) => wrap(inner), bottom);
const Tree = P.shape({ n: P.number, left: P.lazy(() => Tree), right: P.lazy(() => Tree) });
const Json = P.oneOfType([P.number, P.arrayOf(P.lazy(() => Json)), P.objectOf(P.lazy(() => Json))]);
/** Levels that are past `maxDepth`. */
const ABYSS = isLong ? 100_000 : 1000;
const DEEP = { blacklist: ['isAdmin'], deep: true };
const passesDeep = (value) => !throws(() => guardFunction(() => {}, [], DEEP)(value));
const codes = (error) => error.issues.map(({ code }) => code);

describe('a cycle', () => {
  const ring = (last) => {
    const first = { n: 1, left: { n: 2, right: last } };
    first.left.left = first;
    return first;
  };

  test('is judged by its contents', () => {
    expect([verdict(Tree, ring({})), verdict(Tree, ring({ n: 'x' }))]).toEqual([true, false]);
    expect(problems(Tree, ring({ n: 'x' }))).toEqual(['type at 0/left/right/n']);
    expect([passesDeep(ring({})), passesDeep(ring({ isAdmin: true }))]).toEqual([true, false]);
  });

  test('does not keep a pass that rested on an object which then failed', () => {
    const bad = { left: {}, right: { n: 'x' } };
    bad.left.left = bad;
    expect(verdict({ first: P.oneOfType([Tree, P.any]), second: Tree }, { first: bad, second: bad.left })).toBe(false);
  });

  test('runs a callback once per value', () => {
    const check = vi.fn();
    const Counted = P.shape({ n: P.custom(check), left: P.lazy(() => Counted) });
    guardFunction(() => {}, [Counted])(ring({}));
    guardFunction(() => {}, [P.lazy(() => Counted)])(ring({}));
    expect(check.mock.calls.map(([{ prop }]) => prop)).toEqual([1, 2, 1, 2]);
  });
});

describe('depth', () => {
  test.each([
    ['shapes', Tree, (left) => ({ left })],
    ['a union', Json, (inner) => [inner]],
    ['a union with callbacks', Json.custom(() => true), (a) => ({ a })],
  ])('of %s passes up to maxDepth, and then fails with limit', (_name, spec, wrap) => {
    expect([500, 501].map((levels) => verdict(spec, nest(levels, null, wrap)))).toEqual([true, false]);
    const abyss = nest(ABYSS, null, wrap);
    expect(verdict(spec, abyss)).toBe(false);
    expect(refusal(spec, abyss).issues).toMatchObject([
      { code: 'limit', message: expect.stringContaining('maxDepth') },
    ]);
    expect(refusal(spec, abyss).message.length).toBeLessThan(400);
    expect(codes(thrownBy(() => validateProps(spec)(abyss)))).toEqual(['limit']);
    expect(reportProps(spec)(abyss).errors.map(({ message }) => message)).toEqual([
      expect.stringContaining('maxDepth'),
    ]);
    expect(codes(refusal(P.any, abyss, DEEP))).toEqual(['limit']);
  });

  test('applies to a spec that is not recursive', () => {
    configure({ maxDepth: 2 });
    expect([{ a: {} }, { a: { b: {} } }].map((value) => verdict({ a: { b: P.shape({}) } }, value))).toEqual([
      true,
      false,
    ]);
  });

  test.runIf(isLong)('past the call stack is a limit too', () => {
    configure({ maxDepth: Infinity });
    const abyss = nest(100_000, null, (left) => ({ left }));
    expect([verdict(Tree, abyss), codes(refusal(Tree, abyss))]).toEqual([false, ['limit']]);
  });

  test('is not spent on a lazy that makes a new spec each time', () => {
    const listOf = (item) => P.shape({ item, next: P.lazy(() => listOf(item)) });
    expect(problems(listOf(P.string), { next: { next: { item: 1 } } })).toEqual(['type at 0/next/next/item']);
  });
});

describe('60 levels whose two children are the same object', () => {
  const twins = (bottom) => nest(60, bottom, (child) => ({ left: child, right: child }));
  const Twins = nest(60, P.shape({ n: P.number }), (part) => P.shape({ left: part, right: part }));

  test.each([
    ['lazy', Tree],
    ['a union', Json],
    ...(isLong ? [['a spec that shares its parts too', Twins]] : []),
    ['nested objectOf', nest(61, P.number, (part) => P.objectOf(part))],
  ])('under %s', (_name, spec) => {
    expect([verdict(spec, twins({ n: 1 })), verdict(spec, twins({ n: 'x' }))]).toEqual([true, false]);
    expect(throws(() => guardFunction(() => {}, [spec], { isExact: true, deep: true })(twins({ n: 1 })))).toBe(false);
  });

  test('under a deep blacklist', () => {
    expect([passesDeep(twins({})), passesDeep(twins({ isAdmin: 1 }))]).toEqual([true, false]);
  });

  test('a check that depends on its place still runs at each place', () => {
    const Leftist = P.shape({ left: P.lazy(() => Leftist), right: P.lazy(() => Leftist) }).custom(
      ({ propName }) => propName !== 'right',
    );
    expect(verdict(Leftist, twins(null))).toBe(false);
  });
});

test('a recursive union 60 deep, whose members all descend before they fail', () => {
  const next = P.lazy(() => Chain);
  const Chain = P.oneOfType([
    { next, kind: P.oneOf(['a']).isRequired },
    { next, kind: P.oneOf(['b']).isRequired },
  ]);
  const chain = (bottom) => nest(60, bottom, (inner) => ({ next: inner, kind: 'b' }));
  expect([verdict(Chain, chain(null)), verdict(Chain, chain(1))]).toEqual([true, false]);
  expect(refusal(Chain, chain(1)).issues).toMatchObject([{ path: [0, ...new Array(60).fill('next')] }]);
});

describe('many items', () => {
  test.runIf(isLong)('five million bad ones give maxIssues issues, and a report that says it is cut', () => {
    const items = new Array(5e6).fill(1);
    for (const spec of [P.arrayOf(P.string), P.arrayOf({ a: P.string })]) {
      expect([verdict(spec, items), refusal(spec, items).issues.length]).toEqual([false, 20]);
    }
    const { errors, isTruncated } = reportProps(P.arrayOf({ a: P.string }))(items);
    expect([errors.length, isTruncated]).toEqual([10_000, true]);
  });

  test.runIf(isLong)('a report too long to list still finds the last problem', () => {
    const rows = Array.from({ length: 2e6 }, () => ({}));
    rows.push({ a: 1 });
    const { errors, isTruncated } = reportProps(P.arrayOf({ a: P.string }))(rows);
    expect([errors.map(({ objectPath }) => objectPath), isTruncated]).toEqual([['[2000000].a'], true]);
  });

  test('more than maxItems fail unread', () => {
    const huge = new Array(2 ** 32 - 1);
    const read = vi.fn();
    Object.defineProperty(huge, 0, { get: read });
    for (const [spec, options] of [[P.arrayOf(P.any)], [P.tuple([P.any])], [Json], [P.any, { blacklist: ['a'] }]]) {
      expect([verdict(spec, huge, options), problems(spec, huge, options)]).toEqual([false, ['limit at 0']]);
    }
    expect(problems(P.any, { huge }, DEEP)).toEqual(['limit at 0/huge']);
    expect(read).not.toHaveBeenCalled();
    configure({ maxItems: 1 });
    expect(problems(P.setOf(P.any), new Set([1, 2]))).toEqual(['limit at 0']);
  });
});

describe.runIf(isLong)('a wide spec', () => {
  const fields = (count, make) => Object.fromEntries(Array.from({ length: count }, (_, at) => [`k${at}`, make()]));

  test.each([
    ['more callbacks than a function can have parameters', 66_000, () => P.any.custom(() => true)],
    ['more fields than a stack frame can hold', 150_000, () => P.any],
  ])(
    'may have %s',
    (_name, count, make) => {
      const spec = P.shape({ ...fields(count, make), last: P.number });
      expect([passes(spec, { last: 1 }), passes(spec, { last: 'x' })]).toEqual([true, false]);
    },
    30_000,
  );

  test.each([
    ['directly', (next) => next],
    ['through a union', (next) => P.oneOfType([next, P.string])],
  ])('may recur %s, deeper than its frames fit the stack', (_name, around) => {
    const Wide = P.shape({ ...fields(1500, () => P.number), next: around(P.lazy(() => Wide)) });
    const chain = (bottom) => nest(150, bottom, (next) => ({ next }));
    expect([passes(Wide, chain({ k0: 1 })), passes(Wide, chain({ k0: 'x' }))]).toEqual([true, false]);
  });
});
