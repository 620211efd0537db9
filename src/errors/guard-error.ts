import { brand, type Issue, PropTypesError } from './classes.js';

/** The step of a guarded call that failed. */
export type Phase = 'arguments' | 'requires' | 'return' | 'ensures' | 'invariant';

/**
 * A guard refused a call, or the call broke its contract.
 * @example
 * if (error instanceof GuardError) console.log(error.method, error.phase, error.issues);
 */
export class GuardError extends PropTypesError {
  /** The guarded method, as in `'Orders.place'`. */
  readonly method: string;
  /** `'arguments'` and `'requires'` are the caller's fault; the other phases are the method's. */
  readonly phase: Phase;
  /** `'throw'` if the call was refused, and `'warn'` if it was let through. */
  readonly mode: 'throw' | 'warn';
  /** On an error that `onViolation` gets: how often this guard has had the same problem before. */
  declare readonly repeats?: number;

  constructor(
    message: string,
    issues: readonly Issue[],
    method: string,
    phase: Phase,
    mode: 'throw' | 'warn' = 'throw',
  ) {
    super(message, issues);
    this.method = method;
    this.phase = phase;
    this.mode = mode;
  }
}
brand(GuardError, 'GuardError');
