// Finds the faults of a converted input.

import { rethrowCodeFault } from '../../engine/generate.js';
import { limit } from '../../engine/walk.js';
import { isSpecError } from '../../errors/classes.js';
import { type Fault, unsteady } from '../../errors/fault.js';
import { isStackOverflow } from '../../values.js';
import type { Conversion } from '../convert/conversion.js';
import { asSent } from '../convert/gaps.js';
import { ConvertedWalk } from '../convert/unconverted.js';
import { withHint } from './hints.js';

/** How far past `maxIssues` the search goes on where checks that crashed have taken up its room. */
export const MAX_BUGS = 100;

function isBug({ problem }: Fault): boolean {
  return !!problem.isBug;
}

/** A check that reads a sibling crashes where that is missing or bad. The sibling's fault is then the answer. */
export function withoutBugs(faults: readonly Fault[]): readonly Fault[] {
  return faults.every(isBug) ? faults : faults.filter((fault) => !isBug(fault));
}

/** At least one fault, and at most `maxIssues`. */
function faultsOf(conversion: Conversion, value: unknown): readonly Fault[] {
  const { maxIssues } = conversion.settings;
  const search = (room: number): readonly Fault[] => {
    const faults = new ConvertedWalk(conversion, room, true).run(conversion.root, value);
    if (!faults && conversion.hasSkipped) conversion.stoppedTooEarly = true;
    return faults ?? [unsteady(value)];
  };
  const found = search(maxIssues);
  const isCrowdedOut = found.length >= maxIssues && found.some(isBug);
  return withoutBugs(isCrowdedOut ? search(maxIssues + MAX_BUGS) : found).slice(0, maxIssues);
}

/** `nested` is the input as the source has read it. Gives `undefined` if the conversion stopped too early to tell. */
export function whyRefused(conversion: Conversion, nested: unknown, value: unknown): readonly Fault[] | undefined {
  const faults = faultsOf(conversion, value);
  if (conversion.stoppedTooEarly) return undefined;
  return faults.map((fault) => withHint(asSent(fault, value), nested, conversion.options));
}

export function rethrowMistake(thrown: unknown): void {
  rethrowCodeFault(thrown);
  if (isSpecError(thrown)) throw thrown;
}

/** Conversion has thrown, so the input is not stripped and must not pass. A getter that throws is found at its path. */
export function whyUnread(conversion: Conversion, value: unknown, thrown: unknown): readonly Fault[] {
  rethrowMistake(thrown);
  const unread = faultsOf(conversion, value).filter(({ problem }) => 'thrown' in problem || problem.code === 'limit');
  if (unread.length > 0) return unread;
  if (isStackOverflow(thrown))
    return limit(value, 'data that fits the call stack', 'the data is nested too deeply for the call stack');
  const message = 'it cannot be converted';
  return [{ problem: { code: 'type', value, subject: 'data that can be read', message, thrown } }];
}
