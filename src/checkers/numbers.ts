import { code, joined } from '../engine/code.js';
import type { Bounds } from '../engine/definition.js';
import { type Leaf, leafKind } from '../engine/leaf.js';
import { demand, demandOrder, mistake } from '../options.js';
import type { NumberChecker } from '../types.js';
import { createChecker } from './checker.js';

/** A range with both ends included, and its variants. */
export type Range = {
  (min: number, max: number): NumberChecker;
  /** From `min` to `max`, both included. */
  readonly inclusive: (min: number, max: number) => NumberChecker;
  /** Above `min` and below `max`. */
  readonly exclusive: (min: number, max: number) => NumberChecker;
  /** Above `min`. */
  readonly greaterThan: (min: number) => NumberChecker;
  /** At least `min`. */
  readonly greaterThanOrEqual: (min: number) => NumberChecker;
  /** Below `max`. */
  readonly lessThan: (max: number) => NumberChecker;
  /** At most `max`. */
  readonly lessThanOrEqual: (max: number) => NumberChecker;
};

const NUMBER: Leaf<number> = {
  definition: { type: 'number' },
  expected: 'number',
  shortcut: 'number',
  test: (value) => typeof value === 'number' && !Number.isNaN(value),
  emit: GENERATES && ((value) => code`typeof ${value} === 'number' && ${value} === ${value}`),
};

const INTEGER: Leaf<number> = {
  ...NUMBER,
  definition: { type: 'integer' },
  expected: 'integer',
  entries: ['number: integer'],
  shortcut: 'integer',
  refinements: [
    { test: Number.isInteger, impliesType: true, note: 'not whole', broken: ['integer', { type: 'integer' }] },
  ],
};

/** One end of a range. */
type End = readonly [bound: number, isOpen: boolean];

function rangeChecker(base: Leaf<number>, words: string, formula: string, low?: End, high?: End): NumberChecker {
  const [min, isMinOpen] = low ?? [-Infinity, false];
  const [max, isMaxOpen] = high ?? [Infinity, false];
  const test = (n: number): boolean => (isMinOpen ? n > min : n >= min) && (isMaxOpen ? n < max : n <= max);
  const isWhole = base === INTEGER;
  const bounds: Bounds = {
    ...(low && { [isMinOpen ? 'exclusiveMinimum' : 'minimum']: min }),
    ...(high && { [isMaxOpen ? 'exclusiveMaximum' : 'maximum']: max }),
  };
  return createChecker(
    leafKind<number>({
      ...base,
      definition: { type: isWhole ? 'integer' : 'number', bounds },
      shortcut: undefined,
      expected: `${base.expected} ${words}`,
      entries: [`${base.entries ?? base.expected}: ${formula}`],
      combined: (value) => typeof value === 'number' && test(value) && (!isWhole || Number.isInteger(value)),
      refinements: [
        ...(base.refinements ?? []),
        {
          note: 'out of range',
          broken: ['range', bounds],
          test,
          emit:
            GENERATES &&
            ((n) => {
              const isAbove = isMinOpen ? code`${n} > ${min}` : code`${n} >= ${min}`;
              const isBelow = isMaxOpen ? code`${n} < ${max}` : code`${n} <= ${max}`;
              return joined([low && isAbove, high && isBelow], ' && ');
            }),
        },
      ],
    }),
  );
}

function createRange(name: string, base: Leaf<number>): Range {
  const checkBounds = (where: string, bounds: number[], count: number): void => {
    if (bounds.length !== count)
      mistake(where, `it takes ${count === 1 ? '1 bound' : '2 bounds'}, not ${bounds.length}`);
    for (const bound of bounds) demand(where, 'a bound', bound, ['a number', NUMBER.test]);
  };
  const twoEnds =
    (variant: string, isOpen: boolean) =>
    (...bounds: [number, number]): NumberChecker => {
      const [min, max] = bounds;
      checkBounds(name + variant, bounds, 2);
      demandOrder(name + variant, min, max);
      const words = isOpen ? `above ${min} and below ${max}` : `from ${min} to ${max}`;
      const sign = isOpen ? '<' : '≤';
      return rangeChecker(base, words, `${min} ${sign} n ${sign} ${max}`, [min, isOpen], [max, isOpen]);
    };
  const oneEnd =
    (variant: string, words: string, sign: '>' | '≥' | '<' | '≤') =>
    (...bounds: [number]): NumberChecker => {
      checkBounds(name + variant, bounds, 1);
      const end: End = [bounds[0], sign === '>' || sign === '<'];
      const ends = sign === '>' || sign === '≥' ? [end] : [undefined, end];
      return rangeChecker(base, `${words} ${end[0]}`, `n ${sign} ${end[0]}`, ...ends);
    };
  return Object.assign(twoEnds('', false), {
    inclusive: twoEnds('.inclusive', false),
    exclusive: twoEnds('.exclusive', true),
    greaterThan: oneEnd('.greaterThan', 'above', '>'),
    greaterThanOrEqual: oneEnd('.greaterThanOrEqual', 'of at least', '≥'),
    lessThan: oneEnd('.lessThan', 'below', '<'),
    lessThanOrEqual: oneEnd('.lessThanOrEqual', 'of at most', '≤'),
  });
}

export const number = createChecker<number>(leafKind(NUMBER));
export const finite = createChecker<number>(
  leafKind({
    ...NUMBER,
    expected: 'finite number',
    entries: ['number: finite'],
    shortcut: undefined,
    refinements: [
      {
        test: Number.isFinite,
        impliesType: true,
        note: 'infinite',
        broken: ['range', { minimum: -Number.MAX_VALUE, maximum: Number.MAX_VALUE }],
      },
    ],
  }),
);
export const integer = createChecker<number>(leafKind(INTEGER));
export const numberRange = createRange('PropTypes.numberRange', NUMBER);
export const integerRange = createRange('PropTypes.integerRange', INTEGER);
