import { defaultOf, layersOf } from '../../engine/definition.js';
import { type Node, passesNil } from '../../engine/node.js';
import type { Source } from './source.js';
import { TEXT_SOURCE } from './text.js';

/** Whether the spec asks for null, as opposed to letting it pass with undefined. */
function namesNull(node: Node): boolean {
  return layersOf([node], true).some(({ presence, kind }) => presence === 'nullable' || kind.names?.(null));
}

/** JSON has no undefined, so a null stands for it where the spec takes only that. */
export function isNullAbsent(nodes: readonly Node[]): boolean {
  return nodes.every((node) => passesNil(node, undefined)) && !nodes.every((node) => passesNil(node, null));
}

/** What a model sends to a tool: JSON, with much of it as text. Where `prefersAbsent`, a null that would pass is absent too. */
export function modelSource(prefersAbsent: (node: Node) => boolean): Source {
  const isOmitted = (node: Node): boolean =>
    prefersAbsent(node) && (passesNil(node, undefined) || !!defaultOf(node)) && !namesNull(node);
  return {
    number: TEXT_SOURCE.number,
    boolean: TEXT_SOURCE.boolean,
    isPadded: true,
    hasJsonText: true,
    omitsNull: (nodes) => isNullAbsent(nodes) || nodes.every(isOmitted),
  };
}
