import { createNode, type Exactness, type Kind, type Node, variantOf } from './node.js';

/** The node under an `isExact` from a guard or an option. Each kind decides whether that reaches through it. */
export function tighten(root: Node, exactness: Exactness): Node {
  // One result per kind and node, so that a recursive spec stays finite and shared parts stay shared.
  const kinds = new Map<Kind, Kind>();
  const nodes = new Map<Node, Node>();
  const visit = (node: Node): Node => {
    if (!node.kind.tighten) return node;
    const kind = kinds.get(node.kind) ?? variantOf(node.kind, node.kind.tighten(visit, exactness));
    const tight = nodes.get(node) ?? createNode(kind, node);
    kinds.set(node.kind, kind);
    nodes.set(node, tight);
    return tight;
  };
  return visit(root);
}
