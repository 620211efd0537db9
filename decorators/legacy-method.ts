// Methods and setters under `experimentalDecorators`.
import { mistake } from '../src/options.js';
import { type Callable, type Declaration, inherit, isInert, merge, verify, withParameters } from './declaration.js';
import { fixedSite, Guard } from './guarded.js';
import { withInferredTypes } from './infer-types.js';
import { nearestMetadata, ownMetadata, setMetadata } from './metadata.js';
import { memberName } from './names.js';
import { collectParameters } from './parameters.js';
import { declaredOf } from './registry.js';

/** Kept per member and not per function, so an override finds it below any other decorator's wrapper. */
const DECLARATION = Symbol.for('propguard.declaration');

/** Which half of a descriptor holds the function that takes arguments. */
export function slotOf(descriptor: PropertyDescriptor | undefined): 'value' | 'set' | undefined {
  return typeof descriptor?.value === 'function' ? 'value' : descriptor?.set && 'set';
}

export function guardLegacyMethod(
  own: Declaration,
  target: object,
  key: string | symbol,
  descriptor: PropertyDescriptor | undefined,
): PropertyDescriptor {
  const name = memberName(target, key);
  const slot = slotOf(descriptor);
  if (!descriptor || !slot) {
    const mend = descriptor?.get
      ? 'a getter takes no arguments'
      : 'for a field, use guardFunction or standard decorators';
    mistake(name, `with experimentalDecorators, @guard works on a class, a method or a setter; ${mend}`);
  }
  const fn: Callable = descriptor[slot];
  // Decorators below this one may have wrapped the method, but the class itself still holds it as written.
  const declared = declaredOf(Object.getOwnPropertyDescriptor(target, key)?.[slot] ?? fn);
  const given = withParameters(own, collectParameters(name, target, key, declared, own.isFromDev));
  const parent = given.parameters
    ? undefined
    : nearestMetadata<Declaration>(DECLARATION, Object.getPrototypeOf(target), key);
  const declaration = verify(name, inherit(name, parent, given));
  const below = ownMetadata<Declaration>(DECLARATION, target, key);
  setMetadata(DECLARATION, below ? merge(below, declaration) : declaration, target, key);
  if (isInert(declaration.options)) return descriptor;
  const site = fixedSite(name, withInferredTypes(name, declaration, target, key, declared));
  // Changed in place, because decorators that are composed by hand often drop what is returned.
  descriptor[slot] = new Guard(site, declared).wrap(fn);
  return descriptor;
}

/** Guards a member that is already in place. */
export function guardInPlace(declaration: Declaration, target: object, key: string | symbol): void {
  const descriptor = Object.getOwnPropertyDescriptor(target, key);
  Object.defineProperty(target, key, guardLegacyMethod(declaration, target, key, descriptor));
}
