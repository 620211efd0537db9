// Two ways to draw values that fast-check lacks.
import type { Arbitrary, Random, Stream, Value } from 'fast-check';
import * as fc from 'fast-check';
import { draw, noShrinks } from './versions.js';

class Mixed<T> extends fc.Arbitrary<T> {
  readonly #choices: readonly Arbitrary<T>[];
  readonly #whole: Arbitrary<T>;
  readonly #sharesContext: boolean;

  constructor(choices: readonly Arbitrary<T>[], whole: Arbitrary<T>, sharesContext: boolean) {
    super();
    this.#choices = choices;
    this.#whole = whole;
    this.#sharesContext = sharesContext;
  }

  generate(random: Random, bias: number | undefined): Value<T> {
    const drawn = (this.#choices[random.nextInt(0, this.#choices.length - 1)] as Arbitrary<T>).generate(random, bias);
    return this.#sharesContext ? drawn : new fc.Value(drawn.value, undefined);
  }

  canShrinkWithoutContext(value: unknown): value is T {
    return this.#whole.canShrinkWithoutContext(value);
  }

  shrink(value: T, context: unknown): Stream<Value<T>> {
    return context !== undefined || this.canShrinkWithoutContext(value)
      ? this.#whole.shrink(value, context)
      : noShrinks();
  }
}

/** Draws from each choice equally often. Unlike under `oneof`, a value at a bound then shrinks through the whole range. */
export function numbersFrom(
  choices: readonly (number | Arbitrary<number>)[],
  whole: Arbitrary<number>,
): Arbitrary<number> {
  return new Mixed(
    choices.map((choice) => (typeof choice === 'number' ? fc.constant(choice) : choice)),
    whole,
    false,
  );
}

/** The same for arrays: each pair is a range of lengths, and all shrink to `minLength`. */
export function arraysFrom<T>(
  item: Arbitrary<T>,
  ranges: readonly (readonly [number, number])[],
  minLength: number,
): Arbitrary<T[]> {
  const choices = ranges.map(([from, to]) => fc.array(item, { minLength: from, maxLength: to, size: 'max' }));
  return new Mixed(choices, fc.array(item, { minLength }), true);
}

const MAX_ATTEMPTS = 1000;

class Sieved<T> extends fc.Arbitrary<T> {
  readonly #candidates: Arbitrary<T>;
  readonly #passes: (value: T) => boolean;
  readonly #giveUp: () => never;

  constructor(candidates: Arbitrary<T>, passes: (value: T) => boolean, giveUp: () => never) {
    super();
    this.#candidates = candidates;
    this.#passes = passes;
    this.#giveUp = giveUp;
  }

  generate(random: Random, bias: number | undefined): Value<T> {
    for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      const drawn = this.#candidates.generate(random, bias);
      if (this.#passes(drawn.value)) return drawn;
    }
    return this.#giveUp();
  }

  canShrinkWithoutContext(value: unknown): value is T {
    return this.#candidates.canShrinkWithoutContext(value) && this.#passes(value);
  }

  shrink(value: T, context: unknown): Stream<Value<T>> {
    return this.#candidates.shrink(value, context).filter((smaller) => this.#passes(smaller.value));
  }
}

/** `filter`, which would never end where nearly nothing passes. This gives up instead, and at once if it can. */
export function sieve<T>(candidates: Arbitrary<T>, passes: (value: T) => boolean, giveUp: () => never): Arbitrary<T> {
  const sieved = new Sieved(candidates, passes, giveUp);
  draw(sieved, 5);
  return sieved;
}
