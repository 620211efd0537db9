import { refuseSurplus } from '../options.js';
import { FACTORY } from './spec.js';

type Factory = (...args: unknown[]) => unknown;

/** A factory with a rest parameter counts its arguments itself. */
function counting(factory: Factory, where: string): Factory {
  if (factory.length === 0) return factory;
  return (...args) => {
    const checker = factory(...args);
    refuseSurplus(where, factory.length, args);
    return checker;
  };
}

/** Freezes a set of checkers. Its functions refuse surplus arguments, and an uncalled one is named in a `SpecError`. */
export function publish<T extends object>(members: T, prefix = ''): Readonly<T> {
  for (const [name, member] of Object.entries(members)) {
    if (typeof member !== 'function' || FACTORY in member) continue;
    const factory = Object.defineProperty(counting(member, `PropTypes.${prefix}${name}`), FACTORY, {
      value: prefix + name,
    });
    Reflect.set(members, name, publish(factory, `${name}.`));
  }
  return Object.freeze(members);
}
