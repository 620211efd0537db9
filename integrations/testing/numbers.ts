import type { Arbitrary } from 'fast-check';
import * as fc from 'fast-check';
import type { Bounds } from '../../src/engine/definition.js';
import { numbersFrom } from './sampling.js';

/** An open end reaches this far: beyond it, sums are no longer exact. */
const FAR = Number.MAX_SAFE_INTEGER;
const NEAR = 100;

/** The nearest double above `number`. */
function above(number: number): number {
  if (number === 0) return Number.MIN_VALUE;
  const bits = new BigInt64Array(Float64Array.of(number).buffer);
  bits[0] = (bits[0] as bigint) + (number > 0 ? 1n : -1n);
  return new Float64Array(bits.buffer)[0] as number;
}

/** The least and the greatest number that all the bounds allow. */
function endsOf(all: readonly Bounds[]): [number, number] {
  const finite = (bound: number | undefined): bound is number => bound !== undefined && bound !== Infinity;
  const low = Math.max(
    ...all.flatMap(({ minimum = -Infinity, exclusiveMinimum }) => [
      minimum,
      finite(exclusiveMinimum) ? above(exclusiveMinimum) : -Infinity,
    ]),
  );
  const high = Math.min(
    ...all.flatMap(({ maximum = Infinity, exclusiveMaximum }) => [
      maximum,
      finite(exclusiveMaximum) ? -above(-exclusiveMaximum) : Infinity,
    ]),
  );
  const isOpen = (end: number): boolean => Math.abs(end) >= Number.MAX_VALUE;
  return [isOpen(low) ? Math.min(-FAR, high) : low, isOpen(high) ? Math.max(FAR, low) : high];
}

/** Integers within the ends, if there are any: the ends, small ones, and any. */
function integerChoices(low: number, high: number): (number | Arbitrary<number>)[] {
  const [min, max] = [Math.max(Math.ceil(low), -FAR) + 0, Math.min(Math.floor(high), FAR) + 0];
  if (min > max) return [];
  const centre = Math.min(Math.max(0, min), max);
  const near = fc.integer({ min: Math.max(min, centre - NEAR), max: Math.min(max, centre + NEAR) });
  const close = fc.constantFrom(...[centre, centre + 1, centre - 1, max - 1].filter((n) => n >= min && n <= max));
  // An end that the spec states comes up more often than one that it leaves open.
  const ends = [min, max].flatMap((end) => (Math.abs(end) === FAR ? [end] : [end, end]));
  return [fc.integer({ min, max }), ...ends, close, near, near];
}

/** Numbers within all the bounds, or `undefined` if there is none. */
export function numbers(isWhole: boolean, all: readonly Bounds[]): Arbitrary<number> | undefined {
  const [min, max] = endsOf(all);
  const integers = integerChoices(min, max);
  if (isWhole) return integers[0] === undefined ? undefined : numbersFrom(integers, integers[0] as Arbitrary<number>);
  if (min > max) return undefined;
  const whole = fc.double({ min, max, noNaN: true });
  const [from, to] = [Math.max(min, Math.min(-NEAR, max - NEAR)), Math.min(max, Math.max(NEAR, min + NEAR))];
  // Most doubles are tiny or huge, and most numbers in programs are neither.
  const ordinary = fc.nat(1000).map((step) => Math.min(to, from + ((to - from) * step) / 1000));
  const doubles = numbersFrom([min, min, max, max, whole, ordinary, ordinary], whole);
  if (integers.length === 0) return doubles;
  // A failure shrinks to a whole number where one fails too.
  return fc.oneof({ withCrossShrink: true }, numbersFrom(integers, integers[0] as Arbitrary<number>), {
    weight: 2,
    arbitrary: doubles,
  });
}
