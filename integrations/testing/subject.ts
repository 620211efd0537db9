// One guarded method under test: the arguments to call it with, and what its outcome means.
import fc, { type Arbitrary } from 'fast-check';
import { argumentRules } from '../../decorators/call/arguments.js';
import { violationOf } from '../../decorators/call/violation.js';
import { checksRest, positionCount } from '../../decorators/declare/declaration.js';
import { kindOf } from '../../decorators/declare/member.js';
import { everyNode } from '../../src/checkers/all.js';
import { GuardError } from '../../src/errors/guard-error.js';
import { isPlainObject } from '../../src/values.js';
import type { Guarded } from '../guarded.js';
import { type Overrides, ValueMaker } from './value-maker.js';

export type ErrorClass = abstract new (...args: never[]) => unknown;

/** An endless generator is left after this many values. */
const MAX_STEPS = 1000;

export function argumentsFor(
  guarded: Guarded,
  overrides: Overrides | undefined,
  given: readonly (Arbitrary<unknown> | undefined)[] = [],
): Arbitrary<unknown[]> {
  const { member, guards, names, nodes } = guarded;
  const valuesAt = (label: string, node: (typeof nodes)[number]): Arbitrary<unknown> =>
    new ValueMaker(`${member.name()}(), ${label}`, overrides).root(node);
  const hasRest = guards.some(checksRest);
  // A parameter that has a default and no spec keeps its default.
  const count = Math.max(
    hasRest ? nodes.length : Math.min(member.written.length, nodes.length),
    given.length,
    ...guards.map(positionCount),
  );
  const listed = Array.from({ length: count }, (_, index) => {
    const node = nodes[index];
    return given[index] ?? (node ? valuesAt(names[index] ?? `argument ${index + 1}`, node) : fc.constant(undefined));
  });
  const rest = hasRest && everyNode(guards.flatMap((guard) => argumentRules(guard, member.written).rest));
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
function isRefusal(error: unknown, { member }: Guarded, args: readonly unknown[]): boolean {
  const violation = violationOf(error);
  if (violation?.phase !== 'requires' || violation.member?.callbacks !== member.callbacks) return false;
  const crash = violation.faults[0]?.problem.thrown;
  if (crash instanceof TypeError || crash instanceof ReferenceError) return false;
  return (
    violation.args?.length === args.length && violation.args.every((value, index) => Object.is(value, args[index]))
  );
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
    await (kindOf(guarded.member.written).isGenerator ? drain(result as AsyncIterable<unknown>) : result);
  } catch (error) {
    if (isRefusal(error, guarded, args)) return false;
    // A GuardError is also an Error and a TypeError, and whoever lists those does not mean a broken contract.
    const excuses = error instanceof GuardError ? throws.filter(({ name }) => name === 'GuardError') : throws;
    const isMethodsFault = !(error instanceof GuardError) && !!violationOf(error) && !violationOf(error)?.args;
    if (isMethodsFault || !excuses.some((type) => error instanceof type)) throw error;
  }
  return true;
}
