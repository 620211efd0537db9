import { passes } from '../engine/builder.js';
import { innerEntry } from '../engine/entries.js';
import { conditionSource } from '../engine/leaf.js';
import type { Kind, Node } from '../engine/node.js';
import { type Found, limit } from '../engine/walk.js';
import type { Faults } from '../errors/fault.js';
import type { Checker, Infer, Spec } from '../types.js';
import { type Fields, hasOwn, indexCount, isPromise, tagOf } from '../values.js';
import { createChecker } from './checker.js';
import { FORGOTTEN_AWAIT, OBJECT, PLAIN_OBJECT } from './objects.js';
import { toNode } from './spec.js';

/** The most items of a typed array that are listed as keys. */
const MAX_INDEXES = 65_536;

/** These keep their contents out of their keys, so nothing would be checked. */
const COLLECTION = /^\[object (?:(?:Weak)?(?:Map|Set)|Headers|URLSearchParams|FormData)\]$/;

/** Why an object is no record, if it is none. */
function misfit(subject: Node | string, value: object): Faults {
  if (isPromise(value)) return [{ problem: { code: 'type', value, subject, ...FORGOTTEN_AWAIT } }];
  if (indexCount(value) > MAX_INDEXES)
    return limit(value, `at most ${MAX_INDEXES} indexes`, `it has more than ${MAX_INDEXES} indexes`);
  if (!(value instanceof Map || value instanceof Set || COLLECTION.test(tagOf.call(value)))) return undefined;
  const message = 'expected object, received a collection; use PropTypes.mapOf or PropTypes.setOf, or convert it';
  return [{ problem: { code: 'type', value, subject, message } }];
}

function isRecord(value: object): boolean {
  return Object.getPrototypeOf(value) === Object.prototype || !misfit('', value);
}

function recordKind(isPlain: boolean, item: Node): Kind {
  const type = isPlain ? PLAIN_OBJECT : OBJECT;
  return {
    definition: { type: 'record', item, isPlain },
    form: 'items',
    children: [item],
    refusesNil: true,
    expected: () => type.expected,
    entries: (depth) => [`Object<${innerEntry(item, depth)}>`],
    tighten: (tighten, { deep }) => recordKind(isPlain, deep ? tighten(item) : item),

    build(builder) {
      const { tracker } = builder;
      const step = builder.step(item);
      return (value, depth) => {
        const fields = value as Fields;
        if (!type.test(fields) || !isRecord(fields)) return false;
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
      return `if(!(${conditionSource(type, value, emitter)}&&${emitter.constant(isRecord)}(${value})))${fail}
        for(const ${key} in ${value}){${emitter.charge('1')}
          if(${emitter.hasOwn(value, key)}){${emitter.child(item, at, `${value}[${key}]`, key)}}}`;
    },

    walk(walk, subject, value) {
      const fields = value as Fields;
      if (!type.test(fields)) {
        const description = 'Prop must be an object (PropTypes.objectOf requirement)';
        return [{ problem: { code: 'type', value, subject, description } }];
      }
      if (!isRecord(fields)) return misfit(subject, fields);
      let found: Found;
      for (const key in fields) {
        if (walk.isFull(found)) break;
        if (hasOwn.call(fields, key)) found = walk.child(found, item, fields, key);
      }
      return found;
    },
  };
}

/** `objectOf`, for any object or for plain ones. */
export function objectOfFor(isPlain: boolean): <S extends Spec>(spec: S) => Checker<Record<string, Infer<S>>> {
  return (spec) => createChecker(recordKind(isPlain, toNode(spec, 'PropTypes.objectOf')));
}
