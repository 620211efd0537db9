// The `ai` package asks for draft-07, and closes every object whose `additionalProperties` is not a schema.
import { META_SCHEMAS, type Schema } from '../../../src/json-schema/dialect.js';
import { mapSubschemas } from '../../../src/json-schema/traverse.js';

/** The same schema, spelled so that it still passes a value's declared keys once its objects have been closed. */
export function keptOpen(document: Schema): Schema {
  if (document.$schema !== META_SCHEMAS['draft-07']) return document;
  /** The references from inside an `allOf`, where an object knows only some of the keys. */
  const shared = new Set<unknown>();
  const open = (schema: Schema, isShared: boolean): Schema => {
    const { not, ...others } = schema;
    const isObject = [schema.type].flat().includes('object');
    const members = (schema.allOf ?? []) as Schema[];
    const hasMembers = members.length > 1 || (isObject && (members.length > 0 || !!(schema.anyOf ?? schema.oneOf)));
    if (isShared && schema.$ref) shared.add(schema.$ref);
    const opened = { ...schema, ...mapSubschemas(others, (part) => open(part, isShared || hasMembers)) };
    const needsOthers = isShared || hasMembers || !schema.properties || schema.additionalProperties === true;
    const isUnsaid = schema.additionalProperties === undefined || schema.additionalProperties === true;
    return isObject && isUnsaid && needsOthers ? { ...opened, additionalProperties: {} } : opened;
  };
  const opened = open(document, false);
  const definitions = (opened.definitions ?? {}) as Record<string, Schema>;
  for (const reference of shared) {
    const name = String(reference).split('/')[2] as string;
    if (definitions[name]) definitions[name] = open(definitions[name], true);
  }
  return opened;
}
