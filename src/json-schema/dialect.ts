// What the targets spell differently, and the ways to combine schemas.
import type { Bounds } from '../engine/definition.js';
import type { Documentation } from '../types.js';

export type Schema = Record<string, unknown>;
export type Target = 'draft-2020-12' | 'draft-07' | 'openapi-3.0';

export const META_SCHEMAS: Record<Target, string | undefined> = {
  'draft-2020-12': 'https://json-schema.org/draft/2020-12/schema',
  'draft-07': 'http://json-schema.org/draft-07/schema#',
  'openapi-3.0': undefined,
};

/** A deep copy that holds only JSON. */
export function toJson<T>(value: T): T {
  return JSON.parse(JSON.stringify(value, (_key, part) => (typeof part === 'bigint' ? String(part) : part)));
}

/** The schema without the keywords that are undefined. */
export function compact(schema: Schema): Schema {
  return Object.fromEntries(Object.entries(schema).filter(([, value]) => value !== undefined));
}

export function nothing(): Schema {
  return { not: {} };
}

export function notNull(target: Target): Schema {
  return target === 'openapi-3.0' ? {} : { not: { type: 'null' } };
}

/** The type that the schema's `not` refuses. */
function refusedType(schema: Schema): unknown {
  return (schema.not as Schema | undefined)?.type;
}

/** The schema, passing null too. */
export function orNull(schema: Schema, target: Target): Schema {
  const isOpenApi = target === 'openapi-3.0';
  const onlyNull = isOpenApi ? { type: 'object', nullable: true, enum: [null] } : { type: 'null' };
  const { not, ...others } = schema;
  if (JSON.stringify(not) === '{}') return onlyNull;
  if (refusedType(schema) === 'null') return orNull(others, target);
  const { type, anyOf, enum: values } = schema as { type?: unknown; anyOf?: Schema[]; enum?: unknown[] };
  if (anyOf && Object.keys(schema).length === 1) return { anyOf: [...anyOf, onlyNull] };
  const isComposed =
    ['$ref', 'const', 'anyOf', 'allOf', 'oneOf', 'if'].some((key) => key in schema) ||
    (not && refusedType(schema) !== 'object');
  if (isComposed || (isOpenApi && values && !type)) return { anyOf: [schema, onlyNull] };
  const widened = { ...schema, ...(values && { enum: [...new Set([...values, null])] }) };
  if (!type) return widened;
  return isOpenApi ? { ...widened, nullable: true } : { ...widened, type: [...new Set([type, 'null'].flat())] };
}

/** Keywords that depend on their neighbours. */
const STRUCTURE = ['properties', 'additionalProperties', 'items', 'prefixItems', 'additionalItems'];

/** A schema that passes what all of them pass: one object where their keywords do not meet. */
export function allOf(schemas: readonly Schema[]): Schema {
  const isScalar = schemas.some(({ type }) => typeof type === 'string' && type !== 'object' && type !== 'array');
  const isTyped = schemas.some(({ type }) => typeof type === 'string');
  // A blacklist says nothing about a scalar, and `any` nothing beside a type.
  const parts = schemas.filter(
    (part) => part.type || !((isScalar && refusedType(part) === 'object') || (isTyped && refusedType(part) === 'null')),
  );
  const merged: Schema = Object.assign({}, ...parts);
  const agrees = (part: Schema): boolean =>
    Object.keys(part).every((key) => JSON.stringify(part[key]) === JSON.stringify(merged[key]));
  const structured = parts.filter((part) => STRUCTURE.some((key) => key in part));
  const isFlat =
    parts.length < 2 || (structured.length < 2 && !('$ref' in merged) && !merged.nullable && parts.every(agrees));
  return isFlat ? merged : { allOf: parts };
}

/** Passes whatever is no object with one of these keys. */
export function lacking(keys: readonly string[]): Schema {
  return { not: { type: 'object', anyOf: keys.map((key) => ({ required: [key] })) } };
}

export function boundedNumber(type: string, bounds: Bounds, target: Target): Schema {
  const schema: Schema = { type };
  for (const [keyword, bound] of Object.entries(bounds)) {
    const plain = keyword.endsWith('inimum') ? 'minimum' : 'maximum';
    if (Math.abs(bound) === Infinity) {
      if (bound > 0 === (plain === 'minimum')) return nothing();
    } else if (target === 'openapi-3.0' && keyword !== plain)
      Object.assign(schema, { [plain]: bound, [keyword]: true });
    else schema[keyword] = bound;
  }
  return schema;
}

export function tupleOf(items: Schema[], minItems: number, target: Target): Schema {
  const schema = { type: 'array', minItems: minItems || undefined, maxItems: items.length };
  if (target === 'openapi-3.0') return { ...schema, items: items.length > 1 ? { anyOf: items } : (items[0] ?? {}) };
  return items.length === 0 ? schema : { ...schema, [target === 'draft-07' ? 'items' : 'prefixItems']: items };
}

export function documented(schema: Schema, docs: readonly Partial<Documentation>[], target: Target): Schema {
  const { id: _, examples, ...texts }: Partial<Documentation> = Object.assign({}, ...docs);
  const shown = target === 'openapi-3.0' ? { example: examples?.[0] } : { examples };
  return annotated(schema, toJson({ ...texts, ...shown }), target);
}

/** The schema with keywords that check nothing. */
export function annotated(schema: Schema, keywords: Schema, target: Target): Schema {
  // Before 2019, whatever stands beside a reference is ignored.
  const isHidden = '$ref' in schema && target !== 'draft-2020-12' && Object.keys(keywords).length > 0;
  return { ...(isHidden ? { allOf: [schema] } : schema), ...keywords };
}
