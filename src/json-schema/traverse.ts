import { isObject } from '../values.js';
import type { Schema } from './dialect.js';

const NAMED = ['properties', 'patternProperties', '$defs', 'definitions'];
const DIRECT = [
  'items',
  'prefixItems',
  'additionalItems',
  'additionalProperties',
  'propertyNames',
  'anyOf',
  'oneOf',
  'allOf',
  'not',
];

/** A copy of the schema in which `change` has been applied to each schema directly below it. */
export function mapSubschemas(schema: Schema, change: (part: Schema) => Schema): Schema {
  const visit = (part: unknown): unknown => {
    if (Array.isArray(part)) return part.map(visit);
    return isObject(part) ? change(part) : part;
  };
  const entries = Object.entries(schema).map(([keyword, value]) => {
    if (!NAMED.includes(keyword)) return [keyword, DIRECT.includes(keyword) ? visit(value) : value];
    return [keyword, Object.fromEntries(Object.entries(value as Schema).map(([name, part]) => [name, visit(part)]))];
  });
  return Object.fromEntries(entries);
}
