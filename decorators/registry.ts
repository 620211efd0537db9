// What is known about each guarded function. It lives beside the functions, so that nothing shows on them.
import { shared } from '../src/shared.js';
import { type Callable, type Declaration, merge } from './declaration.js';
import type { Site } from './guarded.js';

export interface Entry {
  readonly site: Site;
  /** The function that was wrapped; the function itself where a dev-only guard left it untouched. */
  readonly original: Callable;
  readonly declared: Callable;
  /** The guard below this one, when they are stacked. */
  readonly inner: Entry | undefined;
  /** A parent class is defined before its children, so its entries have lower numbers. */
  readonly serial: number;
}

const registry = shared('guards', () => ({ entries: new WeakMap<object, Entry>(), count: 0 }));

export function entryOf(fn: unknown): Entry | undefined {
  return registry().entries.get(fn as object);
}

export function register(wrapper: Callable, original: Callable, declared: Callable, site: Site): void {
  const state = registry();
  state.entries.set(wrapper, { site, original, declared, inner: entryOf(original), serial: state.count++ });
}

/** Lets a further wrapper stand for the guard below it. */
export function registerAlias(wrapper: Callable, wrapped: Callable): void {
  const entry = entryOf(wrapped);
  if (entry) registry().entries.set(wrapper, entry);
}

export function nextSerial(): number {
  return registry().count;
}

/** The function as its author wrote it, below any guards. */
export function declaredOf(fn: Callable): Callable {
  return entryOf(fn)?.declared ?? fn;
}

/** What an override inherits from a guarded method: all its stacked guards, as one. */
export function bequestOf({ site, inner }: Entry, self: unknown): Declaration {
  return inner ? merge(bequestOf(inner, self), site.resolve(self)) : site.resolve(self);
}
