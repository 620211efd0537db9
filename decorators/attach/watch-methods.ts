// Has the methods and setters of a class check its invariants.
import { mistake } from '../../src/options.js';
import { internalKey, shared } from '../../src/shared.js';
import { isClass } from '../../src/values.js';
import type { Invariants } from '../call/invariant.js';
import { Watcher } from '../call/watcher.js';
import { type Callable, exempts } from '../declare/declaration.js';
import { knownGuards, type Member } from '../declare/member.js';
import { disguise } from './disguise.js';
import { memberName } from './names.js';
import { chainOf, memberAt, registerForwarder, registerWrapper, wrappedBy } from './registry.js';
import { slotOf, wrapSlot } from './slot.js';

const watched = shared(internalKey('watched'), () => new WeakSet<object>());

/** Whether a guard of the member has `invariant: false`. */
function isExempt(member: Member, holder: object, { lineage }: Invariants): boolean {
  const name = member.name(holder);
  const exempting = member.decorations.flatMap(knownGuards).filter(exempts);
  const isAlwaysOn = lineage.some(({ options }) => options.invariant && !options.devOnly);
  if (isAlwaysOn && exempting.some(({ isFromDev }) => isFromDev)) {
    mistake(name, "invariant: false from 'propguard/dev' would be lost in production, where the invariant stays on");
  }
  return exempting.length > 0;
}

/** The descriptor of `holder[key]` with a watcher in it, unless it has one or is no method or setter. */
function watch(
  invariants: Invariants,
  prototype: object,
  holder: object,
  key: string | symbol,
): PropertyDescriptor | undefined {
  const descriptor = Object.getOwnPropertyDescriptor(holder, key) as PropertyDescriptor;
  const member = memberAt(holder, key);
  const isOutside = !!member && isExempt(member, holder, invariants);
  const slot = slotOf(descriptor);
  // Only a record tells a method that a decorator has turned into an accessor from a getter.
  const written: Callable | undefined = member?.written ?? (slot && descriptor[slot]);
  const isSetter = member?.isSetter ?? true;
  const current = (): object => descriptor.value ?? (isSetter ? descriptor.set : descriptor.get);
  if (key === 'constructor' || !written || typeof current() !== 'function' || watched().has(current()))
    return undefined;
  // A class that is kept on a prototype is no method.
  if (isClass(current())) return undefined;
  const name = memberName(prototype, key);
  if (!isOutside) invariants.methods.set(name, member);
  const watcher = new Watcher(invariants, name, written, isOutside);
  const isInherited = holder !== prototype && slot === 'value';
  wrapSlot(descriptor, isSetter, holder, key, (fn) => {
    // The parent's method is looked up at each call, as it was before; a test may replace it.
    const forwarder: Callable = function (...args) {
      return Reflect.apply(Reflect.get(Object.getPrototypeOf(prototype), key, this), this, args);
    };
    const body = isInherited ? Object.setPrototypeOf(forwarder, Object.getPrototypeOf(fn)) : fn;
    return registerWrapper(disguise(watcher.wrap(body), fn), wrappedBy(fn));
  });
  watched().add(current());
  if (holder !== prototype) registerForwarder(current());
  return descriptor;
}

export function watchOwnMethods(invariants: Invariants, prototype: object): void {
  for (const key of Reflect.ownKeys(prototype)) {
    const descriptor = watch(invariants, prototype, prototype, key);
    if (descriptor) Object.defineProperty(prototype, key, descriptor);
  }
}

/** Gives the prototype a watched forwarder for each method that it inherits. The parents stay as they are. */
export function watchInheritedMethods(invariants: Invariants, prototype: object): void {
  const seen = new Set(Reflect.ownKeys(prototype));
  for (const holder of chainOf(Object.getPrototypeOf(prototype))) {
    // The end of the chain is `Object.prototype`, of whatever realm.
    if (!Object.getPrototypeOf(holder) && Object.hasOwn(holder, 'hasOwnProperty')) break;
    for (const key of Reflect.ownKeys(holder)) {
      const descriptor = !seen.has(key) && watch(invariants, prototype, holder, key);
      seen.add(key);
      if (descriptor) Object.defineProperty(prototype, key, { ...descriptor, enumerable: false, configurable: true });
    }
  }
}
