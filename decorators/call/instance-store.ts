// Keeps a value on each instance, where nothing can see it.
import { code } from '../../src/engine/code.js';
import { generate } from '../../src/engine/generate.js';
import { mayCompile } from '../../src/settings.js';

/** Gives the instance's value, which is made at first use. `hint` is handed to the function that makes it. */
export type InstanceStore<T, Hint> = (instance: object, hint?: Hint) => T;

// A constructor that returns another object makes its subclass put the private field on that one. Unlike a WeakMap's
// entry, such a field costs no more than a property. A runtime may refuse it on a frozen object.
// `Host` extends a class only so that it makes no object of its own.
function generateStore<Store>(create: Store, unstamped: object): Store | undefined {
  const script = code`
    class Host extends Object {
      constructor(instance) {
        return instance;
      }
    }
    class Stamp extends Host {
      #value;
      constructor(instance, value) {
        super(instance);
        this.#value = value;
      }
      static read = (instance, hint) => (#value in instance ? instance.#value : stamp(instance, hint));
    }
    let wasRefused = false;
    function stamp(instance, hint) {
      if (wasRefused && unstamped.has(instance)) return unstamped.get(instance);
      const value = create(instance, hint);
      try {
        new Stamp(instance, value);
      } catch {
        wasRefused = true;
        unstamped.set(instance, value);
      }
      return value;
    }
    return Stamp.read;`;
  return generate('instance-store', script, { create, unstamped });
}

export function createInstanceStore<T extends object, Hint>(create: InstanceStore<T, Hint>): InstanceStore<T, Hint> {
  const unstamped = new WeakMap<object, T>();
  const fromMap: InstanceStore<T, Hint> = (instance) => {
    if (!unstamped.has(instance)) unstamped.set(instance, create(instance));
    return unstamped.get(instance) as T;
  };
  return (GENERATES && mayCompile() && generateStore(create, unstamped)) || fromMap;
}
