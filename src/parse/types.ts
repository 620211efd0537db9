// The public types of a parser.
import type { Issue } from '../errors/classes.js';
import type { Anything, Closed, InputOf, MayLack } from '../input-types.js';
import type { HasNullChecks, JsonSchemaConverter } from '../types.js';
import type { Unnamed } from '../unnamed.js';

/**
 * `Input` itself, written so that the compiler takes a parser with a wider input for one with a narrower too. A parser
 * can be called with anything, so a variable that holds one for JSON can as well hold one for a form.
 */
type EitherWay<Input> = [Input] extends [infer Same] ? Same : never;

/** A function that parses. It is also a Standard Schema whose result is the parsed value, and a Standard JSON Schema. */
export type Parse<T, Input = unknown> = {
  (input: unknown): T;
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: 'propguard';
    readonly jsonSchema: JsonSchemaConverter;
    readonly validate: (
      input: unknown,
    ) => { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly Issue[] };
    readonly types?: { readonly input: EitherWay<Input>; readonly output: T } | undefined;
  };
  /** For the compiler only; absent at run time. */
  readonly '~types': { readonly base: T; readonly nils: never };
};

/** What a client may send to a parser of the spec `S`, given its options `from` and `blanks`. In doubt, it is wider. */
// The condition keeps this name, which an entry exports, in the declaration of a user's generic function.
export type ParserInput<S, From = 'json', Blanks = never> = [S] extends [unknown]
  ? SentRoot<InputOf<S>, Spellings<From, Blanks>> | Environment<From>
  : never;

/** The type of `process.env` promises no key. */
type Environment<From> = From extends 'env' ? { readonly [name: string]: string | undefined } : never;

/** What a parser reads beyond JSON: a string for any value, a form's ways, a blank for a nil. */
type Spelling = 'text' | 'form' | 'blank';

type Spellings<From, Blanks> =
  | (From extends 'form' ? 'form' : never)
  | (From extends 'text' | 'form' | 'env' ? 'text' | 'blank' : never)
  | (Blanks extends string ? 'blank' : never);

type If<Needed extends Spelling, Spelt, T> = Needed extends Spelt ? T : never;

type IsShape<Input> = Input extends MayLack | Anything ? false : Input extends Record<string, unknown> ? true : false;

type SentRoot<Input, Spelt> = true extends IsAnything<Input> ? unknown : SentRootMember<Input, Spelt>;

/** A root that is an object comes as one, never as its text. */
type SentRootMember<Input, Spelt> = Input extends unknown
  ? IsShape<Input> extends true
    ? 'form' extends Spelt
      ? SentForm<Input, Spelt>
      : SentObject<Input, Spelt>
    : SentMember<Input, Spelt>
  : never;

/** A form may spell a nested value with keys such as `filter[name]`, and so lack the key `filter`. */
type SentForm<Input, Spelt> = SentObject<Input, Spelt, NestedKeys<Input>> | FormEntries<Input, Spelt>;

type NestedKeys<Input> = {
  [Name in keyof Input]-?: true extends IsNested<Input[Name]> | IsAnything<Input[Name]> ? Name : never;
}[keyof Input];

type IsNested<Input> = Input extends MayLack ? false : Input extends readonly unknown[] ? true : IsShape<Input>;

/**
 * A FormData or URLSearchParams. It names the fields too, so that a form library finds them in each member of the
 * union, but leaves a field such as `sort` to the member of that name.
 */
type FormEntries<Input, Spelt> = Input extends unknown
  ? { getAll(name: string): unknown[] } & {
      readonly [Name in keyof Input as string extends Name
        ? never
        : Exclude<Name, keyof Closed>]?: Name extends EntriesKey ? unknown : Sent<Input[Name], Spelt>;
    }
  : never;

type EntriesKey =
  'append' | 'delete' | 'entries' | 'forEach' | 'get' | 'has' | 'keys' | 'set' | 'size' | 'sort' | 'values';

type IsAnything<Input> = unknown extends Input ? true : Input extends Anything ? true : false;

type Sent<Input, Spelt> = true extends IsAnything<Input> ? unknown : SentMember<Input, Spelt>;

type SentMember<Input, Spelt> = Input extends MayLack
  ? null | undefined | If<'blank', Spelt, string>
  : Input extends null | undefined
    ? Input | If<'blank', Spelt, string>
    : Input extends Date | bigint
      ? Input | string
      : Input extends string
        ? Widened<Input | `${Input}`, string & {}> | If<'text', Spelt, string>
        : Input extends boolean
          ? // A ticked box comes with its hidden partner.
            boolean | If<'text', Spelt, string> | If<'form', Spelt, readonly string[]>
          : SentOther<Input, Spelt> | If<'text', Spelt, string>;

type SentOther<Input, Spelt> = Input extends readonly (infer Item)[]
  ? SentList<Input, Spelt> | If<'form', Spelt, Sent<Item, Spelt> | { readonly [index: number]: Sent<Item, Spelt> }>
  : Input extends ReadonlyMap<infer Key, infer Item>
    ? ReadonlyMap<Sent<Key, Spelt>, Sent<Item, Spelt>>
    : Input extends ReadonlySet<infer Item>
      ? ReadonlySet<Sent<Item, Spelt>>
      : IsShape<Input> extends true
        ? SentObject<Input, Spelt>
        : Input extends number
          ? Widened<Input, number & {}>
          : Input;

/** A variable that holds a literal has the wider type. The `& {}` keeps the literals for an editor to offer. */
type Widened<Input, Wide> = Wide extends Input ? Input : Input | Wide;

type SentList<Input extends readonly unknown[], Spelt> = Input[number][] extends Input
  ? readonly Sent<Input[number], Spelt>[]
  : { readonly [Index in keyof Input]: Sent<Input[Index], Spelt> } | readonly Sent<Input[number], Spelt>[];

type MayBeLeftOut<Input> = unknown extends Input
  ? true
  : Input extends MayLack
    ? true
    : HasNullChecks extends true
      ? undefined extends Input
        ? true
        : false
      : false;

type OptionalKeys<Input> = {
  [Name in keyof Input]-?: true extends MayBeLeftOut<Input[Name]> ? Name : never;
}[keyof Input];

/** Only `any` lets a value of an interface or a class pass for an index signature. */
// biome-ignore lint/suspicious/noExplicitAny: as said above
type OtherKeys = Unnamed<{ readonly [key: string]: any }>;

type SentObject<Input, Spelt, Nested = never> = string extends keyof Input
  ? true extends IsAnything<Input[string & keyof Input]>
    ? OtherKeys
    : { readonly [key: string]: Sent<Input[string & keyof Input], Spelt> }
  : SentFields<Omit<Input, keyof Closed>, Spelt, OptionalKeys<Input> | Nested> &
      ([Input, Nested] extends [Closed, never] ? unknown : OtherKeys);

type SentFields<Input, Spelt, Optional> = Fill<
  Partial<Input> & Record<Exclude<keyof Input, Optional>, unknown>,
  Input,
  Spelt
>;

type Fill<Keys, Input, Spelt> = { [Name in keyof Keys]: Sent<Input[Name & keyof Input], Spelt> } & {};
