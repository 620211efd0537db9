import { Inspector } from '../src/engine/inspector.js';
import type { Anchor } from '../src/errors/stack.js';
import { currentSettings, type Settings } from '../src/settings.js';
import {
  type ArgumentRules,
  type ArgumentsTest,
  argumentRules,
  createArgumentsTest,
  explainArguments,
} from './arguments.js';
import {
  type Admission,
  beginOutcome,
  type Call,
  checkRequires,
  type Finish,
  finishLater,
  isPromise,
} from './contract.js';
import { type Callable, type Declaration, isInert, positionCount } from './declaration.js';
import { register } from './registry.js';
import { signatureOf } from './signature.js';
import { modeOf, violate } from './violation.js';
import { disguise, type Gate, isAsyncFunction, type WrapperFactory, wrapperFactory } from './wrapper.js';

/** Where a guard stands. Standard decorators cannot see the class, so both answers may depend on a call's `this`. */
export interface Site {
  name(self?: unknown): string;
  /** The declaration with what it inherits. Throws a `SpecError` if that leaves nothing to check. */
  resolve(self: unknown): Declaration;
  /** The same, as far as it is known without a call. */
  known(): Declaration;
  /** `known` may still change. */
  readonly isOpen?: boolean;
}

export function fixedSite(name: string, declaration: Declaration): Site {
  return { name: () => name, resolve: () => declaration, known: () => declaration };
}

interface Plan {
  readonly declaration: Declaration;
  readonly rules: ArgumentRules;
  readonly returns: Inspector | undefined;
}

const ALWAYS: ArgumentsTest = () => true;
const NEVER: ArgumentsTest = () => false;

function hasContract({ returns, options }: Declaration): boolean {
  return !!(returns || options.requires || options.ensures || options.snapshot);
}

/** One guard at run time. Nothing is compiled before its first call. */
export class Guard implements Gate {
  settings: Settings | null = null;
  test = NEVER;
  readonly site: Site;
  /** The function as its author wrote it, which tells its parameters and whether it is async. */
  readonly declared: Callable;
  #plan: Plan | undefined;
  #isOff = false;
  #names: readonly (string | undefined)[] | undefined;
  #factory: WrapperFactory | undefined;

  constructor(site: Site, declared: Callable) {
    this.site = site;
    this.declared = declared;
  }

  prepare(self: unknown): void {
    const settings = currentSettings();
    let plan: Plan;
    try {
      plan = this.#planFor(self);
    } catch {
      // The refusal meets the same SpecError, and knows whether to throw it or to reject.
      this.test = NEVER;
      return;
    }
    const { options } = plan.declaration;
    this.#isOff = modeOf(options) === 'off' || (!!this.site.isOpen && isInert(options));
    this.test = this.#isOff ? ALWAYS : createArgumentsTest(plan.rules, settings);
    this.settings = settings;
  }

  /** The guarded form of `fn`. Only `guardFunction` may keep a function's ability to construct. */
  wrap(fn: Callable, isConstructor = false): Callable {
    const guard = this;
    const slow = (isRefused: boolean): Callable =>
      function (...args) {
        const { error, finish } = guard.#enter(this, args, isRefused, wrapper);
        const isAsync = guard.site.known().options.async || isAsyncFunction(guard.declared);
        if (error && isAsync) return Promise.reject(error);
        if (error) throw error;
        const result = Reflect.apply(fn, this, args);
        if (finish && (isAsync || isPromise(result))) return finishLater(result, finish);
        finish?.(result);
        return result;
      };
    const construct: Callable = function (...args) {
      const finish = guard.admit(args, wrapper);
      const instance: unknown = Reflect.construct(fn, args, this === wrapper ? fn : (this as Callable));
      finish?.(instance);
      return instance;
    };
    const known = this.site.known();
    // Only a `rest` spec, which an open site may yet inherit, can tell a missing argument from an undefined one.
    const arity = Math.max(positionCount(known), known.rest || this.site.isOpen ? 0 : fn.length);
    this.#factory ??= wrapperFactory(this, arity, isConstructor);
    const passed = this.site.isOpen || hasContract(known) ? slow(false) : fn;
    const wrapper = disguise(this.#factory(passed, slow(true), isConstructor ? construct : undefined), fn);
    register(wrapper, fn, this.declared, this.site);
    return wrapper;
  }

  /** Does all that comes before a constructor's body, and gives what comes after it. */
  admit(args: unknown[], anchor: Anchor): Finish | undefined {
    if (this.settings !== currentSettings()) this.prepare(undefined);
    const { error, finish } = this.#enter(undefined, args, !this.test(...args), anchor);
    if (error) throw error;
    return finish;
  }

  #planFor(self: unknown): Plan {
    if (!this.#plan) {
      const declaration = this.site.resolve(self);
      const returns = declaration.returns && new Inspector(declaration.returns);
      this.#plan = { declaration, returns, rules: argumentRules(declaration, this.declared) };
    }
    return this.#plan;
  }

  #enter(self: unknown, args: unknown[], isRefused: boolean, wrapper: Anchor): Admission {
    try {
      const { declaration, rules, returns } = this.#planFor(self);
      if (this.#isOff || !(isRefused || hasContract(declaration))) return {};
      const { options } = declaration;
      const call: Call = {
        self,
        args,
        violate: (phase, faults, anchor = wrapper) => {
          const isCallers = phase === 'arguments' || phase === 'requires';
          this.#names ??= options.names ?? signatureOf(this.declared)?.names ?? [];
          const [method, names] = [this.site.name(self), isCallers ? this.#names : undefined];
          return violate({
            source: this,
            options,
            method,
            phase,
            faults,
            anchor,
            names,
            args: isCallers ? args : undefined,
          });
        },
      };
      const error = isRefused
        ? call.violate('arguments', explainArguments(rules, args, currentSettings()))
        : checkRequires(options, call);
      return error ? { error } : beginOutcome(options, returns, call);
    } catch (error) {
      // A SpecError, which an async method must also turn into a rejection.
      return { error };
    }
  }
}
