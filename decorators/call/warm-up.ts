// Generating a test costs as much as hundreds of calls without it, and many guards are called only a few times.
import type { Node } from '../../src/engine/node.js';
import { compilesAtOnce } from '../../src/settings.js';

const COLD_CALLS = 16;

function hasLoop({ kind, isTracked }: Node): boolean {
  return isTracked || kind.form === 'items' || !!kind.children?.some(hasLoop);
}

/** How many calls closures check before code is generated. None where a single call could be long. */
export function coldCallsOf(nodes: readonly Node[]): number {
  return compilesAtOnce() || nodes.some(hasLoop) ? 0 : COLD_CALLS;
}
