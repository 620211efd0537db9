// Class invariants: checked when control returns to the outside, and not while an instance is at work.

import { ask, type Callback, isPass, type Reply } from '../../src/engine/callbacks.js';
import { code } from '../../src/engine/code.js';
import { generate } from '../../src/engine/generate.js';
import type { Fault, Faults } from '../../src/errors/fault.js';
import type { Anchor } from '../../src/errors/stack.js';
import { type ClassInvariants, invariantRegistry, invariantsOf } from '../../src/invariants.js';
import { currentEpoch, currentSettings, type Epoch } from '../../src/settings.js';
import type { Member, Tally } from '../declare/member.js';
import type { GuardOptions } from '../declare/options.js';
import { objection } from './conditions.js';
import { createInstanceStore, type InstanceStore } from './instance-store.js';
import { modeOf } from './mode.js';
import { type Violation, violate } from './violation.js';

/** The first invariant that did not pass, and what it said. */
export type InvariantFailure = Reply & { readonly index: number };

/** The answer of a test that has asked nothing, since it depends on the method which invariants are off. */
const UNASKED: InvariantFailure = { answer: undefined, index: -1 };

/** When the invariants are asked. */
type Occasion = Pick<Violation, 'method' | 'anchor' | 'note'>;

/** What is going on in one instance. */
export interface Activity {
  /** Those of its class, unless the object only borrows a method. */
  readonly invariants: Invariants | undefined;
  /** The calls that are on the stack. */
  depth: number;
  /** The calls whose promise has not settled. */
  pending: number;
  /** Its constructor is known to have returned, or is not watched, and it has no `thrower`. */
  isSound: boolean;
  /** The method that threw and left an invariant broken, for as long as that does not hold again. */
  thrower: string | undefined;
  /** The methods that were called while another was pending. */
  overlaps: Set<string> | undefined;
  /** Tells the async calls that the outermost call on the stack has started whether that is still pending. */
  caller: { isPending?: boolean } | undefined;
}

function createActivity(instance: object, known?: Invariants): Activity {
  return {
    invariants: known ?? invariantsOf(instance),
    depth: 0,
    pending: 0,
    isSound: false,
    thrower: undefined,
    overlaps: undefined,
    caller: undefined,
  };
}

/** Whether a pending call may have left the invariants broken for now. */
export function isWaiting({ pending, invariants }: Activity): boolean {
  return pending > 0 && !invariants?.options.concurrent;
}

/** Runs a body that has waited for its `requires`. The calls that it makes are inner ones, as if it had not. */
export function asPendingCall<T>(self: unknown, run: () => T): T {
  const activity = invariantsOf<Invariants>(Object(self))?.activityOf(self as object);
  if (!activity?.pending) return run();
  activity.depth++;
  try {
    return run();
  } finally {
    activity.depth--;
    activity.caller = undefined;
  }
}

function generateTest(active: readonly Invariants[]): Invariants['test'] | undefined {
  const scope = Object.fromEntries(active.map(({ options }, index) => [`invariant${index}`, options.invariant]));
  const steps = active.map(
    (_, index) => code`
      try {
        answer = invariant${index}.call(instance, instance);
      } catch (thrown) {
        return { thrown, index: ${index} };
      }
      if (answer !== true && answer !== undefined && answer !== null) return { answer, index: ${index} };`,
  );
  const script = code`
    return function check(instance) {
      let answer;
      ${steps}
    };`;
  return generate('invariants', script, scope);
}

/** The invariants of one guarded class: its own and its parents'. */
export class Invariants implements ClassInvariants {
  /** The time of the settings that `active` and `test` were made for. */
  epoch: Epoch = { isOver: true };
  /** The classes whose invariant is on after at least one method, parents first. */
  active: readonly Invariants[] = [];
  /** Asks them in turn. It is made with `active`. */
  test!: (instance: object) => InvariantFailure | undefined;
  /** How many constructors of this class are running. An instance cannot be told before its constructor returns. */
  constructing = 0;
  isDeferred = false;
  /** The name in the errors of its constructor. */
  readonly name: string;
  /** The names in its errors: the constructor's, and those of the methods that it watches, with their records. */
  readonly methods = new Map<string, Member | undefined>();
  readonly options: Partial<GuardOptions>;
  readonly tally: Tally;
  /** This class and its guarded parents, parents first. */
  readonly lineage: readonly Invariants[];
  /** One store serves a whole hierarchy. */
  readonly activityOf: InstanceStore<Activity, Invariants>;

  constructor(prototype: object, name: string, options: Partial<GuardOptions>, tally: Tally) {
    const parent = invariantsOf<Invariants>(prototype);
    this.name = name;
    this.methods.set(name, undefined);
    this.options = options;
    this.tally = tally;
    this.lineage = [...(parent?.lineage ?? []), this];
    this.activityOf = parent?.activityOf ?? createInstanceStore(createActivity);
    invariantRegistry().set(prototype, this);
  }

  /** Whether there is anything to check under today's settings. */
  isOn(): boolean {
    if (this.epoch.isOver) this.#prepare();
    return this.active.length > 0;
  }

  #prepare(): void {
    const methods = this.lineage.flatMap(({ methods }) => [...methods.keys()]);
    const offCount = ({ options }: Invariants): number =>
      methods.filter((name) => modeOf(options, name) === 'off').length;
    this.active = this.lineage.filter((one) => one.options.invariant && offCount(one) < methods.length);
    this.test = this.active.some(offCount)
      ? () => UNASKED
      : (GENERATES && currentSettings().compile && generateTest(this.active)) ||
        ((instance) => this.#askFrom(0, instance));
    for (const { tally } of this.active) tally.hasRun = true;
    // The guard of a subclass that has no invariant of its own is there to ask those of its parents.
    if (this.active.length > 0 && !this.options.invariant) this.tally.hasRun = true;
    this.epoch = currentEpoch();
  }

  /** Checks an instance that is at rest, and throws for a violation. `known` is what `test` has already said. */
  check(
    activity: Activity,
    instance: object,
    method: string,
    anchor: Anchor,
    note?: string,
    known?: InvariantFailure,
  ): void {
    const violation = this.#firstRefusal(activity, instance, { method, anchor, note }, known);
    const error = violation && violate(violation);
    if (error) throw error;
  }

  /** Notes whether a method that threw has left an instance at rest broken. That is no violation: its own error wins. */
  noteThrow(activity: Activity, instance: object, method: string): void {
    activity.depth++;
    try {
      activity.thrower = this.#askFrom(0, instance, method) && (activity.thrower ?? method);
      activity.isSound = !activity.thrower;
    } finally {
      activity.depth--;
    }
  }

  faultsOf(instance: object): Faults {
    const occasion = { method: this.name, anchor: this.faultsOf };
    return this.isOn() ? this.#firstRefusal(this.activityOf(instance), instance, occasion)?.faults : undefined;
  }

  /** The first violation of an invariant in `throw`. Those before it that only warn are reported on the way. */
  #firstRefusal(
    activity: Activity,
    instance: object,
    occasion: Occasion,
    known?: InvariantFailure,
  ): Violation | undefined {
    // An invariant may call the instance's methods, so it counts as a call itself.
    activity.depth++;
    try {
      const { method } = occasion;
      const { thrower } = activity;
      const note = thrower ? `${thrower}() threw in an earlier call, and left the invariant broken` : occasion.note;
      let failure = known ?? this.test(instance);
      if (failure === UNASKED) failure = this.#askFrom(0, instance, method);
      if (thrower && !failure) Object.assign(activity, { thrower: undefined, isSound: true });
      for (; failure; failure = this.#askFrom(failure.index + 1, instance, method)) {
        const { options, tally } = this.active[failure.index] as Invariants;
        const fault = objection('invariant', options.invariant as Callback, failure, instance, {}) as Fault;
        const after = this.lineage.map(({ methods }) => methods.get(method)).find(Boolean);
        const violation: Violation = { ...occasion, note, after, tally, options, phase: 'invariant', faults: [fault] };
        if (modeOf(options, method) === 'throw') return violation;
        violate(violation);
      }
      return undefined;
    } finally {
      activity.depth--;
    }
  }

  /** With a `method`, it skips those that are off after that method. */
  #askFrom(first: number, instance: object, method?: string): InvariantFailure | undefined {
    for (let index = first; index < this.active.length; index++) {
      const { options } = this.active[index] as Invariants;
      if (method && modeOf(options, method) === 'off') continue;
      const reply = ask(options.invariant as Callback, instance, [instance]);
      if ('thrown' in reply || !isPass(reply.answer)) return { ...reply, index };
    }
    return undefined;
  }
}
