// Decorators that are passed on, or applied by hand.
import { arg, type Checker, guard, guardFunction, PropTypes as P } from 'propguard';

// biome-ignore lint/suspicious/noExplicitAny: as in a decorator that is written without types
declare const untyped: any;

class Users {
  rename(_name: string) {}
}

export const bare: [MethodDecorator, ClassDecorator] = [guard, guard];
export const standard: (value: unknown, context: ClassMethodDecoratorContext) => void = guard;
export const method: MethodDecorator = guard([P.string], { mode: 'warn' });
export const parameter: ParameterDecorator = arg(P.string);
export const guarded: typeof Users = guard(Users);

export function onClass<T extends new () => object>(target: T): T {
  return guard(target);
}

export function onMember<Context extends ClassMethodDecoratorContext>(value: unknown, context: Context) {
  return guard(value, context);
}

guard(untyped);
guard(untyped, untyped);
guard(untyped, untyped, untyped);
arg(P.string)(Users.prototype, 'rename', 0);
arg(P.string)(Users, undefined, 0);

const forward = (...args: Parameters<typeof guard>): ReturnType<typeof guard> => guard(...args);
const forwardArg = (...args: Parameters<typeof arg>): ReturnType<typeof arg> => arg(...args);
const quietly = <Specs extends Checker[]>(...specs: Specs) => guard(specs, { mode: 'warn' });
const nilable = <S extends Checker>(spec: S) => arg(spec, { isNilable: true });

export class Wrapped {
  @quietly(P.string) quiet(_name: string) {}
}
forward([P.string])(Users);
forwardArg(P.string)(Users.prototype, 'rename', 0);
nilable(P.string)(Users.prototype, 'rename', 0);

export const devOnly: typeof guardFunction = (fn, specs) => guardFunction(fn, specs, { devOnly: true });
