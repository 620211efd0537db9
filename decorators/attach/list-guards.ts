import { mistake } from '../../src/options.js';
import type { Mode } from '../../src/settings.js';
import type { Unnamed } from '../../src/unnamed.js';
import { modeOf } from '../call/mode.js';
import type { Listing } from '../declare/member.js';
import { readSignature } from '../declare/signature.js';
import { relist } from './listing.js';
import { everythingListed } from './registry.js';

type GuardStatus = Unnamed<{
  /** The name in its errors, as in `'Orders.place'`. A guard on a class is `'Orders.constructor'`. */
  readonly name: string;
  /** Its mode under today's settings. */
  readonly mode: Mode;
  /** It has checked a call, in `'throw'` or in `'warn'`. */
  readonly hasRun: boolean;
  /** How many violations it has found. For a method, that includes those of the invariant after its calls. */
  readonly violations: number;
  /** The names of the parameters that have no spec. */
  readonly unchecked: readonly string[];
}>;

/** The parameters to which no guard of the member gives a spec. */
function uncheckedOf({ source, length, guards }: Listing): string[] {
  const signature = readSignature(source, length);
  const given = guards.filter(({ names }) => names).at(-1)?.names;
  const count = signature?.names.length ?? Math.max(length, given?.length ?? 0);
  const restFrom = Math.min(...guards.map((guard) => guard.restFrom));
  const nameAt = (at: number, declared: string | undefined): string => given?.[at] ?? declared ?? `argument ${at + 1}`;
  const singles = Array.from({ length: count }, (_, at) => at)
    .filter((at) => at < restFrom && !guards.some(({ specs }) => specs?.includes(at)))
    .map((at) => nameAt(at, signature?.names[at]));
  return signature?.hasRest && restFrom === Infinity ? [...singles, nameAt(count, signature.restName)] : singles;
}

function statusesOf(listing: Listing): GuardStatus[] {
  if (listing.open) relist(listing.open, true);
  const { name, guards, breaches, isFunction } = listing;
  return guards.slice(isFunction ? -1 : 0).map(({ mode, tally }) => ({
    name,
    mode: modeOf({ mode }, name),
    hasRun: tally.hasRun,
    // The mode of its name decides about the invariant too, so a method that breaks that must not look clean.
    violations: tally.violations + breaches,
    unchecked: uncheckedOf(listing),
  }));
}

/**
 * Describes each guard that is alive, in the order in which they were made. It tells a guard that has found nothing
 * from one that has never run.
 * @example
 * const idle = listGuards().filter(({ hasRun }) => !hasRun);
 * logger.info({ guards: idle.map(({ name }) => name) }, 'these guards have never run');
 */
export function listGuards(): GuardStatus[] {
  if (!globalThis.WeakRef) mistake('listGuards', 'this runtime has no WeakRef, so the guards were not recorded');
  return everythingListed().flatMap(statusesOf);
}
