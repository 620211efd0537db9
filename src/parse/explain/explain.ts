// Finds the faults of a converted input.
import type { Node } from '../../engine/node.js';
import { type Fault, unsteady } from '../../errors/fault.js';
import { currentSettings } from '../../settings.js';
import { UnconvertedWalk } from '../convert/unconverted.js';

/** How far past `maxIssues` the search goes on where checks that crashed have taken up its room. */
const MAX_BUGS = 100;

function isBug({ problem }: Fault): boolean {
  return !!problem.isBug;
}

/** A check that reads a sibling crashes where that is missing or bad. The sibling's fault is then the answer. */
export function withoutBugs(faults: readonly Fault[]): readonly Fault[] {
  return faults.every(isBug) ? faults : faults.filter((fault) => !isBug(fault));
}

/** At least one fault, and at most `maxIssues`. */
export function faultsOf(node: Node, value: unknown): readonly Fault[] {
  const settings = currentSettings();
  const { maxIssues } = settings;
  const search = (room: number): readonly Fault[] =>
    new UnconvertedWalk(settings, room, true).run(node, value) ?? [unsteady(value)];
  const found = search(maxIssues);
  const isCrowdedOut = found.length >= maxIssues && found.some(isBug);
  return withoutBugs(isCrowdedOut ? search(maxIssues + MAX_BUGS) : found).slice(0, maxIssues);
}
