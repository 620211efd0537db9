import { brand, type Issue, PropTypesError } from './classes.js';

/** The step of a guarded call that failed. */
export type Phase = 'arguments' | 'requires' | 'return' | 'ensures' | 'invariant';

/** A guard refused a call, or the call broke its contract. */
export class GuardError extends PropTypesError {
  /** The guarded method, as in `'Orders.place'`. */
  readonly method: string;
  /** `'arguments'` and `'requires'` are the caller's fault; the other phases are the method's. */
  readonly phase: Phase;

  constructor(message: string, issues: readonly Issue[], method: string, phase: Phase) {
    super(message, issues);
    this.method = method;
    this.phase = phase;
  }
}
brand(GuardError, 'GuardError');
