// Runs users' callbacks and error sources, and reads their answers.
import type { Fault, Faults, OwnError, Problem } from '../errors/fault.js';
import { toFailure } from '../errors/props-wording.js';
import { type Key, typeName } from '../errors/text.js';
import type { ErrorSource } from '../types.js';
import { isError, isNil, type Nil } from '../values.js';
import type { ErrorRule, NilPlace, Node } from './node.js';

export type Callback = (...args: never[]) => unknown;

export const MUST_BE_SYNCHRONOUS = 'the check returned a Promise, but checks must be synchronous';

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  try {
    return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
  } catch {
    return false;
  }
}

/** Whether `answer` is a promise. Nobody will await it, so its rejection is handled here. */
export function dropPromise(answer: unknown): boolean {
  if (!isThenable(answer)) return false;
  new Promise((resolve) => resolve(answer)).catch(() => {});
  return true;
}

/** Whether a custom check's answer means "passes". */
export function isPass(answer: unknown): boolean {
  if (answer === true || isNil(answer)) return true;
  dropPromise(answer);
  return false;
}

/** Whether a member of a union or an `allOf` names the nil, and its custom checks agree. */
export function memberNames({ kind, customs }: Node, prop: Nil, place: NilPlace | undefined): boolean {
  if (!kind.names?.(prop, place)) return false;
  try {
    return !place || customs.every((custom) => isPass(custom({ prop, ...place })));
  } catch {
    return false;
  }
}

/** Whether a callback has crashed, as opposed to throwing an error on purpose. */
export function isCrash(thrown: unknown): boolean {
  return isError(thrown) && (thrown.name === 'TypeError' || thrown.name === 'ReferenceError');
}

/** The fault for a callback that threw. `refusal` is the problem that a plain `false` would be. */
export function faultOfThrow(refusal: Problem, thrown: unknown): Fault {
  if (isError(thrown)) return { problem: { ...refusal, thrown, isBug: isCrash(thrown) }, ownError: thrown };
  const message = (typeof thrown === 'string' && thrown) || `the check threw ${typeName(thrown)}`;
  return { problem: { ...refusal, thrown, message, description: message, detail: undefined } };
}

/** What a callback returned or threw. */
export type Reply = { readonly answer: unknown } | { readonly thrown: unknown };

export function ask(callback: Callback, self: unknown, args: ArrayLike<unknown>): Reply {
  try {
    return { answer: Reflect.apply(callback, self, args) };
  } catch (thrown) {
    return { thrown };
  }
}

/** The fault, if a custom check or a contract's condition has objected. */
export function judge(reply: Reply, refusal: Problem): Fault | undefined {
  if ('thrown' in reply) return faultOfThrow(refusal, reply.thrown);
  const { answer } = reply;
  if (answer === true || isNil(answer)) return undefined;
  if (answer === false || answer === '') return { problem: refusal };
  if (isError(answer)) return { problem: refusal, ownError: answer };
  const allowed = 'return true, null or undefined to pass, and false, a string or an Error to fail';
  const returned = dropPromise(answer) ? MUST_BE_SYNCHRONOUS : `the check returned ${typeName(answer)}`;
  const message = typeof answer === 'string' ? answer : `${returned}; ${allowed}`;
  const isBug = typeof answer !== 'string';
  return { problem: { ...refusal, message, description: message, detail: undefined, isBug } };
}

/** The string or Error that an error source gives, if it gives one. */
export function resolveSource(source: ErrorSource<never>, context: () => object): OwnError | undefined {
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

/** Rewords a fault for the options whose string is a description and whose Error is thrown as it is. */
export function reword(fault: Fault, given: OwnError | undefined): Fault {
  if (typeof given !== 'string') return given ? { ...fault, ownError: given } : fault;
  return { ...fault, problem: { ...fault.problem, message: given, description: given, detail: undefined } };
}

/** What an error source is told about a fault. */
export function metaErrOf(fault: Fault, key: Key | null): object {
  return typeof fault.ownError === 'string' ? new Error(fault.ownError) : (fault.ownError ?? toFailure(fault, key));
}

/** Applies one `.error(...)` to the faults at and below its checker. */
export function applyErrorRule(
  faults: NonNullable<Faults>,
  { source, isWeak }: ErrorRule,
  prop: unknown,
  propName: Key | null,
  props: unknown,
): NonNullable<Faults> {
  const applies = (fault: Fault): boolean => !isWeak || fault.ownError === undefined;
  const first = faults.find(applies);
  const ownError =
    first && resolveSource(source, () => ({ prop, propName, props, metaErr: metaErrOf(first, propName) }));
  return ownError ? faults.map((fault) => (applies(fault) ? { ...fault, ownError } : fault)) : faults;
}
