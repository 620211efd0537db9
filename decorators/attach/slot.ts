// Puts a wrapper where a call will meet it, whatever other decorators have made of a member.
import { mistake } from '../../src/options.js';
import { classOf } from '../../src/values.js';
import type { Callable } from '../declare/declaration.js';
import { disguise } from './disguise.js';
import { memberName } from './names.js';
import { registerWrapper, wrappedBy } from './registry.js';

type Wrap = (fn: Callable) => Callable;
type Getter = (this: object) => unknown;

/** Which half of a descriptor holds the function that takes arguments, as a user writes it. */
export function slotOf(descriptor: PropertyDescriptor | undefined): 'value' | 'set' | undefined {
  return typeof descriptor?.value === 'function' ? 'value' : descriptor?.set && 'set';
}

/** A property that is there already stays configurable when a decorator defines it without saying so. */
function reserve(instance: object, key: PropertyKey): boolean {
  return Reflect.defineProperty(instance, key, { configurable: true, writable: true, value: undefined });
}

/** Tries a decorator's getter on a blank instance: what it gives, and whether it locks that onto the instance. */
function probe(
  get: Getter,
  holder: object,
  key: PropertyKey,
  isReserved = false,
): { value?: unknown; isLocked?: boolean } {
  const blank: object = Object.create(holder);
  try {
    if (isReserved) reserve(blank, key);
    const value = get.call(blank);
    return { value, isLocked: Object.getOwnPropertyDescriptor(blank, key)?.configurable === false };
  } catch {
    return {};
  }
}

function refuseLocked(holder: object, key: string | symbol): never {
  return mistake(
    memberName(holder, key),
    'a decorator below @guard locks the method onto each instance; put @guard below it',
  );
}

/** The getter of a decorator that binds a method, with each function that it gives wrapped. */
function wrapGetter(get: Getter, holder: object, key: string | symbol, wrap: Wrap): Getter {
  const [first, second] = [probe(get, holder, key), probe(get, holder, key)];
  const reserved = probe(get, holder, key, true);
  if (first.isLocked && reserved.isLocked) refuseLocked(holder, key);
  // A function that several instances get is not bound. Some getters give one to an instance that has the key already.
  const unbound = [first.value === second.value && first.value, reserved.value];
  const wrappers = new WeakMap<object, Callable>();
  const wrapFor = (instance: object, value: unknown): unknown => {
    if (typeof value !== 'function') return value;
    if (!wrappers.has(value)) {
      const wrapper = wrap(value as Callable);
      // The callbacks of a bound method need its instance too, however it is called.
      const binds = !classOf(instance) && !unbound.includes(value);
      wrappers.set(
        value,
        binds ? registerWrapper(disguise(wrapper.bind(instance), wrapper), wrappedBy(wrapper)) : wrapper,
      );
    }
    return wrappers.get(value);
  };
  return function () {
    const isNew = !Object.hasOwn(this, key);
    const isReserved = isNew && first.isLocked && reserve(this, key);
    let wrapper: unknown;
    try {
      wrapper = wrapFor(this, get.call(this));
    } finally {
      const { value, get: getKept } = Object.getOwnPropertyDescriptor(this, key) ?? {};
      if (isReserved && !value && !getKept) Reflect.deleteProperty(this, key);
    }
    // The decorator may have left its function on the instance, where later calls would find it first.
    const kept = isNew && Object.getOwnPropertyDescriptor(this, key);
    const changes =
      kept && (kept.get ? { get: () => wrapFor(this, kept.get?.call(this)) } : { value: wrapFor(this, kept.value) });
    if (changes && !Reflect.defineProperty(this, key, changes)) refuseLocked(holder, key);
    return wrapper;
  };
}

/** Changes the descriptor of a method, which other decorators may have turned into an accessor, or of a setter. */
export function wrapSlot(
  descriptor: PropertyDescriptor,
  isSetter: boolean,
  holder: object,
  key: string | symbol,
  wrap: Wrap,
): void {
  if (typeof descriptor.value === 'function') descriptor.value = wrap(descriptor.value);
  else if (isSetter && descriptor.set) descriptor.set = wrap(descriptor.set);
  else if (descriptor.get) descriptor.get = wrapGetter(descriptor.get, holder, key, wrap);
  else mistake(memberName(holder, key), 'a decorator below @guard has left no function to guard; put @guard below it');
}
