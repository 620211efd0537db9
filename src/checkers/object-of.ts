import { passes } from '../engine/builder.js';
import { code } from '../engine/code.js';
import { valuesOf } from '../engine/definition.js';
import { innerEntry } from '../engine/entries.js';
import { besideAt } from '../engine/exactness.js';
import { emitCondition } from '../engine/leaf.js';
import type { Kind, Node } from '../engine/node.js';
import { type Found, limit } from '../engine/walk.js';
import { type Faults, inEntry } from '../errors/fault.js';
import type { InputOf } from '../input-types.js';
import { isGivenAsUndefined, mistake, readOptions, SPEC } from '../options.js';
import type { Checker, Given, Infer, Spec, Under } from '../types.js';
import { type Fields, hasOwn, indexCount, isPromise, type Nil, tagOf } from '../values.js';
import { createChecker } from './checker.js';
import { walkKey } from './collections.js';
import { FORGOTTEN_AWAIT, OBJECT, PLAIN_OBJECT } from './objects.js';
import { isChecker, toNode } from './spec.js';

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

function recordKind(isPlain: boolean, item: Node, key: Node | undefined): Kind {
  const type = isPlain ? PLAIN_OBJECT : OBJECT;
  return {
    definition: { type: 'record', item, key, isPlain },
    form: 'items',
    children: key ? [key, item] : [item],
    refusesNil: true,
    expected: () => type.expected,
    entries: (depth) => [`Object<${innerEntry(item, depth)}>`],
    tighten: (tighten, outer) => recordKind(isPlain, outer.deep ? tighten(item, besideAt(outer)) : item, key),

    build(builder) {
      const { tracker } = builder;
      const [keyStep, step] = [key && builder.step(key), builder.step(item)];
      return (value, depth) => {
        const fields = value as Fields;
        if (!type.test(fields) || !isRecord(fields)) return false;
        for (const name in fields) {
          if (tracker) tracker.fuel--;
          if (!hasOwn.call(fields, name)) continue;
          if (keyStep && !passes(keyStep, name, depth + 1, name, fields)) return false;
          if (!passes(step, fields[name], depth + 1, name, fields)) return false;
        }
        return true;
      };
    },

    emit:
      GENERATES &&
      ((emitter, at) => {
        const { value, fail } = at;
        const name = emitter.local('name');
        return code`
        if (!(${emitCondition(type, value, emitter)})) ${fail}
        if (!${emitter.constant(isRecord, 'isRecord')}(${value})) ${fail}
        for (const ${name} in ${value}) {
          ${emitter.charge(1)}
          if (!${emitter.hasOwn(value, name)}) continue;
          ${key && emitter.child(key, at, 'key', name, name)}
          ${emitter.child(item, at, 'item', code`${value}[${name}]`, name)}
        }`;
      }),

    walk(walk, subject, value) {
      const fields = value as Fields;
      if (!type.test(fields)) {
        const description = 'Prop must be an object (PropTypes.objectOf requirement)';
        return [{ problem: { code: 'type', value, subject, description } }];
      }
      if (!isRecord(fields)) return misfit(subject, fields);
      let found: Found;
      for (const name in fields) {
        if (walk.isFull(found)) break;
        if (!hasOwn.call(fields, name)) continue;
        if (key) found = walkKey(walk, found, key, fields, name, name);
        if (!walk.isFull(found)) found = walk.child(found, item, fields, name);
      }
      return found?.map(inEntry);
    },
  };
}

/** Listed keys may each be missing. */
type RecordOf<Key, Value> = [Key] extends [string]
  ? string extends Key
    ? Record<string, Value>
    : Partial<Record<Key, Value>>
  : Record<string, Value>;

interface ObjectOfOptions<K> {
  /** A spec for each key, which is a string. */
  keys: K;
}

export type ObjectOf = {
  /**
   * An object whose own enumerable values all pass, and whose keys pass `keys`.
   * @example
   * PropTypes.objectOf(PropTypes.integer.isRequired, { keys: PropTypes.uuid })
   */
  <S extends Spec, K extends Spec = Checker<string>>(
    spec: S,
    options: Given<ObjectOfOptions<K>> | undefined,
  ): Checker<RecordOf<NonNullable<Infer<K>>, Infer<S>>, Nil, Under<'[]', S>, Record<string, InputOf<S>>>;
  <S extends Spec>(spec: S): Checker<Record<string, Infer<S>>, Nil, Under<'[]', S>, Record<string, InputOf<S>>>;
};

const MAY_BE_STRING = ['string', 'any', 'callback', 'foreign', 'union', 'all', 'alias'];

function keyNode(where: string, options: unknown): Node | undefined {
  // `list.map(PropTypes.objectOf)` passes an index.
  if (typeof options === 'number') return undefined;
  if (isChecker(options))
    mistake(where, 'it takes one spec, for the values; write objectOf(valueSpec, { keys: keySpec })');
  const { keys } = readOptions<{ keys: unknown }>(where, options, { keys: SPEC });
  if (!keys && !isGivenAsUndefined(options, 'keys')) return undefined;
  const node = toNode(keys, `${where}, keys`);
  const isText =
    MAY_BE_STRING.includes(node.kind.definition.type) || valuesOf(node)?.some((value) => typeof value === 'string');
  return isText
    ? node
    : mistake(where, `a key is a string, and so can never be ${node.kind.expected()}; use stringMatching for digits`);
}

/** `objectOf`, for any object or for plain ones. */
export function objectOfFor(isPlain: boolean): ObjectOf {
  const where = 'PropTypes.objectOf';
  return ((spec: unknown, options: unknown) =>
    createChecker(recordKind(isPlain, toNode(spec, where), keyNode(where, options)))) as never;
}
