// Converts outside data towards a spec. A container is copied only if something in it changes.
import { fieldsOf, valuesOf } from '../../src/engine/definition.js';
import { Memo } from '../../src/engine/memo.js';
import type { Node } from '../../src/engine/node.js';
import { Walk } from '../../src/engine/walk.js';
import { isSpecError } from '../../src/errors/classes.js';
import type { Key } from '../../src/errors/text.js';
import { BOOLEAN, type Rule } from '../../src/options.js';
import { currentSettings } from '../../src/settings.js';
import { type Fields, indexCount, isNil, isObject, isReference } from '../../src/values.js';
import { Catalogue, type Demands } from './demands.js';
import { convertString } from './scalars.js';

export interface CoercionOptions {
  /** `'json'` (the default) converts dates and bigints. `'text'` also converts numbers, booleans, and one value for an array. */
  from: 'json' | 'text';
  /** Drops a shape's undeclared keys, but not those that `isExact` or a blacklist is there to refuse. */
  strip: boolean;
}

export const COERCION_RULES: Record<keyof CoercionOptions, Rule> = {
  from: ["'json' or 'text'", (word) => word === 'json' || word === 'text'],
  strip: BOOLEAN,
};

/** Whether an object has the values of all the `oneOf` fields of a shape, which has at least one. */
function hasTagsOf(member: Node, value: unknown): boolean {
  const { definition } = member.kind;
  if (definition.type === 'alias') return hasTagsOf(definition.target(), value);
  const tags = (fieldsOf(member) ?? []).filter(([, node]) => valuesOf(node) && node.presence === 'required');
  return isObject(value) && tags.length > 0 && tags.every(([name, node]) => valuesOf(node)?.includes(value[name]));
}

/** One conversion of one value. */
class Conversion {
  readonly #settings = currentSettings();
  readonly #catalogue: Catalogue;
  /** What each object has become, where shared parts and cycles could otherwise multiply the work. */
  readonly #done: Map<Demands, Map<object, unknown>> | undefined;
  #walk: Walk | undefined;
  /** A lone string is put in one array, and not in a second. */
  #isWrapping = false;

  constructor(catalogue: Catalogue, isTracked: boolean) {
    this.#catalogue = catalogue;
    this.#done = isTracked ? new Map() : undefined;
  }

  convert(demands: Demands | undefined, value: unknown, depth: number, key: Key | null, parent: unknown): unknown {
    if (!demands || isNil(value)) return value;
    if (!this.#done || !isReference(value)) return this.#convert(demands, value, depth, key, parent);
    const done = this.#done.get(demands) ?? new Map<object, unknown>();
    this.#done.set(demands, done);
    // A cycle finds the object as it was.
    if (!done.has(value)) done.set(value, value).set(value, this.#convert(demands, value, depth, key, parent));
    return done.get(value);
  }

  #convert(demands: Demands, value: unknown, depth: number, key: Key | null, parent: unknown): unknown {
    if (demands.members) return this.#union(demands, demands.members, value, depth, key, parent);
    if (typeof value === 'string') return this.#string(demands, value, depth);
    if (!isReference(value) || depth >= this.#settings.maxDepth) return value;
    return Array.isArray(value) ? this.#array(demands, value, depth) : this.#object(demands, value as Fields, depth);
  }

  #union(
    demands: Demands,
    members: readonly Node[],
    value: unknown,
    depth: number,
    key: Key | null,
    parent: unknown,
  ): unknown {
    this.#walk ??= Object.assign(new Walk(this.#settings, 1), { memo: new Memo() });
    const walk = this.#walk;
    const passes = (member: Node, candidate: unknown): boolean => {
      walk.depth = depth;
      return !walk.place(member, candidate, key, parent);
    };
    const towards = (chosen: readonly Node[]): unknown =>
      this.convert(demands.choosing(chosen), value, depth, key, parent);
    const passing = members.filter((member) => passes(member, value));
    // Only `strip`, or a node beside the union, has anything left to do.
    if (passing.length > 0)
      return towards(
        this.#catalogue.strips && isReference(value) ? this.#fullest(passing, towards) : passing.slice(0, 1),
      );
    for (const member of members) {
      const candidate = towards([member]);
      if (candidate !== value && passes(member, candidate)) return candidate;
    }
    // It will be refused. Converting what can be converted leaves the refusal to name only the real fault.
    const tagged = members.filter((member) => hasTagsOf(member, value));
    return tagged.length === 1 ? towards(tagged) : value;
  }

  /** Of members that all pass, one that strips nothing, or else all together, which keeps what any declares. */
  #fullest(passing: readonly Node[], towards: (chosen: readonly Node[]) => unknown): readonly Node[] {
    const untouched = towards([]);
    const lenient = passing.find((member) => towards([member]) === untouched);
    return lenient ? [lenient] : passing;
  }

  #string(demands: Demands, text: string, depth: number): unknown {
    const { isText } = this.#catalogue;
    for (const definition of demands.definitions) {
      const converted = convertString(definition, text, isText);
      if (converted !== undefined) return converted;
    }
    if (!isText || this.#isWrapping || !demands.has('array')) return text;
    this.#isWrapping = true;
    const wrapped = this.#array(demands, [text], depth);
    this.#isWrapping = false;
    return wrapped;
  }

  #array(demands: Demands, items: unknown[], depth: number): unknown[] {
    const { length } = items;
    if (length > this.#settings.maxItems || !(demands.has('array') || demands.has('tuple'))) return items;
    let copy: unknown[] | undefined;
    for (let index = 0; index < length; index++) {
      const item = items[index];
      const converted = this.convert(demands.at(index), item, depth + 1, index, items);
      if (Object.is(converted, item)) continue;
      copy ??= [...items];
      copy[index] = converted;
    }
    return copy ?? items;
  }

  #object(demands: Demands, object: Fields, depth: number): object {
    if (indexCount(object) > 0 || !(demands.has('shape') || demands.has('record'))) return object;
    let copy: Fields | undefined;
    for (const key of Object.keys(object)) {
      const isDropped = demands.kept?.has(key) === false;
      const value = isDropped ? undefined : object[key];
      const converted = this.convert(demands.at(key), value, depth + 1, key, object);
      if (!isDropped && Object.is(converted, value)) continue;
      // A spread keeps `__proto__` an own key, so the assignment below cannot set a prototype.
      copy ??= { ...object };
      if (isDropped) delete copy[key];
      else copy[key] = converted;
    }
    return copy ? Object.setPrototypeOf(copy, Object.getPrototypeOf(object)) : object;
  }
}

export function createCoercion(
  node: Node,
  { from, strip = false }: Partial<CoercionOptions>,
): (value: unknown) => unknown {
  const catalogue = new Catalogue(from === 'text', strip);
  // Found at first use, as a `lazy` is.
  let root: { readonly demands: Demands | undefined } | undefined;
  return (value) => {
    root ??= { demands: catalogue.find([node]) };
    try {
      return root.demands
        ? new Conversion(catalogue, node.isTracked).convert(root.demands, value, 0, null, null)
        : value;
    } catch (thrown) {
      if (isSpecError(thrown)) throw thrown;
      // A getter or a proxy threw, or the stack ran out. The check will say so.
      return value;
    }
  };
}
