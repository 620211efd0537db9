// Runs a property with every guard in `throw`, and words its failure.
import type { Arbitrary } from 'fast-check';
import * as fc from 'fast-check';
import { isError } from '../../src/values.js';
import { countTrial } from '../guarded.js';
import { check } from './versions.js';

export interface Reproduction {
  /** The lines of code that do the same. */
  readonly lines: readonly string[];
  readonly counterexample: unknown;
}

export interface Property<T> {
  /** What is tested, as in `Account.withdraw()`. */
  readonly name: string;
  readonly inputs: Arbitrary<T>;
  /** Gives false if `requires` has refused all there was to run, and throws for a failure. */
  run(input: T): Promise<boolean>;
  /** Describes the input that was the last to fail. */
  report(input: T): Reproduction;
}

export interface RunOptions {
  /** Repeats the run that a failure names. */
  seed: number;
  /** How many inputs are checked; 100 by default. */
  numRuns: number;
}

export function printArguments(args: readonly unknown[]): string {
  return args.map((value) => fc.stringify(value)).join(', ');
}

function indent(lines: readonly string[]): string {
  return lines.map((line) => `  ${line}`).join('\n');
}

export async function runProperty<T>(
  { name, inputs, run, report }: Property<T>,
  { seed, numRuns }: Partial<RunOptions>,
): Promise<void> {
  const property = fc.asyncProperty(inputs, async (input) => fc.pre(await run(input)));
  let details: fc.RunDetails<[T]>;
  countTrial(1);
  try {
    details = await check(property, { ...(seed !== undefined && { seed }), ...(numRuns && { numRuns }) });
  } finally {
    countTrial(-1);
  }
  if (!details.counterexample) {
    if (details.numRuns > 0) return;
    const message = `${name} was not checked: requires refused all ${details.numSkips} inputs; give it args or overrides that pass`;
    throw Object.assign(new Error(message), { counterexample: undefined, seed: details.seed });
  }
  const { lines, counterexample } = report(details.counterexample[0]);
  const cause = details.errorInstance;
  const outcome = isError(cause) ? `${cause.name}: ${cause.message}` : `it threw ${fc.stringify(cause)}`;
  const replay = `{ seed: ${details.seed}${numRuns ? `, numRuns: ${numRuns}` : ''} }`;
  const parts = [
    `${name} failed in run ${details.numRuns}:`,
    indent(lines),
    indent(outcome.split('\n')),
    `Replay it with ${replay}.`,
  ];
  throw Object.assign(new Error(parts.join('\n\n'), { cause }), { counterexample, seed: details.seed });
}
