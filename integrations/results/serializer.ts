// Has `ClassSerializerInterceptor` work on the handler's own object, and strips what it makes of that.
//
// The serializer runs after the stripping. On a copy, a `@Transform` could not see the keys that tell it to mask, and
// an `@Expose` could add keys back. Nor can the stripping move outside it: there, an interceptor may have wrapped or
// cached the result. So the serializer's one method is wrapped, which holds for any position, scope or subclass.
import { defineOwn, type Fields, hasOwn, isReference } from '../../src/values.js';
import { entriesOf } from './containers.js';
import { ENVELOPE_DEPTH, origins, restore } from './origins.js';
import { stripSerialized } from './stripper.js';

interface Serializer {
  transformToPlain(value: unknown, options: never): unknown;
}

/** A stripped copy, and the keys that lead to it. */
interface Found {
  readonly path: readonly string[];
  readonly copy: object;
}

/** The copies in a value, which is one itself or an interceptor's envelope around some. */
function copiesIn(value: unknown, path: readonly string[], above: readonly unknown[]): Found[] {
  if (!isReference(value) || ArrayBuffer.isView(value) || above.includes(value)) return [];
  if (origins.has(value)) return [{ path, copy: value }];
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

function serializeAndStrip(value: unknown, serialize: (value: unknown) => unknown): unknown {
  const copies = copiesIn(value, [], []);
  if (copies.length === 0) return serialize(value);
  const root = { serialized: serialize(restore(value)) };
  // An envelope that renames its keys hides where the result has gone, so it gets only the copies.
  return copies.every((found) => stripAt(root, found)) ? root.serialized : serialize(value);
}

/** For each wrapped class: how many applications need it, and the method as it was. */
const wrapped = new WeakMap<object, { users: number; readonly method: Serializer['transformToPlain'] }>();

/** Has the class strip after it serializes, until the function that this gives is called. Other values pass as ever. */
export function stripAfter({ prototype }: { readonly prototype: Serializer }): () => void {
  const state = wrapped.get(prototype) ?? { users: 0, method: prototype.transformToPlain };
  if (state.users === 0) {
    wrapped.set(prototype, state);
    prototype.transformToPlain = function transformToPlain(value, options) {
      return serializeAndStrip(value, (given) => state.method.call(this, given, options));
    };
  }
  state.users++;
  let isUndone = false;
  return () => {
    if (isUndone) return;
    isUndone = true;
    state.users--;
    if (state.users > 0) return;
    prototype.transformToPlain = state.method;
    wrapped.delete(prototype);
  };
}
