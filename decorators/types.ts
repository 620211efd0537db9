// biome-ignore-all lint/suspicious/noExplicitAny: only `any` is a legal result for every kind of decorator, and lets callbacks be written where the signature is unknown
import type { PropsOptions } from '../src/props/check-props.js';
import type { Given, Infer, Spec } from '../src/types.js';
import type { ParameterMismatch, SignatureMismatch, SignatureOf, Verdict } from './mismatch.js';
import type { GuardOptions } from './options.js';

// biome-ignore lint/complexity/noBannedTypes: the one type that all functions and classes share
type Callable = Function;

/** The function that a decorator's three arguments stand for. A setter counts as a function of its value. */
type Decorated<Target, Context, Descriptor> = Context extends { kind: infer Kind }
  ? Kind extends 'field'
    ? Context extends { access: { get(object: never): infer Field } }
      ? Field
      : unknown
    : Target
  : Descriptor extends { value?: infer Member }
    ? 0 extends 1 & Member
      ? unknown
      : [Member] extends [Callable]
        ? Member
        : (value: Member) => void
    : Target;

type InstanceOf<Class> = Class extends { prototype: infer Instance } ? Instance : any;

type SelfOf<Target, Context> = Context extends { kind: 'class' }
  ? InstanceOf<Target>
  : Context extends { access: { has(object: infer Self): boolean } }
    ? Self
    : Context extends PropertyKey
      ? Target
      : InstanceOf<Target>;

type SubjectOf<F, Self> = F extends (...args: infer Args) => infer Result
  ? { self: Self; args: Args; result: Awaited<Result> }
  : F extends abstract new (
        ...args: infer Args
      ) => unknown
    ? { self: Self; args: Args; result: any }
    : { self: Self; args: any[]; result: any };

/** A legacy setter of a function looks like a method, so one spec that accepts functions may be meant for either. */
type MayBeSetter<Specs, Context> = [Context, Specs] extends [PropertyKey, readonly [infer Only]]
  ? [Extract<Infer<Only>, Callable>] extends [never]
    ? false
    : true
  : false;

type Mismatch<Specs, Returns, Checked, Target, Context, Descriptor> = [Checked] extends [false]
  ? never
  : MayBeSetter<Specs, Context> extends true
    ? never
    : SignatureMismatch<
        Specs,
        // On a class, `returns` is for the methods.
        Decorated<Target, Context, Descriptor> extends abstract new (...args: never) => unknown ? never : Returns,
        SignatureOf<Decorated<Target, Context, Descriptor>>
      >;

type Decorator<Specs, Returns, Checked, Target, Context, Descriptor> = {
  /** A mismatch makes the result a message, which is no legal result for a decorator. */
  <T, C = undefined, D = undefined>(
    target: T,
    context?: C,
    descriptor?: D,
  ): Verdict<Mismatch<Specs, Returns, Checked, T, C, D>, any, T>;
  /** Never chosen. Through it the compiler infers what is decorated, and types the callbacks. */
  (target: Target, context?: Context, descriptor?: Descriptor): any;
};

export type GuardDecorator = {
  (value: unknown, context: DecoratorContext): any;
  (target: object, key: string | symbol, descriptor: PropertyDescriptor): any;
  <Class extends Callable>(target: Class): Class;
  <
    const Specs extends readonly Spec[] = [],
    Returns extends Spec = never,
    Checked extends boolean = true,
    Old = undefined,
    Target = unknown,
    Context = unknown,
    Descriptor = unknown,
  >(
    specsOrOptions?:
      | Specs
      | Given<
          GuardOptions<
            SubjectOf<Decorated<Target, Context, Descriptor>, SelfOf<Target, Context>>,
            Old,
            Returns,
            Checked
          >
        >,
    options?: Given<
      GuardOptions<SubjectOf<Decorated<Target, Context, Descriptor>, SelfOf<Target, Context>>, Old, Returns, Checked>
    >,
  ): Decorator<Specs, Returns, Checked, Target, Context, Descriptor>;
};

/** The function whose parameter is decorated. The type of a private method cannot be looked up. */
type Owner<Target, Key> = Key extends keyof Target ? Target[Key] : Key extends undefined ? Target : unknown;

type ArgMismatch<Accepted, Signature, Index extends number> = Signature extends [
  infer Params extends readonly unknown[],
  unknown,
]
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
  MayBeSetter<[S], Index extends 0 ? Key : undefined> extends true
    ? never
    : ArgMismatch<Infer<S> | (true extends Nilable ? undefined : never), SignatureOf<Owner<Target, Key>>, Index>,
  void,
  Index
>;

export type GuardFunction = <
  F extends Callable,
  const Specs extends readonly Spec[],
  Returns extends Spec = never,
  Checked extends boolean = true,
  Old = undefined,
>(
  fn: F,
  specs: Specs &
    NoInfer<
      Verdict<[Checked] extends [false] ? never : SignatureMismatch<Specs, Returns, SignatureOf<F>>, unknown, Checked>
    >,
  options?: Given<
    Omit<GuardOptions<SubjectOf<F, ThisParameterType<F>>, Old, Returns, Checked>, 'invariant' | 'inferTypes'>
  >,
) => F;
