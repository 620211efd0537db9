// A tool's result as the JSON that its `outputSchema` describes.
import { childAt, fieldsOf, layersOf } from '../../../src/engine/definition.js';
import { type Node, passesNil } from '../../../src/engine/node.js';
import { accessors, type Key } from '../../../src/errors/text.js';
import { jsonSchemaOf } from '../../../src/json-schema/converter.js';
import type { Schema } from '../../../src/json-schema/dialect.js';
import { Parser } from '../../../src/parse/parser.js';
import { isNullAbsent } from '../../../src/parse/sources/model.js';
import { type Fields, isObject, isPlainObject, isReference, readerOf, readField, setOwn } from '../../../src/values.js';
import { type ToolSchema, toolSchema } from './schema.js';

export interface ToolOutput {
  readonly schema: ToolSchema;
  write(result: unknown): unknown;
}

function describesObject(node: Node): boolean {
  const { definition } = node.kind;
  if (definition.type === 'alias') return describesObject(definition.target());
  if (definition.type === 'union') return definition.members.every(describesObject);
  if (definition.type === 'all') return definition.members.some(describesObject);
  if (definition.type === 'foreign') return jsonSchemaOf('toolOf', node, { unrepresentable: 'any' }).type === 'object';
  return definition.type === 'shape' || definition.type === 'record';
}

function scalarJson(value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  if (typeof value === 'function' || typeof value === 'symbol') return undefined;
  if (typeof value !== 'number' || Number.isFinite(value)) return value;
  return Number.isNaN(value) ? null : Math.sign(value) * Number.MAX_VALUE;
}

/** What `JSON.stringify` would write, with the declared fields that it would miss or fail on. */
function jsonOf(value: unknown, nodes: readonly Node[], path: readonly Key[], above: readonly unknown[]): unknown {
  if (!isReference(value) || typeof value === 'function') return scalarJson(value);
  if (above.includes(value)) {
    // A link back, as from an entity to its owner, is left out unless the spec asks for it.
    if (nodes.length === 0) return undefined;
    throw new TypeError(`result${accessors(path)} holds itself, which JSON cannot write`);
  }
  const layers = layersOf(nodes, true);
  const partAt = (key: Key, part: unknown): unknown =>
    jsonOf(
      part,
      layers.flatMap((layer) => childAt(layer, key) ?? []),
      [...path, key],
      [...above, value],
    );
  if (Array.isArray(value)) return Array.from(value, (item, index) => partAt(index, item) ?? null);

  const { toJSON } = value as Fields;
  const shown: unknown = typeof toJSON === 'function' ? toJSON.call(value) : value;
  const declared = layers
    .flatMap((layer) => fieldsOf(layer) ?? [])
    .map(([name]) => [name, readField(value as Fields, name, readerOf(name))] as const);
  const present = declared.filter(([, part]) => part !== undefined);
  if (!isObject(shown) && present.length === 0) return jsonOf(shown, [], path, [...above, value]);
  const isExact = layers.some(({ kind: { definition } }) => definition.type === 'shape' && definition.isExact);
  const others = isObject(shown) && !(isExact && shown !== value) ? Object.entries(shown) : [];
  const fields: Fields = {};
  for (const [key, part] of new Map([...others, ...present])) {
    const json = partAt(key, part);
    if (json !== undefined) setOwn(fields, key, json);
  }
  return fields;
}

/** The same schema, which passes the empty object too. */
function orEmpty(schema: Schema): Schema {
  const { required, anyOf, oneOf, allOf, $ref, minProperties, ...others } = schema;
  const demands = JSON.stringify({ required, anyOf, oneOf, allOf, $ref, minProperties });
  return demands === '{}' ? schema : { ...others, anyOf: [JSON.parse(demands), { maxProperties: 0 }] };
}

/** `undefined` unless the spec describes an object, which is all that MCP takes. A missing result is then `{}`. */
export function outputOf(where: string, returns: Node | undefined): ToolOutput | undefined {
  if (!returns || !describesObject(returns)) return undefined;
  const mayBeMissing = passesNil(returns, null) || passesNil(returns, undefined);
  const parser = new Parser(where, returns, { source: { omitsNull: isNullAbsent }, skipsSteps: true });
  const isMissing = (json: unknown): boolean => mayBeMissing && isPlainObject(json) && Object.keys(json).length === 0;
  return {
    schema: toolSchema(
      (json, refuse) => (isMissing(json) ? json : parser.parse(json, refuse)),
      (options) => {
        const schema = jsonSchemaOf(where, returns, options, 'items');
        return mayBeMissing ? orEmpty(schema) : schema;
      },
    ),
    write: (result) => jsonOf(result, [returns], [], []) ?? {},
  };
}
