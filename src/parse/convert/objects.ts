import { fieldsOf } from '../../engine/definition.js';
import type { Node } from '../../engine/node.js';
import { blankInstance, invariantsOf } from '../../invariants.js';
import {
  defineOwn,
  type Fields,
  hasOwn,
  indexCount,
  isBag,
  isPromise,
  readField,
  setOwn,
  tagOf,
} from '../../values.js';
import type { FieldPlan, ObjectPlan, Plan } from '../plan/plan.js';
import { holdsEntries } from '../sources/form.js';
import type { Conversion } from './conversion.js';
import { asCopyOf } from './copies.js';
import { watched } from './early-stop.js';

/** An instance of a DTO class with these fields. No input can set or hide what the class itself gives its instances. */
function instantiate(plan: ObjectPlan, Class: new () => object, values: Fields, hasVerdict: boolean): object {
  const { fields, refuses } = plan;
  const invariants = Class === plan.Class ? plan.invariants : invariantsOf(Class.prototype);
  const instance = (invariants ? blankInstance(Class, invariants) : new Class()) as Fields;
  const added = new Set(Object.keys(instance));
  if (Class === plan.Class)
    plan.isBareClass ??= added.size === 0 && ![...fields.keys()].some((name) => name in instance);
  // A field that a subclass repeats, to put a decorator on it, begins as undefined.
  for (const key of added) if (instance[key] === undefined) delete instance[key];
  for (const key of Object.keys(values)) {
    if (!(key in instance || added.has(key))) setOwn(instance, key, values[key]);
    // A key that a rule is there to refuse has to reach that rule, if a check follows.
    else if (fields.has(key) || (hasVerdict && refuses(key))) defineOwn(instance, key, values[key]);
  }
  return instance;
}

/** A Date, a Map and their like are more than their keys. Defaults would also make a forgotten `await` pass. */
function isOpaque(object: object): boolean {
  if (indexCount(object) > 0 || isPromise(object) || holdsEntries(object)) return true;
  return tagOf.call(object) !== '[object Object]' && Object.keys(object).length === 0;
}

/** Whether the fields are about such an object, as `size` is about a File. Otherwise optional ones would all pass. */
function isDescribed({ fields, Class, parts }: ObjectPlan, object: object): boolean {
  if ((fields.size === 0 && !Class) || parts.some(({ kind }) => kind.definition.type === 'instance')) return true;
  // A Buffer also has an `offset` and a `parent`, which are common names for fields.
  if (ArrayBuffer.isView(object)) return !Class && (fields.has('length') || fields.has('byteLength'));
  return [...fields.keys()].some((name) => name in object);
}

/** Such an object stays as it is, or is refused. */
function keepOpaque(conversion: Conversion, plan: ObjectPlan, object: object): unknown {
  // The check has its own words for a promise.
  if (isPromise(object) || isDescribed(plan, object)) return object;
  return conversion.failWith(object, { code: 'type', subject: plan.parts.find(fieldsOf) as Node });
}

/** The object itself if nothing has changed. A copy has the object's prototype, unless the spec has a class. */
function resultOf(
  conversion: Conversion,
  plan: ObjectPlan,
  object: Fields,
  values: Fields,
  isChanged: boolean,
): unknown {
  const prototype = Object.getPrototypeOf(object);
  const { Class } = plan;
  if (Class && !(object instanceof Class)) return instantiate(plan, Class, values, conversion.hasVerdict);
  if (prototype === Object.prototype) return isChanged ? values : object;
  if (conversion.options.source.hasBags && isBag(object)) return values;
  if (!isChanged) return object;
  return Class
    ? instantiate(plan, prototype.constructor, values, conversion.hasVerdict)
    : asCopyOf(conversion, object, values);
}

function askInvariants(
  conversion: Conversion,
  { invariants, parts }: ObjectPlan,
  instance: object,
  depth: number,
): unknown {
  // An invariant may rely on the types of the fields.
  if (!parts.every((part) => conversion.passes(part, instance, depth, null, null))) return instance;
  const faults = invariants
    ?.faultsOf(instance)
    ?.map((fault) => ({ ...fault, problem: { ...fault.problem, fits: true } }));
  return faults ? conversion.fail(instance, faults) : instance;
}

/**
 * Puts the converted fields in `values`, in the order of the input, and gives whether any differs from the object's.
 * A field whose checks must see its siblings converted is put there as it came, and listed in `late`.
 */
function convertKeys(
  conversion: Conversion,
  plan: ObjectPlan,
  object: Fields,
  values: Fields,
  late: FieldPlan[],
  depth: number,
): boolean {
  const { fields, others, kept } = plan;
  const converted: unknown[] = [];
  let isChanged = false;
  let presentCount = 0;
  // This is the order of the check, so that an early stop skips only what the check would not come to.
  for (const field of fields.values()) {
    const given = readField(object, field.name, field.read);
    let value = given;
    if (field.plan && !field.plan.isCheap && conversion.skips(field.plan, given)) value = conversion.skip();
    else if (field.plan?.asksChecks && given !== undefined) late.push(field);
    else if (field.plan) value = conversion.value(field.plan, given, depth + 1, field.name, object);
    if (value !== undefined) presentCount++;
    else if (field.isRequired) conversion.issues++;
    isChanged ||= !Object.is(value, given);
    converted.push(value);
  }

  for (const key of Object.keys(object)) {
    const field = fields.get(key);
    if (field) {
      const value = converted[field.index];
      if (value !== undefined) presentCount--;
      if (value !== undefined || object[key] === undefined) setOwn(values, key, value);
    } else if (kept && !kept.has(key) && !conversion.keepsKey?.(object, key)) {
      conversion.dropped++;
      isChanged = true;
    } else {
      const given = object[key];
      let value = given;
      if (others && conversion.skips(others, given, plan.judgesKeys)) value = conversion.skip();
      else if (others) value = conversion.value(others, given, depth + 1, key, object);
      isChanged ||= !Object.is(value, given);
      if (value !== undefined || given === undefined) setOwn(values, key, value);
    }
  }
  // What is left are defaults, and fields that the object inherits.
  for (const { name, index } of presentCount > 0 ? fields.values() : []) {
    if (converted[index] !== undefined && !hasOwn.call(values, name)) setOwn(values, name, converted[index]);
  }
  return isChanged;
}

export function convertObject(conversion: Conversion, plan: ObjectPlan, object: Fields, depth: number): unknown {
  if (Object.getPrototypeOf(object) !== Object.prototype && isOpaque(object))
    return keepOpaque(conversion, plan, object);
  const { failed } = conversion;
  const values: Fields = {};
  const late: FieldPlan[] = [];
  let isChanged = convertKeys(conversion, plan, object, values, late, depth);
  // The check may come to a late field before the siblings that have issues, so those do not count against it.
  const { issues } = conversion;
  conversion.issues = 0;
  for (let at = 0; at < late.length; at++) {
    const { name, plan: own } = late[at] as FieldPlan & { plan: Plan };
    const given = values[name];
    const value = conversion.skips(own, given)
      ? conversion.skip()
      : conversion.value(own, given, depth + 1, name, watched(conversion, values, failed));
    if (value === undefined) delete values[name];
    else setOwn(values, name, value);
    isChanged ||= !Object.is(value, given);
  }
  conversion.issues += issues;
  const result = resultOf(conversion, plan, object, values, isChanged) as object;
  if (plan.invariants && conversion.failed === failed) return askInvariants(conversion, plan, result, depth);
  return watched(conversion, result, failed);
}
