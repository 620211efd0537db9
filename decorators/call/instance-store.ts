// Keeps a value on each instance, where nothing can see it.
import { code } from '../../src/engine/code.js';
import { generate } from '../../src/engine/generate.js';
import { mayCompile } from '../../src/settings.js';

/** Gives the instance's value, which is made at first use. */
export type InstanceStore<T> = (instance: object) => T;

// A constructor that returns another object makes its subclass put the private field on that one. Unlike a WeakMap's
// entry, such a field costs no more than a property. A runtime may refuse it on a frozen object.
function generateStore<T>(
  create: (instance: object) => T,
  unstamped: WeakMap<object, T>,
): InstanceStore<T> | undefined {
  const script = code`
    class Host {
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
      static read = (instance) => (#value in instance ? instance.#value : stamp(instance));
    }
    function stamp(instance) {
      let value = unstamped.get(instance);
      if (value) return value;
      value = create(instance);
      try {
        new Stamp(instance, value);
      } catch {
        unstamped.set(instance, value);
      }
      return value;
    }
    return Stamp.read;`;
  return generate('instance-store', script, { create, unstamped });
}

export function createInstanceStore<T extends object>(create: (instance: object) => T): InstanceStore<T> {
  const unstamped = new WeakMap<object, T>();
  const fromMap: InstanceStore<T> = (instance) => {
    if (!unstamped.has(instance)) unstamped.set(instance, create(instance));
    return unstamped.get(instance) as T;
  };
  return (GENERATES && mayCompile() && generateStore(create, unstamped)) || fromMap;
}
