import { code } from '../engine/code.js';
import { layersOf } from '../engine/definition.js';
import { innerEntry } from '../engine/entries.js';
import type { Kind, Node } from '../engine/node.js';
import type { Found, Walk } from '../engine/walk.js';
import type { Fault } from '../errors/fault.js';
import type { Key } from '../errors/text.js';
import type { InputOf } from '../input-types.js';
import type { Checker, Infer, Spec, Under } from '../types.js';
import type { Nil } from '../values.js';
import { createChecker } from './checker.js';
import { mapContents, setContents } from './contents.js';
import { toNode } from './spec.js';

function inKey(fault: Fault): Fault {
  const { note } = fault.problem;
  return { ...fault, problem: { ...fault.problem, note: note ? `${note}, in the key` : 'in the key' } };
}

/** Checks a key of `parent`, whose faults lie at `place`. */
export function walkKey(walk: Walk, found: Found, node: Node, parent: object, place: Key, key: unknown): Found {
  const before = found?.length ?? 0;
  const all = walk.child(found, node, parent, place, () => key);
  all?.push(...all.splice(before).map(inKey));
  return all;
}

/** A Map if there is a `key` node, else a Set. */
function collectionKind(item: Node, key?: Node): Kind {
  const [name, read] = key ? ['Map', mapContents] : ['Set', setContents];
  const children = key ? [key, item] : [item];
  const partOf = (entry: unknown, part: number): unknown => (key ? (entry as unknown[])[part] : entry);
  return {
    definition: key ? { type: 'map', key, item } : { type: 'set', item },
    form: 'items',
    children,
    refusesNil: true,
    expected: () => name,
    entries: (depth) => [`${name}<${children.map((child) => innerEntry(child, depth)).join(', ')}>`],
    tighten(tighten, { deep, beside }) {
      if (!deep) return collectionKind(item, key);
      const alike = layersOf(beside, true).filter(({ kind }) => kind.definition.type === (key ? 'map' : 'set'));
      const othersAt = (at: number): Node[] => alike.map(({ kind }) => kind.children?.at(at) as Node);
      return collectionKind(tighten(item, othersAt(-1)), key && tighten(key, othersAt(0)));
    },

    build(builder) {
      const { tracker, settings } = builder;
      const [testKey, testItem] = [key && builder.test(key), builder.test(item)];
      return (value, depth) => {
        const contents = read(value);
        if (!contents || contents.size > settings.maxItems) return false;
        if (tracker) tracker.fuel -= contents.size;
        let index = 0;
        for (const entry of contents.items) {
          if (testKey && !testKey(partOf(entry, 0), depth + 1, index, value)) return false;
          if (!testItem(partOf(entry, 1), depth + 1, index++, value)) return false;
        }
        return true;
      };
    },

    emit:
      GENERATES &&
      ((emitter, at) => {
        const { value, fail } = at;
        const [contents, entry, index] = [emitter.local('contents'), emitter.local('entry'), emitter.local('index')];
        return code`
        const ${contents} = ${emitter.constant(read, 'contentsOf')}(${value});
        if (!${contents} || ${contents}.size > ${emitter.settings.maxItems}) ${fail}
        ${emitter.charge(code`${contents}.size`)}
        let ${index} = 0;
        for (const ${entry} of ${contents}.items) {
          ${key && emitter.child(key, at, 'key', code`${entry}[0]`, index)}
          ${emitter.child(item, at, 'item', key ? code`${entry}[1]` : entry, index)}
          ${index}++;
        }`;
      }),

    walk(walk, subject, value) {
      const contents = read(value);
      if (!contents) return [{ problem: { code: 'type', value, subject } }];
      let found: Found = walk.tooLong(value, contents.size);
      if (found) return found;
      let index = 0;
      for (const entry of contents.items) {
        if (key) found = walkKey(walk, found, key, value as object, index, partOf(entry, 0));
        if (!walk.isFull(found)) found = walk.child(found, item, value as object, index++, () => partOf(entry, 1));
        if (walk.isFull(found)) break;
      }
      return found;
    },
  };
}

export function mapOf<K extends Spec, V extends Spec>(
  key: K,
  value: V,
): Checker<Map<Infer<K>, Infer<V>>, Nil, Under<'[]', V>, Map<InputOf<K>, InputOf<V>>> {
  const keyNode = toNode(key, 'PropTypes.mapOf, the key');
  return createChecker(collectionKind(toNode(value, 'PropTypes.mapOf, the value'), keyNode));
}

export function setOf<S extends Spec>(spec: S): Checker<Set<Infer<S>>, Nil, Under<'[]', S>, Set<InputOf<S>>> {
  return createChecker(collectionKind(toNode(spec, 'PropTypes.setOf')));
}
