// The function that stands in for a guarded one.
import { generate } from '../../src/engine/generate.js';
import type { Anchor } from '../../src/errors/stack.js';
import { mayCompile, settingsStore } from '../../src/settings.js';
import { type Callable, positionCount } from '../declare/declaration.js';
import { isAsyncFunction } from '../declare/member.js';
import { Call, type Stage } from './call.js';
import type { Guard } from './guard.js';
import { wrapperSource } from './wrapper-source.js';

/** The ways from a wrapper to the general path. Each is called with the `this` and the arguments of the call. */
interface Exits {
  readonly start: Callable;
  readonly refuse: Callable;
  /** Its `this` is `new.target`. */
  readonly construct: Callable;
  resume(stage: Stage, old: unknown, first: never, second: never): Callable;
}

type Factory = (fn: Callable, exits: Exits) => Callable;

export interface WrapOptions {
  /** The wrapper can be called with `new`. */
  readonly isConstructor?: boolean;
  /** The function that users call, if that is not the wrapper. */
  readonly anchor?: (() => Anchor) | undefined;
}

/**
 * Write `return keepingFrame(call())` where an error's stack must start at this function's caller. Some runtimes drop
 * the frame for a tail call, and minifiers turn `const result = call(); return result` back into one.
 */
export function keepingFrame<T>(result: T): T {
  return Array.of(result)[0] as T;
}

/** The wrappers without generated code. All guards then share their call sites, which makes them slower. */
function sharedFactory(guard: Guard, isConstructor: boolean): Factory {
  const store = settingsStore();
  const { hasContract } = guard;
  const passes = (args: unknown[]): boolean => {
    const { test } = guard;
    if (args.length === 1) return test(args[0]);
    if (args.length === 2) return test(args[0], args[1]);
    return args.length === 3 ? test(args[0], args[1], args[2]) : test(...args);
  };
  return (fn, exits) => {
    const { guarded } = {
      guarded(this: unknown, ...args: unknown[]): unknown {
        if (guard.settings !== store.current) guard.prepare();
        if (!passes(args)) return keepingFrame(exits.refuse.apply(this, args));
        return hasContract ? keepingFrame(exits.start.apply(this, args)) : Reflect.apply(fn, this, args);
      },
    };
    if (!isConstructor) return guarded;
    return function (this: unknown, ...args: unknown[]): unknown {
      return keepingFrame(new.target ? exits.construct.apply(new.target, args) : guarded.apply(this, args));
    };
  };
}

function createFactory(guard: Guard, fn: Callable, isConstructor: boolean): Factory {
  if (!mayCompile()) return sharedFactory(guard, isConstructor);
  const { declaration, member } = guard;
  const { requires, snapshot, ensures } = declaration.options;
  // A shorter call is padded with `undefined`, which only a `rest` spec could tell.
  const arity = Math.max(positionCount(declaration), declaration.nodes.rest ? 0 : fn.length);
  const scope = { guard, store: settingsStore(), callbacks: member.callbacks, requires, snapshot, ensures };
  const source = wrapperSource(guard, arity, guard.isAsync && isAsyncFunction(fn), isConstructor);
  return generate<Factory>(source, scope) ?? sharedFactory(guard, isConstructor);
}

const factories = new WeakMap<Guard, Factory>();
const guards = new WeakMap<Callable, Guard>();

/** The guarded form of `fn`. One guard may wrap many functions, such as those in a field of each instance. */
export function wrap(guard: Guard, fn: Callable, { isConstructor = false, anchor }: WrapOptions = {}): Callable {
  const begin = (self: unknown, args: unknown[], body = fn): Call =>
    new Call(guard, body, self, args, anchor?.() ?? wrapper);
  const exits: Exits = {
    start(...args) {
      return begin(this, args).start();
    },
    refuse(...args) {
      return begin(this, args).refuseArguments();
    },
    construct(...args) {
      const target = this === wrapper ? fn : (this as Callable);
      const call = begin(undefined, args, (...given) => Reflect.construct(fn, given, target));
      guard.prepare();
      return guard.test(...args) ? call.start() : call.refuseArguments();
    },
    resume: (stage, old, first, second) =>
      function resumed(...args) {
        const call = begin(this, args);
        call.old = old;
        // The result of an async method comes when the wrapper has long returned.
        if (guard.isAsync && (stage === 'refuseResult' || stage === 'afterEnsures')) call.anchor = resumed;
        return keepingFrame(call[stage](first, second));
      },
  };
  const factory = factories.get(guard) ?? createFactory(guard, fn, isConstructor);
  const wrapper = factory(fn, exits);
  const inner = guards.get(fn);
  if (inner?.member === guard.member) inner.outer = guard;
  factories.set(guard, factory);
  guards.set(wrapper, guard);
  return wrapper;
}

/** A function that passes each call on to whatever is in the slot by then. */
export function forwardTo(slot: { readonly target: Callable }): Callable {
  const source = '({guarded(){const result=slot.target.apply(this,arguments);return result}}).guarded';
  const { guarded } = {
    guarded(this: unknown, ...args: unknown[]): unknown {
      return keepingFrame(slot.target.apply(this, args));
    },
  };
  return (mayCompile() && generate<Callable>(source, { slot })) || guarded;
}
