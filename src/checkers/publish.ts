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

/** A member of `PropTypes`. If it is a function it refuses surplus arguments, and is named in a `SpecError` if uncalled. */
export function published(name: string, member: unknown): unknown {
  if (typeof member !== 'function' || FACTORY in member) return member;
  const factory = Object.defineProperty(counting(member as Factory, `PropTypes.${name}`), FACTORY, { value: name });
  return publish(factory, `${name}.`);
}

/** Freezes a set of checkers. */
export function publish<T extends object>(members: T, prefix = ''): Readonly<T> {
  for (const [name, member] of Object.entries(members)) Reflect.set(members, name, published(prefix + name, member));
  return Object.freeze(members);
}
