// One guarded method under test: the arguments to call it with, and what its outcome means.
import type { Arbitrary } from 'fast-check';
import * as fc from 'fast-check';
import { isCrash } from '../../src/engine/callbacks.js';
import { GuardError } from '../../src/errors/guard-error.js';
import { isPlainObject } from '../../src/values.js';
import { type Guarded, refusalOf } from '../guarded.js';
import { type Overrides, ValueMaker } from './value-maker.js';

export type ErrorClass = abstract new (...args: never[]) => unknown;

/** An endless generator is left after this many values. */
const MAX_STEPS = 1000;

export function argumentsFor(
  guarded: Guarded,
  overrides: Overrides | undefined,
  given: readonly (Arbitrary<unknown> | undefined)[] = [],
): Arbitrary<unknown[]> {
  const { name, names, nodes, rest, arity } = guarded;
  const valuesAt = (label: string, node: (typeof nodes)[number]): Arbitrary<unknown> =>
    new ValueMaker(`${name}(), ${label}`, overrides).root(node);
  // A parameter that has a default and no spec keeps its default.
  const count = Math.max(rest ? nodes.length : arity, given.length);
  const listed = Array.from({ length: count }, (_, index) => {
    const node = nodes[index];
    return given[index] ?? (node ? valuesAt(names[index] ?? `argument ${index + 1}`, node) : fc.constant(undefined));
  });
  const more = rest ? fc.array(valuesAt('rest', rest), { maxLength: 4 }) : fc.constant([]);
  return fc.tuple(fc.tuple(...listed), more).map(([first, others]) => [...first, ...others]);
}

/** The method may change its arguments, which fast-check uses again and the report prints. */
function copy(value: unknown, copies: Map<unknown, unknown>): unknown {
  if (copies.has(value)) return copies.get(value);
  const deep = (part: unknown): unknown => copy(part, copies);
  const prototype = typeof value === 'object' && value && Object.getPrototypeOf(value);
  if (prototype === Date.prototype) return new Date(value as Date);
  if (prototype === Set.prototype) return new Set([...(value as Set<unknown>)].map(deep));
  if (prototype === Map.prototype)
    return new Map([...(value as Map<unknown, unknown>)].map(([key, item]) => [deep(key), deep(item)]));
  if (!Array.isArray(value) && !isPlainObject(value)) return value;
  const made: object = Array.isArray(value) ? new Array(value.length) : Object.create(prototype);
  copies.set(value, made);
  for (const [key, part] of Object.entries(value)) {
    Object.defineProperty(made, key, { value: deep(part), configurable: true, enumerable: true, writable: true });
  }
  return made;
}

async function drain(generator: AsyncIterable<unknown>): Promise<void> {
  let steps = 0;
  for await (const _ of generator) if (++steps === MAX_STEPS) break;
}

/** Whether the method's own `requires` has refused this very call. One that crashed has refused nothing. */
function isRefusal(error: unknown, guarded: Guarded, args: readonly unknown[]): boolean {
  const refusal = refusalOf(error);
  if (refusal?.phase !== 'requires' || !guarded.owns(error) || isCrash(refusal.faults[0]?.problem.thrown)) return false;
  return refusal.args?.length === args.length && refusal.args.every((value, index) => Object.is(value, args[index]));
}

/** Calls the method. Gives false if its `requires` refuses the arguments, and throws for a failure. */
export async function attempt(
  guarded: Guarded,
  call: (args: unknown[]) => unknown,
  given: unknown[],
  throws: readonly ErrorClass[] = [],
): Promise<boolean> {
  const args = copy(given, new Map()) as unknown[];
  try {
    const result = call(args);
    await (guarded.form.isGenerator ? drain(result as AsyncIterable<unknown>) : result);
  } catch (error) {
    if (isRefusal(error, guarded, args)) return false;
    // A GuardError is also an Error and a TypeError, and whoever lists those does not mean a broken contract.
    const excuses = error instanceof GuardError ? throws.filter(({ name }) => name === 'GuardError') : throws;
    const refusal = refusalOf(error);
    const isMethodsFault = !(error instanceof GuardError) && refusal && !refusal.args;
    if (isMethodsFault || !excuses.some((type) => error instanceof type)) throw error;
  }
  return true;
}
