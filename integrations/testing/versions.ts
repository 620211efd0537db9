// What differs between fast-check 4 and 5. The types are those of version 4.
import type { Arbitrary, IAsyncProperty, Parameters, RunDetails, Stream, Value } from 'fast-check';
import * as fc from 'fast-check';
import { mistake } from '../../src/options.js';

const MAJOR = Number.parseInt(fc.__version, 10);

// The peer range is open, so that npm installs propguard beside any version for those who do not use this entry.
if (MAJOR !== 4 && MAJOR !== 5) mistake('propguard/testing', `it needs fast-check 4 or 5, not ${fc.__version}`);

/** An empty list of shrinks, of the class that this version has for those. */
export function noShrinks<T>(): Stream<Value<T>> {
  return fc.constant(0).shrink(0, undefined) as never;
}

/** Generates values at once, and the same ones each time. In version 5, `sample` gives a promise. */
export function draw(arbitrary: Arbitrary<unknown>, count: number): void {
  let state = 1;
  const next = (): number => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state;
  };
  const generator = { next, clone: () => generator, getState: () => [state] };
  const random = new fc.Random(generator as never);
  for (let drawn = 0; drawn < count; drawn++) arbitrary.generate(random, undefined);
}

/** Runs a property, and gives its outcome. Version 5 tells that only to a plugin. */
export async function check<T>(property: IAsyncProperty<T>, parameters: Parameters<T>): Promise<RunDetails<T>> {
  // A bundler would warn of a named import that version 5 lacks.
  if (MAJOR === 4) return Reflect.get(fc, 'check')(property, parameters);
  let outcome: RunDetails<T> | undefined;
  const onAllRunsComplete = (details: RunDetails<T>): void => {
    outcome = details;
  };
  try {
    await fc.assert(property, { ...parameters, plugins: [() => ({ onAllRunsComplete })] } as Parameters<T>);
  } catch (error) {
    if (!outcome) throw error;
  }
  return outcome as RunDetails<T>;
}
