// Metadata that an application lays over what the decorators wrote. Classes outlast applications, and tests run
// several with the same controllers, so each takes its own layer away again and the latest one shows.

interface Stack {
  /** The target's own value as it was written, if it had one. */
  readonly written: unknown;
  readonly layers: Map<Overlay, unknown>;
  readonly show: (value: unknown) => void;
}

const stacks = new WeakMap<object, Map<string, Stack>>();

/** The metadata as the decorators wrote it, on the target or on what it inherits from. */
export function written<T>(name: string, target: object, key?: string): T | undefined {
  let holder: object | null = target;
  for (; holder; holder = Object.getPrototypeOf(holder)) {
    const stack = stacks.get(holder)?.get(`${name} ${key}`);
    const value = stack?.layers.size ? stack.written : Reflect.getOwnMetadata(name, holder, key as string);
    if (value !== undefined) return value as T;
  }
  return undefined;
}

export class Overlay {
  readonly #stacks = new Set<Stack>();

  set(name: string, value: unknown, target: object, key?: string): void {
    if (Reflect.getMetadata(name, target, key as string) === value) return;
    const own = stacks.get(target) ?? new Map<string, Stack>();
    let stack = own.get(`${name} ${key}`);
    if (!stack?.layers.size) {
      const show = (shown: unknown): void => {
        if (shown === undefined) Reflect.deleteMetadata(name, target, key as string);
        else Reflect.defineMetadata(name, shown, target, key as string);
      };
      stack = { written: Reflect.getOwnMetadata(name, target, key as string), layers: new Map(), show };
      stacks.set(target, own.set(`${name} ${key}`, stack));
    }
    stack.layers.delete(this);
    stack.layers.set(this, value);
    stack.show(value);
    this.#stacks.add(stack);
  }

  remove(): void {
    for (const { layers, show, written: value } of this.#stacks) {
      layers.delete(this);
      show(layers.size > 0 ? [...layers.values()].at(-1) : value);
    }
    this.#stacks.clear();
  }
}
