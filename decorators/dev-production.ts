// What `propguard/dev` is in a production build. It must import nothing.

function nothing(): void {}

/** Every checker, factory and chain at once. With a `then`, awaiting it would hang. */
export const PropTypes: unknown = new Proxy(() => PropTypes, {
  get: (_target, key) => (key === 'then' ? undefined : PropTypes),
});

/** Gives a decorator, unless it was itself applied as one: to a class, or with a key or a context. */
export function guard(first?: unknown, second?: { kind?: unknown } | PropertyKey | false | null): unknown {
  const isApplied = typeof first === 'function' || (typeof second === 'object' ? second?.kind : second || second === 0);
  return isApplied ? undefined : nothing;
}

export function arg(): () => void {
  return nothing;
}

export function guardFunction(fn: unknown): unknown {
  return fn;
}
