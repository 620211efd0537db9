// The function that stands in for a guarded one, and looks just like it.
import { generate } from '../src/engine/generate.js';
import { mayCompile, type Settings, settingsStore } from '../src/settings.js';
import type { ArgumentsTest } from './arguments.js';
import type { Callable } from './declaration.js';
import { copyMetadata } from './metadata.js';

/** What a wrapper asks on every call. */
export interface Gate {
  /** The settings that `test` was made for. */
  settings: Settings | null;
  test: ArgumentsTest;
  prepare(self: unknown): void;
}

/** Makes a wrapper that calls `passed` or `refused`. With `construct` it can also be called with `new`. */
export type WrapperFactory = (passed: Callable, refused: Callable, construct?: Callable) => Callable;

/**
 * The source of a wrapper factory. The optimiser inlines the test only where it is called by name, so up to `arity`
 * arguments are passed that way. `arguments` is only ever forwarded with `apply`, which lets it drop that object.
 */
function factorySource(arity: number, isConstructor: boolean): string {
  const names = Array.from({ length: arity }, (_, index) => `a${index}`).join();
  const body = `if(gate.settings!==store.current)gate.prepare(this);
    return(arguments.length>${arity}?gate.test.apply(undefined,arguments):gate.test(${names}))
      ?Reflect.apply(passed,this,arguments):refused.apply(this,arguments)`;
  return isConstructor
    ? `(passed,refused,construct)=>function(${names}){if(new.target)return construct.apply(new.target,arguments);${body}}`
    : `(passed,refused)=>({guarded(${names}){${body}}}).guarded`;
}

/** The same wrappers without generated code. All guards then share their call sites, which makes them slower. */
function sharedFactory(gate: Gate): WrapperFactory {
  const store = settingsStore();
  return (passed, refused, construct) => {
    const { guarded } = {
      guarded(this: unknown, ...args: unknown[]): unknown {
        if (gate.settings !== store.current) gate.prepare(this);
        const { test } = gate;
        const isValid =
          args.length === 1
            ? test(args[0])
            : args.length === 2
              ? test(args[0], args[1])
              : args.length === 3
                ? test(args[0], args[1], args[2])
                : test(...args);
        return isValid ? Reflect.apply(passed, this, args) : refused.apply(this, args);
      },
    };
    if (!construct) return guarded;
    return function (this: unknown, ...args: unknown[]): unknown {
      return new.target ? construct.apply(new.target, args) : guarded.apply(this, args);
    };
  };
}

/** The test must give the same answer when a shorter call is padded with `undefined` to `arity` arguments. */
export function wrapperFactory(gate: Gate, arity: number, isConstructor: boolean): WrapperFactory {
  const scope = { gate, store: settingsStore() };
  return (mayCompile() && generate<WrapperFactory>(factorySource(arity, isConstructor), scope)) || sharedFactory(gate);
}

/** Gives a wrapper the name, length, own properties, kind of function and metadata of the original. */
export function disguise<F extends Callable>(wrapper: F, original: Callable): F {
  for (const key of Reflect.ownKeys(original)) {
    // Sloppy-mode functions own these two, and they describe a running call.
    if (key === 'arguments' || key === 'caller') continue;
    Object.defineProperty(wrapper, key, Object.getOwnPropertyDescriptor(original, key) as PropertyDescriptor);
  }
  Object.setPrototypeOf(wrapper, Object.getPrototypeOf(original));
  copyMetadata(original, wrapper);
  return wrapper;
}

export function isAsyncFunction(fn: Callable): boolean {
  return Reflect.get(fn, Symbol.toStringTag) === 'AsyncFunction';
}
