// From a handler to its inputs: the parameters that the client fills, each with its spec.
import { everyNode } from '../../../src/checkers/all.js';
import { dtoNode } from '../../../src/checkers/spec.js';
import { layersOf } from '../../../src/engine/definition.js';
import { type Node, rechain } from '../../../src/engine/node.js';
import type { Handler, Input } from '../handler.js';
import { type Entry, METHOD, metadataOf, typeOf } from '../internals.js';
import type { PipeSetUp } from '../options.js';
import { setUpOf } from '../request/pipe.js';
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

type Method = Omit<Handler, 'routes' | 'inputs'>;

/** Of the `PropguardPipe`s that a parameter has, the nearest with a `spec`, or else the nearest. */
function pipeOf({ pipes }: Method, entry: Entry): PipeSetUp | undefined {
  const all = [...pipes, ...(entry.pipes ?? [])].flatMap((pipe) => setUpOf(pipe) ?? []);
  return all.findLast(({ node }) => node) ?? all.at(-1);
}

function specOf(handler: Method, entry: Entry, origin: Origin): Pick<Input, 'node' | 'specFrom' | 'pipe'> {
  const { guarded, types } = handler;
  const { index } = entry;
  const pipe = origin.skipsPipes ? undefined : pipeOf(handler, entry);
  if (pipe?.node) return { node: pipe.node, specFrom: 'pipe', pipe };
  const node = guardNodeAt(handler, index);
  if (guarded?.hasSpecAt(index)) return { node, specFrom: 'guard' };
  const dto = dtoNode(types?.[index]);
  if (!dto || dto.isDev) return { node, specFrom: undefined };
  // A guard has the class as an optional spec, with its own options applied.
  const nodes = node && guarded?.hasClassAt(index) ? [node] : [dto, ...(node ? [node] : [])];
  const presence = origin.decidesPresence ? 'optional' : 'required';
  return { node: rechain(everyNode(nodes), { presence }), specFrom: 'class', pipe };
}

export function inputsOf(handler: Method, transport: Transport): Input[] {
  const inputs = Object.entries(handler.entries).flatMap(([key, entry]) => {
    const origin = transport.originOf(typeOf(key), entry, handler.fn);
    const { index } = entry;
    return origin ? [{ index, entry, origin, type: handler.types?.[index], ...specOf(handler, entry, origin) }] : [];
  });
  return inputs.sort((left, right) => left.index - right.index);
}

/** The custom parameters that a `PropguardPipe` could parse. */
export function customParameters(handler: Handler): Entry[] {
  return Object.values(handler.entries).filter(
    (entry) => entry.factory && (dtoNode(handler.types?.[entry.index]) || pipeOf(handler, entry)?.node),
  );
}

/** The spec of the response. The result of a handler with `@Redirect` says where to go, and is not sent. */
export function sentResultOf({ guarded, fn }: Handler): Node | undefined {
  return guarded?.returns && !metadataOf(METHOD.redirect, fn) ? guarded.returns : undefined;
}
