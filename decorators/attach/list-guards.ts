import { mistake } from '../../src/options.js';
import type { Mode } from '../../src/settings.js';
import type { Unnamed } from '../../src/unnamed.js';
import { modeOf } from '../call/mode.js';
import { checksRest, type Declaration, positionCount } from '../declare/declaration.js';
import { type Listing, type Member, tallyOf } from '../declare/member.js';
import { signatureOf } from '../declare/signature.js';
import { liveGuards } from './get-contract.js';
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

function hasSpec(guard: Declaration, at: number): boolean {
  return (checksRest(guard) && at >= positionCount(guard)) || !!guard.parameters?.some(({ index }) => index === at);
}

/** The parameters to which no guard of the member gives a spec. */
function uncheckedOf({ written, decorations }: Member, own: Declaration): string[] {
  const guards = [...decorations.flatMap(liveGuards), own];
  const signature = signatureOf(written);
  const given = guards.filter(({ options }) => options.names).at(-1)?.options.names;
  const count = signature?.names.length ?? Math.max(written.length, given?.length ?? 0);
  const nameAt = (at: number, declared: string | undefined): string => given?.[at] ?? declared ?? `argument ${at + 1}`;
  const singles = Array.from({ length: count }, (_, at) => at)
    .filter((at) => !guards.some((guard) => hasSpec(guard, at)))
    .map((at) => nameAt(at, signature?.names[at]));
  return signature?.hasRest && !guards.some(checksRest) ? [...singles, nameAt(count, signature.restName)] : singles;
}

export function listingOf(member: Member, guard: Declaration, tally = tallyOf(member, guard)): Listing {
  const options = { mode: guard.options.mode };
  return { name: member.name(), options, tally, unchecked: uncheckedOf(member, guard) };
}

function listingsOf(member: Member): Listing[] {
  return member.decorations
    .flatMap((decoration) => decoration.shown ?? liveGuards(decoration))
    .map((guard) => {
      // The mode of its name decides about the invariant too, so a method that breaks that must not look clean.
      const { hasRun, violations } = tallyOf(member, guard);
      return listingOf(member, guard, { hasRun, violations: violations + member.breaches });
    });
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
  return everythingListed()
    .flatMap((listed) => ('tally' in listed ? listed : listingsOf(listed)))
    .map(({ name, options, tally, unchecked }) => ({
      name,
      mode: modeOf(options, name),
      ...tally,
      unchecked: [...unchecked],
    }));
}
