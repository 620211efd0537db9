import { defineOwn, type Fields, hasOwn, indexCount, isBag, isPromise, readField, setOwn, tagOf } from '../values.js';
import type { Conversion } from './conversion.js';
import type { FieldPlan, ObjectPlan } from './plan.js';

const { propertyIsEnumerable: isOwnKey } = Object.prototype;

/** An instance of a DTO class with these fields. No input can set or hide what the class itself gives its instances. */
function instantiate({ fields, refuses }: ObjectPlan, Class: new () => object, values: Fields): object {
  const instance = new Class() as Fields;
  const added = new Set(Object.keys(instance));
  // A field that a subclass repeats, to put a decorator on it, begins as undefined.
  for (const key of added) if (instance[key] === undefined) delete instance[key];
  for (const key of Object.keys(values)) {
    if (!(key in instance || added.has(key))) setOwn(instance, key, values[key]);
    else if (fields.has(key) || refuses(key)) defineOwn(instance, key, values[key]);
  }
  return instance;
}

function convertField(
  conversion: Conversion,
  field: FieldPlan,
  given: unknown,
  depth: number,
  parent: object,
): unknown {
  return field.plan ? conversion.value(field.plan, given, depth + 1, field.name, parent) : given;
}

/** Converts a field whose siblings are in `values` already. Gives whether it has changed. */
function convertLate(conversion: Conversion, field: FieldPlan, given: unknown, values: Fields, depth: number): boolean {
  const value = convertField(conversion, field, given, depth, values);
  if (value !== undefined) setOwn(values, field.name, value);
  else if (given !== undefined) delete values[field.name];
  return !Object.is(value, given);
}

/** Puts the converted fields in `values`, in the order of the input. Gives whether any differs from the object's. */
function convertKeys(conversion: Conversion, plan: ObjectPlan, object: Fields, values: Fields, depth: number): boolean {
  const { fields, others, kept } = plan;
  let isChanged = false;
  let isComplete = true;
  let seen = 0;
  for (const key of Object.keys(object)) {
    const field = fields.get(key);
    if (!field && kept && !kept.has(key) && !conversion.spares?.(object, key)) {
      conversion.dropped++;
      isChanged = true;
      continue;
    }
    const given = object[key];
    let value = given;
    if (field) seen++;
    if (field?.plan?.asksChecks) isComplete = false;
    else if (field) value = convertField(conversion, field, given, depth, object);
    else if (others) value = conversion.value(others, given, depth + 1, key, object);
    isChanged ||= !Object.is(value, given);
    if (value !== undefined || given === undefined) setOwn(values, key, value);
  }
  if (isComplete && seen === fields.size) return isChanged;

  // The fields that are missing or inherited, and then those whose checks must see their siblings converted.
  for (const field of fields.values()) {
    const { name } = field;
    if (hasOwn.call(values, name) || (hasOwn.call(object, name) && isOwnKey.call(object, name))) continue;
    if (convertLate(conversion, field, readField(object, name, field.read), values, depth)) isChanged = true;
  }
  if (isComplete) return isChanged;
  for (const field of fields.values()) {
    if (!field.plan?.asksChecks || !isOwnKey.call(object, field.name)) continue;
    if (convertLate(conversion, field, values[field.name], values, depth)) isChanged = true;
  }
  return isChanged;
}

/** A Date, a Map and their like are more than their keys. Defaults would also make a forgotten `await` pass. */
function isOpaque(object: object): boolean {
  if (indexCount(object) > 0 || isPromise(object)) return true;
  return tagOf.call(object) !== '[object Object]' && Object.keys(object).length === 0;
}

/** Gives the object itself if nothing in it changes. A copy has the object's prototype, unless the spec has a class. */
export function convertObject(conversion: Conversion, plan: ObjectPlan, object: Fields, depth: number): object {
  const prototype = Object.getPrototypeOf(object);
  const isOrdinary = prototype === Object.prototype;
  if (!isOrdinary && isOpaque(object)) return object;
  const values: Fields = {};
  const isChanged = convertKeys(conversion, plan, object, values, depth);
  const { Class } = plan;
  if (Class && !(object instanceof Class)) return instantiate(plan, Class, values);
  if (isOrdinary) return isChanged ? values : object;
  if (conversion.options.source.hasBags && isBag(object)) return values;
  if (!isChanged) return object;
  return Class ? instantiate(plan, prototype.constructor, values) : Object.setPrototypeOf(values, prototype);
}
