// The function that stands in for a guarded one.
import { code } from '../../src/engine/code.js';
import { generateCopy } from '../../src/engine/copies.js';
import { type Anchor, keepingFrame } from '../../src/errors/stack.js';
import { mayCompile } from '../../src/settings.js';
import { type Callable, checksRest, positionCount } from '../declare/declaration.js';
import { isAsyncFunction } from '../declare/member.js';
import { BODY_IS_DUE, GuardedCall, type Handover } from './call.js';
import type { Guard } from './guard.js';
import { wrapperCode } from './wrapper-code.js';

/** The ways from a wrapper to the general path. */
interface Exits {
  /**
   * Gives a function that is called with the `this` and the arguments of the call, and gives its outcome. For a guard
   * without a contract, `undefined` means that the wrapper is to run the body.
   */
  resume(stage: Handover, answer?: unknown, old?: unknown, result?: unknown): Callable;
  /** Its `this` is `new.target`. */
  readonly construct: Callable;
}

type Factory = (fn: Callable, exits: Exits) => Callable;

export interface WrapOptions {
  /** The wrapper can be called with `new`. */
  readonly isConstructor?: boolean;
  /** The function that users call, if that is not the wrapper. */
  readonly anchor?: (() => Anchor) | undefined;
}

/** The wrappers without generated code. All guards then share their call sites, which makes them slower. */
function sharedFactory(guard: Guard, isConstructor: boolean): Factory {
  const { hasContract } = guard;
  // These call sites see every guard, and would be slowed by a layout for each.
  let { epoch, test, isOff } = guard.prepared;
  return (fn, exits) => {
    const { guarded } = {
      guarded(this: unknown, ...args: unknown[]): unknown {
        if (epoch.isOver) {
          guard.prepare(this);
          ({ epoch, test, isOff } = guard.prepared);
        }
        // The usual counts are spelt out, which spares the optimiser an array.
        let isValid: boolean;
        if (args.length === 1) isValid = test(args[0]);
        else if (args.length === 2) isValid = test(args[0], args[1]);
        else isValid = args.length === 3 ? test(args[0], args[1], args[2]) : test(...args);
        if (isValid && (!hasContract || isOff)) return Reflect.apply(fn, this, args);
        const outcome = exits.resume(isValid ? 'passed' : 'refused').apply(this, args);
        return hasContract || outcome ? outcome : Reflect.apply(fn, this, args);
      },
    };
    if (!isConstructor) return guarded;
    return function (this: unknown, ...args: unknown[]): unknown {
      return keepingFrame(new.target ? exits.construct.apply(new.target, args) : guarded.apply(this, args));
    };
  };
}

function generateFactory(guard: Guard, fn: Callable, isConstructor: boolean): Factory | undefined {
  const { declaration, member } = guard;
  const { requires, snapshot, ensures } = declaration.options;
  // A shorter call is padded with `undefined`, which only a `rest` spec could tell.
  const arity = Math.max(positionCount(declaration), checksRest(declaration) ? 0 : fn.length);
  const create = generateCopy<(...scope: unknown[]) => Callable>(
    'wrapper',
    code`guard, prepared, callbacks, requires, snapshot, ensures, fn, exits`,
    wrapperCode(guard, arity, guard.isAsync && isAsyncFunction(fn), isConstructor),
  );
  return create?.bind(undefined, guard, guard.prepared, member.callbacks, requires, snapshot, ensures);
}

const factories = new WeakMap<Guard, Factory>();
const guards = new WeakMap<Callable, Guard>();

/** The guarded form of `fn`. One guard may wrap many functions, such as those in a field of each instance. */
export function wrap(guard: Guard, fn: Callable, { isConstructor = false, anchor }: WrapOptions = {}): Callable {
  const exits: Exits = {
    resume: (stage, answer, old, result) =>
      function resumed(...args) {
        // The result of an async method comes when the wrapper has long returned.
        const isLate = GENERATES && guard.isAsync && (stage === 'result refused' || stage.startsWith('ensures'));
        const call = new GuardedCall(guard, fn, this, args, isLate ? resumed : (anchor?.() ?? wrapper));
        const outcome = call.resume(stage, answer, old, result);
        if (call.refusal) throw call.refusal;
        if (outcome !== BODY_IS_DUE) return outcome;
        return guard.hasContract ? keepingFrame(call.afterBody(Reflect.apply(fn, this, args))) : undefined;
      },
    construct(...args) {
      const target = this === wrapper ? fn : (this as Callable);
      guard.prepare();
      const isValid = guard.prepared.test(...args);
      if (guard.prepared.isOff || (isValid && !guard.hasContract)) return Reflect.construct(fn, args, target);
      const call = new GuardedCall(guard, (...given) => Reflect.construct(fn, given, target), undefined, args, wrapper);
      const made = call.resume(isValid ? 'passed' : 'refused');
      if (call.refusal) throw call.refusal;
      return made === BODY_IS_DUE ? keepingFrame(call.afterBody(Reflect.construct(fn, args, target))) : made;
    },
  };
  const factory =
    factories.get(guard) ||
    (GENERATES && mayCompile() && generateFactory(guard, fn, isConstructor)) ||
    sharedFactory(guard, isConstructor);
  const wrapper = factory(fn, exits);
  const inner = guards.get(fn);
  if (inner?.member === guard.member) inner.outer = guard;
  factories.set(guard, factory);
  guards.set(wrapper, guard);
  return wrapper;
}

function generateForwarder(slot: object): Callable | undefined {
  const script = code`
    return {
      guarded() {
        const result = slot.target.apply(this, arguments);
        return result;
      },
    }.guarded;`;
  return generateCopy<(slot: object) => Callable>('forwarder', code`slot`, script)?.(slot);
}

/** A function that passes each call on to whatever is in the slot by then. */
export function forwardTo(slot: { readonly target: Callable }): Callable {
  const { guarded } = {
    guarded(this: unknown, ...args: unknown[]): unknown {
      return keepingFrame(slot.target.apply(this, args));
    },
  };
  return (GENERATES && mayCompile() && generateForwarder(slot)) || guarded;
}
