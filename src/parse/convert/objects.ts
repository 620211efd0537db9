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

/** A field whose checks must see its siblings converted, and which therefore comes last. */
function isLate({ plan }: FieldPlan, given: unknown): boolean {
  return given !== undefined && !!plan?.asksChecks;
}

/** Puts the converted fields in `values`, in the order of the input. Gives whether any differs from the object's. */
function convertKeys(conversion: Conversion, plan: ObjectPlan, object: Fields, values: Fields, depth: number): boolean {
  const { fields, others, kept } = plan;
  const converted: unknown[] = [];
  let late: FieldPlan[] | undefined;
  let isChanged = false;
  let presentCount = 0;
  // They are converted in the order of the check, so where conversion stops, the check has found its last issue too.
  for (const field of fields.values()) {
    const given = readField(object, field.name, field.read);
    let value = given;
    if (isLate(field, given)) late = [...(late ?? []), field];
    else if (field.plan) value = conversion.value(field.plan, given, depth + 1, field.name, object);
    if (value !== undefined) presentCount++;
    else if (field.isRequired) conversion.refused++;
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
      const value = others ? conversion.value(others, given, depth + 1, key, object) : given;
      isChanged ||= !Object.is(value, given);
      if (value !== undefined || given === undefined) setOwn(values, key, value);
    }
  }
  // What is left are defaults, and fields that the object inherits.
  for (const { name, index } of presentCount > 0 ? fields.values() : []) {
    if (converted[index] !== undefined && !hasOwn.call(values, name)) setOwn(values, name, converted[index]);
  }

  for (const { name, index, plan: own } of late ?? []) {
    const value = conversion.value(own as Plan, converted[index], depth + 1, name, values);
    if (value === undefined) delete values[name];
    else setOwn(values, name, value);
    isChanged ||= !Object.is(value, converted[index]);
  }
  return isChanged;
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
  const shape = plan.parts.find(fieldsOf) as Node;
  return conversion.fail(object, [{ problem: { code: 'type', value: object, subject: shape } }]);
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
  const faults =
    parts.every((part) => conversion.passes(part, instance, depth, null, null)) && invariants?.faultsOf(instance);
  if (!faults) return instance;
  return conversion.fail(
    instance,
    faults.map((fault) => ({ ...fault, problem: { ...fault.problem, fits: true } })),
  );
}

export function convertObject(conversion: Conversion, plan: ObjectPlan, object: Fields, depth: number): unknown {
  if (Object.getPrototypeOf(object) !== Object.prototype && isOpaque(object))
    return keepOpaque(conversion, plan, object);
  const { failed } = conversion;
  const values: Fields = {};
  const isChanged = convertKeys(conversion, plan, object, values, depth);
  const result = resultOf(conversion, plan, object, values, isChanged);
  return plan.invariants && conversion.failed === failed
    ? askInvariants(conversion, plan, result as object, depth)
    : result;
}
