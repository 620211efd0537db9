// Which keys `strip` leaves on an object.
import type { Definition } from '../../engine/definition.js';
import type { StandardSchema } from '../../types.js';
import { type Fields, isObject } from '../../values.js';

/** The keys that another library's schema declares, or `undefined` if it may want any. */
export function foreignKeys(schema: StandardSchema): string[] | undefined {
  let described: Fields;
  try {
    const options = { target: 'draft-2020-12', libraryOptions: { unrepresentable: 'any' } };
    described = Object(schema['~standard']).jsonSchema.input(options);
  } catch {
    // It has no JSON Schema. valibot's plain object schemas list their fields.
    const { type, entries } = Object(schema);
    return type === 'object' && isObject(entries) ? Object.keys(entries) : undefined;
  }
  const isOpen = ['additionalProperties', 'patternProperties', '$ref', 'anyOf', 'oneOf', 'allOf'].some(
    (key) => key in described,
  );
  return isOpen ? undefined : Object.keys(described.properties ?? {});
}

/** The keys that a blacklist among these is there to refuse. */
export function blacklistedKeys(definitions: readonly Definition[]): string[] {
  return definitions.flatMap((definition) => {
    if (definition.type === 'shape') return (definition.blacklists ?? []).flatMap(({ keys }) => keys);
    return definition.type === 'blacklist' ? definition.keys : [];
  });
}

/**
 * The keys that stay beside the declared fields, or `undefined` if all do. A key that `isExact` or a blacklist is there
 * to refuse stays too, and so reaches that rule.
 */
export function keptKeys(definitions: readonly Definition[]): Set<string> | undefined {
  if (!definitions.some(({ type }) => type === 'shape')) return undefined;
  const kept = new Set(blacklistedKeys(definitions));
  for (const definition of definitions) {
    if (definition.type === 'shape' && definition.isExact) return undefined;
    if (definition.type === 'instance' || (definition.type === 'record' && definition.item)) return undefined;
    if (definition.type !== 'foreign') continue;
    const keys = foreignKeys(definition.schema);
    if (!keys) return undefined;
    for (const key of keys) kept.add(key);
  }
  return kept;
}
