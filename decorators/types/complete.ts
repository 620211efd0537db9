// The complete and the exhaustive check of a signature: which spec stands for which type, and what is asked of each
// pair. Throughout, `A` is what the spec `S` accepts, and `B` the declared type.
import type { Infer, MarksOf } from '../../src/types.js';
import type {
  Callable,
  Decided,
  Describe,
  IsSame,
  IsUnknown,
  Label,
  List,
  ParametersOf,
  Primitive,
  RestItem,
} from './common.js';
import type { Closed, Compared, SpecDrift } from './drift.js';
import type { BuiltIn, Gaps, RootPresenceGap } from './gaps.js';
import type { IsOptional } from './keys.js';
import type { Refusals } from './refusals.js';
import type { OrElse } from './wording.js';

/** The root's `undefined` is left to the check for drift. */
type BothWays<A, B, Marks, IsExhaustive> = OrElse<
  Gaps<A, B, Marks>,
  [IsExhaustive] extends [true] ? Refusals<A, Exclude<B, undefined>, Marks> : never
>;

type Walk<S, A, B, Marks, IsExhaustive> = OrElse<
  SpecDrift<S, A, B, Marks>,
  BothWays<Compared<S, A, B>, B, Marks, IsExhaustive>
>;

/** `T` without `readonly`, for the first few levels. No spec's type has it, and no check minds it. */
type Writable<T, Depth extends List = []> = T extends Primitive | Callable | Exclude<BuiltIn, List>
  ? T
  : [IsUnknown<T>, Depth['length']] extends [true, number] | [boolean, 4]
    ? T
    : { -readonly [Key in keyof T]: Writable<T[Key], [...Depth, 0]> };

type Mirrors<A, B> = IsSame<A, B> extends true ? true : IsSame<A, Writable<B>>;

/**
 * Most specs accept the very type that is declared, and then no walk would find anything. The exception is an item that
 * may be undefined, which without `strictNullChecks` shows in a mark alone.
 */
type Findings<S, A, B, Exact, IsExhaustive> = [Mirrors<A, B>, Extract<MarksOf<S>, `undefined${string}`>] extends [
  true,
  never,
]
  ? never
  : Walk<S, A, B, Closed<MarksOf<S>, Exact>, IsExhaustive>;

/** For a place that cannot have a `?`: a result, a yielded value or an item of the rest parameter. */
type ValueFindings<S, B, Exact, IsExhaustive> =
  Findings<S, Infer<S>, B, Exact, IsExhaustive> | RootPresenceGap<S, Infer<S>, B, false>;

export type ParameterFindings<
  S,
  A,
  Exact,
  IsExhaustive,
  Params extends List,
  Index extends string,
  Nilable = false,
> = Describe<
  Label<Index>,
  Index extends keyof Params
    ?
        | Findings<S, A, Params[Index], Exact, IsExhaustive>
        | RootPresenceGap<S, A, Params[Index], IsOptional<Params, Index>, Nilable>
    : Findings<S, A, RestItem<Params>, Exact, IsExhaustive> | RootPresenceGap<S, A, RestItem<Params>, false, Nilable>
>;

type Listed<Specs extends List, Exact, IsExhaustive, Params extends List> = {
  [Index in keyof Specs]: Index extends `${number}`
    ? Decided<ParameterFindings<Specs[Index], Infer<Specs[Index]>, Exact, IsExhaustive, Params, Index>, Index>
    : never;
}[number];

/** `rest` sees only the arguments that are given, so to refuse `undefined` for an optional parameter is no drift. */
type UnderRest<Rest, B, MayBeAbsent, Exact, IsExhaustive> =
  | BothWays<Compared<Rest, Infer<Rest>, B>, B, Closed<MarksOf<Rest>, Exact>, IsExhaustive>
  | RootPresenceGap<Rest, Infer<Rest>, B, MayBeAbsent>;

type Unlisted<Rest, Exact, IsExhaustive, Params extends List, Index> = Index extends keyof Params & `${number}`
  ? [Rest] extends [never]
    ? `${Label<Index>} has no spec; add one to the list (PropTypes.any checks nothing)`
    : Decided<
        Describe<Label<Index>, UnderRest<Rest, Params[Index], IsOptional<Params, Index>, Exact, IsExhaustive>>,
        Index
      >
  : never;

type RestParameter<Rest, Exact, IsExhaustive, Params extends List, IfMissing> = number extends Params['length']
  ? [Rest] extends [never]
    ? IfMissing
    : Decided<Describe<'the rest parameter[]', ValueFindings<Rest, RestItem<Params>, Exact, IsExhaustive>>, Rest>
  : never;

/** Without a list of known length, the specs may come from `@arg`s, which this decorator cannot see. */
type Arguments<Specs extends List, Rest, Exact, IsExhaustive, Params> = Params extends List
  ? number extends Specs['length']
    ? RestParameter<Rest, Exact, IsExhaustive, Params, never>
    :
        | Listed<Specs, Exact, IsExhaustive, Params>
        | Unlisted<Rest, Exact, IsExhaustive, Params, Exclude<keyof Params, keyof Specs>>
        | RestParameter<Rest, Exact, IsExhaustive, Params, 'the rest parameter has no spec; add the option rest'>
  : never;

type Yielded<Yields, Result, IsExhaustive> = [Yields] extends [never]
  ? never
  : Result extends Iterable<infer Item> | AsyncIterable<infer Item>
    ? Describe<'a yielded value', ValueFindings<Yields, Item, false, IsExhaustive>>
    : never;

type Returned<Returns, Result, IsExhaustive> = Returns extends unknown
  ? Describe<'the result', ValueFindings<Returns, Awaited<Result>, false, IsExhaustive>>
  : never;

export type FunctionFindings<Specs extends List, Rest, Returns, Yields, Exact, IsExhaustive, F> = [
  ParametersOf<F>,
] extends [never]
  ? never
  :
      | Arguments<Specs, Rest, Exact, IsExhaustive, ParametersOf<F>>
      | (F extends (...args: never) => infer Result
          ?
              | Decided<Returned<Returns, Result, IsExhaustive>, Exact>
              | Decided<Yielded<Yields, Result, IsExhaustive>, Exact>
          : never);
