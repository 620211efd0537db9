import { allOf } from '../src/checkers/all.js';
import { any } from '../src/checkers/primitives.js';
import { checkerOf, NODE } from '../src/engine/checker.js';
import type { Node } from '../src/engine/node.js';
import type { Checker } from '../src/types.js';
import { parameterNode } from './arguments.js';
import { type Callable, positionCount } from './declaration.js';
import type { GuardOptions } from './options.js';
import { entryOf } from './registry.js';

/** What a guard was told about a function. */
export type Contract<F = Callable> = {
  /** The name in its errors, as in `'Orders.place'`. */
  readonly name: string;
  /** A checker per position, with the options of its `@arg` and without those of the guard. */
  readonly args: readonly Checker[];
  readonly rest: Checker | undefined;
  readonly returns: Checker | undefined;
  readonly options: Readonly<Partial<GuardOptions>>;
  /** The function that the guard wrapped. */
  readonly original: F;
};

/** The checker that the user wrote, if the node is just that. */
function checkerFor(node: Node, spec: unknown): Checker {
  return Object(spec)[NODE] === node ? (spec as Checker) : checkerOf(node);
}

/** The contract of a guarded function, method or class, or `undefined` for anything else. */
export function getContract<F>(guarded: F): Contract<F> | undefined {
  let entry = entryOf(guarded);
  while (entry && entry.original === guarded) entry = entry.inner;
  if (!entry) return undefined;
  const declaration = entry.site.known();
  const { parameters = [], rest, returns, options } = declaration;
  const args = Array.from({ length: positionCount(declaration) }, (_, index) => {
    const here = parameters.filter((parameter) => parameter.index === index);
    return here[0] ? checkerFor(allOf(here.map((parameter) => parameterNode(parameter, false))), here[0].spec) : any;
  });
  return {
    name: entry.site.name(),
    args,
    rest: rest && checkerFor(rest, options.rest),
    returns: returns && checkerFor(returns, options.returns),
    options: copyOptions(options),
    original: entry.original as F,
  };
}

/** A copy, so that no caller can change the guard through it. */
function copyOptions(options: Partial<GuardOptions>): Partial<GuardOptions> {
  return Object.fromEntries(
    Object.entries(options).map(([name, value]) => [name, Array.isArray(value) ? [...value] : value]),
  );
}
