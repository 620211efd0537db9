// Has `ClassSerializerInterceptor` work on the handler's own object, and strips what it makes of that.
//
// The serializer runs after the stripping. On a copy, a `@Transform` could not see the keys that tell it to mask, and
// an `@Expose` could add keys back. Nor can the stripping move outside it: there, an interceptor may have wrapped or
// cached the result. So the serializer's methods are wrapped, which holds for any position or scope.
import { ClassSerializerInterceptor } from '@nestjs/common';
import { defineOwn, type Fields, hasOwn, isReference, isStackOverflow } from '../../../src/values.js';
import { entriesOf } from '../../results/containers.js';
import { copyRecords, ENVELOPE_DEPTH, restore } from '../../results/originals.js';
import { stripSerialized } from '../../results/stripper.js';

type Method = (this: object, ...args: unknown[]) => unknown;
type Serialize = (value: unknown, options: unknown) => unknown;

/** A stripped copy, and the keys that lead to it. */
interface Found {
  readonly path: readonly string[];
  readonly copy: object;
}

/** The copies in a value, which is one itself or an interceptor's envelope around some. */
function copiesIn(value: unknown, path: readonly string[], above: readonly unknown[]): Found[] {
  if (!isReference(value) || ArrayBuffer.isView(value) || above.includes(value)) return [];
  if (copyRecords.has(value)) return [{ path, copy: value }];
  if (path.length === ENVELOPE_DEPTH) return [];
  return entriesOf(value).flatMap(([key, part]) => copiesIn(part, [...path, String(key)], [...above, value]));
}

/** Strips the part at the copy's path. Gives whether there is such a part. */
function stripAt(root: { serialized: unknown }, { path, copy }: Found): boolean {
  let holder = root as Fields;
  let key = 'serialized';
  for (const next of path) {
    const part = holder[key];
    if (!isReference(part) || !hasOwn.call(part, next)) return false;
    holder = part as Fields;
    key = next;
  }
  defineOwn(holder, key, stripSerialized(holder[key], copy));
  return true;
}

function serializeOriginal(original: unknown, options: unknown, serialize: Serialize): unknown {
  try {
    return serialize(original, options);
  } catch (thrown) {
    if (!isStackOverflow(thrown)) throw thrown;
    // A link back, which may well be undeclared. This option is no default, as it also skips links that a `@Transform` ends.
    return serialize(original, { ...(options as object), enableCircularCheck: true });
  }
}

function isEmpty(value: unknown): boolean {
  return isReference(value) && Object.keys(value).length === 0;
}

/** Stripping leaves nothing of an envelope that a subclass puts around `super`'s result. Given the copy, `super` strips. */
function envelopeOf(copy: unknown, options: unknown, serialize: Serialize): unknown {
  try {
    const serialized = serialize(copy, options);
    return copiesIn(serialized, [], []).length > 0 ? serialized : undefined;
  } catch {
    // It has read the copy itself, and missed a field there.
    return undefined;
  }
}

function serializeAndStrip(value: unknown, options: unknown, serialize: Serialize): unknown {
  const copies = copiesIn(value, [], []);
  if (copies.length === 0) return serialize(value, options);
  const whole = serializeOriginal(restore(value), options, serialize);
  const root = { serialized: whole };
  // An envelope that renames its keys hides where the result has gone, so it gets only the copies.
  if (!copies.every((found) => stripAt(root, found))) return serialize(value, options);
  if (!isEmpty(root.serialized) || isEmpty(whole)) return root.serialized;
  return envelopeOf(value, options, serialize) ?? root.serialized;
}

const BASE = ClassSerializerInterceptor.prototype as unknown as Record<string, Method>;

/** The method inside each wrapper. */
const wrapped = new WeakMap<object, Method>();

/** Replaces a method, if the holder has it itself and it is no wrapper yet. */
function wrap(holder: object, name: string, around: (method: Method) => Method): void {
  const descriptor = Object.getOwnPropertyDescriptor(holder, name);
  if (typeof descriptor?.value !== 'function' || wrapped.has(descriptor.value)) return;
  const value = around(descriptor.value);
  wrapped.set(value, descriptor.value);
  Object.defineProperty(holder, name, { ...descriptor, value });
}

function stripping(method: Method): Method {
  return function (value, options, ...more) {
    return serializeAndStrip(value, options, (given, chosen) => method.call(this, given, chosen, ...more));
  };
}

/** A subclass may serialize without `super`, or change the value first. It shows itself when a request begins. */
function wrappingOverrides(method: Method): Method {
  return function (...args) {
    for (let holder: object | null = this; holder && holder !== BASE; holder = Object.getPrototypeOf(holder)) {
      wrap(holder, 'serialize', stripping);
      wrap(holder, 'transformToPlain', stripping);
    }
    return method.apply(this, args);
  };
}

const WRAPPERS = { transformToPlain: stripping, intercept: wrappingOverrides, getContextOptions: wrappingOverrides };
const applications = new Set<object>();

export function patchSerializer(application: object): void {
  applications.add(application);
  for (const [name, around] of Object.entries(WRAPPERS)) wrap(BASE, name, around);
}

/** A wrapper that someone else has wrapped in turn stays. It passes on any value that is no stripped copy. */
export function unpatchSerializer(application: object): void {
  if (!applications.delete(application) || applications.size > 0) return;
  for (const name of Object.keys(WRAPPERS)) {
    const method = wrapped.get(BASE[name] as Method);
    if (method) BASE[name] = method;
  }
}
