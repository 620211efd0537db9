// The exhaustive compile-time check: a whole member of the type that the spec refuses. A spec that passes some values
// of a member, as `uuid` does for `string`, only narrows it. Like the other checks, it accepts whatever it cannot decide.
// Throughout, `A` is what the spec accepts, and `B` the declared type.
import type { Below, Callable, IsOutOfSight, List, Name, Present, Primitive } from './common.js';
import type { HasKey, Inside, RefusedNils } from './drift.js';
import type { AreUnrelated, DataKeys, Named, RequiredKeys, WritableKeys } from './keys.js';
import type { MemberName } from './member-names.js';
import type { Compare } from './mismatch.js';
import type { Few, OrElse } from './wording.js';

type Shape = Record<string, unknown>;

/** Those of the keys that `T` lacks, or declares as `never`. */
type Lacking<T, Key> = Key extends Name
  ? HasKey<T, Key> extends false
    ? Key
    : Key extends keyof T
      ? [Present<T[Key]>] extends [never]
        ? Key
        : never
      : never
  : never;

/** The keys that a shape requires a value for and the member lacks, and those of the member that an exact shape lacks. */
type Obstacles<A, B, Marks> =
  | Lacking<B, Exclude<RequiredKeys<A>, Lacking<A, keyof A>>>
  | ('exact' extends Marks ? Exclude<Lacking<A, RequiredKeys<B> & DataKeys<B>>, keyof A> : never);

/** A DTO class asks for its fields, and not for its own methods and getters. */
type AsksForOtherField<A, B> = [Lacking<B, WritableKeys<A, RequiredKeys<A> & DataKeys<A>>>] extends [never]
  ? false
  : AreUnrelated<A, B>;

/** Whether the two are told apart by their keys or lengths, and not by their values. */
type DiffersInForm<A, B, Marks> = A extends Primitive | Callable
  ? false
  : [A, B] extends [infer X extends List, infer Y extends List]
    ? [X['length'] & Y['length']] extends [never]
      ? true
      : false
    : A extends Shape
      ? [keyof B] extends [never]
        ? false
        : [Obstacles<A, B, Marks>] extends [never]
          ? false
          : true
      : 'dto' extends Marks
        ? AsksForOtherField<A, B>
        : AreUnrelated<A, B>;

/** The members of `A` that may pass a value of the member `B`. */
type Takers<A, B, Marks> = A extends unknown
  ? [Compare<A, B>] extends [never]
    ? B extends Primitive
      ? A
      : DiffersInForm<A, B, Marks> extends true
        ? never
        : A
    : never
  : never;

type RefusedNames<A, B, Marks> = B extends unknown
  ? [Takers<A, B, Marks>] extends [never]
    ? MemberName<A, B>
    : never
  : never;

type Refused<Names> = [Names] extends [never]
  ? never
  : ['', `may be ${Few<Names, 'or'>}, but its spec refuses that; add it to the spec, or narrow the type`];

/** A taker without the key passes any value there. */
type PassedAt<A, Key> = A extends unknown ? (Key extends keyof A ? A[Key] : unknown) : never;

type Fields<A, B, Marks, Depth extends List, Key> = Key extends keyof B & Name
  ? Below<
      `.${Key}`,
      // `objectOf` asks for no key, so an optional one is no `undefined` to it.
      Refusals<
        PassedAt<A, Key>,
        string extends keyof A ? Exclude<B[Key], undefined> : B[Key],
        Inside<`.${Key}`, Marks>,
        Depth
      >
    >
  : never;

type Items<A, B, Marks, Depth extends List> = Below<'[]', Refusals<A, B, Inside<'[]', Marks>, Depth>>;

type InObject<A, B, Marks, Depth extends List> =
  | Fields<A, B, Marks, Depth, keyof Named<B>>
  | (string extends keyof B ? Items<PassedAt<A, string>, B[string & keyof B], Marks, Depth> : never);

/** `A` is all the takers of the member `B`. A part counts as passed if any of them passes it. */
type InMember<A, B, Marks, Depth extends List> = [A, B] extends [infer X extends List, infer Y extends List]
  ? number extends X['length'] | Y['length']
    ? Items<X[number], Required<Y>[number], Marks, Depth>
    : Fields<X, Y, Marks, Depth, Extract<keyof Y, `${number}`>>
  : [A, B] extends [ReadonlyMap<infer K1, infer V1>, ReadonlyMap<infer K2, infer V2>]
    ? Below<'[key]', Refusals<K1, K2, never, Depth>> | Items<V1, V2, Marks, Depth>
    : [A, B] extends [ReadonlySet<infer X> | readonly (infer X)[], Iterable<infer Y>]
      ? Items<X, Y, Marks, Depth>
      : [A] extends [Shape]
        ? InObject<A, B, Marks, Depth>
        : // For a type with methods the spec is a DTO class, or an `instanceOf`, which looks at no field.
          [A, 'dto' extends Marks ? never : Exclude<RequiredKeys<B>, DataKeys<B>>] extends [object, never]
          ? InObject<A, B, Marks, Depth>
          : never;

type InTakers<A, B, Marks, Depth extends List> = [A] extends [never] ? never : InMember<A, B, Marks, Depth>;

type InMembers<A, B, Marks, Depth extends List> = B extends Primitive | Callable
  ? never
  : InTakers<Takers<A, B, Marks>, B, Marks, Depth>;

/** The members that the spec's type does not take in whole. An exact shape refuses more than its type shows. */
type Doubtful<A, B, Marks> = [Extract<Marks, `exact${string}`>] extends [never]
  ? Exclude<B, A>
  : Exclude<B, Extract<A, Primitive>>;

type Members<A, B, Marks, Depth extends List> = OrElse<
  Refused<RefusedNames<A, B, Marks>>,
  InMembers<A, B, Marks, Depth>
>;

export type Refusals<A, B, Marks, Depth extends List = []> =
  IsOutOfSight<A, B, Depth> extends true
    ? never
    : RefusedNils<A, B> | Members<Present<A>, Doubtful<A, Present<B>, Marks>, Marks, [...Depth, 0]>;
