// What the four compile-time checks share: mismatch.ts, drift.ts, gaps.ts and refusals.ts.
import type { AnyOne } from './wording.js';

// biome-ignore lint/complexity/noBannedTypes: the one type that all functions and classes share
export type Callable = Function;
export type Primitive = string | number | boolean | bigint | symbol;
/** The primitives that a template literal type can spell. */
export type Spelt = string | number | boolean | bigint;
export type List = readonly unknown[];
export type Name = string | number;
export type Empty = Record<never, never>;

// biome-ignore lint/suspicious/noConfusingVoidType: a void result counts as nil
export type Present<T> = T extends null | undefined | void ? never : T;

/** Whether `T` stands for many values of its sort, as `string`, a branded string and `${number}px` do. */
export type IsWide<T extends Spelt> = Empty extends Record<`${T}`, 0> ? true : false;

export type IsSame<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

export type KeysOf<T> = T extends unknown ? keyof T : never;

/** `any` or `unknown`. Without `strictNullChecks`, `unknown` also extends a type whose keys are all optional. */
export type IsUnknown<T> = unknown extends T
  ? 0 extends 1 & T
    ? true
    : [KeysOf<T>] extends [never]
      ? true
      : false
  : false;

/** Whether a comparison ends here: one of the types says nothing, or it has gone eight levels down. */
export type IsOutOfSight<A, B, Depth extends List> = Depth['length'] extends 8
  ? true
  : IsUnknown<A> extends true
    ? true
    : IsUnknown<B>;

export type NameOf<T> = T extends string
  ? 'string'
  : T extends number
    ? 'number'
    : T extends boolean
      ? 'boolean'
      : T extends bigint
        ? 'bigint'
        : T extends symbol
          ? 'symbol'
          : T extends List
            ? 'array'
            : T extends Callable
              ? 'function'
              : 'object';

type Ordinals = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];
export type Label<Index extends string> = Index extends keyof Ordinals
  ? `parameter ${Ordinals[Index] & number}`
  : `the parameter at index ${Index}`;

/** A place in a value, and what is to be said about it. */
export type Finding = [path: string, text: string];
export type Below<Step extends string, F> = F extends Finding ? [`${Step}${F[0]}`, F[1]] : never;
export type Describe<What extends string, F> = F extends Finding ? `${What}${F[0]} ${F[1]}` : never;

/** One way to match a value with its type: `'fits'`, or what was found. */
export type Attempt<Found> = [Found] extends [never] ? 'fits' : Found;
/** What all attempts found, or nothing if one of them fits. */
export type UnlessOneFits<Attempts> = 'fits' extends Attempts ? never : Attempts;

/** Only an overloaded function gives two different lists. */
type Single<First, Last> = First extends Last ? (Last extends First ? Last : never) : never;

/**
 * It stands beside a pair of signatures, which is there to infer from. For a method with a constrained type parameter,
 * under standard decorators, the compiler would never decide whether it extends the pair alone.
 */
export type AnyCall = (...args: never) => unknown;

/** The parameters of a function or class, or `never` if it has overloads or is neither. */
export type ParametersOf<F> = 0 extends 1 & F
  ? never
  : F extends { (...args: infer First): unknown; (...args: infer Last): unknown } | AnyCall
    ? Single<First, Last>
    : F extends { new (...args: infer First): unknown; new (...args: infer Last): unknown }
      ? Single<First, Last>
      : never;

/** Any index past the named parameters gives the type of the rest parameter's items. */
export type RestItem<Params extends List> = Params[999];

type Boxed<Message, Trigger> = Trigger extends unknown
  ? {
      outcome: [Message] extends [never]
        ? { passes: true }
        : 0 extends 1 & Message
          ? { passes: true }
          : { passes: false };
    }
  : never;
type Unboxed<Box> = Box extends { outcome: { passes: infer Passes } } ? Passes : true;

/**
 * `Otherwise` if there is no message, else one message, in a tuple so that an error quotes it. A message that depends
 * on the user's type parameters stays unresolved; nothing can be inferred from it, and that counts as passing.
 * `Trigger` is any type that is known only at the place of use, and keeps the compiler from reaching that same
 * conclusion here.
 */
export type Verdict<Message, Otherwise, Trigger> =
  true extends Unboxed<Boxed<Message, Trigger>> ? Otherwise : [`propguard: ${AnyOne<Message> & string}`];

/** The message, or `never` if it stays unresolved, as in `Verdict`. So one such message does not hide those beside it. */
export type Decided<Message, Trigger> = true extends Unboxed<Boxed<Message, Trigger>> ? never : Message;
