// What a decorator stands on, from the arguments that the compiler gives it in either style.
import type { Callable, Present } from './common.js';

/** A legacy decorator is told the type of a member, and not whether it is a method. A setter is a function of its value. */
export type AsFunction<Member> = [Present<Member>] extends [Callable] ? Present<Member> : (value: Member) => void;

/** The function that a decorator stands on. An `accessor` is a function of its value, like a setter. */
export type Decorated<Target, Context, Member> = Context extends PropertyKey
  ? AsFunction<Member>
  : Target extends undefined | { get: unknown; set: unknown }
    ? Context extends { kind: infer Kind; access: { get(object: never): infer Value } }
      ? Kind extends 'accessor'
        ? (value: Value) => void
        : Value
      : Target
    : Target;

// biome-ignore lint/suspicious/noExplicitAny: it lets callbacks be written where the class is unknown
type InstanceOf<Class> = Class extends { prototype: infer Instance } ? Instance : any;

export type SelfOf<Target, Context> = Context extends { kind: 'class' }
  ? InstanceOf<Target>
  : Context extends { access: { has(object: infer Self): boolean } }
    ? Self
    : Context extends PropertyKey
      ? Target
      : InstanceOf<Target>;

/** The function whose parameter is decorated. The type of a private method cannot be looked up. */
export type Owner<Target, Key> = Key extends undefined ? Target : Key extends keyof Target ? Target[Key] : unknown;
