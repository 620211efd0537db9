// Which violations count as one problem.
import { configure, guardFunction, PropTypes as P } from 'propguard';
import { expect, test } from 'vitest';

function repeatsOf(calls) {
  const repeats = [];
  configure({ mode: 'warn', onViolation: (error) => void repeats.push(error.repeats) });
  for (const call of calls) call();
  return repeats;
}

const Row = P.shape({ id: P.integer.isRequired });
const badAt = (index) => [0, 1, 2].map((at) => ({ id: at === index ? 'x' : at }));

test.each([
  ['a result', () => guardFunction((rows) => rows, [], { returns: P.arrayOf(Row) })],
  [
    'a yielded value',
    () => {
      const each = guardFunction(
        function* (rows) {
          yield rows;
        },
        [],
        { yields: P.arrayOf(Row) },
      );
      return (rows) => [...each(rows)];
    },
  ],
  ['an argument', () => guardFunction((_rows) => {}, [P.arrayOf(Row)])],
  [
    'a rest parameter',
    () => {
      const save = guardFunction((..._rows) => {}, [], { rest: Row });
      return (rows) => save(...rows);
    },
  ],
])('a bad row in %s is one problem, wherever it stands', (_place, create) => {
  const call = create();
  expect(repeatsOf([0, 1, 2].map((index) => () => call(badAt(index))))).toEqual([0, 1, 2]);
});

test.each([
  ['with names', (_from, _to) => {}],
  ['without', (() => {}).bind(null)],
])('the same mistake in two parameters is two problems, %s', (_names, fn) => {
  const move = guardFunction(fn, [P.integer, P.integer]);
  expect(repeatsOf([() => move('x', 1), () => move(1, 'x'), () => move(1, 'x')])).toEqual([0, 0, 1]);
});

test('two named checks on one value are two problems', () => {
  const isEven = ({ prop }) => prop % 2 === 0;
  const isSmall = ({ prop }) => prop < 10;
  const take = guardFunction((_count) => {}, [P.integer.custom(isEven).custom(isSmall)]);
  expect(repeatsOf([1, 12, 3, 14].map((count) => () => take(count)))).toEqual([0, 0, 1, 1]);
});

test('the values that a message shows do not make a broken condition another problem', () => {
  configure({ showValues: true });
  const take = guardFunction((_count) => {}, [], { requires: () => false });
  expect(repeatsOf([1, 2].map((count) => () => take(count)))).toEqual([0, 1]);
});

test('a predicate that refuses twice is one problem', () => {
  const take = guardFunction((_count) => {}, [P.predicate(() => false)]);
  expect(repeatsOf([1, 2].map((count) => () => take(count)))).toEqual([0, 1]);
});
