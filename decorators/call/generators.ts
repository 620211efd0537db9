import { isReference } from '../../src/values.js';
import type { Callable } from '../declare/declaration.js';

export type StepName = 'next' | 'return' | 'throw';

/** Runs one step of a generator by calling `proceed`, and gives its result. A throw or a rejection closes the generator. */
export type AroundStep = (proceed: () => unknown, name: StepName) => unknown;

function ignore(): void {}

/** Puts `around` on each step. The generator is changed in place, so it keeps its identity, its kind and its helpers. */
export function interceptSteps(generator: unknown, isAsync: boolean, around: AroundStep): void {
  if (!isReference(generator)) return;
  const close = Reflect.get(generator, 'return') as Callable | undefined;
  const runNow = (proceed: () => unknown, name: StepName): unknown => {
    try {
      return around(proceed, name);
    } catch (error) {
      try {
        close?.call(generator);
      } catch {
        // As in `for…of`, the first error wins.
      }
      throw error;
    }
  };
  let queue: Promise<unknown> | undefined;
  const settle = async (proceed: () => unknown, name: StepName): Promise<unknown> => {
    try {
      return await around(proceed, name);
    } catch (error) {
      await Promise.resolve(close?.call(generator)).catch(ignore);
      throw error;
    }
  };
  // Steps that are asked for together must wait, or the body would run on past a refused value.
  const runInTurn = (proceed: () => unknown, name: StepName): Promise<unknown> => {
    const outcome = queue ? queue.then(() => settle(proceed, name)) : settle(proceed, name);
    const release = (): void => {
      if (queue === turn) queue = undefined;
    };
    const turn = outcome.then(release, release);
    queue = turn;
    return outcome.then();
  };
  for (const name of ['next', 'return', 'throw'] as const) {
    const step: unknown = Reflect.get(generator, name);
    if (typeof step !== 'function') continue;
    const value = (...args: unknown[]): unknown =>
      (isAsync ? runInTurn : runNow)(() => step.apply(generator, args), name);
    Object.defineProperty(generator, name, { value, configurable: true, writable: true });
  }
}
