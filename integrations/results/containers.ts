// Lists, Sets, Maps and objects, all read as entries.
import { type Fields, tagOf } from '../../src/values.js';

export type Pair = readonly [key: unknown, part: unknown];

export type Form = 'list' | 'set' | 'map' | 'object';

export function formOf(value: object): Form {
  if (Array.isArray(value)) return 'list';
  const tag = tagOf.call(value);
  if (tag === '[object Set]') return 'set';
  return tag === '[object Map]' ? 'map' : 'object';
}

export function hasToJson(value: object): value is { toJSON(key?: string): unknown } {
  return typeof (value as Fields).toJSON === 'function';
}

/** The keys that an object shows to whoever lists them. Its `toJSON` is no data. */
export function dataKeys(object: object): string[] {
  const keys = Object.keys(object);
  return hasToJson(object) ? keys.filter((key) => key !== 'toJSON') : keys;
}

export function entriesOf(value: object): Pair[] {
  const form = formOf(value);
  if (form === 'map') return [...(value as Map<unknown, unknown>)];
  if (form === 'object') return dataKeys(value).map((key) => [key, (value as Fields)[key]]);
  return Array.from(value as Iterable<unknown>, (item, index) => [index, item]);
}

const NO_GETTERS: ReadonlySet<string> = new Set();
const getters = new WeakMap<object, ReadonlySet<string>>();

/** The names of the getters that an object inherits from its classes. */
export function inheritedGetters(object: object): ReadonlySet<string> {
  const prototype: object | null = Object.getPrototypeOf(object);
  if (!prototype) return NO_GETTERS;
  let names = getters.get(prototype);
  if (!names) {
    const own = Object.entries(Object.getOwnPropertyDescriptors(prototype)).filter(([, { get }]) => get);
    names = new Set([
      ...inheritedGetters(prototype),
      ...own.map(([name]) => name).filter((name) => name !== '__proto__'),
    ]);
    getters.set(prototype, names);
  }
  return names;
}
