// biome-ignore-all lint/suspicious/noExplicitAny: only `any` is a legal result for every kind of decorator, and lets callbacks be written where the signature is unknown
import type { Loose } from '../../src/options.js';
import type { Accepted } from '../../src/props/check-props.js';
import type { Answer, Base, KeyOptions, RootOptions, Spec, StandardSchema } from '../../src/types.js';
import type { Precondition, TypeCheck, WrittenOptions } from '../declare/options.js';
import type { Callable, Label, List, ParametersOf, Present, Verdict } from './common.js';
import type { FunctionDrift, ParameterDrift, Undecided } from './drift.js';
import type { FunctionGaps, ParameterGaps } from './gaps.js';
import type { FunctionMismatch, NoSpec, NotASpec, ParameterMismatch, UncalledSpecs } from './mismatch.js';

declare global {
  /** Add `complete: true` or `strict: true` to this interface to give every guard of a project that `typeCheck`. */
  interface PropguardTypeChecks {}
}

type IsComplete<Checked> = Checked extends 'complete'
  ? true
  : PropguardTypeChecks extends { complete: true }
    ? true
    : false;

type IsStrict<Checked> = Checked extends 'strict'
  ? true
  : PropguardTypeChecks extends { strict: true }
    ? true
    : IsComplete<Checked>;

/** A legacy decorator is told the type of a member, and not whether it is a method. A setter is a function of its value. */
type AsFunction<Member> = [Present<Member>] extends [Callable] ? Present<Member> : (value: Member) => void;

/** The function that a decorator stands on. */
type Decorated<Target, Context, Member> = Context extends PropertyKey
  ? AsFunction<Member>
  : Target extends undefined
    ? Context extends { access: { get(object: never): infer Field } }
      ? Field
      : unknown
    : Target;

type InstanceOf<Class> = Class extends { prototype: infer Instance } ? Instance : any;

type SelfOf<Target, Context> = Context extends { kind: 'class' }
  ? InstanceOf<Target>
  : Context extends { access: { has(object: infer Self): boolean } }
    ? Self
    : Context extends PropertyKey
      ? Target
      : InstanceOf<Target>;

/** A legacy setter of a function looks like a method, so a spec that accepts functions may be meant for either. */
type MayBeSetter<Only, Key> = Key extends undefined
  ? false
  : Key extends PropertyKey
    ? Base<Only> extends Callable
      ? true
      : false
    : false;

/** What takes a callback is far more likely a method than the value of a setter. */
type TakesCallback<Params> = Params extends List ? (Present<Params[0]> extends Callable ? true : false) : false;

/** The gaps are left out while there are other complaints, as they would only repeat them. */
type OrGaps<Others, Gaps> = [Others] extends [never] ? Gaps : Others;

type Complaints<Specs extends List, Rest, Returns, Yields, F, Checked, Exact, Pre, Post, Always> = OrGaps<
  | FunctionMismatch<Specs, Returns, F>
  | (IsStrict<Checked> extends true
      ?
          | FunctionDrift<Specs, Returns, Exact, F>
          | Undecided<'requires', Awaited<Pre>>
          | Undecided<'ensures', Post>
          | Undecided<'invariant', Always>
      : never),
  IsComplete<Checked> extends true ? FunctionGaps<Specs, Rest, Returns, Yields, Exact, F> : never
>;

/** Whether the spec cannot be compared, because it is not known what it stands on. */
type IsAmbiguous<Only, Key, Params, Checked> =
  true extends MayBeSetter<Only, Key>
    ? [IsComplete<Checked>, TakesCallback<Params>] extends [true, true]
      ? false
      : true
    : false;

/** `T`, but a callback's annotations say nothing about it. Unlike `NoInfer`, it leaves no trace in hovers and errors. */
type Settled<T> = [T] extends [infer Same] ? Same : never;

/** The options of a guard, with callbacks that know what it stands on. */
type GuardOptionsOn<Target, Context, Member, Old, Returns, Checked, Exact, Pre, Post, Always, Rest, Yields> =
  | WrittenOptions<
      Settled<Decorated<Target, Context, Member>>,
      Settled<SelfOf<Target, Context>>,
      Old,
      Returns,
      Checked,
      Exact,
      Pre,
      Post,
      Always,
      Rest,
      Yields
    >
  | null
  | false;

/**
 * Further arguments that rule out an overload unless `Proof` was inferred. The compiler leaves an overload with the wrong
 * number of arguments out of its error, so a mistake in `@guard(…)` is not reported against the forms of a bare `@guard`.
 */
type OnlyWith<Proof> = [Proof] extends [never] ? [never, never, never] : [];

/** A spec is taken where the list belongs, so that the error can be one line. */
type IsLoneSpec<Specs> = [Specs] extends [List] ? false : [Specs] extends [StandardSchema] ? true : false;

/** Where the first argument holds the options, the list is one of unknown length. */
type ListOf<Specs> = [Specs] extends [List] ? Specs : never[];

/** Whether the specs of a `@guard` are not to be compared with what it stands on. */
type IsSkipped<Specs extends List, Key, F, Checked> = Checked extends false
  ? true
  : Specs['length'] extends 1
    ? IsAmbiguous<Specs[0], Key, ParametersOf<F>, Checked>
    : false;

type GuardComplaints<Specs extends List, Rest, Returns, Yields, F, Key, Checked, Exact, Pre, Post, Always> =
  | UncalledSpecs<Specs, Returns>
  | (true extends IsSkipped<Specs, Key, F, Checked>
      ? never
      : Complaints<Specs, Rest, Returns, Yields, F, Checked, Exact, Pre, Post, Always>);

// An editor shows the comment of the chosen overload, and not that of `guard`.
export type GuardDecorator = {
  /** Checks the arguments of this member or class by its `@arg`s, its DTO classes or the method that it overrides. */
  <Kind = never>(value: unknown, context: DecoratorContext & { readonly kind: Kind }, ...none: OnlyWith<Kind>): any;
  /** Checks the arguments of this method by its `@arg`s, its DTO classes or the method that it overrides. */
  (target: object, key: string | symbol, descriptor: PropertyDescriptor): any;
  /** Checks the arguments of this class's constructor, and of each method that has `@arg`s. */
  <Class extends Callable, Apply = never>(target: Class & { apply: Apply }, ...none: OnlyWith<Apply>): Class;
  /**
   * Checks the arguments of a method, a setter or a class's constructor before its body runs, and throws a
   * `GuardError` for a bad one. The list has one spec for each parameter. Without it, the specs come from `@arg`.
   *
   * @example
   * class Users {@guard([PropTypes.uuid.isRequired], { mode: 'warn' }) remove(id: string) {}}
   */
  <
    Specs extends readonly (Spec | NotASpec)[] | [] | StandardSchema = never[],
    Returns extends Spec | NotASpec = never,
    Checked extends TypeCheck = true,
    Old = undefined,
    Target = unknown,
    Context = unknown,
    Member = any,
    Exact extends boolean = boolean,
    Pre extends Precondition = Precondition,
    Post extends Answer = Answer,
    Always extends Answer = Answer,
    Rest extends Spec = never,
    Yields extends Spec = never,
  >(
    specsOrOptions?:
      | Specs
      | GuardOptionsOn<Target, Context, Member, Old, Returns, Checked, Exact, Pre, Post, Always, Rest, Yields>,
    options?:
      | GuardOptionsOn<Target, Context, Member, Old, Returns, Checked, Exact, Pre, Post, Always, Rest, Yields>
      | (IsLoneSpec<Specs> extends true ? Spec : never),
  ): (
    // The compiler infers these three from what is decorated. A mismatch makes the result illegal for a decorator.
    target: Target,
    context?: Context,
    descriptor?: TypedPropertyDescriptor<Member>,
  ) => NoInfer<
    Verdict<
      IsLoneSpec<Specs> extends true
        ? 'the specs must be in one array, as in @guard([first, second])'
        : GuardComplaints<
            ListOf<Specs>,
            Rest,
            Returns,
            Yields,
            Decorated<Target, Context, Member>,
            Context,
            Checked,
            Exact,
            Pre,
            Post,
            Always
          >,
      any,
      Checked
    >
  >;
};

/** The function whose parameter is decorated. The type of a private method cannot be looked up. */
type Owner<Target, Key> = Key extends undefined ? Target : Key extends keyof Target ? Target[Key] : unknown;

type ArgComplaints<S, Passed, Nilable, Checked, Exact, Params, Index extends number> = Params extends List
  ? number extends Index
    ? never
    : OrGaps<
        | ParameterMismatch<Passed, Params, `${Index}`>
        | (IsStrict<Checked> extends true ? ParameterDrift<S, Passed, Exact, Params, `${Index}`> : never),
        IsComplete<Checked> extends true ? ParameterGaps<S, Passed, Exact, Params, `${Index}`, Nilable> : never
      >
  : never;

/** Only the complete check looks at the parameter of a setter. */
type ArgParameters<Target, Key, Checked> = ParametersOf<
  [IsComplete<Checked>, Key] extends [true, keyof Target] ? AsFunction<Owner<Target, Key>> : Owner<Target, Key>
>;

/** The options of `checkProps`, and `typeCheck`. */
interface ArgOptions<S, Nullable, Nilable, Checked, Exact>
  extends Loose<Omit<RootOptions, 'isNullable' | 'isNilable' | 'isExact' | 'custom'>> {
  /** The argument may be null. */
  readonly isNullable?: Nullable | false | null | undefined;
  /** The argument may be null or undefined. */
  readonly isNilable?: Nilable | false | null | undefined;
  /** Refuses undeclared keys. A string describes that failure, and an Error replaces it. */
  readonly isExact?: Exact | Exclude<KeyOptions['isExact'], boolean> | null | undefined;
  /** A check of the whole argument. It runs last, and also on an allowed null or undefined. */
  readonly custom?: RootOptions<Accepted<S, Nullable, Nilable>>['custom'] | false | null | undefined;
  /** How the compiler compares the spec with the parameter: `'complete'`, `'strict'`, or `false` for not at all. */
  readonly typeCheck?: Checked | null | undefined;
}

type ArgOutcome<S, Nullable, Nilable, Checked, Exact, Target, Key, Index extends number> = [S] extends [NotASpec]
  ? NoSpec<S, number extends Index ? 'this parameter' : Label<`${Index}`>>
  : Checked extends false
    ? never
    : IsAmbiguous<S, Index extends 0 ? Key : undefined, ParametersOf<Owner<Target, Key>>, Checked> extends true
      ? never
      : ArgComplaints<
          S,
          Accepted<S, Nullable, Nilable>,
          Nilable,
          Checked,
          Exact,
          ArgParameters<Target, Key, Checked>,
          Index
        >;

export type ArgDecorator = <
  S extends Spec | NotASpec,
  Nullable extends boolean = false,
  Nilable extends boolean = false,
  Checked extends TypeCheck = true,
  Exact extends boolean = boolean,
  Target extends object = object,
  Key extends string | symbol | undefined = string | symbol | undefined,
  Index extends number = number,
>(
  spec: S,
  options?: ArgOptions<S, Nullable, Nilable, Checked, Exact> | null | false,
) => (
  // As for a guard, the compiler infers these three from what is decorated.
  target: Target,
  key: Key,
  index: Index,
) => NoInfer<Verdict<ArgOutcome<S, Nullable, Nilable, Checked, Exact, Target, Key, Index>, void, Checked>>;

export type GuardFunction = <
  F extends Callable,
  Specs extends readonly (Spec | NotASpec)[] | [],
  Returns extends Spec | NotASpec = never,
  Checked extends TypeCheck = true,
  Old = undefined,
  Exact extends boolean = boolean,
  Pre extends Precondition = Precondition,
  Post extends Answer = Answer,
  Rest extends Spec = never,
  Yields extends Spec = never,
>(
  fn: F,
  specs: Specs &
    NoInfer<
      Verdict<
        GuardComplaints<Specs, Rest, Returns, Yields, F, undefined, Checked, Exact, Pre, Post, never>,
        unknown,
        Checked
      >
    >,
  options?:
    | WrittenOptions<F, ThisParameterType<F>, Old, Returns, Checked, Exact, Pre, Post, Answer, Rest, Yields>
    | null
    | false,
) => F;
