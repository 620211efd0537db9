// The signatures of `guard`, `arg` and `guardFunction`.
// biome-ignore-all lint/suspicious/noExplicitAny: only `any` is a legal result for every kind of decorator, and lets callbacks be written where the signature is unknown
import type { Loose } from '../../src/options.js';
import type { Accepted } from '../../src/props/check-props.js';
import type { Answer, KeyOptions, RootOptions, Spec, StandardSchema } from '../../src/types.js';
import type { Precondition, TypeCheck, WrittenOptions } from '../declare/options.js';
import type { Callable, List, Verdict } from './common.js';
import type { ArgComplaints, GuardComplaints } from './complaints.js';
import type { Decorated, SelfOf } from './decorated.js';
import type { NotASpec } from './mismatch.js';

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
  /** How the compiler compares the spec with the parameter: `'exhaustive'`, `'complete'`, `'strict'`, or `false` for not at all. */
  readonly typeCheck?: Checked | null | undefined;
}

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
) => NoInfer<Verdict<ArgComplaints<S, Nullable, Nilable, Checked, Exact, Target, Key, Index>, void, Checked>>;

/** A tuple and a list of another length have nothing in common, and the error would then say only `never`. */
type OnFirstSpec<Outcome> = Outcome extends [infer Message] ? { readonly 0: Message } : unknown;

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
      OnFirstSpec<
        Verdict<
          GuardComplaints<
            Specs,
            Rest,
            Returns,
            Yields,
            F,
            undefined,
            boolean extends Checked ? true : Checked,
            Exact,
            Pre,
            Post,
            never
          >,
          unknown,
          Checked
        >
      >
    >,
  options?:
    | WrittenOptions<F, ThisParameterType<F>, Old, Returns, Checked, Exact, Pre, Post, Answer, Rest, Yields>
    | null
    | false,
) => F;
