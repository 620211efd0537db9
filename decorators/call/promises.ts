// Checks the outcome of a promise without changing what the caller can do with it.
import { classOf, isReference, tagOf } from '../../src/values.js';

/**
 * Whether a result is to be awaited. A mere `then` does not make it so, because calling that may start work,
 * as it does on a query builder. The promises of Hermes have no tag.
 */
export function isAwaited(result: unknown): boolean {
  try {
    return isReference(result) && (tagOf.call(result) === '[object Promise]' || result.constructor === Promise);
  } catch {
    return false;
  }
}

/** Gives `to` what `from` has beyond a promise's own members, such as `child` or `cancel()`. */
function forwardMembers(from: object, to: object): void {
  for (let holder = from; holder && holder !== Promise.prototype; holder = Object.getPrototypeOf(holder)) {
    if (holder !== from && classOf(holder)?.name === 'Object') break;
    for (const key of Reflect.ownKeys(holder)) {
      if (key in to) continue;
      const { value, enumerable } = Object.getOwnPropertyDescriptor(holder, key) as PropertyDescriptor;
      const method = (...args: unknown[]): unknown => {
        const result: unknown = Reflect.apply(Reflect.get(from, key), from, args);
        return result === from ? to : result;
      };
      Object.defineProperty(to, key, {
        configurable: true,
        enumerable: enumerable && holder === from,
        get: () => (typeof value === 'function' ? method : Reflect.get(from, key)),
        set: (given) => Reflect.set(from, key, given),
      });
    }
  }
}

interface Outcomes {
  /** Checks the value. What it throws becomes the rejection. */
  fulfilled(value: unknown): void;
  rejected?(reason: unknown): void;
}

/** Gives a promise that settles like `pending`, once `outcomes` has seen it. With `isWatching`, that is `pending` itself. */
export function follow(pending: unknown, isWatching: boolean, { fulfilled, rejected }: Outcomes): unknown {
  // Another thenable may start its work anew at each `then`, so the caller must not get it back.
  const keepsOwn = isWatching && isAwaited(pending);
  const checked = Promise.resolve(pending).then(
    (value) => {
      fulfilled(value);
      return value;
    },
    (reason) => {
      rejected?.(reason);
      // The caller has this rejection already, and may have handled it.
      if (!keepsOwn) throw reason;
    },
  );
  if (keepsOwn) {
    // The mode has become `throw` since the call, but the caller has a promise that can no longer be rejected.
    checked.catch((error) => console.warn(`propguard: ${error}`));
    return pending;
  }
  if (isReference(pending) && 'then' in pending) forwardMembers(pending, checked);
  return checked;
}
