/** A key for internals. Copies of one release (ESM and CJS) share them; any other release has its own. */
export function internalKey(name: string): symbol {
  return Symbol.for(`propguard@${VERSION}.${name}`);
}

/** Gives a getter for the one object under that key in this process, which is made at first use. */
export function shared<T extends object>(key: symbol, create: () => T): () => T {
  let found: T | undefined;
  return () => {
    if (found) return found;
    if (!(key in globalThis)) Object.defineProperty(globalThis, key, { value: create(), configurable: true });
    found = Reflect.get(globalThis, key) as T;
    return found;
  };
}
