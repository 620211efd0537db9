// The wrapper that checks the invariants after a method or a setter.
import { type Code, code } from '../../src/engine/code.js';
import { generate } from '../../src/engine/generate.js';
import type { Anchor } from '../../src/errors/stack.js';
import { list } from '../../src/errors/text.js';
import { mayCompile } from '../../src/settings.js';
import type { Callable } from '../declare/declaration.js';
import { isAsyncFunction, kindOf } from '../declare/member.js';
import { interceptSteps } from './generators.js';
import type { Activity, Doubt, Invariants } from './invariant.js';
import { modeOf } from './mode.js';
import { follow, isAwaited } from './promises.js';
import { keepingFrame } from './wrapper.js';
import { mayBePromise } from './wrapper-code.js';

/** Runs a call on an instance at rest, and hands any other over before or after the body. */
function watcherCode(): Code {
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
        activity.depth++;
        try {
          result = Reflect.apply(fn, this, arguments);
        } finally {
          activity.depth--;
        }
        let mayWait = true;
        try {
          mayWait = ${mayBePromise()};
        } catch {}
        if (!mayWait && activity.depth !== 0) return result;
        if (mayWait || activity.pending !== 0 || !activity.isBuilt) {
          const outcome = exits.afterBody(activity, this, result);
          return outcome;
        }
        let doubt;
        activity.depth++;
        try {
          doubt = invariants.test(this);
        } finally {
          activity.depth--;
        }
        if (doubt !== undefined) exits.afterTest(activity, this, doubt);
        return result;
      },
    }).watched;`;
}

function isAtRest({ invariants, depth, pending, isBuilt }: Activity): boolean {
  return depth === 0 && pending === 0 && (isBuilt || !invariants?.lineage.some(({ constructing }) => constructing > 0));
}

/** Watches the functions of one member. */
export class Watcher {
  readonly #owner: Invariants;
  readonly #method: string;
  readonly #factory: ((fn: Callable, exits: object) => Callable) | undefined;
  readonly #kind: ReturnType<typeof kindOf>;

  constructor(owner: Invariants, method: string, written: Callable) {
    const scope = { activityOf: owner.activityOf };
    owner.methods.push(method);
    this.#owner = owner;
    this.#method = method;
    this.#kind = kindOf(written);
    this.#factory =
      GENERATES && mayCompile() && !this.#kind.isGenerator ? generate('watcher', watcherCode(), scope) : undefined;
  }

  wrap(fn: Callable): Callable {
    const isNative = isAsyncFunction(fn);
    const anchor = (): Anchor => wrapper;
    const watched = this.#kind.isGenerator ? this.#watchSteps(fn) : this.#watchCalls(fn, isNative, anchor);
    const exits = {
      start: watched,
      afterBody: (activity: Activity, instance: object, result: unknown) =>
        this.#afterBody(activity, instance, result, isNative, wrapper),
      afterTest: (activity: Activity, instance: object, doubt: Doubt) =>
        activity.invariants?.check(activity, instance, this.#method, wrapper, undefined, doubt),
    };
    const wrapper = this.#factory?.(fn, exits) ?? watched;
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
        activity.depth++;
        try {
          result = Reflect.apply(fn, this, args);
        } finally {
          activity.depth--;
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

  #afterBody(activity: Activity, instance: object, result: unknown, isNative: boolean, anchor: Anchor): unknown {
    const invariants = activity.invariants as Invariants;
    if (activity.depth === 0 && activity.pending > 0) {
      activity.overlaps ??= new Set();
      activity.overlaps.add(this.#method);
    }
    if (!isAwaited(result)) {
      if (isAtRest(activity)) invariants.check(activity, instance, this.#method, anchor);
      return result;
    }
    /** Ends the wait, and gives the calls that it overlapped with. */
    const settle = (): Set<string> | undefined => {
      const { overlaps } = activity;
      if (--activity.pending === 0) activity.overlaps = undefined;
      return overlaps;
    };
    const fulfilled = (): void => {
      const overlaps = settle();
      const note =
        overlaps &&
        `calls overlapped: ${list([...overlaps], String)} ran while a call was pending, so any of them may be the cause`;
      if (isAtRest(activity) && invariants.isOn()) invariants.check(activity, instance, this.#method, fulfilled, note);
    };
    activity.pending++;
    const keepsOwn = !isNative && invariants.active.every(({ options }) => modeOf(options, this.#method) !== 'throw');
    return follow(result, keepsOwn, { fulfilled, rejected: settle });
  }
}
