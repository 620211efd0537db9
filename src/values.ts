// Questions about values that hold across realms (`node:vm`, Jest, iframes), where `instanceof` does not.

import type { Key } from './errors/text.js';
import type { Unnamed } from './unnamed.js';

export type Nil = Unnamed<null | undefined>;
export type Fields = Record<Key, unknown>;

const MAX_CHAIN = 1000;

export const hasOwn = Object.prototype.hasOwnProperty;
export const tagOf = Object.prototype.toString;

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

export function isJsonScalar(value: unknown): boolean {
  return value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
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

/** A DOMException or its like from another realm, which has a tag of its own. */
function inheritsError(value: object): boolean {
  let holder: object | null = value;
  // A proxy can make its chain endless.
  for (let step = 0; holder && step < MAX_CHAIN; step++) {
    holder = Object.getPrototypeOf(holder);
    const maker = holder && classOf(holder);
    if (maker?.name === 'Error' && !sourceOf(maker)) return true;
  }
  return false;
}

export function isError(value: unknown): value is Error {
  try {
    if (value instanceof Error) return true;
    if (!isReference(value)) return false;
    return Symbol.toStringTag in value ? inheritsError(value) : tagOf.call(value) === '[object Error]';
  } catch {
    return false;
  }
}

/** The source of a function, or nothing for one that is built in or bound, or on a runtime that hides it, as Hermes does. */
export function sourceOf(fn: object): string {
  const text = Function.prototype.toString.call(fn);
  return /\{\s*\[(native |byte)code\]\s*\}\s*$/.test(text) ? '' : text;
}

/** Whether the function was written as a `class`, and not compiled to a plain function. */
export function isClass(fn: object): boolean {
  return Object.hasOwn(fn, 'prototype') && /^class\b/.test(sourceOf(fn));
}

/** The class whose prototype this is, if it is one. */
export function classOf(holder: object): { readonly name: string } | undefined {
  const maker: unknown = Object.getOwnPropertyDescriptor(holder, 'constructor')?.value;
  return typeof maker === 'function' && maker.prototype === holder ? maker : undefined;
}

/** The first of an object and its prototypes that owns the key. */
export function holderOf(object: object | null, key: PropertyKey): object | undefined {
  let holder = object;
  for (let step = 0; holder && step < MAX_CHAIN; step++) {
    if (hasOwn.call(holder, key)) return holder;
    holder = Object.getPrototypeOf(holder);
  }
  return undefined;
}

/** A promise of any realm or library. A mere `then` does not make one. */
export function isPromise(value: object): boolean {
  if (tagOf.call(value) === '[object Promise]') return true;
  const isMethod = (name: string): boolean => name in value && typeof Reflect.get(value, name) === 'function';
  return (!hasOwn.call(value, 'then') || Symbol.toStringTag in value) && ['then', 'catch', 'finally'].every(isMethod);
}

/** How many keys a typed array or a boxed string has for its items. Listing them takes far more memory than it does. */
export function indexCount(value: object): number {
  return ArrayBuffer.isView(value) || value instanceof String ? ((value as { length?: number }).length ?? 0) : 0;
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

/**
 * `probe` is a built-in that throws on a look-alike. The cheap tests come first because a throw is slow. The name is
 * spelt out because fake timers replace `Date` with a class of another name.
 */
function builtIn<T>(
  type: abstract new (...args: never[]) => T,
  name: string,
  probe: unknown,
): (value: unknown) => value is T {
  const tag = `[object ${name}]`;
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

export const isDate = builtIn(Date, 'Date', Date.prototype.getTime);
export const isRegExp = builtIn(RegExp, 'RegExp', Object.getOwnPropertyDescriptor(RegExp.prototype, 'source')?.get);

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

/** An object that has once held this index keeps its indexes in a hash table. */
const LAST_INDEX = 2 ** 32 - 2;

/** Call it before a key from outside is set. For a lone key such as `1023`, V8 would allocate all the slots below. */
export function keepSparse(object: object, key: string): void {
  if (key.charCodeAt(0) > 57) return;
  const index = Number(key);
  if (!(index > 3) || hasOwn.call(object, index - 1) || hasOwn.call(object, LAST_INDEX)) return;
  (object as Fields)[LAST_INDEX] = undefined;
  delete (object as Fields)[LAST_INDEX];
}

/** Sets an own key of a plain object, even `__proto__`. */
export function setOwn(object: object, key: string, value: unknown): void {
  keepSparse(object, key);
  if (key === '__proto__') defineOwn(object, key, value);
  else (object as Fields)[key] = value;
}

/** Gives the object a field as an assignment would, but runs no setter. */
export function defineOwn(object: object, key: string, value: unknown): void {
  Object.defineProperty(object, key, { value, configurable: true, enumerable: true, writable: true });
}

/** An object that belongs to no class: a plain one, or what a framework's parser makes with an empty prototype. */
export function isBag(object: object): boolean {
  const parent = Object.getPrototypeOf(object);
  if (parent === Object.prototype || parent === null) return true;
  return Object.getPrototypeOf(parent) === null && (!hasOwn.call(parent, 'constructor') || isPlainObject(object));
}
