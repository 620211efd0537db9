import { everyNode } from '../../src/checkers/all.js';
import { checkerOf, NODE } from '../../src/checkers/checker.js';
import { any, onlyUndefined } from '../../src/checkers/primitives.js';
import { toNode } from '../../src/checkers/spec.js';
import type { Node } from '../../src/engine/node.js';
import type { Checker } from '../../src/types.js';
import { argumentRules, parameterNode } from '../call/arguments.js';
import { type Callable, type Declaration, merge, positionCount, withoutExemption } from '../declare/declaration.js';
import { liveGuards } from '../declare/member.js';
import type { GuardOptions } from '../declare/options.js';
import { signatureOf } from '../declare/signature.js';
import { chainOf, defines, memberAt, type Wrapped, wrappedBy } from './registry.js';

/** What a guard was told about a function. */
export type Contract<F = Callable> = {
  /** The name in its errors, as in `'Orders.place'`. */
  readonly name: string;
  /** A checker per position, with the options of its `@arg` and without those of the guard. */
  readonly args: readonly Checker[];
  /** The parameter's name at each position, where it is known. */
  readonly names: readonly (string | undefined)[];
  /** A checker per position that passes just what the call passes there, with every guard and option applied. */
  readonly checks: readonly Checker[];
  readonly rest: Checker | undefined;
  readonly returns: Checker | undefined;
  readonly options: Readonly<Partial<GuardOptions>>;
  /** The function that the guard wrapped. */
  readonly original: F;
};

/** The member behind a guarded function, or behind a key of an instance, a prototype or a class. */
export function findGuarded(target: unknown, key?: unknown): Wrapped | undefined {
  // `list.map(getContract)` passes an index.
  if (typeof key !== 'string' && typeof key !== 'symbol') return wrappedBy(target);
  for (const holder of chainOf(target)) {
    const member = memberAt(holder, key);
    if (member) {
      member.name(target);
      return { member, decorations: member.decorations };
    }
    // An unguarded override hides the guard. An instance's own copy is taken for the method, bound.
    const isInstance = holder === target && typeof holder === 'object' && !Object.hasOwn(holder, 'constructor');
    if (defines(holder, key) && !isInstance) return undefined;
  }
  return undefined;
}

/** The names and the whole check of each position, under these guards. */
export function positionsOf(
  written: Callable,
  guards: readonly Declaration[],
): { names: (string | undefined)[]; nodes: Node[] } {
  const declared = signatureOf(written)?.names ?? [];
  const given = guards.findLast(({ options }) => options.names)?.options.names ?? declared;
  const rules = guards.map((guard) => argumentRules(guard, written));
  const length = Math.max(declared.length, ...guards.map(positionCount));
  const nodeAt = (index: number): Node => {
    const nodes = rules.flatMap(({ listed, rest, limit }) =>
      index < limit ? (listed[index] ?? rest) : [toNode(onlyUndefined.isRequired, '')],
    );
    return nodes.length > 0 ? everyNode(nodes) : toNode(any, '');
  };
  return {
    names: Array.from({ length }, (_, index) => given[index]),
    nodes: Array.from({ length }, (_, index) => nodeAt(index)),
  };
}

/** The checker that the user wrote, if the node is just that. */
function checkerFor(node: Node, spec: unknown): Checker {
  return Object(spec)[NODE] === node ? (spec as Checker) : checkerOf(node);
}

/** A copy, so that no caller can change the guard through it. */
function copyOptions(options: Partial<GuardOptions>): Partial<GuardOptions> {
  return Object.fromEntries(
    Object.entries(options).map(([name, value]) => [name, Array.isArray(value) ? [...value] : value]),
  );
}

/** The contract of a member of an instance, a prototype or a class, whatever other decorators have wrapped it. */
export function getContract(target: object, key: string | symbol): Contract | undefined;
/** The contract of a guarded function, method or class, or `undefined` for anything else. */
export function getContract<F>(guarded: F): Contract<F> | undefined;
export function getContract(target: unknown, key?: unknown): Contract | undefined {
  const found = findGuarded(target, key);
  const outermost = found?.decorations.findLast((decoration) => decoration.shown || liveGuards(decoration).length > 0);
  if (!found || !outermost) return undefined;
  const { member, decorations } = found;
  const declaration = outermost.shown ?? liveGuards(outermost).reduce(merge);
  const { parameters = [], nodes, options } = declaration;
  const args = Array.from({ length: positionCount(declaration) }, (_, index) => {
    const here = parameters.filter((parameter) => parameter.index === index);
    return here[0]
      ? checkerFor(everyNode(here.map((parameter) => parameterNode(parameter, false))), here[0].spec)
      : any;
  });
  const rest = parameters.find(({ isRest }) => isRest);
  const positions = positionsOf(member.written, decorations.flatMap(liveGuards));
  return {
    name: member.name(),
    args,
    names: positions.names,
    checks: positions.nodes.map((node) => checkerOf(node)),
    rest: nodes.rest ? checkerFor(nodes.rest, options.rest) : rest && checkerFor(parameterNode(rest, false), rest.spec),
    returns: nodes.returns && checkerFor(nodes.returns, options.returns),
    options: copyOptions(withoutExemption(declaration).options),
    original: outermost.original,
  };
}
