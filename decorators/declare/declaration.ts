// What a user has said in one guard, before anything is compiled.
import { refuseDev } from '../../src/checkers/checker.js';
import { type Root, readRoot } from '../../src/checkers/root.js';
import { isChecker, toNode } from '../../src/checkers/spec.js';
import type { Node } from '../../src/engine/node.js';
import { isProduction } from '../../src/environment.js';
import { literal } from '../../src/errors/text.js';
import { isGivenAsUndefined, mistake, readOptions } from '../../src/options.js';
import { isPlainObject } from '../../src/values.js';
import {
  CHECKING_OPTIONS,
  CLASS_OPTIONS,
  GUARD_RULES,
  type OptionName,
  SPEC_OPTIONS,
  TYPE_CHECK,
} from './option-table.js';
import type { GuardOptions } from './options.js';

export type Callable = (this: unknown, ...args: unknown[]) => unknown;

/** A spec for the argument at `index`. A position may have several. */
export interface Parameter extends Root {
  readonly index: number;
  /** The spec as it was written. */
  readonly spec: unknown;
  /** Where the user did not write it: it comes from `inferTypes`, or from the parameter's DTO class. */
  readonly origin?: 'type' | 'class';
  /** It is a rest parameter, and its spec is for each argument from `index` on. */
  readonly isRest?: boolean;
}

export interface Declaration {
  /** `undefined` if neither a list nor an `@arg` was given, which is not the same as an empty list. */
  readonly parameters: readonly Parameter[] | undefined;
  readonly options: Partial<GuardOptions>;
  /** The nodes of the options that hold a spec. */
  readonly nodes: { readonly [Name in 'rest' | 'returns' | 'yields']?: Node };
  /** It was made through `propguard/dev`, and so vanishes from a production build. */
  readonly isFromDev: boolean;
  /** It is dev-only, and was written in production: it leaves its function untouched. */
  readonly isInert: boolean;
  /** It was written for an async method, so an override waits for its `requires` too. */
  readonly mayWait?: boolean | undefined;
}

export function readParameter(where: string, index: number, spec: unknown, options?: unknown): Parameter {
  if (!isPlainObject(options)) return { index, spec, ...readRoot(where, spec, options) };
  const { typeCheck, ...others } = options;
  readOptions(where, { typeCheck }, { typeCheck: TYPE_CHECK });
  return { index, spec, ...readRoot(where, spec, others) };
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
  const written = SPEC_OPTIONS.filter((name) => name in options || isGivenAsUndefined(given, name));
  return {
    parameters: specs && Array.from(specs, (spec, index) => readParameter(`${where}, spec ${index + 1}`, index, spec)),
    options,
    nodes: Object.fromEntries(written.map((name) => [name, toNode(options[name], `${where}, ${name}`)])),
    isFromDev,
    isInert: !!options.devOnly && isProduction(),
  };
}

/** The positions up to the last one that has a spec, or up to a rest parameter that has one. */
export function positionCount({ parameters = [] }: Declaration): number {
  return Math.max(0, ...parameters.map(({ index, isRest }) => (isRest ? index : index + 1)));
}

/** Whether it has a spec for any number of further arguments. */
export function checksRest({ parameters = [], nodes }: Declaration): boolean {
  return !!nodes.rest || parameters.some(({ isRest }) => isRest);
}

/** Whether the user has written a spec for the position. */
export function hasSpecAt(declaration: Declaration, at: number): boolean {
  const { parameters = [], nodes } = declaration;
  if (nodes.rest && at >= positionCount(declaration)) return true;
  return parameters.some(({ index, isRest, origin }) => !origin && (isRest ? index <= at : index === at));
}

export function withParameters(declaration: Declaration, more: readonly Parameter[] | undefined): Declaration {
  return more?.length ? { ...declaration, parameters: [...(declaration.parameters ?? []), ...more] } : declaration;
}

function withOptions(declaration: Declaration, keeps: (name: OptionName) => boolean): Declaration {
  const filter = (all: object): object =>
    Object.fromEntries(Object.entries(all).filter(([name]) => keeps(name as OptionName)));
  return { ...declaration, options: filter(declaration.options), nodes: filter(declaration.nodes) };
}

export function without(declaration: Declaration, names: readonly OptionName[]): Declaration {
  return withOptions(declaration, (name) => !names.includes(name));
}

/** These options of the declaration, and none of its parameters. */
export function onlyOptions(declaration: Declaration, names: readonly OptionName[]): Declaration {
  return withOptions({ ...declaration, parameters: undefined }, (name) => names.includes(name));
}

/** Both declarations as one. Where they set the same option, `own` wins. */
export function merge(base: Declaration, own: Declaration): Declaration {
  return {
    parameters: withParameters(base, own.parameters).parameters ?? own.parameters,
    options: { ...base.options, ...own.options },
    nodes: { ...base.nodes, ...own.nodes },
    isFromDev: own.isFromDev,
    isInert: 'devOnly' in own.options ? own.isInert : base.isInert,
    mayWait: base.mayWait,
  };
}

/** Whether it would check anything. `isExact` counts only beside a list, so that lost `@arg`s cannot go unnoticed. */
export function hasWork({ parameters, options }: Declaration): boolean {
  if (parameters && (parameters.length > 0 || options.isExact)) return true;
  return CHECKING_OPTIONS.some((name) => (name === 'blacklist' ? options.blacklist?.length : options[name]));
}

/** Whether it leaves its method outside the invariant of the class. */
export function exempts({ options }: Declaration): boolean {
  // The type leaves `false` out, since `getContract` shows that type and not this value.
  return (options.invariant as unknown) === false;
}

export function withoutExemption(declaration: Declaration): Declaration {
  return exempts(declaration) ? without(declaration, ['invariant']) : declaration;
}

/** Whether it has a purpose: it checks something, or exempts its method. */
export function hasEffect(declaration: Declaration): boolean {
  return hasWork(declaration) || exempts(declaration);
}

/** Whether it needs a wrapper in this build. One that only exempts its method does not. */
export function isLive(declaration: Declaration): boolean {
  return !declaration.isInert && (!exempts(declaration) || hasWork(declaration));
}

export function refuseIdle(where: string): never {
  const causes = 'give it specs, or put @arg on the parameters (which needs experimentalDecorators)';
  const types =
    "A parameter's DTO class needs emitDecoratorMetadata, and is lost by Dto[], a union, import type and esbuild";
  return mistake(where, `this guard has nothing to check; ${causes}. ${types}`);
}

/** For a member that has both a getter and a setter. */
export function refuseReturns(where: string, { nodes }: Declaration): void {
  if (nodes.returns) mistake(where, 'returns cannot check a getter; @guard on an accessor guards its setter');
}

/** Throws unless the declaration can guard a function in every build. */
export function verify(where: string, declaration: Declaration): Declaration {
  const { parameters = [], nodes, options } = declaration;
  const misplaced = CLASS_OPTIONS.find((name) => options[name]);
  if (misplaced) mistake(where, `${misplaced} is an option of a class, not of a method`);
  if (!hasEffect(declaration)) refuseIdle(where);
  if (!options.devOnly) {
    for (const node of [...parameters.map(({ node }) => node), ...Object.values(nodes)]) refuseDev(where, node);
  }
  return declaration;
}
