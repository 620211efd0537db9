import type { Callable } from '../declare/declaration.js';
import { copyMetadata } from './metadata.js';

/** `util.promisify` calls what a function holds here in place of the function. */
export const PROMISIFIED = Symbol.for('nodejs.util.promisify.custom');

/** Has the original answer a call of this method on the wrapper. A subclass that inherits it answers for itself. */
export function answerAs(original: object, wrapper: object, key: 'toString' | typeof Symbol.hasInstance): void {
  Reflect.defineProperty(wrapper, key, {
    configurable: true,
    writable: true,
    value(this: unknown, value: unknown): unknown {
      return Object(original)[key].call(this === wrapper ? original : this, value);
    },
  });
}

/** Gives a wrapper the name, length, source, own properties, kind of function and metadata of the original. */
export function disguise(wrapper: Callable, original: Callable, promisified?: Callable): Callable {
  for (const key of Reflect.ownKeys(original)) {
    // Sloppy-mode functions own these two, and they describe a running call.
    if (key === 'arguments' || key === 'caller') continue;
    let descriptor = Object.getOwnPropertyDescriptor(original, key) as PropertyDescriptor;
    // Such as `fn.default = fn`, which would lead around the wrapper.
    if (descriptor.value === original) descriptor.value = wrapper;
    else if (key === PROMISIFIED && promisified) descriptor = { value: promisified, configurable: true };
    Object.defineProperty(wrapper, key, descriptor);
  }
  // A container may read the names of the parameters there, as Awilix does.
  answerAs(original, wrapper, 'toString');
  // Metadata that cannot be copied can still be inherited.
  return Object.setPrototypeOf(wrapper, copyMetadata(original, wrapper) ? Object.getPrototypeOf(original) : original);
}
