// A library of ranges, whose checks run only while its users develop.
import { guard, guardFunction, PropTypes } from 'propguard/dev';

const number = PropTypes.number.isRequired;

/** The number nearest to `value` from `min` to `max`. */
export const clamp = guardFunction(
  function clamp(value: number, min: number, max: number): number {
    return Math.min(Math.max(value, min), max);
  },
  [number, number, number],
  { typeCheck: 'exhaustive', requires: (_value, min, max) => min <= max || 'min is above max' },
);

@guard([number, number], { typeCheck: 'exhaustive', invariant: ({ from, to }) => from <= to || 'it runs backwards' })
export class Interval {
  constructor(
    public from: number,
    public to: number,
  ) {}

  /** Moves both ends outwards, or inwards for a negative margin. */
  @guard([number], { typeCheck: 'exhaustive' })
  widen(margin: number): void {
    this.from -= margin;
    this.to += margin;
  }
}
