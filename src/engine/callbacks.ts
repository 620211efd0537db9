// Runs users' callbacks and error sources, and reads their answers.
import type { Cast, Fault, Faults, Problem } from '../errors/fault.js';
import { toFailure } from '../errors/props-wording.js';
import { type Key, typeName } from '../errors/text.js';
import type { ErrorSource } from '../types.js';
import type { OwnError } from './node.js';
import { isError, isNil } from './values.js';

export type Callback = (...args: never[]) => unknown;

export const MUST_BE_SYNCHRONOUS = 'the check returned a Promise, but checks must be synchronous';

/** Whether `answer` is a promise. Nobody will await it, so its rejection is handled here. */
export function dropPromise(answer: unknown): boolean {
  try {
    if (typeof (answer as PromiseLike<unknown> | undefined)?.then !== 'function') return false;
    Promise.resolve(answer).catch(() => {});
    return true;
  } catch {
    return false;
  }
}

/** Whether a custom check's answer means "passes". */
export function isPass(answer: unknown): boolean {
  if (answer === true || isNil(answer)) return true;
  dropPromise(answer);
  return false;
}

/** The fault for a callback that threw. `refusal` is the problem that a plain `false` would be. */
export function faultOfThrow(refusal: Problem, thrown: unknown): Fault {
  if (isError(thrown)) return { problem: { ...refusal, thrown }, cast: thrown };
  const message = (typeof thrown === 'string' && thrown) || `the check threw ${typeName(thrown)}`;
  return { problem: { ...refusal, thrown, message, description: message } };
}

/** Calls a custom check or a contract's callback, and gives the fault if it objects. */
export function ask(callback: Callback, self: unknown, args: ArrayLike<unknown>, refusal: Problem): Fault | undefined {
  let answer: unknown;
  try {
    answer = Reflect.apply(callback, self, args);
  } catch (thrown) {
    return faultOfThrow(refusal, thrown);
  }
  if (answer === true || isNil(answer)) return undefined;
  if (answer === false || answer === '') return { problem: refusal };
  if (isError(answer)) return { problem: refusal, cast: answer };
  const allowed = 'return true, null or undefined to pass, and false, a string or an Error to fail';
  const returned = dropPromise(answer) ? MUST_BE_SYNCHRONOUS : `the check returned ${typeName(answer)}`;
  const message = typeof answer === 'string' ? answer : `${returned}; ${allowed}`;
  return { problem: { ...refusal, message, description: message } };
}

/** The string or Error that an error source gives, if it gives one. */
export function resolveSource(source: ErrorSource<never>, context: () => object): Cast | undefined {
  if (typeof source !== 'function') return source;
  let given: unknown;
  try {
    given = source(context() as never);
  } catch (thrown) {
    given = thrown;
  }
  if (isError(given) || (typeof given === 'string' && given)) return given;
  dropPromise(given);
  return undefined;
}

/** Rewords a fault for the options whose string is a description and whose Error is a cast. */
export function reword(fault: Fault, given: Cast | undefined): Fault {
  if (typeof given !== 'string') return given ? { ...fault, cast: given } : fault;
  return { ...fault, problem: { ...fault.problem, message: given, description: given } };
}

/** What an error source is told about a fault. */
export function metaErrOf(fault: Fault, key: Key | null): object {
  return typeof fault.cast === 'string' ? new Error(fault.cast) : (fault.cast ?? toFailure(fault, key));
}

/** Applies one `.error(...)` to the faults at and below its checker. */
export function castFaults(
  faults: NonNullable<Faults>,
  { source, isWeak }: OwnError,
  prop: unknown,
  propName: Key | null,
  props: unknown,
): NonNullable<Faults> {
  const applies = (fault: Fault): boolean => !isWeak || fault.cast === undefined;
  const first = faults.find(applies);
  const cast = first && resolveSource(source, () => ({ prop, propName, props, metaErr: metaErrOf(first, propName) }));
  return cast ? faults.map((fault) => (applies(fault) ? { ...fault, cast } : fault)) : faults;
}
