// Makes a guarded subclass look and behave like the class that it stands for.
import type { Class } from '../call/construction.js';
import { answerAs } from './disguise.js';
import { copyMetadata } from './metadata.js';
import { shareMembers } from './registry.js';

/** Code inside the class may still see the original, so both must have the same static state. */
export function forwardStatics(Base: Class, Guarded: Class): void {
  for (const key of Reflect.ownKeys(Base)) {
    if (Object.hasOwn(Guarded, key) || key === 'arguments' || key === 'caller' || key === Symbol.metadata) continue;
    const descriptor = Object.getOwnPropertyDescriptor(Base, key) as PropertyDescriptor;
    const { value, writable, enumerable } = descriptor;
    const isState = writable && (enumerable || typeof value !== 'function');
    const forwarding: PropertyDescriptor = {
      enumerable,
      get: () => Reflect.get(Base, key),
      set(given: unknown) {
        // As with a plain property, a subclass gets one of its own.
        Reflect.set(Base, key, given, this === Guarded ? Base : this);
      },
    };
    Object.defineProperty(Guarded, key, { ...(isState ? forwarding : descriptor), configurable: true });
  }
}

export function impersonate(Base: Class, Guarded: Class): void {
  for (const key of ['name', 'length']) {
    const descriptor = Object.getOwnPropertyDescriptor(Base, key) ?? { value: Reflect.get(Base, key) };
    // A generated subclass is born with both, and stays fast only if they are left alone.
    const isSame = !descriptor.writable && descriptor.value === Reflect.get(Guarded, key);
    if (!isSame) Object.defineProperty(Guarded, key, descriptor);
  }
  // Instances that the class made of itself, as in `static ZERO = new Money(0)`, are the original's.
  answerAs(Base, Guarded, Symbol.hasInstance);
  answerAs(Base, Guarded, 'toString');
  forwardStatics(Base, Guarded);
  // A decorator above this one may go through the prototype's own members, to put an auth rule on each.
  const { constructor: _, ...members } = Object.getOwnPropertyDescriptors<object>(Base.prototype);
  Object.defineProperties(Guarded.prototype, members);
  for (const [from, to] of [
    [Base, Guarded],
    [Base.prototype, Guarded.prototype],
  ] as [object, object][]) {
    shareMembers(from, to);
    for (const key of [undefined, ...Reflect.ownKeys(from)]) copyMetadata(from, to, key);
  }
}
