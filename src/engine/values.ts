// Questions about values that hold across realms (`node:vm`, Jest, iframes), where `instanceof` does not.
import type { Key } from '../errors/text.js';

export type Nil = null | undefined;
export type Fields = Record<Key, unknown>;

export const { hasOwnProperty: hasOwn, toString: tagOf } = Object.prototype;

export function isNil(value: unknown): value is Nil {
  return value === undefined || value === null;
}

/** Any object, arrays included; no function. */
export function isReference(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

export function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isPlainObject(value: unknown): value is Fields {
  if (!isObject(value)) return false;
  const parent = Object.getPrototypeOf(value);
  if (parent === Object.prototype || parent === null) return true;
  const maker: unknown = parent.constructor;
  return (
    Object.getPrototypeOf(parent) === null &&
    typeof maker === 'function' &&
    maker.name === 'Object' &&
    maker.prototype === parent
  );
}

export function isError(value: unknown): value is Error {
  try {
    return (
      value instanceof Error ||
      (isReference(value) && !(Symbol.toStringTag in value) && tagOf.call(value) === '[object Error]')
    );
  } catch {
    return false;
  }
}

export function isStackOverflow(thrown: unknown): boolean {
  try {
    const { message } = thrown as Error;
    // No regular expression, because compiling one needs stack too.
    return message.startsWith('Maximum call stack') || message.startsWith('too much recursion');
  } catch {
    return false;
  }
}

/** `probe` is a built-in that throws on a look-alike. The cheap tests come first because a throw is slow. */
function builtIn<T>(type: abstract new (...args: never[]) => T, probe: unknown): (value: unknown) => value is T {
  const tag = `[object ${type.name}]`;
  return (value): value is T => {
    try {
      if (!isReference(value) || !(value instanceof type || tagOf.call(value) === tag)) return false;
      (probe as () => unknown).call(value);
      return true;
    } catch {
      return false;
    }
  };
}

export const isDate = builtIn(Date, Date.prototype.getTime);
export const isRegExp = builtIn(RegExp, Object.getOwnPropertyDescriptor(RegExp.prototype, 'source')?.get);
export const isMap = builtIn<Map<unknown, unknown>>(Map, Map.prototype.has);
export const isSet = builtIn<Set<unknown>>(Set, Set.prototype.has);

/** Reads a key of a container. */
export type Reader = (container: object, key: Key) => unknown;

const readOwn: Reader = (container, key) => (hasOwn.call(container, key) ? (container as Fields)[key] : undefined);

/** Every object inherits `constructor` and its like, so such a field counts only as an own key. Others need no reader. */
export function readerOf(field: string): Reader | undefined {
  return field in Object.prototype ? readOwn : undefined;
}

export function readField(object: Fields, field: string, read: Reader | undefined): unknown {
  return read ? read(object, field) : object[field];
}
