// Copies a result without the keys that `returns` does not declare.
//
// Who reads the copy is not known: `JSON.stringify` asks `toJSON` or lists the keys, and GraphQL and gRPC read fields
// by name. So the copy answers each of these questions with the original's answer to the same question, stripped.
// A getter never becomes a listed key, and no listed key gets past a `toJSON`.
import type { Node } from '../../src/engine/node.js';
import type { Key } from '../../src/errors/text.js';
import { defineOwn, type Fields, hasOwn, isDate, isReference, tagOf } from '../../src/values.js';
import { dataKeys, entriesOf, type Form, formOf, hasToJson, inheritedGetters, type Pair } from './containers.js';
import { DeclaredKeys } from './declared-keys.js';
import { createDistance } from './distance.js';
import { addedKeys, type CopyRecord, copyRecords, restore } from './originals.js';

/** Bytes, a Date, or an id or a decimal that is written as one string. Such a value has no keys to lose. */
function isAtom(value: object, declared: DeclaredKeys): boolean {
  if (ArrayBuffer.isView(value)) return true;
  if (!hasToJson(value)) return false;
  if (value.toJSON === Date.prototype.toJSON) return true;
  const mayBeScalar = isDate(value) || (declared.fields.size === 0 && formOf(value) === 'object');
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
  /** An object that is shared, or holds itself, is copied once for each set of declared keys. */
  readonly #copies = new Map<DeclaredKeys, Map<object, object>>();

  strip(value: unknown, given: DeclaredKeys, key: Key | null, parent: unknown): unknown {
    if (!isReference(value) || given.isOpen) return value;
    if (tagOf.call(value) === '[object Promise]') return this.#promise(value as Promise<unknown>, given, key, parent);
    const declared = given.forValue(value, key, parent, this.#distance);
    if (declared.isOpen || isAtom(value, declared)) return value;
    const known = this.#copies.get(declared)?.get(value);
    if (known) return known;
    const copy = this.copy(value, declared);
    if (hasToJson(value)) addToJson(copy, value);
    return copy;
  }

  /** A copy with the declared entries, and with those that an interceptor has `added`. It has no `toJSON` of its own yet. */
  copy(original: object, declared: DeclaredKeys, added?: ReadonlySet<unknown>): object {
    const form = formOf(original);
    const copy = emptyLike(original, form);
    const kept: Pair[] = [];
    if (!this.#copies.has(declared)) this.#copies.set(declared, new Map());
    this.#copies.get(declared)?.set(original, copy);
    copyRecords.set(copy, { original, declared, kept });

    if (form === 'object') {
      for (const key of dataKeys(original)) {
        const below = declared.field(key);
        if (!below && !added?.has(key)) continue;
        const part = (original as Fields)[key];
        if (below && !below.admits(part)) continue;
        kept.push([key, part]);
        defineOwn(copy, key, below ? this.strip(part, below, key, original) : part);
      }
      this.#addUnlisted(copy, original, declared);
      return copy;
    }
    for (const [key, part] of entriesOf(original)) {
      const below = form === 'map' ? declared.field(isReference(key) ? '' : String(key)) : declared.item(key as number);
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
  #addUnlisted(copy: object, original: object, declared: DeclaredKeys): void {
    const getters = inheritedGetters(original);
    for (const name of getters.size > 0 ? new Set([...declared.fields, ...getters]) : declared.fields) {
      const isUnlisted = hasOwn.call(original, name) || (name in original && !(name in Object.prototype));
      if (!isUnlisted || hasOwn.call(copy, name)) continue;
      const below = declared.field(name);
      hide(copy, name, below ? accessorOf(copy, name, below) : { value: undefined, writable: true });
    }
  }

  #promise(original: Promise<unknown>, declared: DeclaredKeys, key: Key | null, parent: unknown): Promise<unknown> {
    const copy = original.then((value) => new Stripping().strip(value, declared, key, parent));
    // Nobody may ever wait for it, and a rejection is the original's to report.
    copy.catch(() => {});
    copyRecords.set(copy, { original, declared, kept: [] });
    return copy;
  }
}

/** Reads and writes a field on the original, which has the `#private` fields. */
function accessorOf(copy: object, name: string, declared: DeclaredKeys): PropertyDescriptor {
  const record = copyRecords.get(copy) as CopyRecord;
  const { original } = record;
  return {
    get() {
      if (record.read?.has(name)) return record.read.get(name);
      const part = (original as Fields)[name];
      if (!declared.admits(part)) return undefined;
      if (typeof part === 'function') return part.bind(original);
      const stripped = new Stripping().strip(part, declared, name, original);
      if (!isReference(stripped) || stripped === part) return stripped;
      // An interceptor may change the copy, and that change must be found again.
      record.read ??= new Map();
      record.read.set(name, stripped);
      return stripped;
    },
    set(part) {
      record.read?.delete(name);
      Reflect.set(original, name, restore(part));
    },
  };
}

function addToJson(copy: object, original: object): void {
  const toJSON = (key?: string): unknown => {
    const restored = restore(copy) as object;
    const written = hasToJson(restored) ? restored.toJSON(key) : restored;
    if (!isReference(written) || ArrayBuffer.isView(written)) return written;
    const record = copyRecords.get(copy) as CopyRecord;
    // `JSON.stringify` does not ask what a `toJSON` has given for a `toJSON` again.
    return new Stripping().copy(written, record.declared, addedKeys(copy, record));
  };
  const enumerable = Object.prototype.propertyIsEnumerable.call(original, 'toJSON');
  hide(copy, 'toJSON', { value: toJSON, writable: true, enumerable });
}

/** Strips what a serializer has made of the original of a copy. */
export function stripSerialized(serialized: unknown, copy: object): unknown {
  const record = copyRecords.get(copy) as CopyRecord;
  const added = addedKeys(copy, record);
  const stripped = new Stripping().strip(serialized, record.declared, null, null);
  if (!isReference(stripped) || stripped === serialized) return stripped;
  for (const key of dataKeys(serialized as object)) {
    if (added.has(key) && !hasOwn.call(stripped, key)) defineOwn(stripped, key, (serialized as Fields)[key]);
  }
  return stripped;
}

export type Stripper = (result: unknown) => unknown;

/** Strips the results of one method. The method's own objects are not changed. */
export function createStripper(returns: Node): Stripper {
  let declared: DeclaredKeys | undefined;
  return (result) => {
    // Made at first use, as that looks up a `lazy`.
    declared ??= DeclaredKeys.of(returns);
    return new Stripping().strip(result, declared, null, null);
  };
}
