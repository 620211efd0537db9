// Where the invariants of guarded classes are found. Guards put them here, and parsing asks them of what it makes.
import type { Faults } from './errors/fault.js';
import { internalKey, shared } from './shared.js';

/** The invariants of one guarded class, its parents' included. */
export interface ClassInvariants {
  /** While this is set, the end of the class's constructor does not ask them. */
  isDeferred: boolean;
  /** Asks them of a finished instance, and gives the first that objects. One whose mode is `warn` reports itself. */
  faultsOf(instance: object): Faults;
}

/** By the prototype of the class. */
export const invariantRegistry = shared(internalKey('invariants'), () => new WeakMap<object, ClassInvariants>());

/** The invariants of the nearest guarded class on the prototype chain from `start`. */
export function invariantsOf<Found extends ClassInvariants>(start: object | null): Found | undefined {
  for (let holder = start; holder; holder = Object.getPrototypeOf(holder)) {
    const found = invariantRegistry().get(holder);
    if (found) return found as Found;
  }
  return undefined;
}

/** An instance whose fields are yet to be set, and of which no invariant has been asked. */
export function blankInstance(Class: new () => object, invariants: ClassInvariants): object {
  const { isDeferred } = invariants;
  invariants.isDeferred = true;
  try {
    return new Class();
  } finally {
    invariants.isDeferred = isDeferred;
  }
}
