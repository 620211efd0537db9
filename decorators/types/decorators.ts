// biome-ignore-all lint/suspicious/noExplicitAny: only `any` is a legal result for every kind of decorator, and lets callbacks be written where the signature is unknown
import type { PropsOptions } from '../../src/props/check-props.js';
import type { Base, Infer, Spec } from '../../src/types.js';
import type { WrittenOptions } from '../declare/options.js';
import type { Callable, FunctionMismatch, ParameterMismatch, ParametersOf, Verdict } from './mismatch.js';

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

type ArgsOf<F> = F extends (...args: infer Args) => unknown
  ? Args
  : F extends abstract new (
        ...args: infer Args
      ) => unknown
    ? Args
    : any[];

type ResultOf<F> = F extends (...args: never) => infer Result ? Awaited<Result> : any;

type OptionsFor<F, Self, Old, Returns, Checked> =
  WrittenOptions<Self, ArgsOf<F>, ResultOf<F>, Old, Returns, Checked> | null | false;

/** A legacy setter of a function looks like a method, so a spec that accepts functions may be meant for either. */
type MayBeSetter<Only, Key> = Key extends PropertyKey ? (Base<Only> extends Callable ? true : false) : false;

type Mismatch<Specs extends readonly unknown[], Returns, F, Context> = true extends (
  Specs['length'] extends 1
    ? MayBeSetter<Specs[0], Context>
    : false
)
  ? never
  : FunctionMismatch<Specs, Returns, F>;

export type GuardDecorator = {
  (value: unknown, context: DecoratorContext): any;
  (target: object, key: string | symbol, descriptor: PropertyDescriptor): any;
  <Class extends Callable>(target: Class): Class;
  <
    Specs extends readonly Spec[] | [] = [],
    Returns extends Spec = never,
    Checked extends boolean = true,
    Old = undefined,
    Target = unknown,
    Context = unknown,
    Member = any,
  >(
    specsOrOptions?:
      | Specs
      | OptionsFor<Decorated<Target, Context, Member>, SelfOf<Target, Context>, Old, Returns, Checked>,
    options?: OptionsFor<Decorated<Target, Context, Member>, SelfOf<Target, Context>, Old, Returns, Checked>,
  ): (
    // The compiler infers these three from what is decorated. A mismatch makes the result illegal for a decorator.
    target: Target,
    context?: Context,
    descriptor?: TypedPropertyDescriptor<Member>,
  ) => NoInfer<
    Checked extends false
      ? any
      : Verdict<Mismatch<Specs, Returns, Decorated<Target, Context, Member>, Context>, any, Checked>
  >;
};

/** The function whose parameter is decorated. The type of a private method cannot be looked up. */
type Owner<Target, Key> = Key extends keyof Target ? Target[Key] : Key extends undefined ? Target : unknown;

type ArgMismatch<Accepted, Params, Index extends number> = Params extends readonly unknown[]
  ? number extends Index
    ? never
    : ParameterMismatch<Accepted, Params, `${Index}`>
  : never;

export type ArgDecorator = <S extends Spec, Nullable extends boolean = false, Nilable extends boolean = false>(
  spec: S,
  options?: PropsOptions<S, Nullable, Nilable>,
) => <Target extends object, Key extends string | symbol | undefined, Index extends number>(
  target: Target,
  key: Key,
  index: Index,
) => Verdict<
  MayBeSetter<S, Index extends 0 ? Key : undefined> extends true
    ? never
    : ArgMismatch<Infer<S> | (true extends Nilable ? undefined : never), ParametersOf<Owner<Target, Key>>, Index>,
  void,
  Index
>;

export type GuardFunction = <
  F extends Callable,
  Specs extends readonly Spec[] | [],
  Returns extends Spec = never,
  Checked extends boolean = true,
  Old = undefined,
>(
  fn: F,
  specs: Specs &
    NoInfer<Verdict<[Checked] extends [false] ? never : FunctionMismatch<Specs, Returns, F>, unknown, Checked>>,
  options?: OptionsFor<F, ThisParameterType<F>, Old, Returns, Checked>,
) => F;
