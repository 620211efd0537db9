// The compile-time check of specs against a signature. It looks for proof that no value could satisfy both, and
// accepts whatever it cannot decide. Each check gives a message, or `never`.
import type { Infer } from '../../src/types.js';
import type {
  AnyCall,
  Callable,
  IsOutOfSight,
  IsWide,
  Label,
  List,
  NameOf,
  ParametersOf,
  Present,
  Primitive,
  Spelt,
} from './common.js';
import type { AnyOne, Few, OrElse } from './wording.js';

/** Where two types part, and what each has there. Where two literals do, it also has the declared one. */
export type Clash = [path: string, spec: string, declared: string, literal: unknown];
export type LiteralClash = [path: string, spec: string, declared: string, literal: Spelt];
type Here<A, B> = ['', NameOf<A>, NameOf<B>, object];
type ClashBelow<Step extends string, C> = C extends Clash ? [`${Step}${C[0]}`, C[1], C[2], C[3]] : never;
/** For a pair: `true` if no part of it clashes. Objects with different tags were never meant to agree on the rest. */
type OrTrue<C> = [C] extends [never] ? true : OrElse<Extract<C, LiteralClash>, C>;

/** Literals are compared by their spelling, which sees through enums. A wide or branded type overlaps any literal. */
type ComparePrimitives<A, B> =
  NameOf<A> extends NameOf<B>
    ? [A, B] extends [infer X extends Spelt, infer Y extends Spelt]
      ? true extends IsWide<X> | IsWide<Y>
        ? true
        : `${X}` extends `${Y}`
          ? true
          : ['', `${X}`, `${Y}`, Y]
      : true
    : Here<A, B>;

type CompareKeys<A, B, Keys, Depth extends List> = Keys extends keyof A & keyof B
  ? // The methods of a class are no own values, which is all that `objectOf` looks at.
    [string, B[Keys]] extends [keyof A, Callable]
    ? never
    : ClashBelow<
        Keys extends string | number ? (string extends Keys ? '[key]' : `.${Keys}`) : '[symbol]',
        Compare<A[Keys], B[Keys], Depth>
      >
  : never;

type CompareLists<A extends List, B extends List, Depth extends List> = number extends A['length'] | B['length']
  ? ClashBelow<'[]', Compare<A[number], B[number], Depth>>
  : CompareKeys<A, B, Extract<keyof A, `${number}`>, Depth>;

type CompareObjects<A, B, Depth extends List> = [A, B] extends [infer X extends List, infer Y extends List]
  ? OrTrue<CompareLists<X, Y, Depth>>
  : [A, B] extends [ReadonlyMap<infer K1, infer V1>, ReadonlyMap<infer K2, infer V2>]
    ? OrTrue<ClashBelow<'[key]', Compare<K1, K2, Depth>> | ClashBelow<'[value]', Compare<V1, V2, Depth>>>
    : [A, B] extends [ReadonlySet<infer V1>, ReadonlySet<infer V2>]
      ? OrTrue<ClashBelow<'[value]', Compare<V1, V2, Depth>>>
      : NameOf<A> extends NameOf<B>
        ? A extends Callable
          ? true
          : OrTrue<CompareKeys<A, B, keyof A & keyof B, Depth>>
        : // An array of any items may be an `Iterable` or an `ArrayLike`.
          [A, never[]] extends [List, B]
          ? true
          : Here<A, B>;

type ComparePairs<A, B, Depth extends List> = A extends B
  ? true
  : B extends A
    ? true
    : [A, B] extends [Primitive, Primitive]
      ? ComparePrimitives<A, B>
      : [A] extends [Primitive]
        ? Here<A, B>
        : [B] extends [Primitive]
          ? Here<A, B>
          : CompareObjects<A, B, Depth>;

/** The clashes of two types; `never` if any member of one overlaps any member of the other. */
export type Compare<A, B, Depth extends List = []> =
  IsOutOfSight<A, B, Depth> extends true
    ? never
    : ComparePairs<Present<A>, Present<B>, [...Depth, 0]> extends infer Outcome
      ? true extends Outcome
        ? never
        : Outcome
      : never;

type Containers<Path, All> = Path extends string
  ? [Extract<Exclude<All, Path>, `${Path}${'.' | '['}${string}`>] extends [never]
    ? never
    : Path
  : never;

/** Of the clashes with the members of a union, the innermost are those with the member that the spec was meant for. */
type Innermost<C extends Clash> = Exclude<C, [Containers<C[0], C[0]>, ...unknown[]]>;

/** A clash of tags says the least: it may be only that with another member. */
type TellingPath<C extends Clash> = AnyOne<OrElse<Exclude<C, LiteralClash>, C>[0]>;

type At<C, Path> = C extends Clash ? (C[0] extends Path ? C : never) : never;

type Sentence<
  What extends string,
  C extends Clash,
> = `${What}${C[0]} is declared as ${Few<C[2], 'or'>}, but its spec accepts ${Few<C[1], 'or'>}; correct one of them`;

type DescribeClash<What extends string, C, All = C> = C extends Clash
  ? Sentence<What, At<All, TellingPath<Innermost<Extract<All, Clash>>>>>
  : never;

/** `Accepted` is what the spec at `Index` accepts. */
export type ParameterMismatch<Accepted, Params extends List, Index extends string> = Params extends {
  readonly [At in Index]: infer Declared;
}
  ? DescribeClash<Label<Index>, Compare<Accepted, Declared>>
  : Index extends keyof Params
    ? undefined extends Accepted
      ? DescribeClash<Label<Index>, Compare<Accepted, Params[Index]>>
      : `${Label<Index>} is optional, but its spec refuses undefined; use .isOptional`
    : number extends Params['length']
      ? DescribeClash<Label<Index>, Compare<Accepted, Params[number]>>
      : `there is a spec for ${Label<Index>}, which is not declared; remove it`;

type Class = abstract new (...args: never) => unknown;

/**
 * A class or a function is taken where a spec belongs, so that the error can be one line. A DTO class is a spec, and so
 * is another library's schema that can be called.
 */
export type NotASpec = (Class | AnyCall) & { readonly '~standard'?: undefined };

export type NoSpec<S, What extends string> = 0 extends 1 & S
  ? never
  : S extends Class
    ? `a class is no spec; for ${What}, write its fields as PropTypes.shape({ ... }), or use PropTypes.instanceOf or dtoOf`
    : `a function is no spec; for ${What}, call it, as in PropTypes.arrayOf(spec), or wrap a test in PropTypes.predicate`;

/** A function is no spec whatever the signature is, and even under `typeCheck: false`. */
type Uncalled<S, What extends string> = [S] extends [NotASpec] ? (S extends Class ? never : NoSpec<S, What>) : never;

export type UncalledSpecs<Specs extends List, Returns> =
  | { [Index in keyof Specs]: Index extends `${number}` ? Uncalled<Specs[Index], Label<Index>> : never }[number]
  | Uncalled<Returns, 'the result'>;

type ListMismatch<Specs extends List, Params> = Params extends List
  ? {
      [Index in keyof Specs]: Index extends `${number}`
        ? Specs[Index] extends NotASpec
          ? NoSpec<Specs[Index], Label<Index>>
          : ParameterMismatch<Infer<Specs[Index]>, Params, Index>
        : never;
    }[number]
  : never;

/** On a class, `returns` is for its methods and is not looked at. */
type ResultMismatch<Returns, F> = 0 extends 1 & F
  ? never
  : F extends { (...args: never): infer First; (...args: never): infer Last } | AnyCall
    ? DescribeClash<'the result', Compare<Infer<Returns>, Awaited<First | Last>>>
    : never;

export type FunctionMismatch<Specs extends List, Returns, F> =
  | ListMismatch<Specs, ParametersOf<F>>
  | (Returns extends NotASpec ? NoSpec<Returns, 'the result'> : ResultMismatch<Returns, F>);
