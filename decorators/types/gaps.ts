// The complete compile-time check: what the type forbids and the spec lets through. Like the other checks, it accepts
// whatever it cannot decide. Throughout, `A` is what the spec accepts, and `B` the declared type.
import type { Checker, DtoClass, HasNullChecks, MarksOf, PassesUndefined, StandardSchema } from '../../src/types.js';
import type {
  Attempt,
  Below,
  Callable,
  IsOutOfSight,
  IsSame,
  IsUnknown,
  IsWide,
  List,
  Name,
  NameOf,
  Present,
  Primitive,
  Spelt,
  UnlessOneFits,
} from './common.js';
import type { Candidates, Inside } from './drift.js';
import type { AreUnrelated, DataKeys, HasPrivateMembers, IsOptional, Named, RequiredKeys, ValueAt } from './keys.js';
import type { MemberName } from './member-names.js';
import type { AnyOne, Few } from './wording.js';

type Forbidden<Nil, A, B> = Nil extends A ? (Nil extends B ? never : Nil) : never;
type LinkFor<B> = null extends B ? 'isRequiredOrNull' : undefined extends B ? 'isOptional' : 'isRequired';
type NilsText<Nils> = null extends Nils ? (undefined extends Nils ? 'null or undefined' : 'null') : 'undefined';

type NilGap<A, B, Nils = Forbidden<null | undefined, A, B>> = [Nils] extends [never]
  ? never
  : ['', `cannot be ${NilsText<Nils>}, but its spec passes that; use .${LinkFor<B>}`];

/** Without `strictNullChecks` the compiler forgets `| null` and `| undefined`, and only a `?` is left to compare. */
type PresenceGap<A, B, PassesUndefined, MayBeAbsent, OtherLink extends string = ''> =
  IsOutOfSight<A, B, []> extends true
    ? never
    : [Present<B>] extends [never]
      ? never
      : [PassesUndefined, MayBeAbsent] extends [true, false]
        ? ['', `cannot be undefined, but its spec passes that; use .isRequired${OtherLink}`]
        : [PassesUndefined, MayBeAbsent] extends [false, true]
          ? ['', 'may be undefined, but its spec refuses undefined; use .isOptional, or narrow the type']
          : never;

/** Literals are compared by their spelling, which sees through enums. No spec can tell a brand, so none has to. */
type Covers<A, B> = B extends Primitive
  ? NameOf<A> extends NameOf<B>
    ? [A, B] extends [infer X extends Spelt, infer Y extends Spelt]
      ? true extends IsWide<Y> | (`${X}` extends `${Y}` ? true : false)
        ? true
        : false
      : true
    : false
  : A extends B
    ? true
    : false;

type Surplus<What extends string> = [
  '',
  `cannot be ${What}, but its spec passes that; narrow the spec, or widen the type`,
];

type PrimitiveGap<A, B> =
  true extends Covers<A, B>
    ? never
    : NameOf<A> extends NameOf<B>
      ? IsWide<A & Spelt> extends true
        ? ['', `has listed values, but its spec passes any ${NameOf<A>}; use PropTypes.oneOf or enumOf`]
        : Surplus<MemberName<B, A>>
      : Surplus<`a ${NameOf<A>}`>;

type Items<A, B, Marks, Depth extends List> = Below<
  '[]',
  Gaps<A, B, Inside<'[]', Marks>, Depth> | ('undefined[]' extends Marks ? PresenceGap<A, B, true, false> : never)
>;

/** A key that holds a function needs no spec, as it may be a method. If a shape gives it one, that is compared. */
type FunctionKeys<A, B, Key = keyof A & keyof B> =
  A extends Record<string, unknown>
    ? Key extends keyof B
      ? [Present<B[Key]>] extends [never]
        ? never
        : Key
      : never
    : never;

/** Those of the keys that the spec does not name. */
type Unnamed<A, Key> = Key extends keyof A ? never : Exclude<`${Key & Name}`, `${DataKeys<A>}`>;

type OrOpen<Them extends string> = `leave ${Them} unchecked with PropTypes.shape(fields, { isExact: false })`;

type Lacks<Keys extends string, Marks> = [Keys] extends [never]
  ? never
  : 'open' extends Marks
    ? never
    : [Keys] extends [AnyOne<Keys>]
      ? [`.${Keys}`, `is in the type but not in the spec; add it (PropTypes.any checks nothing), or ${OrOpen<'it'>}`]
      : ['', `has keys in the type but not in the spec (${Few<Keys, 'and'>}); add them, or ${OrOpen<'them'>}`];

/** The members that the shape fits if its `Key` is set aside. */
type FitElsewhere<A, Member, Marks, Key extends PropertyKey> = Member extends unknown
  ? Omit<A, Key> extends Omit<'open' extends Marks ? Pick<Member, keyof A & keyof Member> : Member, Key>
    ? Member
    : never
  : never;

/**
 * One shape may serve several members of a union, as a `kind` of `oneOf(['a', 'b'])` does. The compiler sees that by
 * itself only for a whole shape, and for up to 25 members.
 */
type DeclaredAt<A, B, All, Marks, Key extends keyof B> = [All] extends [B]
  ? B[Key]
  : A extends All
    ? ValueAt<All, Key>
    : B[Key] | ValueAt<FitElsewhere<A, All, Marks, Key>, Key>;

type Fields<A, B, All, Marks, Depth extends List, Key> = Key extends keyof A & keyof B & Name
  ? Below<
      `.${Key}`,
      | Gaps<A[Key], DeclaredAt<A, B, All, Marks, Key>, Inside<`.${Key}`, Marks>, Depth>
      | (HasNullChecks extends true ? never : PresenceGap<A[Key], B[Key], IsOptional<A, Key>, IsOptional<B, Key>>)
    >
  : never;

type OptionalFields<Value, B, Depth extends List, Key> = Key extends keyof B & Name
  ? Below<`.${Key}`, Gaps<Value, B[Key], never, Depth>>
  : never;

/** `objectOf` checks the keys that are there, and asks for none. `A` has the keys that an `allOf` names beside it. */
type FieldsOfRecord<A, Value, B, Marks, Depth extends List, Others = Exclude<DataKeys<B>, keyof A>> =
  | Fields<A, B, B, Marks, Depth, DataKeys<B>>
  | OptionalFields<Value, B, Depth, Exclude<Others, RequiredKeys<B>>>
  | Lacks<Unnamed<A, Extract<Others, RequiredKeys<B>>>, never>;

type IndexedValue<B> = string extends keyof B
  ? B[string & keyof B]
  : number extends keyof B
    ? B[number & keyof B]
    : unknown;

type NamedGaps<A, B, All, Marks, Depth extends List, Keys> =
  Fields<A, B, All, Marks, Depth, Keys> | Lacks<Unnamed<A, Keys>, Marks>;

type ForOtherKeys<B> = [keyof Named<B>] extends [never]
  ? 'use PropTypes.objectOf'
  : `use PropTypes.allOf([shape, objectOf(spec)]), or ${OrOpen<'them'>}`;

type ShapeGaps<A, B, All, Marks, Depth extends List> = string extends keyof A
  ?
      | Items<A[string & keyof A], IndexedValue<B>, Marks, Depth>
      | FieldsOfRecord<Named<A>, A[string & keyof A], Named<B>, Marks, Depth>
  : string extends keyof B
    ?
        | NamedGaps<A, Named<B>, Named<B>, Marks, Depth, DataKeys<Named<B>>>
        | (true extends IsUnknown<IndexedValue<B>> | ([Extract<Marks, 'exact' | 'open'>] extends [never] ? false : true)
            ? never
            : ['', `has an index signature, but its spec leaves other keys unchecked; ${ForOtherKeys<B>}`])
    : NamedGaps<A, B, All, Marks, Depth, DataKeys<B> | FunctionKeys<A, B>>;

type Positions<A, B, Marks, Depth extends List, Key = Extract<keyof B, `${number}`>> =
  | Fields<A, B, B, Marks, Depth, Key>
  | Below<
      `.${Unnamed<A, Key>}`,
      Key extends keyof A ? never : ['', 'is in the type but not in the spec; add it to the tuple']
    >;

/** A position that may be missing also makes the lengths differ, and its own finding says more. */
type TupleGaps<A extends List, B extends List, Found> = [Found] extends [never]
  ? A['length'] extends B['length']
    ? never
    : Surplus<`of length ${Exclude<A['length'], B['length']>}`>
  : Found;

type ListGaps<A extends List, B extends List, Marks, Depth extends List> = number extends B['length']
  ? Items<A[number], B[number], Marks, Depth> | (number extends A['length'] ? never : Positions<A, B, Marks, Depth>)
  : number extends A['length']
    ? ['', 'is a tuple, but its spec passes an array of any length; use PropTypes.tuple']
    : TupleGaps<A, B, Positions<A, B, Marks, Depth>>;

/** Nearly all that these have is methods, so their keys would not tell them from any other object. */
export type BuiltIn = List | Date | RegExp | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown> | Promise<unknown>;

/** A class with only public members may be a DTO class, which passes any object with its fields. So those decide. */
type IsOtherClass<A, B> = true extends HasPrivateMembers<A> | ([DataKeys<B>] extends [never] ? true : false)
  ? AreUnrelated<A, B>
  : false;

/** `instanceOf(Queue)` gives a `Queue<unknown>`, whose fields are wider than those of the declared `Queue<Mail>`. */
type IsSameClass<A, B> = [HasPrivateMembers<A>, HasPrivateMembers<B>, keyof B] extends [true, true, keyof A]
  ? true
  : false;

/** `All` is every member of the type that the spec's object may be meant for. */
type Pair<A, B, All, Marks, Depth extends List> = [A, B] extends [infer X extends List, infer Y extends List]
  ? ListGaps<X, Y, Marks, Depth>
  : [A, B] extends [ReadonlyMap<infer K1, infer V1>, ReadonlyMap<infer K2, infer V2>]
    ? Below<'[key]', Gaps<K1, K2, never, Depth>> | Items<V1, V2, Marks, Depth>
    : [A, B] extends [ReadonlySet<infer X> | readonly (infer X)[], Iterable<infer Y>]
      ? Items<X, Y, Marks, Depth>
      : true extends (A extends Date | RegExp ? true : B extends BuiltIn ? true : false)
        ? [A, B] extends [PromiseLike<unknown>, PromiseLike<unknown>] | [B, B]
          ? never
          : Surplus<'such an object'>
        : A extends Record<string, unknown>
          ? ShapeGaps<A, B, All, Marks, Depth>
          : // A class or an interface. If it is the declared one, there is no need to walk it.
            true extends IsSame<A, B> | (A extends Callable ? true : false)
            ? never
            : IsOtherClass<A, B> extends true
              ? [
                  '',
                  'is not of the class that its spec passes; give PropTypes.instanceOf the declared class, or write a shape',
                ]
              : IsSameClass<A, B> extends true
                ? never
                : ShapeGaps<A, B, All, Marks, Depth>;

type EachPair<A, B, All, Marks, Depth extends List> = B extends unknown
  ? Attempt<Pair<A, B, All, Marks, Depth>>
  : never;

type IsUnionOfLists<All> = [All] extends [List] ? ([All] extends [AnyOne<All>] ? false : true) : false;

/** For `string[] | number[]`, each member objects to an item that the other allows. It is the mixture that is wrong. */
type OrMixture<Found, A, All, Marks, Depth extends List> = [Found] extends [never]
  ? never
  : [A, All] extends [infer X extends List, infer Y extends List]
    ? [number, number, Items<X[number], Y[number], Marks, Depth>] extends [X['length'], Y['length'], never]
      ? ['', 'cannot be a list of mixed items, but its spec passes that; use a PropTypes.oneOfType of lists']
      : Found
    : Found;

type ObjectGaps<A, B, All, Marks, Depth extends List> = [All] extends [never]
  ? Surplus<MemberName<B, A>>
  : IsUnionOfLists<All> extends true
    ? OrMixture<UnlessOneFits<EachPair<A, All, All, Marks, Depth>>, A, All, Marks, Depth>
    : UnlessOneFits<EachPair<A, All, All, Marks, Depth>>;

/** `{}` is what `any.isRequired` and an untyped predicate accept, and also a shape without fields. */
type IsUnchecked<A, Marks> = string extends A
  ? [Extract<Marks, 'shape' | 'exact'>] extends [never]
    ? true
    : false
  : false;

type ValueGaps<A, B, Marks, Depth extends List> = A extends Primitive
  ? PrimitiveGap<A, B>
  : [keyof A, IsUnchecked<A, Marks>] extends [never, true]
    ? never
    : ObjectGaps<A, B, Candidates<A, B>, Marks, Depth>;

export type Gaps<A, B, Marks, Depth extends List = []> =
  IsOutOfSight<A, B, Depth> extends true
    ? never
    : // It is what `Key extends keyof T` comes to, once `T` counts as its constraint.
      [B] extends [never]
      ? never
      : NilGap<A, B extends void ? undefined : B> | ValueGaps<Present<A>, Present<B>, Marks, [...Depth, 0]>;

/** Another library's schema shows its presence only in its type. */
type IsForeign<S> = S extends Pick<Checker, '~types'> | DtoClass ? false : S extends StandardSchema ? true : false;

/** `.isOptionalOrNull` is the way to say `| undefined` where no `?` can be written, so it is taken at its word. */
export type RootPresenceGap<S, A, B, MayBeAbsent, Nilable = false> = HasNullChecks extends true
  ? never
  : true extends Nilable | IsForeign<S> | ('nilable' extends MarksOf<S> ? true : false)
    ? never
    : PresenceGap<A, B, PassesUndefined<S>, MayBeAbsent, ', or .isOptionalOrNull if it can'>;
