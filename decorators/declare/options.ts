// The types of a guard's options. option-table.ts has what they do at run time.
import type { Issue } from '../../src/errors/classes.js';
import type { Failure } from '../../src/errors/props-wording.js';
import type { Loose } from '../../src/options.js';
import type { Mode } from '../../src/settings.js';
import type { Answer, CheckContext, ErrorContext, ErrorSource, KeyOptions, Spec } from '../../src/types.js';

type WithIssues = { readonly issues: readonly Issue[] };

/** The options that do not depend on what is guarded. */
interface FixedOptions {
  isExact: KeyOptions['isExact'];
  /** Refuses these keys on every object argument, and on the items of array arguments. */
  blacklist: KeyOptions['blacklist'];
  /** A string that describes a blacklisted key, or an Error that replaces the failure. */
  blacklistError: KeyOptions['blacklistError'];
  /** Extends `isExact` to every nested shape, and `blacklist` to every nested object. */
  deep: boolean;
  rest: Spec;
  /** Replaces every refusal of a call. */
  overrideError: ErrorSource<ErrorContext<WithIssues>>;
  /** Replaces every refusal that has no error of its own. */
  defaultError: ErrorSource<CheckContext & { readonly metaErr: Failure & WithIssues }>;
  /** Parameter names for messages, where the source is minified. */
  names: readonly string[];
  /** Rejects instead of throwing, for a method that returns a promise without being `async`. */
  async: boolean;
  /** Checks parameters without a spec against their emitted primitive or array type. Needs `emitDecoratorMetadata`. */
  inferTypes: boolean;
  /** The guards of the overridden method apply as well as this one. */
  inherit: boolean;
  /** What the method does, for API docs and tools. */
  description: string;
  /**
   * On a class: it stays the same object, for a framework that has filed it. Its invariant is then not checked after the
   * constructor, which can have no specs. `false` replaces the class without a warning.
   */
  inPlace: boolean;
  /** On a class: the invariant holds at every `await` too, so it is checked even while other calls are pending. */
  concurrent: boolean;
  /** Wins over the `mode` setting. */
  mode: Mode;
  /** Leaves the method untouched when `NODE_ENV` is `production`. */
  devOnly: boolean;
}

type Off = null | false | undefined;

export type TypeCheck = boolean | 'strict' | 'complete' | 'exhaustive';

type ArgsOf<F> = F extends (...args: infer Args) => unknown
  ? Args
  : F extends abstract new (
        ...args: infer Args
      ) => unknown
    ? Args
    : Untyped[];

/** What `ensures` gets: the value of a promise, or what a generator returns at its end. */
type ResultOf<F> = F extends (...args: never) => infer Result
  ? 0 extends 1 & Result
    ? Result
    : Result extends Generator<unknown, infer End, never> | AsyncGenerator<unknown, infer End, never>
      ? End
      : Awaited<Result>
  : Untyped;

// biome-ignore lint/suspicious/noExplicitAny: it lets callbacks be written where the signature is unknown
type Untyped = any;

/**
 * The options of `@guard` and `guardFunction` for the function `F`, as a user writes them. This is an interface and no
 * mapped type because the compiler instantiates it for every guard, and then only the members that are used.
 */
export interface WrittenOptions<F, Self, Old, Returns, Checked, Exact, Pre, Post, Always, Rest, Yields>
  extends Loose<Omit<FixedOptions, 'isExact' | 'rest'>> {
  /** Refuses undeclared keys on each argument's outermost shapes, and arguments past the declared ones. */
  isExact?: Exact | Exclude<KeyOptions['isExact'], boolean> | null | undefined;
  /**
   * How closely the compiler compares the specs with the signature. `false`: not at all. `'strict'` also refuses drift,
   * `'complete'` also whatever the signature forbids and the guard would let through, and `'exhaustive'` also a member
   * of a declared type that the guard would refuse.
   */
  typeCheck?: Checked | null | undefined;
  /** The spec of each argument past the list. */
  rest?: Rest | Off;
  /** The spec of the result, or of what a returned promise resolves to. */
  returns?: Returns | Off;
  /** The spec of each value that a generator yields. */
  yields?: Yields | Off;
  /** A rule across the arguments. It runs after their specs pass. On an async method it may return a promise. */
  requires?: ((this: Self, ...args: ArgsOf<F>) => Pre) | Off;
  /** Runs before the body; `ensures` gets its result as `old`. Write it before `ensures` to have `old` typed. */
  snapshot?: ((this: Self, ...args: ArgsOf<F>) => Old) | Off;
  /** A rule that holds after a normal return. */
  ensures?: ((this: Self, outcome: { result: ResultOf<F>; args: ArgsOf<F>; old: Old }) => Post) | Off;
  /**
   * On a class: a rule that holds after the constructor and after each outermost call of a method or setter.
   * On a method, `false` leaves that method outside it.
   */
  invariant?: ((this: Self, instance: Self) => Always) | Off;
}

/** What `requires` may give. */
export type Precondition = Answer | PromiseLike<Answer>;

type Rules = WrittenOptions<
  (...args: unknown[]) => unknown,
  unknown,
  unknown,
  Spec,
  TypeCheck,
  boolean,
  Precondition,
  Answer,
  Answer,
  Spec,
  Spec
>;

/** The same options once they are read. */
export type GuardOptions = FixedOptions & { typeCheck: TypeCheck } & {
  [Name in Exclude<keyof Rules, keyof FixedOptions | 'typeCheck'>]: Exclude<Rules[Name], Off>;
};
