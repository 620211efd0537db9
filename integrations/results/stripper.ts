// Copies a result without the keys that `returns` does not declare.
//
// Who reads the copy is not known: `JSON.stringify` asks `toJSON` or lists the keys, and GraphQL and gRPC read fields
// by name. So the copy answers each of these questions with the original's answer to the same question, stripped.
// A getter never becomes a listed key, and no listed key gets past a `toJSON`.
import type { Node } from '../../src/engine/node.js';
import type { Key } from '../../src/errors/text.js';
import { defineOwn, type Fields, hasOwn, isDate, isReference, tagOf } from '../../src/values.js';
import { dataKeys, type Entry, entriesOf, type Form, formOf, hasToJson, inheritedGetters } from './containers.js';
import { Outline } from './declared-keys.js';
import { createDistance } from './distance.js';
import { addedKeys, type Origin, origins, restore } from './originals.js';

const NO_KEYS: ReadonlySet<unknown> = new Set();

/** Bytes, a Date, or an id or a decimal that is written as one string. Such a value has no keys to lose. */
function isAtom(value: object, outline: Outline): boolean {
  if (ArrayBuffer.isView(value)) return true;
  if (!hasToJson(value)) return false;
  if (value.toJSON === Date.prototype.toJSON) return true;
  const mayBeScalar = isDate(value) || (outline.fields.size === 0 && formOf(value) === 'object');
  return mayBeScalar && !isReference(value.toJSON(''));
}

/** An object keeps its class, for the sake of `instanceof` and of the rules that a serializer finds there. */
function emptyLike(original: object, form: Form): object {
  if (form === 'object') return Object.create(Object.getPrototypeOf(original));
  if (form === 'list') return [];
  return form === 'set' ? new Set() : new Map();
}

function hide(copy: object, key: string, descriptor: PropertyDescriptor): void {
  Object.defineProperty(copy, key, { configurable: true, enumerable: false, ...descriptor });
}

/** The work on one result. */
class Stripping {
  readonly #distance = createDistance();
  /** An object that is shared, or holds itself, is copied once for each outline. */
  readonly #copies = new Map<Outline, Map<object, object>>();

  strip(value: unknown, given: Outline, key: Key | null, parent: unknown): unknown {
    if (!isReference(value) || given.isOpen) return value;
    if (tagOf.call(value) === '[object Promise]') return this.#promise(value as Promise<unknown>, given, key, parent);
    const outline = given.settle(value, key, parent, this.#distance);
    if (outline.isOpen || isAtom(value, outline)) return value;
    const known = this.#copies.get(outline)?.get(value);
    if (known) return known;
    const copy = this.copy(value, outline, NO_KEYS);
    if (hasToJson(value)) addToJson(copy, value);
    return copy;
  }

  /** A copy with the declared entries, and with those under the `spared` keys. It has no `toJSON` of its own yet. */
  copy(original: object, outline: Outline, spared: ReadonlySet<unknown>): object {
    const form = formOf(original);
    const copy = emptyLike(original, form);
    const kept: Entry[] = [];
    if (!this.#copies.has(outline)) this.#copies.set(outline, new Map());
    this.#copies.get(outline)?.set(original, copy);
    origins.set(copy, { original, outline, kept });

    if (form === 'object') {
      for (const key of dataKeys(original)) {
        const below = outline.field(key);
        if (!below && !spared.has(key)) continue;
        const part = (original as Fields)[key];
        if (below && !below.admits(part)) continue;
        kept.push([key, part]);
        defineOwn(copy, key, below ? this.strip(part, below, key, original) : part);
      }
      this.#addUnlisted(copy, original, outline);
      return copy;
    }
    for (const [key, part] of entriesOf(original)) {
      const below = form === 'map' ? outline.field(isReference(key) ? '' : String(key)) : outline.item(key as number);
      if (!below?.admits(part)) continue;
      const stripped = this.strip(part, below, key as Key, original);
      kept.push([key, part]);
      if (copy instanceof Map) copy.set(key, stripped);
      else if (copy instanceof Set) copy.add(stripped);
      else (copy as unknown[]).push(stripped);
    }
    return copy;
  }

  /** The fields that can only be read by name. An undeclared getter is covered up. */
  #addUnlisted(copy: object, original: object, outline: Outline): void {
    const getters = inheritedGetters(original);
    for (const name of getters.size > 0 ? new Set([...outline.fields, ...getters]) : outline.fields) {
      const isUnlisted = hasOwn.call(original, name) || (name in original && !(name in Object.prototype));
      if (!isUnlisted || hasOwn.call(copy, name)) continue;
      const below = outline.field(name);
      hide(copy, name, below ? accessorOf(copy, name, below) : { value: undefined, writable: true });
    }
  }

  #promise(original: Promise<unknown>, outline: Outline, key: Key | null, parent: unknown): Promise<unknown> {
    const copy = original.then((value) => new Stripping().strip(value, outline, key, parent));
    // Nobody may ever wait for it, and a rejection is the original's to report.
    copy.catch(() => {});
    origins.set(copy, { original, outline, kept: [] });
    return copy;
  }
}

/** Reads and writes a field on the original, which has the `#private` fields. */
function accessorOf(copy: object, name: string, outline: Outline): PropertyDescriptor {
  const origin = origins.get(copy) as Origin;
  const { original } = origin;
  return {
    get() {
      if (origin.read?.has(name)) return origin.read.get(name);
      const part = (original as Fields)[name];
      if (!outline.admits(part)) return undefined;
      if (typeof part === 'function') return part.bind(original);
      const stripped = new Stripping().strip(part, outline, name, original);
      if (!isReference(stripped) || stripped === part) return stripped;
      // An interceptor may change the copy, and that change must be found again.
      origin.read ??= new Map();
      origin.read.set(name, stripped);
      return stripped;
    },
    set(part) {
      origin.read?.delete(name);
      Reflect.set(original, name, restore(part));
    },
  };
}

function addToJson(copy: object, original: object): void {
  const toJSON = (key?: string): unknown => {
    const restored = restore(copy) as object;
    const written = hasToJson(restored) ? restored.toJSON(key) : restored;
    if (!isReference(written) || ArrayBuffer.isView(written)) return written;
    const origin = origins.get(copy) as Origin;
    // `JSON.stringify` does not ask what a `toJSON` has given for a `toJSON` again.
    return new Stripping().copy(written, origin.outline, addedKeys(copy, origin));
  };
  const enumerable = Object.prototype.propertyIsEnumerable.call(original, 'toJSON');
  hide(copy, 'toJSON', { value: toJSON, writable: true, enumerable });
}

/** Strips what a serializer has made of the original of a copy. */
export function stripSerialized(serialized: unknown, copy: object): unknown {
  const origin = origins.get(copy) as Origin;
  const added = addedKeys(copy, origin);
  const stripped = new Stripping().strip(serialized, origin.outline, null, null);
  if (!isReference(stripped) || stripped === serialized) return stripped;
  for (const key of dataKeys(serialized as object)) {
    if (added.has(key) && !hasOwn.call(stripped, key)) defineOwn(stripped, key, (serialized as Fields)[key]);
  }
  return stripped;
}

/** Strips the results of one method. The method's own objects are not changed. */
export class Stripper {
  readonly #returns: Node;
  #outline: Outline | undefined;

  constructor(returns: Node) {
    this.#returns = returns;
  }

  strip(result: unknown): unknown {
    // Made at first use, as that looks up a `lazy`.
    this.#outline ??= Outline.of(this.#returns);
    return new Stripping().strip(result, this.#outline, null, null);
  }
}
