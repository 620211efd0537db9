// What `propguard/dev` is in a production build. It must import nothing.

function nothing(): void {}

/** Every checker, factory and chain at once. With a `then`, awaiting it would hang. */
export const PropTypes: unknown = /* @__PURE__ */ new Proxy(() => PropTypes, {
  get: (_target, key) => (key === 'then' ? undefined : PropTypes),
});

type Second = { kind?: unknown; invariant?: unknown } | PropertyKey | false | null | undefined;

function isKey(second: Second): boolean {
  return typeof second === 'object' ? false : !!second || second === 0;
}

/** A decorator of either style that changes nothing. */
function keep(target: unknown, second?: Second, descriptor?: unknown): unknown {
  return isKey(second) ? descriptor : target;
}

/** Gives a decorator, unless it was itself applied as one: to a class, or with a key or a context. */
export function guard(first?: unknown, second?: Second, descriptor?: unknown): unknown {
  if (typeof first === 'function' || isKey(second) || Object(second).kind) return keep(first, second, descriptor);
  if (!(Object(first).invariant || Object(second).invariant)) return keep;
  // Tells an always-on `@guard` on a subclass that it had an invariant to inherit.
  return (target: object) => Object.defineProperty(target, Symbol.for('propguard.devInvariant'), { value: true });
}

export function arg(): () => void {
  return nothing;
}

export function guardFunction(fn: unknown): unknown {
  return fn;
}

export function dtoOf(): unknown {
  return Object.defineProperty(class {}, Symbol.for('propguard.devDto'), { value: true });
}
