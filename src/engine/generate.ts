import { isStackOverflow } from '../values.js';

let isForbidden = false;
let serial = 0;
const sourceFaults = new WeakSet<object>();

/** For a `catch` that takes a throw for a no. Parts of a test are generated while it runs, and their faults must surface. */
export function rethrowSourceFault(thrown: unknown): void {
  if (sourceFaults.has(thrown as object)) throw thrown;
}

/** Whether an error from `new Function` means that the runtime allows no generated code at all. */
function meansForbidden(error: unknown): boolean {
  const { name } = error as Error;
  if (name === 'EvalError' || name === 'SyntaxError') return name === 'EvalError';
  try {
    // Hardened runtimes refuse with other errors. An empty body tells that from a fault in our source.
    new Function('');
    return false;
  } catch {
    return true;
  }
}

/** Evaluates an expression in which each key of `scope` names its value. Gives `undefined` where that is forbidden. */
export function generate<T>(expression: string, scope: Record<string, unknown>): T | undefined {
  if (isForbidden) return undefined;
  let create: (...values: unknown[]) => T;
  try {
    // V8 shares type feedback between equal sources, which would slow down all of them; the number keeps them apart.
    create = new Function(
      Object.keys(scope).join(),
      `'use strict';return(${expression})//${serial++}`,
    ) as typeof create;
  } catch (error) {
    if (isStackOverflow(error)) throw error;
    if (!meansForbidden(error)) {
      sourceFaults.add(error as object);
      throw error;
    }
    isForbidden = true;
    return undefined;
  }
  return create(...Object.values(scope));
}
