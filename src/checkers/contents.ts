// Reads Maps and Sets, and the proxies and subclasses that state libraries put in their place.
import { isReference, tagOf } from '../values.js';

/** The entries of a Map, or the values of a Set. */
export interface Contents {
  readonly size: number;
  readonly items: Iterable<unknown>;
}

type Collection = { readonly size: number } & Record<'entries' | 'values', () => Iterable<unknown>>;

/** No real Map can be larger. */
const MAX_SIZE = 2 ** 24;

function* upTo(size: number, items: Iterable<unknown>): Iterable<unknown> {
  let count = 0;
  for (const item of items) {
    if (++count > Math.min(size, MAX_SIZE)) throw new RangeError('it has more items than its size');
    yield item;
  }
}

function readerFor(
  type: typeof Map | typeof Set,
  name: string,
  method: 'entries' | 'values',
): (value: unknown) => Contents | undefined {
  const tag = `[object ${name}]`;
  const sizeOf = Object.getOwnPropertyDescriptor(type.prototype, 'size')?.get as () => number;
  const iterate = type.prototype[method] as () => Iterable<unknown>;
  const builtInSize = (value: object): number => {
    try {
      return sizeOf.call(value);
    } catch {
      return 0;
    }
  };
  return (value) => {
    try {
      if (!isReference(value) || !(value instanceof type || tagOf.call(value) === tag)) return undefined;
      // What the object really holds comes from the built-in iterator, so that a subclass cannot hide it.
      const held = builtInSize(value);
      if (held > 0) return { size: held, items: iterate.call(value) };
      // A proxy or a draft holds nothing itself, and answers for another collection.
      const { size, [method]: list } = value as Collection;
      if (!Number.isInteger(size) || typeof list !== 'function') return undefined;
      return { size, items: list === iterate ? iterate.call(value) : upTo(size, list.call(value)) };
    } catch {
      return undefined;
    }
  };
}

export const mapContents = readerFor(Map, 'Map', 'entries');
export const setContents = readerFor(Set, 'Set', 'values');
