// biome-ignore-all lint/suspicious/noExplicitAny: only `any` is a legal result for every kind of decorator, and lets callbacks be written where the signature is unknown
import type { Loose } from '../../src/options.js';
import type { Accepted } from '../../src/props/check-props.js';
import type { Answer, Base, KeyOptions, RootOptions, Spec } from '../../src/types.js';
import type { Precondition, TypeCheck, WrittenOptions } from '../declare/options.js';
import type { FunctionDrift, IsStrict, ParameterDrift, Undecided } from './drift.js';
import type {
  Callable,
  Class,
  FunctionMismatch,
  Label,
  NoSpec,
  ParameterMismatch,
  ParametersOf,
  Verdict,
} from './mismatch.js';

/** The function that a decorator stands on. A legacy setter counts as a function of its value. */
type Decorated<Target, Context, Member> = Context extends PropertyKey
  ? Member extends Callable
    ? Member
    : (value: Member) => void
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
type MayBeSetter<Only, Key> = Key extends PropertyKey ? (Base<Only> extends Callable ? true : false) : false;

type Complaints<Specs extends readonly unknown[], Returns, F, Checked, Exact, Pre, Post, Always> =
  | FunctionMismatch<Specs, Returns, F>
  | (IsStrict<Checked> extends true
      ?
          | FunctionDrift<Specs, Returns, Exact, F>
          | Undecided<'requires', Awaited<Pre>>
          | Undecided<'ensures', Post>
          | Undecided<'invariant', Always>
      : never);

/** The options of a guard, with callbacks that know what it stands on. */
type GuardOptionsOn<Target, Context, Member, Old, Returns, Checked, Exact, Pre, Post, Always> =
  | WrittenOptions<
      Decorated<Target, Context, Member>,
      SelfOf<Target, Context>,
      Old,
      Returns,
      Checked,
      Exact,
      Pre,
      Post,
      Always
    >
  | null
  | false;

export type GuardDecorator = {
  (value: unknown, context: DecoratorContext): any;
  (target: object, key: string | symbol, descriptor: PropertyDescriptor): any;
  <Class extends Callable>(target: Class): Class;
  <
    Specs extends readonly (Spec | Class)[] | [] = [],
    Returns extends Spec | Class = never,
    Checked extends TypeCheck = true,
    Old = undefined,
    Target = unknown,
    Context = unknown,
    Member = any,
    Exact extends boolean = boolean,
    Pre extends Precondition = Precondition,
    Post extends Answer = Answer,
    Always extends Answer = Answer,
  >(
    specsOrOptions?: Specs | GuardOptionsOn<Target, Context, Member, Old, Returns, Checked, Exact, Pre, Post, Always>,
    options?: GuardOptionsOn<Target, Context, Member, Old, Returns, Checked, Exact, Pre, Post, Always>,
  ): (
    // The compiler infers these three from what is decorated. A mismatch makes the result illegal for a decorator.
    target: Target,
    context?: Context,
    descriptor?: TypedPropertyDescriptor<Member>,
  ) => NoInfer<
    Checked extends false
      ? any
      : true extends (Specs['length'] extends 1 ? MayBeSetter<Specs[0], Context> : false)
        ? any
        : Verdict<
            Complaints<Specs, Returns, Decorated<Target, Context, Member>, Checked, Exact, Pre, Post, Always>,
            any,
            Checked
          >
  >;
};

/** The function whose parameter is decorated. The type of a private method cannot be looked up. */
type Owner<Target, Key> = Key extends keyof Target ? Target[Key] : Key extends undefined ? Target : unknown;

type ArgComplaints<S, Passed, Checked, Exact, Params, Index extends number> = Params extends readonly unknown[]
  ? number extends Index
    ? never
    :
        | ParameterMismatch<Passed, Params, `${Index}`>
        | (IsStrict<Checked> extends true ? ParameterDrift<S, Passed, Exact, Params, `${Index}`> : never)
  : never;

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
  /** `false` turns off the compile-time check of the spec against the parameter, and `'strict'` also refuses drift. */
  readonly typeCheck?: Checked | null | undefined;
}

/** An interface, because the compiler runs out of memory if `declaration: true` makes it spell this out. */
interface AppliedArg<S, Nullable, Nilable, Checked, Exact> {
  // biome-ignore lint/style/useShorthandFunctionType: see above
  <Target extends object, Key extends string | symbol | undefined, Index extends number>(
    target: Target,
    key: Key,
    index: Index,
  ): Verdict<
    [S] extends [Class]
      ? NoSpec<S, Label<`${Index}`>>
      : Checked extends false
        ? never
        : MayBeSetter<S, Index extends 0 ? Key : undefined> extends true
          ? never
          : ArgComplaints<S, Accepted<S, Nullable, Nilable>, Checked, Exact, ParametersOf<Owner<Target, Key>>, Index>,
    void,
    Index
  >;
}

export type ArgDecorator = <
  S extends Spec | Class,
  Nullable extends boolean = false,
  Nilable extends boolean = false,
  Checked extends TypeCheck = true,
  Exact extends boolean = boolean,
>(
  spec: S,
  options?: ArgOptions<S, Nullable, Nilable, Checked, Exact> | null | false,
) => AppliedArg<S, Nullable, Nilable, Checked, Exact>;

export type GuardFunction = <
  F extends Callable,
  Specs extends readonly (Spec | Class)[] | [],
  Returns extends Spec | Class = never,
  Checked extends TypeCheck = true,
  Old = undefined,
  Exact extends boolean = boolean,
  Pre extends Precondition = Precondition,
  Post extends Answer = Answer,
>(
  fn: F,
  specs: Specs &
    NoInfer<
      Verdict<
        [Checked] extends [false] ? never : Complaints<Specs, Returns, F, Checked, Exact, Pre, Post, never>,
        unknown,
        Checked
      >
    >,
  options?: WrittenOptions<F, ThisParameterType<F>, Old, Returns, Checked, Exact, Pre, Post, Answer> | null | false,
) => F;
