// A blacklist that stands beside a spec: it looks at the value whatever the spec says, or without one.

import { code } from '../engine/code.js';
import type { Blacklist } from '../engine/definition.js';
import { createNode, type Kind, type Node, type Test, variantOf } from '../engine/node.js';
import type { Tracker } from '../engine/tracker.js';
import type { Found } from '../engine/walk.js';
import { classOf, type Fields, hasOwn, holderOf, indexCount, isObject, isReference } from '../values.js';
import { mapContents, setContents } from './contents.js';
import { blacklistRule } from './keys.js';
import { anyKind } from './primitives.js';

function* valuesIn(entries: Iterable<unknown>): Iterable<unknown> {
  for (const entry of entries) yield (entry as unknown[])[1];
}

/** The values of a Map or a Set. */
function valuesOf(object: object): Iterable<unknown> | undefined {
  const map = mapContents(object);
  return map ? valuesIn(map.items) : setContents(object)?.items;
}

/**
 * Whether a key that `for…in` found is searched. `Object.assign` turns a parsed `__proto__` key into inherited data,
 * so that counts. What a class's prototype holds is no input, and calling an inherited getter may start work.
 */
function isFollowed(object: object, key: string): boolean {
  if (hasOwn.call(object, key)) return true;
  const holder = holderOf(object, key);
  return !holder || !(classOf(holder) || Object.getOwnPropertyDescriptor(holder, key)?.get);
}

/** The rule on an object, and on the items of an array. */
function shallowKind(blacklist: Blacklist): Kind {
  const rule = blacklistRule(blacklist);
  return {
    ...anyKind,
    definition: { type: 'blacklist', keys: blacklist.keys, deep: false },

    build:
      ({ settings }) =>
      (value) => {
        if (!Array.isArray(value)) return !isReference(value) || rule.test(value as Fields);
        const { length } = value;
        if (!(length <= settings.maxItems)) return false;
        for (let index = 0; index < length; index++) {
          const item: unknown = value[index];
          if (isObject(item) && !rule.test(item)) return false;
        }
        return true;
      },

    emit:
      GENERATES &&
      ((emitter, at) => {
        const { value, fail } = at;
        const [length, index, item] = [emitter.local('length'), emitter.local('index'), emitter.local('item')];
        return code`
        if (Array.isArray(${value})) {
          const ${length} = ${value}.length;
          if (!(${length} <= ${emitter.settings.maxItems})) ${fail}
          for (let ${index} = 0; ${index} < ${length}; ${index}++) {
            const ${item} = ${value}[${index}];
            if (!${emitter.constant(isObject, 'isObject')}(${item})) continue;
            ${rule.emit(emitter, { ...at, value: item })}
          }
        } else if (typeof ${value} === 'object' && ${value} !== null) {
          ${rule.emit(emitter, at)}
        }`;
      }),

    walk(walk, _node, value, key, parent) {
      if (!Array.isArray(value)) return isObject(value) ? rule.walk(walk, undefined, value, key, parent) : undefined;
      const { length } = value;
      let found: Found = walk.tooLong(value, length);
      if (found) return found;
      for (let index = 0; index < length && !walk.isFull(found); index++) {
        const item: unknown = value[index];
        const faults = isObject(item) && rule.walk(walk, undefined, item, index, value);
        if (faults) found = walk.add(found, index, faults);
      }
      return found;
    },
  };
}

/** The rule on every object that can be reached through enumerable keys, arrays, Maps and Sets. */
function deepNode(blacklist: Blacklist): Node {
  const rule = blacklistRule(blacklist);
  const isSearched = (value: unknown): value is object =>
    isReference(value) && !ArrayBuffer.isView(value) && indexCount(value) === 0;
  const node: Node = createNode({
    ...anyKind,
    definition: { type: 'blacklist', keys: blacklist.keys, deep: true },
    form: 'items',
    resolve: () => node,

    build(builder) {
      // A recursive node is always tracked.
      const [tracker, settings] = [builder.tracker as Tracker, builder.settings];
      const inner = builder.defer(() => node);
      const passes: Test = (item, depth) => {
        tracker.fuel--;
        return !isReference(item) || inner(item, depth + 1, null, null);
      };
      return (value, depth) => {
        if (!isSearched(value)) return true;
        if (Array.isArray(value)) {
          const { length } = value;
          if (!(length <= settings.maxItems)) return false;
          for (let index = 0; index < length; index++) if (!passes(value[index], depth, null, null)) return false;
          return true;
        }
        const object = value as Fields;
        if (!rule.test(object)) return false;
        for (const key in object) if (isFollowed(object, key) && !passes(object[key], depth, null, null)) return false;
        const values = valuesOf(object);
        if (values) for (const item of values) if (!passes(item, depth, null, null)) return false;
        return true;
      };
    },

    emit:
      GENERATES &&
      ((emitter, at) => {
        const { value, fail } = at;
        const [key, item] = [emitter.local('key'), emitter.local('item')];
        const [length, values] = [emitter.local('length'), emitter.local('values')];
        const checkItem = code`
        ${emitter.charge(1)}
        if (typeof ${item} !== 'object' || ${item} === null) continue;
        ${emitter.defer(() => node, { ...at, value: item, depth: at.depth + 1 })}`;
        const checkArray = code`
        const ${length} = ${value}.length;
        if (!(${length} <= ${emitter.settings.maxItems})) ${fail}
        for (let ${key} = 0; ${key} < ${length}; ${key}++) {
          const ${item} = ${value}[${key}];
          ${checkItem}
        }`;
        const follows = emitter.constant(isFollowed, 'isFollowed');
        const checkObject = code`
        ${rule.emit(emitter, at)}
        for (const ${key} in ${value}) {
          if (!${emitter.hasOwn(value, key)} && !${follows}(${value}, ${key})) continue;
          const ${item} = ${value}[${key}];
          ${checkItem}
        }
        const ${values} = ${emitter.constant(valuesOf, 'valuesOf')}(${value});
        if (${values}) for (const ${item} of ${values}) {
          ${checkItem}
        }`;
        return code`
        if (${emitter.constant(isSearched, 'isSearched')}(${value})) {
          if (Array.isArray(${value})) {
            ${checkArray}
          } else {
            ${checkObject}
          }
        }`;
      }),

    walk(walk, _node, value, key, parent) {
      if (!isSearched(value)) return undefined;
      let found: Found;
      let index = 0;
      if (Array.isArray(value)) {
        const { length } = value;
        found = walk.tooLong(value, length);
        if (found) return found;
        for (; index < length && !walk.isFull(found); index++) found = walk.child(found, node, value, index);
        return found;
      }
      found = rule.walk(walk, undefined, value as Fields, key, parent);
      for (const name in value) {
        if (walk.isFull(found)) break;
        if (isFollowed(value, name)) found = walk.child(found, node, value, name);
      }
      for (const item of valuesOf(value) ?? []) {
        if (walk.isFull(found)) break;
        found = walk.child(found, node, value, index++, () => item);
      }
      return found;
    },
  });
  return node;
}

/** The nodes of one value, with a blacklist in front of them. */
export function withBlacklist(
  nodes: readonly Node[],
  blacklist: Blacklist | undefined,
  deep: boolean,
): readonly Node[] {
  if (!blacklist) return nodes;
  if (deep) return [deepNode(blacklist), ...nodes];
  const [first, ...others] = nodes;
  // A shape looks at its keys anyway, once it knows it has an object. Its own errors are not meant for this rule.
  if (first?.kind.forbid && first.errors.length === 0)
    return [createNode(variantOf(first.kind, first.kind.forbid(blacklist)), first), ...others];
  return [createNode(shallowKind(blacklist), { presence: 'own' }), ...nodes];
}
