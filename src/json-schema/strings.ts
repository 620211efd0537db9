// The schema of a string.
import type { StringDefinition } from '../engine/definition.js';
import type { Schema } from './dialect.js';

export function stringSchema({ minLength, maxLength, toPattern, keywords }: StringDefinition): Schema {
  return {
    type: 'string',
    minLength: minLength || undefined,
    maxLength: maxLength === Infinity ? undefined : maxLength,
    pattern: toPattern?.(),
    ...keywords,
  };
}
