import type { Issue } from './errors/classes.js';
import type { Failure } from './errors/props-wording.js';
import type { Anything, Incomplete, MayLack } from './input-types.js';
import type { Loose } from './options.js';
import type { Unnamed } from './unnamed.js';
import type { Nil } from './values.js';

/** Where a callback stands in the data. */
export interface CheckContext<T = unknown> {
  /** The value. */
  readonly prop: T;
  /** Its key or index; `null` at the root. */
  readonly propName: string | number | null;
  /** Its container; `null` at the root. */
  // biome-ignore lint/suspicious/noExplicitAny: a checker does not know its container, and siblings must be readable
  readonly props: any;
}

/** `true` or nothing passes. `false` or a string fails, and an Error is what the caller gets. */
// biome-ignore lint/suspicious/noConfusingVoidType: a check that only throws returns void
export type Answer = boolean | string | Error | Nil | void;

/** A string, an Error, or a function that returns or throws one when the failure happens. */
export type ErrorSource<Context> = string | Error | ((context: Context) => unknown);

/** What the function of `.error`, `overrideError` or `defaultError` gets. */
export interface ErrorContext<Extra = unknown> extends CheckContext {
  /** The ordinary failure, or the Error of one that has your own. */
  readonly metaErr: (Failure & Extra) | (Error & Partial<Failure & Extra>);
}

/** The options that refuse keys. */
export interface KeyOptions {
  /** Refuses undeclared keys. A string describes that failure, and an Error replaces it. */
  isExact: boolean | ErrorSource<CheckContext & { readonly extraPropNames: string[] }>;
  /** Keys to refuse. */
  blacklist: readonly string[];
  /** A string that describes a blacklisted key, or an Error that replaces the failure. */
  blacklistError: ErrorSource<CheckContext & { readonly blacklistedPropsFound: string[] }>;
}

/** The options of `checkProps`, its like, and `@arg`. */
export interface RootOptions<T = unknown> extends KeyOptions {
  /** The root may be null. */
  isNullable: boolean;
  /** The root may be null or undefined. */
  isNilable: boolean;
  /** A check of the whole value. It runs last, and also on an allowed null or undefined. */
  custom: (context: CheckContext<T>) => Answer;
  /** The error for a refused null root. */
  objectNullError: ErrorSource<CheckContext>;
  /** The error for a refused undefined root. */
  objectUndefinedError: ErrorSource<CheckContext>;
  /** Replaces every failure. */
  overrideError: ErrorSource<ErrorContext>;
  /** Replaces every failure that has no error of its own. */
  defaultError: ErrorSource<ErrorContext>;
}

/** An options argument, which may also be left out as `null` or `false`. */
export type Given<Options> = Loose<Options> | null | false;

/** A schema of any library that implements Standard Schema v1. */
export interface StandardSchema<Input = unknown> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => unknown;
    readonly types?: { readonly input: Input } | undefined;
  };
}

/** What Standard JSON Schema asks of a schema. `libraryOptions` are the options of `toJsonSchema`. */
export type JsonSchemaConverter = Unnamed<
  Record<
    'input' | 'output',
    (options: {
      readonly target: string;
      readonly libraryOptions?: Record<string, unknown> | undefined;
    }) => Record<string, unknown>
  >
>;

/** The options of `.error`. */
type ErrorRuleOptions = {
  /** Failures that already have an error of your own keep it. */
  isWeak: boolean;
};

/** What `.describe` can say about a checker. */
export interface Documentation {
  /** Names the schema in `$defs` and in Swagger. */
  id: string;
  /** A short name for people. */
  title: string;
  /** What the value means. */
  description: string;
  /** Values to show. They are not checked. */
  examples: readonly unknown[];
  /** Marks the value as deprecated. It still passes. */
  deprecated: boolean;
}

/** A step of `.coerce`. The named ones touch only strings, and none sees null or undefined. */
// biome-ignore lint/suspicious/noExplicitAny: outside data can be anything, and a step that throws is an issue
export type Step = 'trim' | 'lowerCase' | 'upperCase' | 'split' | 'json' | ((value: any) => unknown);

/** Whether the user compiles with `strictNullChecks`. Without it, every type takes null and undefined. */
export type HasNullChecks = undefined extends string ? false : true;

/**
 * The nils of `.isRequiredOrNull`. Without `strictNullChecks` the compiler reads `null | undefined` as `null`, so there
 * `null` stands for both, and a checker that takes only null counts as required.
 */
type OnlyNull = HasNullChecks extends true ? null : never;

/** Whether these are both null and undefined. Their spellings differ even where the two types are interchangeable. */
type AreBoth<Nils extends Nil> = `${Nil}` extends `${Nils}` ? true : false;

/** The presence after `.default`: a link that has chosen it wins. */
type Defaulted<S> = AreBoth<NilsOf<S>> extends true ? ('nilable' extends MarksOf<S> ? Nil : never) : NilsOf<S>;

/**
 * A checker of values of type `T`. `Nils` tells which of null and undefined it allows too. The other parameters are
 * for the compiler: `Marks` for the checks of a guard's types, and `Input` for the input type of a parser.
 * @example
 * const Reply: Checker<Reply> = PropTypes.shape({ parent: PropTypes.lazy(() => Reply).isOptional });
 */
export interface Checker<out T = unknown, out Nils extends Nil = Nil, Marks = never, Input = unknown> {
  /** Refuses null and undefined. */
  readonly isRequired: Checker<T, never, Marks, Input>;
  /** Refuses undefined, and lets null pass. */
  readonly isRequiredOrNull: Checker<T, OnlyNull, Marks, Input>;
  /** Refuses null, as TypeScript's `x?: T` does. */
  readonly isOptional: Checker<T, undefined, Marks, Input>;
  /** Lets null and undefined pass again, as on a bare checker. */
  readonly isOptionalOrNull: Checker<T, Nil, Marks | 'nilable', Input>;
  /**
   * Refuses null and undefined where the condition holds, and lets them pass otherwise.
   * @example
   * vatId: PropTypes.string.isRequiredIf(({ props }) => props.isCompany)
   */
  isRequiredIf(condition: (context: CheckContext<T | Nil>) => unknown): Checker<T, Nil, Marks | 'nilable', Input>;
  /**
   * What parsing fills in for a missing value, or a function that makes it. A guard fills in nothing, and refuses
   * undefined unless you add `.isOptional`.
   * @example
   * page: PropTypes.integer.default(1)
   */
  default<Self>(
    this: Self,
    // Without `NoInfer` and `strictNullChecks`, `() => undefined` is an error: an implicit `any`.
    value: T | Nils | Incomplete<Self> | NoInfer<() => T | Nils | Incomplete<Self>>,
  ): Checker<T, Defaulted<Self>, Marks, Input | MayLack>;
  /**
   * What parsing does to the value before it converts it. A guard ignores these steps.
   * @example
   * email: PropTypes.email.coerce('trim', 'lowerCase').isRequired
   */
  coerce(...steps: Step[]): Checker<T, Nils, Marks, Input | Anything>;
  /**
   * Adds a check that runs once the type has passed, also on an allowed null or undefined. `false`, a string or an
   * Error fails. A string or an Error in place of the function means `.error`.
   * @example
   * to: PropTypes.date.isRequired.custom(({ prop, props }) => prop > props.from || 'it ends before it starts')
   */
  custom(check: ((context: CheckContext<T | Nils>) => Answer) | string | Error): Checker<T, Nils, Marks, Input>;
  /**
   * Replaces any failure at or below this checker with your own message or Error.
   * @example
   * PropTypes.integerRange(0, 130).error('the age is not plausible')
   */
  error(source: ErrorSource<ErrorContext>, options?: Given<ErrorRuleOptions>): Checker<T, Nils, Marks, Input>;
  /** Adds documentation for JSON Schema, Swagger and tools, and no check. */
  describe(documentation: string | Loose<Documentation>): Checker<T, Nils, Marks, Input>;
  /** Makes the checker a Standard Schema and a Standard JSON Schema. */
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: 'propguard';
    readonly jsonSchema: JsonSchemaConverter;
    readonly validate: (
      value: unknown,
    ) => { readonly value: T | Nils; readonly issues?: undefined } | { readonly issues: readonly Issue[] };
    readonly types?: { readonly input: T | Nils; readonly output: T | Nils } | undefined;
  };
  /** For the compiler only; absent at run time. */
  readonly '~types': { readonly base: T; readonly nils: Nils };
}

// `Unnamed` does not hold for a generic alias that another file imports, so there is none for these two.
export type StringChecker = Unnamed<Checker<string, Nil, never, string>>;
export type NumberChecker = Unnamed<Checker<number, Nil, never, number>>;

/** A plain object of specs, short for `shape(fields).isRequired`. */
export interface FieldsMap {
  readonly [key: string]: Spec;
}

/** What `dtoOf` gives, or a class that extends it. */
export type DtoClass = {
  readonly '~dto': { readonly fields: unknown; readonly marks: unknown };
};

/** A checker, a DTO class, a Standard Schema or a fields map. */
export type Spec = StandardSchema | FieldsMap;

type Typed = { readonly '~types': { readonly base: unknown; readonly nils: unknown } };

/** Whether a spec passes undefined, so that its key or position may be left out. It holds without `strictNullChecks` too. */
export type PassesUndefined<S> = HasNullChecks extends true
  ? undefined extends Infer<S>
    ? true
    : false
  : true extends ShowsUndefined<S>
    ? true
    : false;

/** The same where only a checker's nils can tell. Another library's schema has none, and counts as optional. */
type ShowsUndefined<S> = S extends undefined
  ? true
  : S extends Typed
    ? undefined extends S['~types']['nils']
      ? true
      : IsUndefined<S['~types']['base']>
    : S extends DtoClass
      ? false
      : S extends { readonly '~standard': unknown } | NoFields
        ? true
        : false;

type IsUndefined<T> = T extends Nil ? (`${T}` extends 'undefined' ? true : false) : false;

type OptionalKeys<F, Name = keyof F> = Name extends keyof F
  ? PassesUndefined<F[Name]> extends true
    ? Name
    : never
  : never;

/** The fields of `F`, optional where `Keys` has them so. The `& {}` makes an editor show the fields and not this name. */
type Fill<Keys, F> = { -readonly [Name in keyof Keys]: Infer<F[Name & keyof F]> } & {};

export type InferFields<F> =
  OptionalKeys<F> extends never ? Fill<F, F> : Fill<Partial<F> & Record<Exclude<keyof F, OptionalKeys<F>>, unknown>, F>;

/** What a spec accepts apart from the nils that its presence allows. */
export type Base<S> = S extends Typed
  ? S['~types']['base']
  : S extends { readonly '~standard': unknown }
    ? S extends DtoClass
      ? InstanceOf<S>
      : S extends StandardSchema<infer Input>
        ? Input
        : never
    : S extends NoFields
      ? S extends undefined
        ? undefined
        : unknown
      : string extends keyof S
        ? FieldsMap extends S
          ? unknown
          : InferFields<S>
        : InferFields<S>;

type InstanceOf<C> = C extends abstract new (...args: never) => infer Instance ? Instance : never;

/** A class that was taken for a spec, or the key that the compiler adds to one fields map of a list because another has it. */
type NoFields = undefined | (abstract new (...args: never) => unknown);

/**
 * `unknown` in place of `{} | null | undefined`. Without `strictNullChecks`, `unknown` fits any type whose keys are all
 * optional, so there a mark tells which checkers pass anything.
 */
type OrUnknown<T, S> = HasNullChecks extends true
  ? unknown extends T
    ? unknown
    : T
  : 'any' extends MarksOf<S>
    ? unknown
    : T;

/**
 * The type that a spec accepts.
 * @example
 * type User = Infer<typeof User>;
 */
export type Infer<S> = S extends Typed ? OrUnknown<S['~types']['base' | 'nils'], S> : Base<S>;

/** The presence of a spec that is a shape. */
export type NilsOf<S> = S extends { readonly '~types': { readonly nils: infer Nils extends Nil } } ? Nils : never;

/**
 * What the types know of a spec beyond its values: `'shape'` for a shape that a guard's `isExact` would close,
 * `'exact'` with the path for each closed one, `'open'` with the path for each whose other keys are unchecked on
 * purpose, `'dto'` with the path for each DTO class, `'nilable'` where a link has allowed both nils, and `'any'`.
 */
export type MarksOf<S> = S extends Typed
  ? S extends Checker<unknown, Nil, infer Marks>
    ? Marks
    : never
  : S extends { readonly '~standard': unknown } | NoFields
    ? S extends DtoClass
      ? S['~dto']['marks'] | 'dto'
      : never
    : 'shape' | UnderFields<S>;

/**
 * The marks that one member of a union or an `allOf` gives to the whole, since they make a check more lenient. The
 * `infer` is there for the reason given at `Under`.
 */
export type LenientMarks<S> = MarksOf<S> extends infer Marks ? Extract<Marks, `${'open' | 'dto'}${string}`> : never;

type Moved<Step extends string, Mark> = Mark extends 'shape'
  ? never
  : Mark extends `exact${infer Path}`
    ? `exact${Step}${Path}`
    : Mark extends `undefined${infer Path}`
      ? `undefined${Step}${Path}`
      : Mark extends `open${infer Path}`
        ? `open${Step}${Path}`
        : Mark extends `dto${infer Path}`
          ? `dto${Step}${Path}`
          : never;

/** Without `strictNullChecks` a list's type cannot show that its items may be undefined, so a mark does. */
type UndefinedItems<Step, S> = [Step, S, PassesUndefined<S>] extends ['[]', Typed, true] ? 'undefined' : never;

/**
 * The marks of `S`, seen from its container. The `infer` keeps the compiler from recursing without end when it infers
 * `S` from the type that a result is assigned to.
 */
export type Under<Step extends string, S> = HasNullChecks extends true
  ? Moved<Step, MarksOf<S>>
  : MarksOf<S> extends infer Marks
    ? Moved<Step, Marks | UndefinedItems<Step, S>>
    : never;

export type UnderFields<F, Name = keyof F> = string extends Name
  ? never
  : Name extends keyof F & string
    ? Under<`.${Name}`, F[Name]>
    : never;
