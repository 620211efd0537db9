import { isStackOverflow } from '../values.js';
import { type Code, layOut } from './code.js';
import { scriptUrl } from './script-url.js';

let isForbidden = false;
let serial = 0;
const codeFaults = new WeakSet<object>();

/** For a `catch` that takes a throw for a no. Parts of a test are generated while it runs, and their faults must surface. */
export function rethrowCodeFault(thrown: unknown): void {
  if (GENERATES && codeFaults.has(thrown as object)) throw thrown;
}

/** Whether an error from `new Function` means that the runtime allows no generated code at all. */
function meansForbidden(error: unknown): boolean {
  const { name } = error as Error;
  if (name === 'EvalError' || name === 'SyntaxError') return name === 'EvalError';
  try {
    // Hardened runtimes refuse with other errors. An empty body tells that from a fault in our code.
    new Function('');
    return false;
  } catch {
    return true;
  }
}

/**
 * Runs the body of a function in which each key of `scope` names its value, and gives what it returns, or `undefined`
 * where generated code is forbidden. A debugger shows it under `name`.
 */
export function generate<T>(name: string, body: Code, scope: Record<string, unknown>): T | undefined {
  if (isForbidden) return undefined;
  // V8 shares type feedback between equal scripts, which would slow down all of them; the number keeps them apart.
  const script = `'use strict';\n${layOut(body)}//# sourceURL=${scriptUrl(`${name}-${serial++}`)}`;
  let create: (...values: unknown[]) => T;
  try {
    create = new Function(Object.keys(scope).join(', '), script) as typeof create;
  } catch (error) {
    if (isStackOverflow(error)) throw error;
    if (!meansForbidden(error)) {
      codeFaults.add(error as object);
      throw error;
    }
    isForbidden = true;
    return undefined;
  }
  return create(...Object.values(scope));
}
