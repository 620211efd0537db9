// The instances that methods are called on. Each run needs a new one, since the calls change it.
import type { Arbitrary, Random, Stream, Value } from 'fast-check';
import * as fc from 'fast-check';
import { className } from '../../src/errors/text.js';
import { demand, mistake } from '../../src/options.js';
import { isReference } from '../../src/values.js';
import { isArbitrary } from './value-maker.js';
import { draw, noShrinks } from './versions.js';

export type Create<T> = () => T | PromiseLike<T>;

/** Generates one value of an arbitrary again, from scratch. */
type Replay<T> = () => Value<T>;

/**
 * Gives a `create` for each value of an arbitrary. fast-check uses a value again while it shrinks the arguments, and
 * builds smaller values from its parts, so the only unused copy is one that is generated and shrunk anew.
 */
class Replayed<T> extends fc.Arbitrary<Create<T>> {
  readonly #instances: Arbitrary<T>;

  constructor(instances: Arbitrary<T>) {
    super();
    this.#instances = instances;
  }

  generate(random: Random, bias: number | undefined): Value<Create<T>> {
    const before = random.clone();
    // What is generated next must not repeat these random numbers.
    this.#instances.generate(random, bias);
    return this.#valueOf(() => this.#instances.generate(before.clone(), bias));
  }

  canShrinkWithoutContext(_value: unknown): _value is Create<T> {
    return false;
  }

  shrink(_create: Create<T>, context: unknown): Stream<Value<Create<T>>> {
    const replay = context as Replay<T> | undefined;
    if (!replay) return noShrinks();
    const shrinks = (): Stream<Value<T>> => {
      const { value, context } = replay();
      return this.#instances.shrink(value, context);
    };
    let count = 0;
    return shrinks().map(() => {
      const index = count++;
      return this.#valueOf(() => shrinks().drop(index).next().value);
    });
  }

  #valueOf(replay: Replay<T>): Value<Create<T>> {
    return new fc.Value(() => replay().value, replay);
  }
}

/** Where the instances of a check come from. */
export interface Instances {
  /** One of them, whose guards stand for those of all. */
  readonly sample: object;
  readonly creates: Arbitrary<Create<object>>;
  readonly areGenerated: boolean;
}

export async function readInstances(where: string, given: Create<object> | Arbitrary<object>): Promise<Instances> {
  const isEither = (value: unknown): boolean => typeof value === 'function' || isArbitrary(value);
  demand(where, 'the first argument', given, [
    'a function that makes an instance, or an arbitrary of instances',
    isEither,
  ]);
  if (typeof given === 'function') return { sample: await given(), creates: fc.constant(given), areGenerated: false };
  let drawn: unknown;
  const keep = (instance: object): void => {
    drawn = instance;
  };
  draw(given.map(keep), 1);
  const sample = drawn as object;
  demand(where, 'each value of the arbitrary', sample, ['an object', isReference]);
  const ofOneClass = given.map((instance) => {
    if (isReference(instance) && Object.getPrototypeOf(instance) === Object.getPrototypeOf(sample)) return instance;
    const other = isReference(instance) ? className(instance) : instance;
    return mistake(where, `the arbitrary gives both ${className(sample)} and ${other}; check one class at a time`);
  });
  return { sample, creates: new Replayed(ofOneClass), areGenerated: true };
}
