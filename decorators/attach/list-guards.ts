import { mistake } from '../../src/options.js';
import type { Mode } from '../../src/settings.js';
import type { Unnamed } from '../../src/unnamed.js';
import { modeOf } from '../call/mode.js';
import { checksRest, type Declaration, positionCount } from '../declare/declaration.js';
import { type Decoration, type Member, tallyOf } from '../declare/member.js';
import { signatureOf } from '../declare/signature.js';
import { liveGuards } from './get-contract.js';
import { livingMembers } from './registry.js';

type GuardStatus = Unnamed<{
  /** The name in its errors, as in `'Orders.place'`. A guard on a class is `'Orders.constructor'`. */
  readonly name: string;
  /** Its mode under today's settings. */
  readonly mode: Mode;
  /** It has checked a call, in `'throw'` or in `'warn'`. */
  readonly hasRun: boolean;
  /** How many violations it has found. */
  readonly violations: number;
  /** The names of the parameters that have no spec. */
  readonly unchecked: readonly string[];
}>;

function hasSpec(guard: Declaration, at: number): boolean {
  return (checksRest(guard) && at >= positionCount(guard)) || !!guard.parameters?.some(({ index }) => index === at);
}

/** The parameters to which no guard of the member gives a spec. */
function uncheckedOf({ written, decorations }: Member): string[] {
  const guards = decorations.flatMap(liveGuards);
  const signature = signatureOf(written);
  const given = guards.filter(({ options }) => options.names).at(-1)?.options.names;
  const count = signature?.names.length ?? Math.max(written.length, given?.length ?? 0);
  const nameAt = (at: number, declared: string | undefined): string => given?.[at] ?? declared ?? `argument ${at + 1}`;
  const singles = Array.from({ length: count }, (_, at) => at)
    .filter((at) => !guards.some((guard) => hasSpec(guard, at)))
    .map((at) => nameAt(at, signature?.names[at]));
  return signature?.hasRest && !guards.some(checksRest) ? [...singles, nameAt(count, signature.restName)] : singles;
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
  // `guardFunction` on a guarded function makes a second member, which has the decorations of the first too.
  const seen = new Set<Decoration>();
  const statuses: GuardStatus[] = [];
  for (const member of livingMembers()) {
    for (const decoration of member.decorations) {
      if (seen.has(decoration)) continue;
      seen.add(decoration);
      for (const guard of decoration.shown ? [decoration.shown] : liveGuards(decoration)) {
        const name = member.name();
        const mode = modeOf(guard.options, name);
        statuses.push({ name, mode, ...tallyOf(member, guard), unchecked: uncheckedOf(member) });
      }
    }
  }
  return statuses;
}
