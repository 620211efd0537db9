import fc from 'fast-check';
import { areValidProps, PropTypes as P } from 'propguard';
import { expect, test } from 'vitest';
import { isLong, runs } from '../support/runs.js';

const Unique = P.arrayOf(P.any, { unique: true });
const long = (end, length = 20_000) => 'a'.repeat(length) + end;
const range = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Many of these would be taken for each other if they were spelt carelessly. */
const KEYS = [
  ...[0, -0, 1, -1, 1.5, 2 ** 31, -(2 ** 31), 2 ** 32, Number.NaN, Infinity, 0n, 1n, -1n, 2n ** 64n, 2n ** 65n],
  ...['', '0', '1', '01', '1.5', 'NaN', 'n1.5', 'b1', 's1', '#0,1,2,', true, null, undefined, {}, {}, Symbol.iterator],
  ...[
    long('a'),
    long('b'),
    `b${long('')}`,
    long('', 8191),
    long('', 8192),
    long('', 8193),
    2n ** 99_999n,
    2n ** 99_998n,
  ],
];

test('a list of any length repeats an item where a Set would say so', () => {
  const passes = areValidProps(Unique);
  const lists = fc.tuple(fc.array(fc.constantFrom(...KEYS), { minLength: 2, maxLength: 8 }), fc.constantFrom(0, 40));
  const verdicts = fc.sample(lists, { seed: 5, numRuns: runs(1500, 100) }).map(([keys, padding]) => {
    const list = [...keys, ...range(padding, (index) => `key ${index}`)];
    const repeats = list.flatMap((key, index) => (list.slice(0, index).includes(key) ? [[index]] : []));
    expect(Unique['~standard'].validate(list).issues?.map(({ path }) => path) ?? []).toEqual(repeats);
    expect(passes(list)).toBe(repeats.length === 0);
    return repeats.length === 0;
  });
  expect(new Set(verdicts).size).toBe(2);
});

/** The keys that Sets and Maps are given while a list is checked. */
function hashedFor(spec, list) {
  const passes = areValidProps(spec);
  passes([]);
  const [{ add }, { set }] = [Set.prototype, Map.prototype];
  const hashed = [];
  const noting = (method) =>
    function (key, value) {
      hashed.push(key);
      return method.call(this, key, value);
    };
  [Set.prototype.add, Map.prototype.set] = [noting(add), noting(set)];
  try {
    return { isValid: passes(list), hashed };
  } finally {
    [Set.prototype.add, Map.prototype.set] = [add, set];
  }
}

test.each([
  ['bigints with the same low bits', (index) => BigInt(index) << 64n],
  ['long strings of one length', (index) => long(1000 + index)],
  ['long bigints', (index) => (BigInt(1000 + index) << 99_999n) + 1n],
  ['strings of digits', (index) => String(index * 2 ** 24)],
  ['fractions', (index) => index + 0.5],
  ['integers', (index) => 2 * index + 1],
])('a client cannot choose the hashes of %s', (_name, make) => {
  const list = range(100, make);
  const keyed = P.arrayOf(P.any, { unique: (item) => item.id });
  const rows = list.map((id) => ({ id }));
  for (const { isValid, hashed } of [hashedFor(Unique, list), hashedFor(keyed, rows)]) {
    expect([isValid, hashed.length >= list.length]).toEqual([true, true]);
    expect(hashed.filter((key) => typeof key === 'bigint' || key.length > 16_383)).toEqual([]);
    // A scrambled integer may by chance be another of the list.
    expect(hashed.filter((key) => list.includes(key)).length).toBeLessThan(10);
  }
});

test.runIf(isLong)('half a million bigints with the same low bits get their verdict', () => {
  const list = range(500_000, (index) => BigInt(index) << 64n);
  const passes = areValidProps(P.arrayOf(P.bigint, { unique: true }));
  expect([passes(list), passes([...list, 2n ** 64n])]).toEqual([true, false]);
});
