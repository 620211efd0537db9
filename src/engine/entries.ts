import type { Node } from './node.js';

/** Containers nested deeper than this are written `*`, which keeps a recursive spec's text finite. */
const MAX_DEPTH = 3;

/** What stands between a container's angle brackets in a report: the `string` of `Array<string>`. */
export function innerEntry({ kind }: Node, depth: number): string {
  return depth < MAX_DEPTH ? kind.entries(depth + 1).join(' | ') : '*';
}
