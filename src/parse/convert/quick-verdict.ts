// The guards' fast test, for a part of an input. It knows nothing of the part's place and remembers nothing, so it
// stands in for the walk only where neither is needed.
import { layersOf } from '../../engine/definition.js';
import { Inspector } from '../../engine/inspector.js';
import type { Node } from '../../engine/node.js';
import type { Settings } from '../../settings.js';
import { type Fields, isReference } from '../../values.js';
import { remember } from '../remember.js';

/** The most items that `isFlat` looks at. */
const MAX_FLAT = 16;

/** `null` for a node with a callback, which may ask for the value's place. */
const inspectors = new WeakMap<Node, Inspector | null>();

function inspectorOf(node: Node): Inspector | null {
  return layersOf([node], true).some(({ calls }) => calls) ? null : new Inspector(node);
}

/** Whether the value is a scalar, or a plain object or short array of scalars. */
export function isFlat(value: unknown): boolean {
  if (!isReference(value)) return true;
  try {
    if (Array.isArray(value)) return value.length <= MAX_FLAT && !value.some(isReference);
    if (Object.getPrototypeOf(value) !== Object.prototype) return false;
    for (const key in value) if (isReference((value as Fields)[key])) return false;
    return true;
  } catch {
    // A getter or a proxy threw, and the walk knows how to say so.
    return false;
  }
}

/** Whether the value at this depth passes the node, or `undefined` if only the walk can tell. */
export function quickVerdict(node: Node, value: unknown, depth: number, { maxDepth }: Settings): boolean | undefined {
  // Under a recursive spec, each level would test all the levels below it again.
  const isBounded = node.isTracked ? depth < maxDepth && isFlat(value) : depth + node.height <= maxDepth;
  return isBounded ? remember(inspectors, node, inspectorOf)?.passes(value) : undefined;
}
