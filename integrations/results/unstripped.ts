// The parts of a `returns` that look described, and still go out whole.
import { fieldsOf } from '../../src/engine/definition.js';
import type { Node } from '../../src/engine/node.js';
import { accessors } from '../../src/errors/text.js';
import { jsonSchemaOf } from '../../src/json-schema/converter.js';
import { areOpen, unwrapped } from './declared-keys.js';

const SCALARS: readonly unknown[] = ['string', 'number', 'integer', 'boolean', 'null'];
/** Their instances are sent as bytes or as one string. */
const KEYLESS_CLASSES = ['Buffer', 'Uint8Array', 'StreamableFile', 'Date', 'URL', 'ObjectId'];

function isForeignScalar(node: Node): boolean {
  const { type } = jsonSchemaOf('stripResults', node, { unrepresentable: 'any' });
  return [type].flat().every((one) => SCALARS.includes(one));
}

/** Why an open node's keys are not known. `any`, `object` and `array` say that anything may go out, and need no reason. */
function reasonOf(node: Node): string | undefined {
  const { definition, origin } = node.kind;
  if (definition.type === 'foreign') return isForeignScalar(node) ? undefined : "another library's schema";
  if (definition.type === 'callback') return 'a custom check';
  if (definition.type === 'error') return 'an Error';
  if (definition.type === 'function') return 'a function, which a serializer or GraphQL calls';
  const isKeyed = definition.type === 'instance' && !KEYLESS_CLASSES.includes(Object(origin).name);
  return isKeyed ? node.kind.expected() : undefined;
}

/** Each such part with its reason, as in `result.owner (instance of User)`. */
export function unstrippedParts(returns: Node): string[] {
  const found = new Set<string>();
  const seen = new Set<Node>();
  const visit = (nodes: readonly Node[], path: string): void => {
    const layers = unwrapped(nodes);
    if (areOpen(layers)) {
      for (const reason of layers.map(reasonOf)) if (reason) found.add(`${path} (${reason})`);
      return;
    }
    for (const layer of layers) {
      if (seen.has(layer)) continue;
      seen.add(layer);
      const { definition } = layer.kind;
      const beside = layers.filter((other) => other !== layer);
      for (const [name, field] of fieldsOf(layer) ?? []) visit([field], path + accessors([name]));
      if (definition.type === 'union') for (const member of definition.members) visit([member, ...beside], path);
      if (definition.type === 'tuple')
        for (const [at, item] of definition.items.entries()) visit([item], `${path}[${at}]`);
      if ('item' in definition && definition.item) visit([definition.item], `${path}[]`);
    }
  };
  visit([returns], 'result');
  return [...found];
}
