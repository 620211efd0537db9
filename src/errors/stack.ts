/** A function or class whose frame, with all frames above it, is left out of a stack. */
export type Anchor = ((...args: never[]) => unknown) | (abstract new (...args: never[]) => unknown);

/** Creates an error whose stack starts at the caller of `anchor`, where the runtime can do that. */
export function createAtCaller<E extends Error>(anchor: Anchor, create: () => E): E {
  const limit = Error.stackTraceLimit;
  if (!Error.captureStackTrace || limit === undefined) return create();
  // Capturing is most of what a refusal costs, so the constructor must not capture as well.
  Reflect.set(Error, 'stackTraceLimit', 0);
  let error: E;
  try {
    error = create();
  } finally {
    Reflect.set(Error, 'stackTraceLimit', limit);
  }
  Error.captureStackTrace(error, anchor);
  return error;
}

/**
 * Write `return keepingFrame(call())` where an error's stack must start at this function's caller. Some runtimes drop
 * the frame for a tail call, and minifiers turn `const result = call(); return result` back into one.
 */
export function keepingFrame<T>(result: T): T {
  // A function that only returns its argument would be removed too.
  keepingFrame.hasRun = true;
  return result;
}
keepingFrame.hasRun = false;
