import type { Arbitrary } from 'fast-check';
import * as fc from 'fast-check';
import { arraysFrom, sieve } from './sampling.js';
import { anyString } from './strings.js';

const FEW = 4;
/** A longer array repeats a few items, which keeps nested ones cheap. */
const MANY = 50;
const LONGEST = 100_000;

/** Arrays of the item. Without one, only an empty array can be made. */
export function arrays<T>(item: Arbitrary<T> | undefined, min = 0, max = Infinity): Arbitrary<T[]> | undefined {
  if (!item) return min === 0 ? fc.constant(0).map(() => []) : undefined;
  if (min > LONGEST) return undefined;
  const repeated = (length: number): Arbitrary<T[]> =>
    fc
      .array(item, { minLength: 1, maxLength: FEW })
      .map((some) => Array.from({ length }, (_, index) => some[index % some.length] as T));
  const longest = max > MANY && max <= LONGEST ? [repeated(max)] : [];
  if (min > MANY) return fc.oneof(repeated(min), ...longest);
  const short = [Math.min(max, Math.max(min, 1)), Math.min(max, min + FEW)] as const;
  const usual = arraysFrom(item, [[min, min], short, short, max <= MANY ? [max, max] : short], min);
  return fc.oneof({ withCrossShrink: true }, { weight: 4, arbitrary: usual }, ...longest);
}

/** Arrays in which no two items have the same key. Repeats are drawn and dropped, so a short supply cannot hang it. */
export function uniqueArrays<T>(
  item: Arbitrary<T>,
  keyOf: (item: T) => unknown,
  min: number,
  max: number,
  giveUp: () => never,
): Arbitrary<T[]> {
  const plenty = [min * 8, min * 8 + FEW] as const;
  const distinct = arraysFrom(item, [[min, min], [min, min + FEW], plenty], min).map((items) =>
    [...new Map(items.map((one) => [keyOf(one), one])).values()].slice(0, max),
  );
  return sieve(distinct, ({ length }) => length >= min, giveUp);
}

export function records(
  key: Arbitrary<unknown> | undefined,
  item: Arbitrary<unknown> | undefined,
): Arbitrary<object> | undefined {
  return arrays(key && item && fc.tuple(key, item))?.map((entries) => Object.fromEntries(entries));
}

/** A field that is undefined is mostly left out, and sometimes there. */
export function objects(fields: readonly (readonly [string, Arbitrary<unknown>])[]): Arbitrary<object> {
  const entries = fc.tuple(...fields.map(([name, field]) => field.map((value) => [name, value] as const)));
  return fc
    .tuple(entries, fc.nat(3))
    .map(([all, chance]) => Object.fromEntries(all.filter(([, value]) => value !== undefined || chance === 3)));
}

const scalar = fc.oneof(fc.boolean(), fc.integer(), fc.double({ noNaN: true }), anyString);

export const anyValue: Arbitrary<unknown> = fc.oneof(
  { weight: 4, arbitrary: scalar },
  arrays(scalar) as Arbitrary<unknown>,
  records(anyString, scalar) as Arbitrary<unknown>,
);
