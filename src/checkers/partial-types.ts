// The types of `partial`. Where a union keeps fields required, they are wider than what passes.
import type { Anything, Closed, MayLack } from '../input-types.js';

/** `Null` is `null` under `nullable`. The `& {}` makes an editor show the fields and not this name. */
export type Patch<T, Inputs, Deep, Null> = T extends unknown
  ? {
      [Name in keyof T]?:
        | (true extends Deep ? Below<T[Name], InputAt<Inputs, Name>, Null>['patch'] : T[Name])
        | Null
        | undefined;
    } & {}
  : never;

/**
 * The next level. The compiler never spells out an interface, so a declaration with a generic spec in it fails at once
 * where it would otherwise be unrolled until the memory runs out.
 */
interface Level<T, Input, Null> {
  patch: NestedPatch<T, Input, Null>;
  inputs: NestedInputs<Input>;
}

type Below<T, Input, Null> = [T, Input] extends [unknown, unknown] ? Level<T, Input, Null> : never;

type InputAt<Inputs, Name> = Inputs extends unknown ? (Name extends keyof Inputs ? Inputs[Name] : unknown) : never;
type ShapesIn<Input> = Exclude<Extract<Input, Record<string, unknown>>, MayLack | Anything>;
type KeysIn<Shapes> = Shapes extends unknown ? keyof Shapes : never;

type Whole =
  | (string | number | boolean | bigint | symbol | null | undefined)
  | (readonly unknown[] | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>)
  | (Date | RegExp | ((...args: never) => unknown));

/** A field's input tells a DTO class, of which only the fields stay, from the class of an `instanceOf`. */
type NestedPatch<T, Input, Null> = T extends Whole
  ? T
  : string extends keyof T
    ? T
    : unknown extends Input
      ? [keyof T] extends [never]
        ? T
        : Patch<T, unknown, true, Null>
      : [ShapesIn<Input>] extends [never]
        ? T
        : T extends Exclude<Input, Record<string, unknown>>
          ? T
          : Patch<Pick<T, keyof T & KeysIn<ShapesIn<Input>>>, ShapesIn<Input>, true, Null>;

export type PatchInputs<Inputs, Deep> = Inputs extends unknown
  ? {
      [Name in keyof Inputs]: Name extends keyof Closed
        ? true
        : (true extends Deep ? Below<unknown, Inputs[Name], never>['inputs'] : Inputs[Name]) | MayLack;
    } & {}
  : never;

type NestedInputs<Input> =
  Input extends ShapesIn<Input> ? (string extends keyof Input ? Input : PatchInputs<Input, true>) : Input;
