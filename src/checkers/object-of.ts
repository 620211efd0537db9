import { passes } from '../engine/builder.js';
import { createChecker } from '../engine/checker.js';
import { innerEntry } from '../engine/entries.js';
import { conditionSource } from '../engine/leaf.js';
import type { Kind, Node } from '../engine/node.js';
import { toNode } from '../engine/spec.js';
import { type Fields, hasOwn } from '../engine/values.js';
import type { Found } from '../engine/walk.js';
import type { Checker, Infer, Spec } from '../types.js';
import type { ObjectType } from './objects.js';

function recordKind(type: ObjectType, item: Node): Kind {
  return {
    form: 'items',
    children: [item],
    refusesNil: true,
    expected: () => type.expected,
    entries: (depth) => [`Object<${innerEntry(item, depth)}>`],
    tighten: (tighten, { deep }) => recordKind(type, deep ? tighten(item) : item),

    build(builder) {
      const { tracker } = builder;
      const step = builder.step(item);
      return (value, depth) => {
        if (!type.test(value)) return false;
        const fields = value as Fields;
        for (const key in fields) {
          if (tracker) tracker.fuel--;
          if (hasOwn.call(fields, key) && !passes(step, fields[key], depth + 1, key, fields)) return false;
        }
        return true;
      };
    },

    emit(emitter, at) {
      const { value, fail } = at;
      const key = emitter.local();
      return `if(!(${conditionSource(type, value, emitter)}))${fail}
        for(const ${key} in ${value}){${emitter.charge('1')}
          if(${emitter.hasOwn(value, key)}){${emitter.child(item, at, `${value}[${key}]`, key)}}}`;
    },

    walk(walk, subject, value) {
      if (!type.test(value)) {
        const description = 'Prop must be an object (PropTypes.objectOf requirement)';
        return [{ problem: { code: 'type', value, subject, description } }];
      }
      const fields = value as Fields;
      let found: Found;
      for (const key in fields) {
        if (walk.isFull(found)) break;
        if (hasOwn.call(fields, key)) found = walk.child(found, item, fields, key);
      }
      return found;
    },
  };
}

/** `objectOf`, for one idea of what an object is. */
export function objectOfFor(type: ObjectType): <S extends Spec>(spec: S) => Checker<Record<string, Infer<S>>> {
  return (spec) => createChecker(recordKind(type, toNode(spec, 'PropTypes.objectOf')));
}
