// A tool's result as the JSON that its `outputSchema` describes.
import { type Node, passesNil } from '../../../src/engine/node.js';
import { jsonSchemaOf } from '../../../src/json-schema/converter.js';
import type { Schema } from '../../../src/json-schema/dialect.js';
import { isNullAbsent, Parser } from '../../../src/parse/index.js';
import { isPlainObject } from '../../../src/values.js';
import { DeclaredKeys } from '../../results/declared-keys.js';
import { jsonOf } from '../../results/json.js';
import { createStripper } from '../../results/stripper.js';
import { type ToolSchema, toolSchema } from './schema.js';

export interface ToolOutput {
  /** Only for an object, which is all that MCP takes. */
  readonly schema: ToolSchema | undefined;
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

/** The same schema, which passes the empty object too. */
function orEmpty(schema: Schema): Schema {
  const { required, anyOf, oneOf, allOf, $ref, minProperties, ...others } = schema;
  const demands = JSON.stringify({ required, anyOf, oneOf, allOf, $ref, minProperties });
  return demands === '{}' ? schema : { ...others, anyOf: [JSON.parse(demands), { maxProperties: 0 }] };
}

/** An object is written as JSON data, and a missing one as `{}`. Any other result is only stripped. */
export function outputOf(where: string, returns: Node): ToolOutput {
  if (!describesObject(returns)) return { schema: undefined, write: createStripper(returns) };
  const declared = DeclaredKeys.of(returns);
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
    write: (result) => jsonOf(result, declared) ?? {},
  };
}
