// Preconditions, postconditions and the spec of the result.
import { ask, type Callback, faultOfThrow } from '../src/engine/callbacks.js';
import type { Inspector } from '../src/engine/inspector.js';
import { isReference, tagOf } from '../src/engine/values.js';
import type { Fault, Problem } from '../src/errors/fault.js';
import type { Phase } from '../src/errors/guard-error.js';
import type { Anchor } from '../src/errors/stack.js';
import { currentSettings } from '../src/settings.js';
import type { GuardOptions } from './options.js';

/** One call under a contract. */
export interface Call {
  readonly self: unknown;
  readonly args: unknown[];
  /** Reports a violation. Gives the error to throw, unless the mode is `warn`. */
  violate(phase: Phase, faults: readonly Fault[], anchor?: Anchor): Error | undefined;
}

/** Checks a result, and throws for a bad one. `anchor` is where the stack starts once the caller's frame is gone. */
export type Finish = (result: unknown, anchor?: Anchor) => void;

/** The error that stops a call before its body, or else what remains to be done after the body. */
export interface Admission {
  readonly error?: unknown;
  readonly finish?: Finish;
}

function refusal(name: string, value: unknown): Problem {
  return { code: 'custom', value, subject: `${name} to hold`, message: `${name} returned false` };
}

/** Asks one of the contract's callbacks. */
export function objection(
  name: string,
  rule: Callback,
  self: unknown,
  args: unknown[],
  value: unknown,
): Fault | undefined {
  return ask(rule, self, args, refusal(name, value));
}

export function checkRequires({ requires }: Partial<GuardOptions>, call: Call): Error | undefined {
  const fault = requires && objection('requires', requires, call.self, call.args, call.args);
  return fault && call.violate('requires', [fault]);
}

/** Takes the snapshot, and prepares the checks of the outcome. */
export function beginOutcome(options: Partial<GuardOptions>, returns: Inspector | undefined, call: Call): Admission {
  const { self, args } = call;
  let { ensures } = options;
  let old: unknown;
  try {
    old = options.snapshot?.apply(self, args);
  } catch (thrown) {
    const error = call.violate('ensures', [faultOfThrow(refusal('snapshot', args), thrown)]);
    if (error) return { error };
    ensures = undefined;
  }
  const finish: Finish = (result, anchor) => {
    const wrong = returns && !returns.passes(result) && returns.explain(result, currentSettings().maxIssues, true);
    const broken = !wrong && ensures && objection('ensures', ensures, self, [{ result, args, old }], result);
    const error = wrong ? call.violate('return', wrong, anchor) : broken && call.violate('ensures', [broken], anchor);
    if (error) throw error;
  };
  return returns || ensures ? { finish } : {};
}

/**
 * Whether a result is to be awaited. A mere `then` does not make it so, because calling that may start work,
 * as it does on a query builder.
 */
export function isPromise(result: unknown): boolean {
  try {
    return isReference(result) && tagOf.call(result) === '[object Promise]';
  } catch {
    return false;
  }
}

export async function finishLater(pending: unknown, finish: Finish): Promise<unknown> {
  const result = await pending;
  finish(result, finishLater);
  return result;
}
