// The complete compile-time check: what the type forbids and the spec lets through. Like the other two checks, it
// accepts whatever it cannot decide, and each check gives a message or `never`.
// Throughout, `A` is what the spec accepts, and `B` the declared type.
import type {
  Checker,
  DtoClass,
  HasNullChecks,
  Infer,
  MarksOf,
  PassesUndefined,
  StandardSchema,
} from '../../src/types.js';
import type {
  Attempt,
  Below,
  Callable,
  Decided,
  Describe,
  Empty,
  IsOutOfSight,
  IsUnknown,
  IsWide,
  Label,
  List,
  Name,
  NameOf,
  ParametersOf,
  Present,
  Primitive,
  Spelt,
  UnlessOneFits,
} from './common.js';
import type { Candidates, Closed, Compared, Inside, ParameterDrift, SpecDrift } from './drift.js';

type IsOptional<T, Key extends keyof T> = Empty extends Pick<T, Key> ? true : false;
type IsSame<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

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
        : Surplus<`${A & Spelt}`>
      : Surplus<`a ${NameOf<A>}`>;

type Items<A, B, Marks, Depth extends List> = Below<
  '[]',
  Gaps<A, B, Inside<'[]', Marks>, Depth> | ('undefined[]' extends Marks ? PresenceGap<A, B, true, false> : never)
>;

/** The keys that need a spec: no method, no index signature, and none that is declared as `never`. */
type DataKeys<B, Key = keyof B> = Key extends keyof B & Name
  ? string extends Key
    ? never
    : number extends Key
      ? never
      : 0 extends 1 & B[Key]
        ? Key
        : [Present<B[Key]>] extends [Callable]
          ? never
          : Key
  : never;

/** A key that holds a function needs no spec, as it may be a method. If a shape gives it one, that is compared. */
type FunctionKeys<A, B, Key = keyof A & keyof B> =
  A extends Record<string, unknown>
    ? Key extends keyof B
      ? [Present<B[Key]>] extends [never]
        ? never
        : Key
      : never
    : never;

/** The keys of `B` by name, which `keyof` leaves out beside an index signature. */
type Named<B> = { [Key in keyof B as string extends Key ? never : Key]: B[Key] };

type Lacks = ['', 'is in the type but not in the spec; add it (PropTypes.any checks nothing), or narrow the type'];

type ValueAt<T, Key> = T extends unknown ? T[Key & keyof T] : never;

/** One shape may serve several members of a union, as a `kind` of `oneOf(['a', 'b'])` does. */
type DeclaredAt<A, B, All, Key extends keyof B> = [All] extends [B]
  ? B[Key]
  : A extends All
    ? ValueAt<All, Key>
    : B[Key];

type Fields<A, B, All, Marks, Depth extends List, Key> = Key extends keyof B & Name
  ? Below<
      `.${Key}`,
      Key extends keyof A
        ?
            | Gaps<A[Key], DeclaredAt<A, B, All, Key>, Inside<`.${Key}`, Marks>, Depth>
            | (HasNullChecks extends true ? never : PresenceGap<A[Key], B[Key], IsOptional<A, Key>, IsOptional<B, Key>>)
        : `${Key}` extends `${DataKeys<A>}`
          ? never
          : Lacks
    >
  : never;

/** `objectOf` checks the keys that are there, and asks for none. */
type FieldsOfRecord<Value, B, Depth extends List, Key = DataKeys<B>> = Key extends keyof B & Name
  ? Below<`.${Key}`, IsOptional<B, Key> extends true ? Gaps<Value, B[Key], never, Depth> : Lacks>
  : never;

type IndexedValue<B> = string extends keyof B
  ? B[string & keyof B]
  : number extends keyof B
    ? B[number & keyof B]
    : unknown;

type ShapeGaps<A, B, All, Marks, Depth extends List> = string extends keyof A
  ? Items<A[string & keyof A], IndexedValue<B>, Marks, Depth> | FieldsOfRecord<A[string & keyof A], Named<B>, Depth>
  : string extends keyof B
    ?
        | Fields<A, Named<B>, Named<B>, Marks, Depth, DataKeys<Named<B>>>
        | ('exact' extends Marks
            ? never
            : IsUnknown<IndexedValue<B>> extends true
              ? never
              : ['', 'has an index signature, but its spec leaves other keys unchecked; use PropTypes.objectOf'])
    : Fields<A, B, All, Marks, Depth, DataKeys<B> | FunctionKeys<A, B>>;

type Positions<A, B, Marks, Depth extends List> = Fields<A, B, B, Marks, Depth, Extract<keyof B, `${number}`>>;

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
type BuiltIn = List | Date | RegExp | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown> | Promise<unknown>;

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
            : ShapeGaps<A, B, All, Marks, Depth>;

type EachPair<A, B, All, Marks, Depth extends List> = B extends unknown
  ? Attempt<Pair<A, B, All, Marks, Depth>>
  : never;

type ObjectGaps<A, All, Marks, Depth extends List> = [All] extends [never]
  ? Surplus<`such an ${A extends List ? 'array' : 'object'}`>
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
    : ObjectGaps<A, Candidates<A, B>, Marks, Depth>;

type Gaps<A, B, Marks, Depth extends List = []> =
  IsOutOfSight<A, B, Depth> extends true
    ? never
    : NilGap<A, B extends void ? undefined : B> | ValueGaps<Present<A>, Present<B>, Marks, [...Depth, 0]>;

/** Another library's schema shows its presence only in its type. */
type IsForeign<S> = S extends Pick<Checker, '~types'> | DtoClass ? false : S extends StandardSchema ? true : false;

/** `.isOptionalOrNull` is the way to say `| undefined` where no `?` can be written, so it is taken at its word. */
type RootPresenceGap<S, A, B, MayBeAbsent, Nilable> = HasNullChecks extends true
  ? never
  : true extends Nilable | IsForeign<S> | ('nilable' extends MarksOf<S> ? true : false)
    ? never
    : PresenceGap<A, B, PassesUndefined<S>, MayBeAbsent, ', or .isOptionalOrNull if it can'>;

type SpecGaps<S, A, B, Exact, MayBeAbsent, Nilable = false> =
  Gaps<Compared<S, A, B>, B, Closed<MarksOf<S>, Exact>> | RootPresenceGap<S, A, B, MayBeAbsent, Nilable>;

/** Any index past the named parameters gives the type of the rest parameter's items. */
type RestItem<Params extends List> = Params[999];

/** `A` is what the spec `S` at `Index` accepts. */
export type ParameterGaps<S, A, Exact, Params extends List, Index extends string, Nilable = false> = Describe<
  Label<Index>,
  Index extends keyof Params
    ? SpecGaps<S, A, Params[Index], Exact, IsOptional<Params, Index>, Nilable>
    : SpecGaps<S, A, RestItem<Params>, Exact, false, Nilable>
>;

/** Drift is asked again, since the strict check skips `rest` and `yields`, and a whole guard for one type parameter. */
type DriftAndGaps<S, B, Exact> =
  SpecDrift<S, Infer<S>, B, Closed<MarksOf<S>, Exact>> | SpecGaps<S, Infer<S>, B, Exact, false>;

type ListedGaps<Specs extends List, Exact, Params extends List, Index = keyof Specs> = Index extends keyof Specs &
  `${number}`
  ? Decided<
      | ParameterDrift<Specs[Index], Infer<Specs[Index]>, Exact, Params, Index>
      | ParameterGaps<Specs[Index], Infer<Specs[Index]>, Exact, Params, Index>,
      Index
    >
  : never;

type UnlistedGaps<Rest, Exact, Params extends List, Index> = Index extends `${number}`
  ? [Rest] extends [never]
    ? `${Label<Index>} has no spec; add one to the list (PropTypes.any checks nothing)`
    : Decided<ParameterGaps<Rest, Infer<Rest>, Exact, Params, Index>, Index>
  : never;

type RestGaps<Rest, Exact, Params extends List, IfMissing> = number extends Params['length']
  ? [Rest] extends [never]
    ? IfMissing
    : Decided<Describe<'the rest parameter[]', DriftAndGaps<Rest, RestItem<Params>, Exact>>, Rest>
  : never;

/** Without a list of known length, the specs may come from `@arg`s, which this decorator cannot see. */
type ArgumentGaps<Specs extends List, Rest, Exact, Params> = Params extends List
  ? number extends Specs['length']
    ? RestGaps<Rest, Exact, Params, never>
    :
        | ListedGaps<Specs, Exact, Params>
        | UnlistedGaps<Rest, Exact, Params, Exclude<keyof Params, keyof Specs>>
        | RestGaps<Rest, Exact, Params, 'the rest parameter has no spec; add the option rest'>
  : never;

type YieldGaps<Yields, Result> = [Yields] extends [never]
  ? never
  : Result extends Iterable<infer Item> | AsyncIterable<infer Item>
    ? Describe<'a yielded value', DriftAndGaps<Yields, Item, false>>
    : never;

type ResultGaps<Returns, Result> = Returns extends unknown
  ? Describe<'the result', DriftAndGaps<Returns, Awaited<Result>, false>>
  : never;

export type FunctionGaps<Specs extends List, Rest, Returns, Yields, Exact, F> = [ParametersOf<F>] extends [never]
  ? never
  :
      | ArgumentGaps<Specs, Rest, Exact, ParametersOf<F>>
      | (F extends (...args: never) => infer Result
          ? Decided<ResultGaps<Returns, Result>, Exact> | Decided<YieldGaps<Yields, Result>, Exact>
          : never);
