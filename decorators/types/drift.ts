// The strict compile-time check: a spec that can be satisfied, but has drifted from the type. Like the check in
// mismatch.ts, it accepts whatever it cannot decide, and each check gives a message or `never`.
import type { Answer, DtoClass, Infer, MarksOf } from '../../src/types.js';
import type {
  Attempt,
  Below,
  Describe,
  IsOutOfSight,
  KeysOf,
  Label,
  List,
  Name,
  ParametersOf,
  Present,
  RestItem,
  UnlessOneFits,
} from './common.js';
import type { Compare, NotASpec } from './mismatch.js';

/** The marks of the part at `Step`. */
export type Inside<Step extends string, Mark> = Mark extends `exact${Step}${infer Path}`
  ? `exact${Path}`
  : Mark extends `undefined${Step}${infer Path}`
    ? `undefined${Path}`
    : Mark extends `open${Step}${infer Path}`
      ? `open${Path}`
      : Mark extends `dto${Step}${infer Path}`
        ? `dto${Path}`
        : never;

type RefusedOfBoth<A> = undefined extends A
  ? 'may be null, but its spec refuses null; use .isOptionalOrNull, or narrow the type'
  : null extends A
    ? 'may be undefined, but its spec refuses undefined; use .isOptionalOrNull, or narrow the type'
    : 'may be null or undefined, but its spec refuses that; drop .isRequired, or narrow the type';

export type RefusedNils<A, B> = [Extract<B, null | undefined>] extends [A]
  ? never
  : [
      '',
      null extends B
        ? undefined extends B
          ? RefusedOfBoth<A>
          : 'may be null, but its spec refuses null; use .isRequiredOrNull, or narrow the type'
        : 'may be undefined, but its spec refuses undefined; use .isOptional, or narrow the type',
    ];

export type HasKey<B, Key extends Name> =
  Key extends KeysOf<B> ? true : `${Key}` extends `${KeysOf<B> & Name}` ? true : false;

/** The spec's keys that no member of the type has. A forbidden key is meant to be missing. */
type UnknownKeys<A, B, Key = keyof A> = Key extends keyof A & Name
  ? HasKey<B, Key> extends true
    ? never
    : [Present<A[Key]>] extends [never]
      ? never
      : [`.${Key}`, 'is in the spec but not in the type; correct the key, or add it to the type']
  : never;

/** Methods are inherited, and so are no keys to `isExact`. */
type MissingKeys<A, B, Key = Exclude<keyof B, keyof A>> = Key extends keyof B & Name
  ? true extends HasKey<A, Key> | (string extends keyof B ? true : false)
    ? never
    : 0 extends 1 & B[Key]
      ? Missing<Key>
      : [Present<B[Key]>] extends [(...args: never) => unknown]
        ? never
        : Missing<Key>
  : never;
type Missing<Key extends Name> = [
  `.${Key}`,
  'is in the type, but the exact spec refuses it; add it to the spec, or remove it from the type',
];

type SharedKeys<A, B, Marks, Depth extends List, Key = keyof A> = Key extends keyof A & keyof B & Name
  ? Below<`.${Key}`, Drift<A[Key], B[Key], Inside<`.${Key}`, Marks>, Depth>>
  : never;

type Items<A, B, Marks, Depth extends List> = Below<'[]', Drift<A, B, Inside<'[]', Marks>, Depth>>;

/** `All` is every member of the type that the spec's object may be meant for. */
type Pair<A, B, All, Marks, Depth extends List> = [A, B] extends [infer X extends List, infer Y extends List]
  ? number extends X['length'] | Y['length']
    ? Items<X[number], Y[number], Marks, Depth>
    : SharedKeys<X, Y, Marks, Depth, Extract<keyof X, `${number}`>>
  : [A, B] extends [ReadonlyMap<unknown, infer X>, ReadonlyMap<unknown, infer Y>]
    ? Items<X, Y, Marks, Depth>
    : [A, B] extends [ReadonlySet<infer X>, ReadonlySet<infer Y>]
      ? Items<X, Y, Marks, Depth>
      : // Only an object literal type is a shape. A class or an interface comes from `instanceOf` or an annotation.
        A extends Record<string, unknown>
        ? [keyof B] extends [never]
          ? never
          : string extends keyof A
            ? string extends keyof B
              ? Items<A[string], B[string & keyof B], Marks, Depth>
              : never
            : UnknownKeys<A, All> | ('exact' extends Marks ? MissingKeys<A, B> : never) | SharedKeys<A, B, Marks, Depth>
        : never;

/** The members of `B` that do not contradict `A`. */
export type Candidates<A, B> = B extends object ? ([Compare<A, B>] extends [never] ? B : never) : never;

type EachPair<A, B, All, Marks, Depth extends List> = B extends unknown
  ? Attempt<Pair<A, B, All, Marks, Depth>>
  : never;

/** An object has drifted if it has from every member of the type that it may be meant for. */
type Objects<A, B, Marks, Depth extends List> = A extends object
  ? UnlessOneFits<EachPair<A, Candidates<A, B>, Candidates<A, B>, Marks, Depth>>
  : never;

/** `A` is what the spec accepts, and `B` the declared type. */
type Drift<A, B, Marks, Depth extends List = []> =
  IsOutOfSight<A, B, Depth> extends true ? never : RefusedNils<A, B> | Objects<A, B, Marks, [...Depth, 0]>;

/** The marks of a spec under the `isExact` of a guard or an `@arg`. */
export type Closed<Marks, Exact> = [Exact] extends [true] ? (Marks extends 'shape' ? 'exact' : Marks) : Marks;

/** A DTO class that does not fit the declared type is compared by its fields. */
export type Compared<S, Accepted, Declared> = S extends DtoClass
  ? [Accepted] extends [Declared]
    ? Accepted
    : S['~dto']['fields'] | Extract<Accepted, null | undefined>
  : Accepted;

export type SpecDrift<S, Accepted, Declared, Marks> = Drift<Compared<S, Accepted, Declared>, Declared, Marks>;

/** `Accepted` is what the spec `S` at `Index` accepts. */
export type ParameterDrift<S, Accepted, Exact, Params extends List, Index extends string> = S extends NotASpec
  ? never
  : Describe<
      Label<Index>,
      SpecDrift<S, Accepted, Index extends keyof Params ? Params[Index] : RestItem<Params>, Closed<MarksOf<S>, Exact>>
    >;

type ListDrift<Specs extends List, Exact, Params> = Params extends List
  ? {
      [Index in keyof Specs]: Index extends `${number}`
        ? ParameterDrift<Specs[Index], Infer<Specs[Index]>, Exact, Params, Index>
        : never;
    }[number]
  : never;

type ResultDrift<Returns, F> = [ParametersOf<F>] extends [never]
  ? never
  : F extends (...args: never) => infer Result
    ? Returns extends NotASpec
      ? never
      : Describe<'the result', SpecDrift<Returns, Infer<Returns>, Awaited<Result>, MarksOf<Returns>>>
    : never;

export type FunctionDrift<Specs extends List, Returns, Exact, F> =
  ListDrift<Specs, Exact, ParametersOf<F>> | ResultDrift<Returns, F>;

/** `true | undefined` is what optional chaining makes of a test. A condition that is not given may give any answer. */
export type Undecided<What extends string, Given> = [Answer] extends [Given]
  ? never
  : true extends Given
    ? [Given] extends [NonNullable<unknown>]
      ? never
      : `${What} can give undefined or null, which passes; end it with ?? false`
    : never;
