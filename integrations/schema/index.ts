// The entry `propguard/schema`.
import { refuseDev } from '../../src/checkers/checker.js';
import { toNode } from '../../src/checkers/spec.js';
import { jsonSchemaOf, type SchemaOptions } from '../../src/json-schema/converter.js';
import type { Given, Spec } from '../../src/types.js';

export type { ParserInput } from '../../src/parse/index.js';
export { coerceProps, fieldErrors, parseProps } from '../../src/parse/index.js';
export { toolOf } from './tools/tool.js';

/**
 * The JSON Schema of a spec's values other than null and undefined. It may pass more than the spec, never less.
 *
 * @example
 * toJsonSchema({ email: PropTypes.email.isRequired }); // { type: 'object', required: ['email'], … }
 */
export function toJsonSchema(spec: Spec, options?: Given<SchemaOptions>): Record<string, unknown> {
  const node = toNode(spec, 'toJsonSchema');
  refuseDev('toJsonSchema', node);
  return jsonSchemaOf('toJsonSchema', node, options);
}
