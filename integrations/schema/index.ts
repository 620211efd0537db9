// The entry `propguard/schema`.
import { refuseDev } from '../../src/checkers/checker.js';
import { toNode } from '../../src/checkers/spec.js';
import type { Node } from '../../src/engine/node.js';
import { jsonSchemaOf, type SchemaOptions } from '../../src/json-schema/converter.js';
import { readOptions } from '../../src/options.js';
import type { Given, Spec } from '../../src/types.js';
import { COERCION_RULES, type CoercionOptions, createCoercion } from './coerce.js';

export { toolOf } from './tool.js';

function nodeOf(where: string, spec: Spec): Node {
  const node = toNode(spec, where);
  refuseDev(where, node);
  return node;
}

/** The JSON Schema of a spec's values other than null and undefined. It may pass more than the spec, never less. */
export function toJsonSchema(spec: Spec, options?: Given<SchemaOptions>): Record<string, unknown> {
  return jsonSchemaOf('toJsonSchema', nodeOf('toJsonSchema', spec), options);
}

/** Makes a function that converts outside data towards a spec. It gives no verdict, and never changes its input. */
export function coerceProps(spec: Spec, options?: Given<CoercionOptions>): (value: unknown) => unknown {
  return createCoercion(nodeOf('coerceProps', spec), readOptions('coerceProps', options, COERCION_RULES));
}
