// Strips a value that passes several members of a union: it keeps whatever any of them would keep.
import type { Key } from '../../errors/text.js';
import { type Fields, indexCount, isReference, setOwn } from '../../values.js';
import type { Plan } from '../plan/plan.js';
import { convertCollection } from './collections.js';
import type { Conversion } from './conversion.js';
import { asCopyOf } from './copies.js';

/** `undefined` stands for a spec that keeps all of the value. */
type Plans = readonly (Plan | undefined)[];

function stripList(conversion: Conversion, plans: readonly Plan[], items: unknown[], depth: number): unknown[] {
  const plansAt = (index: number): Plans =>
    plans.map(({ list: { positions, item } }) => (index < positions.length ? positions[index] : item));
  const stripped = items.map((item, index) => stripForAll(conversion, plansAt(index), item, depth + 1, index, items));
  return stripped.every((item, index) => Object.is(item, items[index])) ? items : stripped;
}

function stripObject(conversion: Conversion, plans: readonly Plan[], object: Fields, depth: number): unknown {
  const { dropped } = conversion;
  const values: Fields = {};
  for (const key of Object.keys(object)) {
    const below = plans.flatMap(({ object: { fields, others, kept } }) => {
      if (fields.has(key)) return [fields.get(key)?.plan];
      return !kept || kept.has(key) || conversion.keepsKey?.(object, key) ? [others] : [];
    });
    if (below.length === 0) conversion.dropped++;
    else setOwn(values, key, stripForAll(conversion, below, object[key], depth + 1, key, object));
  }
  if (conversion.options.source.hasBags) return values;
  return conversion.dropped === dropped ? object : asCopyOf(conversion, object, values);
}

function stripCollection(conversion: Conversion, plans: readonly Plan[], collection: object, depth: number): unknown {
  return convertCollection(conversion, collection, (part, value, index) => {
    const below = plans.map((plan) => plan.collection[part]);
    return stripForAll(conversion, below, value, depth + 1, index, collection);
  });
}

/** The value passes each of the plans as it is. */
export function stripForAll(
  conversion: Conversion,
  given: Plans,
  value: unknown,
  depth: number,
  key: Key | null,
  parent: unknown,
): unknown {
  if (!isReference(value) || indexCount(value) > 0 || given.includes(undefined)) return value;
  conversion.work++;
  const all = new Set(given as Plan[]);
  for (const plan of all) {
    for (const { node, plan: own } of plan.isUnion ? plan.union.members : []) {
      if (conversion.passes(node, value, depth, key, parent)) all.add(own);
    }
  }
  const plans = [...all].filter(({ isUnion }) => !isUnion);
  const isList = Array.isArray(value);
  const isCollection = plans.every(({ takesCollection }) => takesCollection);
  // A plan that does not look inside the value keeps all of it.
  if (plans.length === 0 || !(isCollection || plans.every((plan) => (isList ? plan.takesList : plan.takesObject))))
    return value;
  const strip = isList ? stripList : stripObject;
  const task = String(plans.map(({ id }) => id).sort());
  const visit = conversion.enter(task, value);
  if (visit?.known) return conversion.adopt(visit.known);
  return conversion.leave(visit, (isCollection ? stripCollection : strip)(conversion, plans, value as never, depth));
}
