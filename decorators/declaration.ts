// What a user has said about one function, before anything is compiled.
import { type Root, readRoot } from '../src/checkers/root.js';
import { refuseDev } from '../src/engine/checker.js';
import type { Node } from '../src/engine/node.js';
import { isChecker, toNode } from '../src/engine/spec.js';
import { literal } from '../src/errors/text.js';
import { mistake, readOptions } from '../src/options.js';
import { GUARD_RULES, type GuardOptions } from './options.js';

export type Callable = (this: unknown, ...args: unknown[]) => unknown;

/** A spec for the argument at `index`. A position may have several. */
export interface Parameter extends Root {
  readonly index: number;
  /** The spec as it was written. */
  readonly spec: unknown;
}

export interface Declaration {
  /** `undefined` if neither a list nor an `@arg` was given, which is not the same as an empty list. */
  readonly parameters: readonly Parameter[] | undefined;
  readonly options: Partial<GuardOptions>;
  readonly rest: Node | undefined;
  readonly returns: Node | undefined;
  /** It was made through `propguard/dev`, and so vanishes from a production build. */
  readonly isFromDev: boolean;
}

export function readParameter(where: string, index: number, spec: unknown, options?: unknown): Parameter {
  return { index, spec, ...readRoot(where, spec, options) };
}

/** Checks the arguments of `guard(...)` or `guardFunction(fn, ...)`. */
export function declare(where: string, specs: unknown, given: unknown, isFromDev: boolean): Declaration {
  if (isChecker(specs) || isChecker(given)) mistake(where, 'the specs must be in one array: [first, second]');
  if (specs !== undefined && !Array.isArray(specs)) {
    mistake(where, `the specs must be an array with one spec per parameter, but are ${literal(specs)}`);
  }
  const field = Object.keys(Object(given)).find((name) => !(name in GUARD_RULES) && isChecker(Object(given)[name]));
  if (field) mistake(where, `${literal(field)} is no option; an object of specs goes in the array: [{ ... }]`);
  const options = readOptions<GuardOptions>(where, given, GUARD_RULES);
  if (isFromDev) options.devOnly = true;
  // Elsewhere `undefined` means "not given", but a spec that is undefined is a typo or an import cycle.
  const nodeOf = (name: 'rest' | 'returns'): Node | undefined =>
    name in options || (Object.hasOwn(Object(given), name) && Object(given)[name] === undefined)
      ? toNode(options[name], `${where}, ${name}`)
      : undefined;
  return {
    parameters: specs && Array.from(specs, (spec, index) => readParameter(`${where}, spec ${index + 1}`, index, spec)),
    options,
    rest: nodeOf('rest'),
    returns: nodeOf('returns'),
    isFromDev,
  };
}

/** The positions up to the last one that has a spec. */
export function positionCount({ parameters = [] }: Declaration): number {
  return Math.max(0, ...parameters.map(({ index }) => index + 1));
}

export function withParameters(declaration: Declaration, more: readonly Parameter[] | undefined): Declaration {
  return more ? { ...declaration, parameters: [...(declaration.parameters ?? []), ...more] } : declaration;
}

/** Both declarations as one. Where they set the same option, `own` wins. */
export function merge(base: Declaration, own: Declaration): Declaration {
  return {
    parameters: withParameters(base, own.parameters).parameters,
    options: { ...base.options, ...own.options },
    rest: own.rest ?? base.rest,
    returns: own.returns ?? base.returns,
    isFromDev: own.isFromDev,
  };
}

/** The declaration of an override that has no specs of its own. */
export function inherit(where: string, parent: Declaration | undefined, own: Declaration): Declaration {
  if (parent?.isFromDev && !own.isFromDev) {
    mistake(where, "the overridden method's guard is from 'propguard/dev', so this one must be too");
  }
  return parent ? merge(parent, own) : own;
}

/** Whether it would check anything. `isExact` counts only beside a list, so that lost `@arg`s cannot go unnoticed. */
export function hasWork({ parameters, rest, returns, options }: Declaration): boolean {
  const { isExact, blacklist, requires, ensures, inferTypes } = options;
  return !!(
    parameters?.length ||
    (parameters && isExact) ||
    blacklist?.length ||
    rest ||
    returns ||
    requires ||
    ensures ||
    inferTypes
  );
}

export function refuseIdle(where: string): never {
  const causes = 'give it specs, or put @arg on the parameters (which needs experimentalDecorators)';
  return mistake(where, `this guard has nothing to check; ${causes}`);
}

/** Throws unless the declaration can guard a function in every build. */
export function verify(where: string, declaration: Declaration): Declaration {
  const { parameters = [], rest, returns, options } = declaration;
  if (options.invariant) mistake(where, 'invariant is an option of a class, not of a method');
  if (!hasWork(declaration)) refuseIdle(where);
  if (!options.devOnly) {
    for (const node of [...parameters.map(({ node }) => node), rest, returns]) if (node) refuseDev(where, node);
  }
  return declaration;
}

/** Whether the guard is to leave its function untouched. */
export function isInert({ devOnly }: Partial<GuardOptions>): boolean {
  try {
    // Bundlers replace this very expression; a `typeof process` test would be false in their output.
    return !!devOnly && process.env.NODE_ENV === 'production';
  } catch {
    return false;
  }
}
