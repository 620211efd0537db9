import { createNode, type Node } from '../engine/node.js';
import type { Fault } from '../errors/fault.js';

/** A node that passes what all of `nodes` pass, nils included. The last one describes it. */
export function everyNode(nodes: readonly Node[]): Node {
  const last = nodes.at(-1) as Node;
  if (nodes.length === 1) return last;
  return createNode(
    {
      definition: { type: 'all', members: nodes },
      form: 'alias',
      children: nodes,
      expected: () => last.kind.expected(),
      entries: (depth) => last.kind.entries(depth),
      tighten: (tighten) => everyNode(nodes.map(tighten)).kind,
      build: (builder) =>
        nodes
          .map((node) => builder.test(node))
          .reduce(
            (first, second) => (value, depth, key, parent) =>
              first(value, depth, key, parent) && second(value, depth, key, parent),
          ),
      emit: (emitter, at) => nodes.map((node) => emitter.node(node, at)).join(''),
      walk(walk, _node, value, key, parent) {
        let found: readonly Fault[] = [];
        for (const node of nodes) {
          if (!walk.isFull(found)) found = found.concat(walk.visit(node, value, key, parent) ?? []);
        }
        return found.length > 0 ? found.slice(0, walk.room) : undefined;
      },
    },
    { presence: 'own' },
  );
}
