// From a handler to its inputs: the parameters that the client fills, each with its spec.
import { everyNode } from '../../../src/checkers/all.js';
import { dtoNode } from '../../../src/checkers/spec.js';
import { layersOf } from '../../../src/engine/definition.js';
import { type Node, rechain } from '../../../src/engine/node.js';
import type { Handler, Input } from '../handler.js';
import { typeOf } from '../internals.js';
import type { Origin, Transport } from '../transports/transport.js';

/** The guard's check of a position, unless it passes everything and converts nothing. */
export function guardNodeAt({ guarded }: Pick<Handler, 'guarded'>, index: number): Node | undefined {
  const node = guarded?.nodes[index] ?? guarded?.rest;
  if (!node || node.isRecursive) return node;
  const isIdle = ({ kind, presence, customs, steps, default: fallback }: Node): boolean =>
    (kind.form === 'alias' || kind.definition.type === 'any') &&
    (presence === 'optional' || presence === 'own') &&
    customs.length + steps.length === 0 &&
    !fallback;
  return layersOf([node]).every(isIdle) ? undefined : node;
}

function specOf(handler: Omit<Handler, 'routes'>, index: number, origin: Origin): Pick<Input, 'node' | 'specFrom'> {
  const { guarded, types } = handler;
  const node = guardNodeAt(handler, index);
  if (guarded?.hasSpecAt(index)) return { node, specFrom: 'guard' };
  const dto = dtoNode(types?.[index]);
  if (!dto || dto.isDev) return { node, specFrom: undefined };
  // A guard has the class as an optional spec, with its own options applied.
  const nodes = node && guarded?.hasClassAt(index) ? [node] : [dto, ...(node ? [node] : [])];
  return {
    node: rechain(everyNode(nodes), { presence: origin.decidesPresence ? 'optional' : 'required' }),
    specFrom: 'class',
  };
}

export function inputsOf(handler: Omit<Handler, 'routes'>, transport: Transport): Input[] {
  const inputs = Object.entries(handler.entries).flatMap(([key, entry]) => {
    const origin = transport.originOf(typeOf(key), entry, handler.fn);
    const { index } = entry;
    return origin ? [{ index, entry, origin, type: handler.types?.[index], ...specOf(handler, index, origin) }] : [];
  });
  return inputs.sort((left, right) => left.index - right.index);
}
