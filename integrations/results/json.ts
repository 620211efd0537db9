// A result as JSON data with only its declared keys, for a tool.
import { accessors, type Key } from '../../src/errors/text.js';
import { type Fields, isReference, setOwn } from '../../src/values.js';
import { dataKeys, hasToJson, inheritedGetters } from './containers.js';
import type { DeclaredKeys } from './declared-keys.js';
import { createDistance } from './distance.js';

function scalarJson(value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  if (typeof value === 'function' || typeof value === 'symbol') return undefined;
  if (typeof value !== 'number' || Number.isFinite(value)) return value;
  return Number.isNaN(value) ? null : Math.sign(value) * Number.MAX_VALUE;
}

/**
 * What `JSON.stringify` would write of the declared keys, and the numbers that it would fail on. The schema promises a
 * declared getter, so that is read too, unless a `toJSON` says what may be seen.
 */
export function jsonOf(result: unknown, root: DeclaredKeys): unknown {
  const distance = createDistance();
  const path: Key[] = [];
  const above: object[] = [];

  /** `isDeclared`: the spec names this place, and does not merely leave its parent open. */
  const write = (value: unknown, given: DeclaredKeys, parent: unknown, isDeclared: boolean): unknown => {
    if (!given.admits(value)) return undefined;
    if (!isReference(value)) return scalarJson(value);
    if (above.includes(value)) {
      // A link back, as from an entity to its owner, is left out unless the spec asks for it.
      if (!isDeclared) return undefined;
      throw new TypeError(`result${accessors(path)} holds itself, which JSON cannot write`);
    }
    const declared = given.forValue(value, path.at(-1) ?? null, parent, distance);
    const shown = hasToJson(value) ? value.toJSON(String(path.at(-1) ?? '')) : value;
    if (!isReference(shown)) return scalarJson(shown);
    above.push(value);
    const json = Array.isArray(shown) ? writeList(shown, declared) : writeObject(shown, declared, !hasToJson(value));
    above.pop();
    return json;
  };

  const writePart = (holder: object, key: Key, below: DeclaredKeys, declared: DeclaredKeys): unknown => {
    path.push(key);
    const json = write((holder as Fields)[key], below, holder, !declared.isOpen);
    path.pop();
    return json;
  };

  const writeList = (items: unknown[], declared: DeclaredKeys): unknown[] =>
    Array.from(items, (_, index) => writePart(items, index, declared.item(index), declared) ?? null);

  const writeObject = (object: object, declared: DeclaredKeys, readsGetters: boolean): Fields => {
    const getters = readsGetters ? [...inheritedGetters(object)].filter((name) => declared.fields.has(name)) : [];
    const fields: Fields = {};
    for (const key of new Set([...dataKeys(object), ...getters])) {
      const below = declared.field(key);
      const json = below && writePart(object, key, below, declared);
      if (json !== undefined) setOwn(fields, key, json);
    }
    return fields;
  };

  return write(result, root, null, true);
}
