/**
 * Gives a getter for the one object of that name in this process, which is made at first use. An application can load
 * an ESM and a CJS copy of the package, and they must agree on settings and on what is guarded.
 */
export function shared<T extends object>(name: string, create: () => T): () => T {
  let found: T | undefined;
  const find = (): T => {
    const key = Symbol.for(`propguard.${name}`);
    if (!(key in globalThis)) Object.defineProperty(globalThis, key, { value: create(), configurable: true });
    return Reflect.get(globalThis, key);
  };
  return () => {
    found ??= find();
    return found;
  };
}
