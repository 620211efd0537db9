// What the user has written with `@Api…` wins over a spec, but Swagger's own defaults must not.
import type { Schema } from '../../../src/json-schema/dialect.js';

const PRIMITIVES = new Map<unknown, unknown[]>([
  [String, ['string']],
  [Number, ['number', 'integer']],
  [Boolean, ['boolean']],
]);

/** Whether an entry says something about its type that the spec's schema does not say better. */
export function saysItsType(entry: Schema, own: Schema): boolean {
  if (['standardSchema', 'enum', 'content'].some((key) => entry[key] !== undefined)) return true;
  if (entry.schema) {
    // `@ApiHeader` adds this by itself.
    const { type, example: _, ...more } = entry.schema as Schema;
    return !(entry.in === 'header' && type === 'string' && Object.keys(more).length === 0);
  }
  // `@ApiBody` adds `String` by itself, and the compiler plugin writes `Object` for all that it cannot name.
  if (entry.type === undefined || entry.type === Object || (entry.in === 'body' && entry.type === String)) return false;
  const described = (entry.isArray ? own.items : own) as Schema | undefined;
  return !PRIMITIVES.get(entry.type)?.includes(described?.type);
}
