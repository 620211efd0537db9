// The names of the fields that carry files. Nest does not tell which field an interceptor takes.
import { fieldsOf, layersOf, valuesOf } from '../../src/engine/definition.js';
import type { Node } from '../../src/engine/node.js';
import { isObject } from '../../src/values.js';
import { type Input, nodesAt } from './handler.js';

/** The field that the spec of a file or of a list of files names, as in `{ fieldname: oneOf(['avatar']) }`. */
export function declaredField({ node, origin }: Input): string {
  const nodes = node ? [node] : [];
  const names = layersOf(nodesAt([...nodes, ...nodesAt(nodes, 0)], 'fieldname'), true).flatMap(
    (field) => valuesOf(field) ?? [],
  );
  return names.find((name) => typeof name === 'string') ?? (origin.binary === 'files' ? 'files' : 'file');
}

/** The fields of a spec for `FileFieldsInterceptor`, which gives a list of files under each name. */
export function listedFields({ node, origin }: Input): readonly (readonly [string, Node])[] {
  return node && origin.binary === 'files' ? layersOf([node]).flatMap((layer) => fieldsOf(layer) ?? []) : [];
}

/** The name that the client knows an upload by, unless the paths of its issues begin with that. */
export function uploadName(input: Input, value: unknown): string | undefined {
  const { binary } = input.origin;
  if (binary === 'bytes' || (binary === 'files' && (isObject(value) || listedFields(input).length > 0)))
    return undefined;
  const { fieldname } = Object([value].flat()[0]);
  return typeof fieldname === 'string' ? fieldname : declaredField(input);
}
