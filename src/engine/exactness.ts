import type { Key } from '../errors/text.js';
import { childAt, fieldsOf, layersOf } from './definition.js';
import { createNode, type Exactness, type Kind, NONE, type Node, type Tighten, variantOf } from './node.js';

/** The node under an `isExact` from a guard or an option. Each kind decides whether that reaches through it. */
export function tighten(root: Node, exactness: Pick<Exactness, 'isExact' | 'deep'>): Node {
  // One result per kind, node and company, so that a recursive spec stays finite and shared parts stay shared.
  const ids = new Map<object, number>();
  const kinds = new Map<string, Kind>();
  const nodes = new Map<string, Node>();
  const idOf = (part: object): number => {
    if (!ids.has(part)) ids.set(part, ids.size);
    return ids.get(part) as number;
  };

  const visit: Tighten = (node, beside = NONE, isClosed = false) => {
    if (!node.kind.tighten) return node;
    const company = ` ${isClosed} ${[...new Set(beside.map(({ kind }) => idOf(kind)))].sort()}`;
    const [kindKey, nodeKey] = [idOf(node.kind) + company, idOf(node) + company];
    const visitChild: Tighten = (child, others = beside, closed = false) => visit(child, others, closed);
    const kind =
      kinds.get(kindKey) ?? variantOf(node.kind, node.kind.tighten(visitChild, { ...exactness, beside, isClosed }));
    const tight = nodes.get(nodeKey) ?? createNode(kind, node);
    kinds.set(kindKey, kind);
    nodes.set(nodeKey, tight);
    return tight;
  };
  return visit(root);
}

/** What else checks the part at `key` of a value, or without one, at any of its keys. */
export function besideAt({ beside }: Exactness, key?: Key): Node[] {
  return layersOf(beside, true).flatMap((node) => {
    const fields = key === undefined ? fieldsOf(node) : undefined;
    return fields?.map(([, field]) => field) ?? childAt(node, key) ?? [];
  });
}
