// The wrapper that checks the invariants after a method or a setter.
import { type Code, code } from '../../src/engine/code.js';
import { generate } from '../../src/engine/generate.js';
import { type Anchor, keepingFrame } from '../../src/errors/stack.js';
import { list } from '../../src/errors/text.js';
import { mayCompile } from '../../src/settings.js';
import type { Callable } from '../declare/declaration.js';
import { isAsyncFunction, kindOf } from '../declare/member.js';
import { interceptSteps } from './generators.js';
import { type Activity, type InvariantFailure, type Invariants, isWaiting } from './invariant.js';
import { modeOf } from './mode.js';
import { follow, isAwaited } from './promises.js';
import { mayBePromise } from './wrapper-code.js';

/** Runs a call on an instance at rest, and hands any other over before or after the body. */
function watcherCode(isExempt: boolean): Code {
  return code`
    return (fn, exits) => ({
      watched() {
        const activity = typeof this === 'object' && this !== null ? activityOf(this) : undefined;
        const invariants = activity?.invariants;
        if (invariants === undefined || invariants.epoch.isOver) {
          const outcome = exits.start.apply(this, arguments);
          return outcome;
        }
        if (invariants.active.length === 0) return Reflect.apply(fn, this, arguments);
        let result;
        let hasReturned = false;
        activity.depth++;
        try {
          result = Reflect.apply(fn, this, arguments);
          hasReturned = true;
        } finally {
          activity.depth--;
          if (!hasReturned) exits.afterThrow(activity, this);
        }
        let mayWait = true;
        try {
          mayWait = ${mayBePromise()};
        } catch {}
        if (!mayWait && ${isExempt ? code`activity.pending === 0` : code`activity.depth !== 0`}) return result;
        if (mayWait || activity.pending !== 0 || !activity.isSound || invariants.epoch.isOver) {
          const outcome = exits.afterBody(activity, this, result);
          return outcome;
        }
        let failure;
        activity.depth++;
        try {
          failure = invariants.test(this);
        } finally {
          activity.depth--;
        }
        if (failure !== undefined) exits.afterTest(activity, this, failure);
        return result;
      },
    }).watched;`;
}

function isAtRest(activity: Activity): boolean {
  if (activity.depth > 0 || isWaiting(activity)) return false;
  if (activity.thrower) return true;
  activity.isSound ||= !activity.invariants?.lineage.some(({ constructing }) => constructing > 0);
  return activity.isSound;
}

type Factory = (fn: Callable, exits: object) => Callable;

/** Watches the functions of one member. */
export class Watcher {
  readonly #owner: Invariants;
  readonly #method: string;
  /** Nothing is asked after it. It is still watched, so that the calls that it makes are inner ones. */
  readonly #isExempt: boolean;
  readonly #factory: Factory | false | undefined;
  readonly #kind: ReturnType<typeof kindOf>;

  constructor(owner: Invariants, method: string, written: Callable, isExempt: boolean) {
    this.#isExempt = isExempt;
    this.#owner = owner;
    this.#method = method;
    this.#kind = kindOf(written);
    this.#factory =
      GENERATES &&
      mayCompile() &&
      !this.#kind.isGenerator &&
      generate<Factory>('watcher', watcherCode(isExempt), { activityOf: owner.activityOf });
  }

  wrap(fn: Callable): Callable {
    const isNative = isAsyncFunction(fn);
    const anchor = (): Anchor => wrapper;
    let wrapper = this.#kind.isGenerator ? this.#watchSteps(fn) : this.#watchCalls(fn, isNative, anchor);
    if (!GENERATES || !this.#factory) return wrapper;
    const exits = {
      start: wrapper,
      afterBody: (activity: Activity, instance: object, result: unknown) =>
        this.#afterBody(activity, instance, result, isNative, wrapper),
      afterThrow: (activity: Activity, instance: object) => this.#afterThrow(activity, instance),
      afterTest: (activity: Activity, instance: object, failure: InvariantFailure) =>
        activity.invariants?.check(activity, instance, this.#method, wrapper, undefined, failure),
    };
    wrapper = this.#factory(fn, exits);
    return wrapper;
  }

  /** The activity of `self`, if it has an invariant to check. */
  #activityOf(self: unknown): Activity | undefined {
    const activity = Object(self) === self ? this.#owner.activityOf(self as object) : undefined;
    return activity?.invariants?.isOn() ? activity : undefined;
  }

  /** The body is called from the wrapper itself, which leaves the stacks below it to the user's frames. */
  #watchCalls(fn: Callable, isNative: boolean, anchor: () => Anchor): Callable {
    const watcher = this;
    const { watched } = {
      watched(this: unknown, ...args: unknown[]): unknown {
        const activity = watcher.#activityOf(this);
        if (!activity) return Reflect.apply(fn, this, args);
        let result: unknown;
        // A `catch` would have to throw the error again, and a crash would then be shown at this line.
        let hasReturned = false;
        activity.depth++;
        try {
          result = Reflect.apply(fn, this, args);
          hasReturned = true;
        } finally {
          activity.depth--;
          if (!hasReturned) watcher.#afterThrow(activity, this as object);
        }
        return keepingFrame(watcher.#afterBody(activity, this as object, result, isNative, anchor()));
      },
    };
    return watched;
  }

  /** Each step of a generator counts as a call. */
  #watchSteps(fn: Callable): Callable {
    const watcher = this;
    const { watched } = {
      watched(this: unknown, ...args: unknown[]): unknown {
        const generator = Reflect.apply(fn, this, args) as object;
        if (!watcher.#activityOf(this)) return generator;
        interceptSteps(generator, watcher.#kind.isAsync, (proceed, name) =>
          watcher.#watchCalls(proceed, true, () => Reflect.get(generator, name)).call(this),
        );
        return generator;
      },
    };
    return watched;
  }

  #noteEnd(activity: Activity): void {
    if (activity.depth > 0) return;
    activity.caller = undefined;
    if (!isWaiting(activity)) return;
    activity.overlaps ??= new Set();
    activity.overlaps.add(this.#method);
  }

  #afterThrow(activity: Activity, instance: object): void {
    this.#noteEnd(activity);
    if (this.#isDue(activity)) activity.invariants?.noteThrow(activity, instance, this.#method);
  }

  /** Whether the invariants are to be asked, now that a call of this method has ended. */
  #isDue(activity: Activity): boolean {
    return !this.#isExempt && isAtRest(activity) && !!activity.invariants?.isOn();
  }

  #afterBody(activity: Activity, instance: object, result: unknown, isNative: boolean, anchor: Anchor): unknown {
    const invariants = activity.invariants as Invariants;
    const { caller = {} } = activity;
    this.#noteEnd(activity);
    if (!isAwaited(result)) {
      if (this.#isDue(activity)) invariants.check(activity, instance, this.#method, anchor);
      return result;
    }
    const isInner = activity.depth > 0;
    if (isInner) activity.caller = caller;
    else caller.isPending = true;
    /** Ends the wait, and gives the calls that it overlapped with. */
    const settle = (): Set<string> | undefined => {
      const { overlaps } = activity;
      activity.pending--;
      if (!isInner) caller.isPending = false;
      if (activity.pending === 0) activity.overlaps = undefined;
      return overlaps;
    };
    const fulfilled = (): void => {
      const overlaps = settle();
      const note =
        overlaps &&
        `calls overlapped: ${list([...overlaps], String)} ran while a call was pending, so any of them may be the cause`;
      if (!caller.isPending && this.#isDue(activity))
        invariants.check(activity, instance, this.#method, fulfilled, note);
    };
    const rejected = (): void => {
      settle();
      this.#afterThrow(activity, instance);
    };
    activity.pending++;
    const keepsOwn = !isNative && invariants.active.every(({ options }) => modeOf(options, this.#method) !== 'throw');
    return follow(result, keepsOwn, { fulfilled, rejected });
  }
}
