// What the complete and the exhaustive check ask about the keys of a type.
import type { Callable, Empty, IsSame, Name, Present } from './common.js';

export type IsOptional<T, Key extends keyof T> = Empty extends Pick<T, Key> ? true : false;

export type ValueAt<T, Key> = T extends unknown ? T[Key & keyof T] : never;

/** The keys of `T` by name, which `keyof` leaves out beside an index signature. */
export type Named<T> = { [Key in keyof T as string extends Key ? never : number extends Key ? never : Key]: T[Key] };

export type RequiredKeys<T, Key = keyof T> = Key extends keyof T
  ? IsOptional<T, Key> extends true
    ? never
    : Key
  : never;

/** The keys that need a spec: no method, no index signature, and none that is declared as `never`. */
export type DataKeys<T, Key = keyof T> = Key extends keyof T & Name
  ? string extends Key
    ? never
    : number extends Key
      ? never
      : 0 extends 1 & T[Key]
        ? Key
        : [Present<T[Key]>] extends [Callable]
          ? never
          : Key
  : never;

/** A getter without a setter is `readonly`, which no field of a spec is. */
export type WritableKeys<T, Key = keyof T> = Key extends keyof T
  ? IsSame<Pick<T, Key>, Readonly<Pick<T, Key>>> extends true
    ? never
    : Key
  : never;

export type HasPrivateMembers<T> = { [Key in keyof T]: T[Key] } extends T ? false : true;

type IsNone<Keys> = [Keys] extends [never] ? true : false;

/**
 * Whether neither of two classes or interfaces can extend the other. That neither is assignable is no proof, since
 * `instanceOf(Queue)` gives a `Queue<unknown>`. It takes a private name that each declares for itself, no key in
 * common, or a key on each side that the other lacks.
 */
export type AreUnrelated<A, B> = A extends B
  ? false
  : B extends A
    ? false
    : true extends IsNone<A & B> | IsNone<keyof A & keyof B>
      ? true
      : true extends IsNone<Exclude<RequiredKeys<A>, keyof B>> | IsNone<Exclude<RequiredKeys<B>, keyof A>>
        ? false
        : true;
