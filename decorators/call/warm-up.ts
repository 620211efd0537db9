// Generating a test costs as much as hundreds of calls without it, and many guards are called only a few times.
import type { Node } from '../../src/engine/node.js';
import { compilesAtOnce, type Epoch } from '../../src/settings.js';
import type { Declaration } from '../declare/declaration.js';
import type { ArgumentRules } from './arguments.js';

const COLD_CALLS = 16;

/** The first calls of a guard, which closures check. */
export interface WarmUp {
  callsLeft: number;
  /** The time of the settings that the closures were made for. */
  epoch: Epoch | undefined;
}

function hasLoop({ kind, isTracked }: Node): boolean {
  return isTracked || kind.form === 'items' || !!kind.children?.some(hasLoop);
}

/** It has no calls where a single one could be long. */
export function createWarmUp({ listed, rest }: ArgumentRules, { nodes }: Declaration): WarmUp {
  const mayBeLong = [...listed, rest, Object.values(nodes)].some((some) => some.some(hasLoop));
  return { callsLeft: compilesAtOnce() || mayBeLong ? 0 : COLD_CALLS, epoch: undefined };
}
