// What a message calls the member `B` of one type, which no member of the other type `A` matches.
import type { Callable, IsWide, List, Name, NameOf, Primitive, Spelt } from './common.js';
import type { DataKeys, Named, ValueAt } from './keys.js';
import type { Clash, Compare, LiteralClash } from './mismatch.js';
import type { AnyOne, Few, OrElse } from './wording.js';

type Quoted<T extends Spelt> = T extends string ? `'${T}'` : T extends bigint ? `${T}n` : `${T}`;

type Tags<A, B, Key = DataKeys<Named<B>>> = Key extends keyof B & Name
  ? Compare<ValueAt<A, Key>, B[Key]> extends infer C
    ? C extends Clash
      ? [`{ ${Key}${C[0]}: ${C[3] extends Spelt ? Quoted<C[3]> : C[2]} }`, C]
      : never
    : never
  : never;

type OwnKeys<A, B> = Exclude<keyof Named<B> & Name, A extends unknown ? keyof A : never>;

/** A member of a union of objects is named by its tag, or else by a key that no part of the spec has. */
type ObjectName<A, B, Found extends [string, Clash] = Extract<Tags<A, B>, [string, Clash]>> = AnyOne<
  OrElse<
    OrElse<Extract<Found, [string, LiteralClash]>, Found>[0],
    OrElse<`an object with the key ${OrElse<OwnKeys<A, B> & DataKeys<B>, OwnKeys<A, B>>}`, 'another object'>
  >
>;

type BuiltIns = {
  'a function': Callable;
  'a Date': Date;
  'a RegExp': RegExp;
  'a Map': ReadonlyMap<unknown, unknown>;
  'a Set': ReadonlySet<unknown>;
  'a Promise': Promise<unknown>;
  'an ArrayBuffer': ArrayBuffer;
  'a Uint8Array': Uint8Array;
};
type BuiltInName<B, Label = keyof BuiltIns> = Label extends keyof BuiltIns
  ? B extends BuiltIns[Label]
    ? Label
    : never
  : never;

/** The compiler can spell neither the name of an enum's member nor that of a class. */
export type MemberName<A, B> = B extends Primitive
  ? B extends Spelt
    ? IsWide<B> extends true
      ? `a ${NameOf<B>}`
      : Quoted<B>
    : 'a symbol'
  : B extends List
    ? number extends B['length']
      ? [Extract<A, List>] extends [never]
        ? 'an array'
        : `an array of ${Few<NameOf<B[number]>, 'or'>}`
      : `a tuple of length ${Few<`${B['length']}`, 'or'>}`
    : OrElse<
        AnyOne<BuiltInName<B>>,
        [Exclude<A, Primitive | List>] extends [never] ? 'an object' : ObjectName<Exclude<A, Primitive | List>, B>
      >;
