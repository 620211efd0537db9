import { createChecker } from '../engine/checker.js';
import { innerEntry } from '../engine/entries.js';
import type { Kind, Node } from '../engine/node.js';
import { toNode } from '../engine/spec.js';
import { isMap, isSet } from '../engine/values.js';
import type { Found } from '../engine/walk.js';
import type { Fault } from '../errors/fault.js';
import type { Checker, Infer, Spec } from '../types.js';

type Collection = Map<unknown, unknown> | Set<unknown>;

function inKey(fault: Fault): Fault {
  const { note } = fault.problem;
  return { ...fault, problem: { ...fault.problem, note: note ? `${note}, in the key` : 'in the key' } };
}

/** A Map if there is a `key` node, else a Set. Entries come from the built-in iterator, which a subclass cannot change. */
function collectionKind(item: Node, key?: Node): Kind {
  const [name, is] = key ? ['Map', isMap] : ['Set', isSet];
  const iterate = (key ? Map.prototype.entries : Set.prototype.values) as () => Iterable<unknown>;
  const children = key ? [key, item] : [item];
  const partOf = (entry: unknown, part: number): unknown => (key ? (entry as unknown[])[part] : entry);
  return {
    form: 'items',
    children,
    refusesNil: true,
    expected: () => name,
    entries: (depth) => [`${name}<${children.map((child) => innerEntry(child, depth)).join(', ')}>`],
    tighten: (tighten, { deep }) =>
      deep ? collectionKind(tighten(item), key && tighten(key)) : collectionKind(item, key),

    build(builder) {
      const { tracker, settings } = builder;
      const [testKey, testItem] = [key && builder.test(key), builder.test(item)];
      return (value, depth) => {
        if (!is(value) || value.size > settings.maxItems) return false;
        if (tracker) tracker.fuel -= value.size;
        let index = 0;
        for (const entry of iterate.call(value)) {
          if (testKey && !testKey(partOf(entry, 0), depth + 1, index, value)) return false;
          if (!testItem(partOf(entry, 1), depth + 1, index++, value)) return false;
        }
        return true;
      };
    },

    emit(emitter, at) {
      const { value, fail } = at;
      const [entry, index] = [emitter.local(), emitter.local()];
      const checks = children.map((child, part) => emitter.child(child, at, key ? `${entry}[${part}]` : entry, index));
      return `if(!${emitter.constant(is)}(${value})||${value}.size>${emitter.literal(emitter.settings.maxItems)})${fail}
        ${emitter.charge(`${value}.size`)}let ${index}=0;
        for(const ${entry} of ${emitter.constant(iterate)}.call(${value})){${checks.join('')}${index}++}`;
    },

    walk(walk, subject, value) {
      if (!is(value)) return [{ problem: { code: 'type', value, subject } }];
      let found: Found = walk.tooLong(value, (value as Collection).size);
      if (found) return found;
      let index = 0;
      for (const entry of iterate.call(value)) {
        if (key) {
          const before: number = found?.length ?? 0;
          found = walk.child(found, key, value, index, () => partOf(entry, 0));
          found?.push(...found.splice(before).map(inKey));
        }
        if (!walk.isFull(found)) found = walk.child(found, item, value, index++, () => partOf(entry, 1));
        if (walk.isFull(found)) break;
      }
      return found;
    },
  };
}

export function mapOf<K extends Spec, V extends Spec>(key: K, value: V): Checker<Map<Infer<K>, Infer<V>>> {
  const keyNode = toNode(key, 'PropTypes.mapOf, the key');
  return createChecker(collectionKind(toNode(value, 'PropTypes.mapOf, the value'), keyNode));
}

export function setOf<S extends Spec>(spec: S): Checker<Set<Infer<S>>> {
  return createChecker(collectionKind(toNode(spec, 'PropTypes.setOf')));
}
