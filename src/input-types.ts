// The fourth parameter of `Checker`: its **input**, which is what it takes before defaults and steps have run.
// src/parse/types.ts makes of it the type that a client may send. `unknown` means that nothing is known of it.
import type { Base, Checker, FieldsMap, HasNullChecks, MarksOf, PassesUndefined, StandardSchema } from './types.js';
import type { Unnamed } from './unnamed.js';
import type { Nil } from './values.js';

/** In an input: the value may be left out, as a default allows. */
export type MayLack = Unnamed<{ readonly '~mayLack': true }>;

/** In an input: the value may be of any type, as a step or a callback allows. */
export type Anything = Unnamed<{ readonly '~anything': true }>;

/** On the input of a shape: it refuses other keys. */
export type Closed = Unnamed<{ readonly '~closed': true }>;

/** The input of a spec, apart from the nils that its presence allows. */
export type BaseInput<S> =
  S extends Checker<unknown, Nil, infer _Marks, infer Input>
    ? Input
    : S extends { readonly '~standard': unknown }
      ? S extends { readonly '~dto': { readonly input: infer Input } }
        ? Input
        : S extends StandardSchema<infer Input>
          ? Input
          : unknown
      : S extends undefined
        ? never
        : FieldsMap extends S
          ? string extends keyof S
            ? unknown
            : FieldInputs<S>
          : FieldInputs<S>;

type Nils<S> = S extends { readonly '~types': { readonly nils: infer Own } } ? Own : S extends undefined ? S : never;

/** Without `strictNullChecks` a union drops its undefined. */
type Lacking<S> = HasNullChecks extends true ? never : PassesUndefined<S> extends true ? MayLack : never;

type Close<Input> = Input extends MayLack | Anything
  ? Input
  : Input extends Record<string, unknown>
    ? Input & Closed
    : Input;

/** The input of a spec that stands as a root, a field or an item. The result of a condition has no name to declare. */
export type InputOf<S> = [S] extends [unknown]
  ? ('exact' extends MarksOf<S> ? Close<BaseInput<S>> : BaseInput<S>) | Nils<S> | Lacking<S>
  : never;

/** The `& {}` makes an editor show the fields and not this name. */
export type FieldInputs<F> = { -readonly [Name in keyof F]: InputOf<F[Name]> } & {};

/** Inside an alias the compiler works out an array's items only when asked, so those who do not parse pay nothing. */
export type ListInput<S> = [S] extends [unknown] ? InputOf<S>[] : never;

/** A default for `S` that leaves out fields which have defaults of their own. */
export type Incomplete<S> = S extends unknown ? WithGaps<Base<S>, BaseInput<S>> : never;

type WithGaps<T, Input> = Input extends MayLack | Anything
  ? never
  : Input extends (infer ItemInput)[]
    ? T extends (infer Item)[]
      ? Item[] extends T
        ? (Item | WithGaps<Item, ItemInput>)[]
        : never
      : never
    : Input extends Record<string, unknown>
      ? FieldsWithGaps<T, Input, Exclude<keyof Input, keyof Closed>>
      : never;

/** A DTO class has more keys than `Names`, and another member of a union has others. */
type FieldsWithGaps<T, Input, Names> = T extends unknown
  ? [Names] extends [keyof T]
    ? ValuesWithGaps<
        Pick<T, Exclude<Names, DefaultedKeys<Input>>> & Partial<Pick<T, Names & DefaultedKeys<Input>>>,
        Input
      >
    : never
  : never;

type DefaultedKeys<Input> = {
  [Name in keyof Input]: [Extract<Input[Name], MayLack>] extends [never] ? never : Name;
}[keyof Input];

type ValuesWithGaps<T, Input> = { [Name in keyof T]: T[Name] | WithGaps<T[Name], Input[Name & keyof Input]> } & {};
