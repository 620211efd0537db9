// The schema of a string.
import type { Format, StringDefinition } from '../engine/definition.js';
import { HEX, MAX_EMAIL, TIME } from '../formats.js';
import type { Schema } from './dialect.js';

/** JSON Schema's `uri` and `time` are stricter than the checkers of those names, and it has no `hex`. */
const FORMATS: Partial<Record<Format, Schema>> = {
  email: { format: 'email', maxLength: MAX_EMAIL },
  uri: { pattern: '^[hH][tT][tT][pP][sS]?://[^\\s/\\\\?#]\\S*$' },
  time: { pattern: TIME.source },
  hex: { pattern: HEX.source },
};

export function stringSchema({ minLength, maxLength, toPattern, format }: StringDefinition): Schema {
  return {
    type: 'string',
    minLength: minLength || undefined,
    maxLength: maxLength === Infinity ? undefined : maxLength,
    pattern: toPattern?.(),
    ...(format && (FORMATS[format] ?? { format })),
  };
}
