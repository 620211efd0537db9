// The way back from a stripped copy to the handler's own object, which is what a `toJSON` or a serializer must see:
// either may need a key that was dropped to decide what to mask.
import { defineOwn, type Fields, hasOwn, isBag, isReference } from '../../src/values.js';
import { entriesOf, formOf, type Pair } from './containers.js';
import type { DeclaredKeys } from './declared-keys.js';

export interface CopyRecord {
  readonly original: object;
  readonly declared: DeclaredKeys;
  /** The entries of the original that the copy was given. */
  readonly kept: readonly Pair[];
  /** The copies that its getters have given, by the getter's name. */
  read?: Map<string, object>;
}

/** How far down an interceptor's own objects, such as `{ data: { items } }`, are searched for copies. */
export const ENVELOPE_DEPTH = 4;

export const copyRecords = new WeakMap<object, CopyRecord>();

/** The keys that an interceptor has put on a copy. They are not the handler's, and so are not stripped. */
export function addedKeys(copy: object, { kept }: CopyRecord): ReadonlySet<unknown> {
  const added = new Set<unknown>(formOf(copy) === 'object' ? Object.keys(copy) : []);
  for (const [key] of kept) added.delete(key);
  added.delete('toJSON');
  return added;
}

function areSame(left: readonly Pair[], right: readonly Pair[]): boolean {
  return (
    left.length === right.length &&
    left.every(([key, part], index) => Object.is(key, right[index]?.[0]) && Object.is(part, right[index]?.[1]))
  );
}

/** A value like `base`, with the entries `after` in place of the entries `before`. */
function rebuilt(base: object, before: readonly Pair[], after: readonly Pair[]): object {
  const form = formOf(base);
  if (form === 'map') return new Map(after);
  if (form !== 'object') {
    const items = after.map(([, item]) => item);
    return form === 'set' ? new Set(items) : items;
  }
  const descriptors: PropertyDescriptorMap = Object.setPrototypeOf(Object.getOwnPropertyDescriptors(base), null);
  const parts = new Map(after);
  for (const [key] of before) if (!parts.has(key)) delete descriptors[key as string];
  for (const [key, value] of after) {
    descriptors[key as string] = { value, configurable: true, enumerable: true, writable: true };
  }
  return Object.create(Object.getPrototypeOf(base), descriptors);
}

/** An instance cannot be rebuilt with its `#private` fields, so it takes the changes itself, as it would have unstripped. */
function updated(instance: object, before: readonly Pair[], after: readonly Pair[]): object {
  const parts = new Map(after);
  for (const [key] of before) if (!parts.has(key)) delete (instance as Fields)[key as string];
  for (const [key, part] of after) {
    if (Object.is((instance as Fields)[key as string], part)) continue;
    // An ORM may keep the value behind a setter.
    const isSet = hasOwn.call(instance, key as string) && Reflect.set(instance, key as string, part);
    if (!isSet) defineOwn(instance, key as string, part);
  }
  return instance;
}

/** The value as it would be had nothing been stripped: with the originals, and with what interceptors have changed. */
export function restore(value: unknown, seen = new Map<object, object>(), depth = ENVELOPE_DEPTH): unknown {
  if (!isReference(value) || ArrayBuffer.isView(value)) return value;
  const known = seen.get(value);
  if (known) return known;
  const record = copyRecords.get(value);
  if (!record && depth === 0) return value;
  const base = record?.original ?? value;
  seen.set(value, base);
  for (const [name, copy] of record?.read ?? []) {
    const part = restore(copy, seen);
    if (part !== copyRecords.get(copy)?.original) Reflect.set(base, name, part);
  }
  const entries = entriesOf(value);
  const before = record?.kept ?? entries;
  const after = entries.map(([key, part], index): Pair => {
    const wasNotCopied = record && part === before[index]?.[1];
    return [key, wasNotCopied ? part : restore(part, seen, record ? ENVELOPE_DEPTH : depth - 1)];
  });
  if (areSame(before, after)) return base;
  const isInstance = record && formOf(base) === 'object' && !isBag(base) && !Object.isSealed(base);
  seen.set(value, (isInstance ? updated : rebuilt)(base, before, after));
  return seen.get(value);
}
