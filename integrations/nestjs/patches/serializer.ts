// Has `ClassSerializerInterceptor` work on the handler's own object, and strips what it makes of that.
//
// The serializer runs after the stripping. On a copy, a `@Transform` could not see the keys that tell it to mask, and
// an `@Expose` could add keys back. Nor can the stripping move outside it: there, an interceptor may have wrapped or
// cached the result. So the serializer's methods are wrapped, which holds for any position or scope.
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

const wrappers = new WeakSet<object>();

/** Replaces a method, if the holder has it itself and it is no wrapper yet. */
function wrap(holder: object, name: string, around: (method: Method) => Method): void {
  const descriptor = Object.getOwnPropertyDescriptor(holder, name);
  if (typeof descriptor?.value !== 'function' || wrappers.has(descriptor.value)) return;
  const value = around(descriptor.value);
  wrappers.add(value);
  Object.defineProperty(holder, name, { ...descriptor, value });
}

function stripping(method: Method): Method {
  return function (value, options, ...more) {
    return serializeAndStrip(value, options, (given, chosen) => method.call(this, given, chosen, ...more));
  };
}

/** A subclass may serialize without `super`, or change the value first. It shows itself when a request begins. */
function wrappingOverrides(base: object): (method: Method) => Method {
  return (method) =>
    function (...args) {
      for (let holder: object | null = this; holder && holder !== base; holder = Object.getPrototypeOf(holder)) {
        wrap(holder, 'serialize', stripping);
        wrap(holder, 'transformToPlain', stripping);
      }
      return method.apply(this, args);
    };
}

/** For each wrapped class: how many applications need it, and its methods as they were. */
const wrapped = new WeakMap<object, { users: number; readonly methods: PropertyDescriptorMap }>();

/** Has the class strip after it serializes, until the function that this gives is called. Other values pass as ever. */
export function stripAfter({ prototype }: { readonly prototype: object }): () => void {
  const state = wrapped.get(prototype) ?? { users: 0, methods: Object.getOwnPropertyDescriptors(prototype) };
  wrapped.set(prototype, state);
  wrap(prototype, 'transformToPlain', stripping);
  wrap(prototype, 'intercept', wrappingOverrides(prototype));
  wrap(prototype, 'getContextOptions', wrappingOverrides(prototype));
  state.users++;
  let isUndone = false;
  return () => {
    if (isUndone) return;
    isUndone = true;
    state.users--;
    if (state.users > 0) return;
    Object.defineProperties(prototype, state.methods);
    wrapped.delete(prototype);
  };
}
