import type { Mode } from '../../src/settings.js';
import { type Callable, type Declaration, isLive } from './declaration.js';

/** A member's name, or `undefined` for the class or function itself. */
export type MemberKey = string | symbol | undefined;

/** What `listGuards` needs to know of one guard. */
export interface ListedGuard {
  readonly mode: Mode | undefined;
  readonly names: readonly string[] | undefined;
  readonly tally: Tally;
  /** The positions that have a spec, and the one from which all have. */
  readonly specs: readonly number[] | undefined;
  readonly restFrom: number;
}

/**
 * What `listGuards` needs to know of a member. It leads to no class or function, because a WeakRef holds on to its target
 * until the current task ends, and a loop that guards many would keep them all.
 */
export interface Listing {
  name: string;
  /** The source and the `length` of the function. */
  source: string;
  length: number;
  guards: readonly ListedGuard[];
  /** How many violations an invariant has found after the member's calls. */
  breaches: number;
  /** Set while it is open which guards the member inherits. The other fields are then out of date. */
  open?: Member | undefined;
  /** It is that of a `guardFunction`, and any guards below the last have listings of their own. */
  isFunction?: true;
}

/** One `@guard`. On an override it stands for all the guards that it inherits. */
export interface Decoration {
  /** Its guards, innermost first. Throws a `SpecError` if they cannot work. */
  guards(): readonly Declaration[];
  /** The same without a throw, where they may depend on a class that is not known yet. */
  known?(): readonly Declaration[];
  /** On a class: what `getContract` shows, since an invariant alone gives the constructor no guard. */
  readonly shown?: Declaration;
  /** Asking for its guards now could give other ones than later, when its class is known. */
  isOpen?: boolean;
  /** The function that it wrapped. */
  original: Callable;
}

/** What one guard has seen. It also tells that guard from another of the same name. */
export interface Tally {
  hasRun: boolean;
  violations: number;
}

/** A method, setter, constructor or function that has guards or `@arg`s. */
export interface Member {
  /** The function as its author wrote it, which tells its parameters and whether it is async or a generator. */
  written: Callable;
  readonly isSetter: boolean;
  /** Innermost first. */
  readonly decorations: Decoration[];
  /** `isBusy` is true while a callback of one of its guards runs. */
  readonly callbacks: { isBusy: boolean };
  readonly tallies: WeakMap<Declaration, Tally>;
  readonly listing: Listing;
  /** For a constructor: the last guard on its class, with the options that it has inherited. */
  classGuard?: Declaration;
  /** One of its guards has looked up its mode, by the name that the member had then. */
  isPrepared?: boolean;
  /** The name in its errors. A standard decorator is not told its class, and finds it from a call's `this`. */
  name(self?: unknown): string;
}

export function createListing(): Listing {
  return { name: '', source: '', length: 0, guards: [], breaches: 0 };
}

export function createMember(written: Callable, name: Member['name'], isSetter = false): Member {
  return {
    written,
    isSetter,
    decorations: [],
    callbacks: { isBusy: false },
    tallies: new WeakMap(),
    listing: createListing(),
    name,
  };
}

export function tallyOf({ tallies }: Member, guard: Declaration): Tally {
  const tally = tallies.get(guard) ?? { hasRun: false, violations: 0 };
  tallies.set(guard, tally);
  return tally;
}

/** The guards of a decoration, as far as they can be told yet. */
export function knownGuards(decoration: Decoration): readonly Declaration[] {
  return (decoration.known ?? decoration.guards)();
}

/** The guards of a decoration that check in this build, as far as they are known. */
export function liveGuards(decoration: Decoration): Declaration[] {
  return knownGuards(decoration).filter(isLive);
}

/** The guards of a member, as an override inherits them. */
export function guardsOf({ decorations, written }: Member): Declaration[] {
  const guards = decorations.flatMap((decoration) => decoration.guards());
  return isAsyncFunction(written) ? guards.map((guard) => ({ ...guard, mayWait: true })) : guards;
}

/** Whether a function is `async`, a generator, or both. */
export function kindOf(fn: Callable): { readonly isAsync: boolean; readonly isGenerator: boolean } {
  const tag = String(Reflect.get(fn, Symbol.toStringTag));
  return { isAsync: tag.startsWith('Async'), isGenerator: tag.endsWith('GeneratorFunction') };
}

export function isAsyncFunction(fn: Callable): boolean {
  return Reflect.get(fn, Symbol.toStringTag) === 'AsyncFunction';
}
