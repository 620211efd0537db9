// Turns the faults of a call into a GuardError, and does with it what the mode says.
import { metaErrOf, resolveSource } from '../../src/engine/callbacks.js';
import type { Issue } from '../../src/errors/classes.js';
import { type Fault, type OwnError } from '../../src/errors/fault.js';
import { GuardError } from '../../src/errors/guard-error.js';
import { toIssue } from '../../src/errors/issues.js';
import { type Anchor, createAtCaller } from '../../src/errors/stack.js';
import { currentSettings } from '../../src/settings.js';
import { internalKey, shared } from '../../src/shared.js';
import type { Member, Tally } from '../declare/member.js';
import type { GuardOptions } from '../declare/options.js';
import { isOnTrial, modeOf } from './mode.js';
import { type Described, summary } from './violation-text.js';
import { countRepeats, warnOnce } from './warnings.js';

export interface Violation extends Described {
  readonly tally: Tally;
  readonly member?: Member;
  /** For an invariant: the method that it was asked after, if that has a guard. */
  readonly after?: Member | undefined;
  readonly options: Partial<GuardOptions>;
  readonly anchor: Anchor;
  /** For the caller's phases: the arguments, and the names of their parameters. */
  readonly args?: readonly unknown[] | undefined;
  readonly names?: readonly (string | undefined)[] | undefined;
  /** How many positions have a spec of their own, which may be more than have a name. */
  readonly listed?: number;
}

/** A violation that was thrown. `ownMessage` is the user's string that stands for the whole of it. */
export type Thrown = Violation & { readonly ownMessage: string | undefined };

const kept = shared<{ violations?: WeakMap<object, Thrown> }>(internalKey('violations'), () => ({}));

/** Makes `violationOf` work from now on. That slows each refusal, so only the integrations ask for it. */
export function keepViolations(): void {
  kept().violations ??= new WeakMap();
}

/** The violation that an error was thrown for, be it a GuardError or the user's own. */
export function violationOf(error: unknown): Thrown | undefined {
  return kept().violations?.get(error as object);
}

/** The user's own error for the whole violation, if there is one. An Error wins over a string. */
function ownErrorOf({ faults, options, args }: Violation, issues: readonly Issue[]): OwnError | undefined {
  const fault = faults.find(({ ownError }) => typeof ownError === 'object') ?? faults.find(({ ownError }) => ownError);
  // These two options word what a caller did wrong. A broken result or postcondition is no fault of the caller's.
  const errorSource = args && (options.overrideError ?? (fault ? undefined : options.defaultError));
  const context = (): object => {
    const metaErr = metaErrOf(fault ?? (faults[0] as Fault), null);
    return {
      prop: args,
      propName: null,
      props: null,
      metaErr: metaErr === fault?.ownError ? metaErr : Object.assign(metaErr, { issues }),
    };
  };
  return (errorSource && resolveSource(errorSource, context)) || fault?.ownError;
}

let isReporting = false;

/** How often the guard has had this problem. Each `prefix` has a count of its own. */
function repeatsOf({ tally, method, phase, faults, names, listed = 0 }: Violation, prefix = ''): number {
  const positions = names ? Math.max(names.length, listed) : 0;
  // One invariant is asked after many methods.
  return countRepeats(tally, prefix + (phase === 'invariant' ? method : phase), faults, positions);
}

/** Hands the error to `onViolation`. Gives false if that cannot take it. */
function notify(error: GuardError, violation: Violation): boolean {
  const { onViolation } = currentSettings();
  // A logger that is itself guarded and called badly would otherwise recurse.
  if (!onViolation || isReporting || isOnTrial()) return false;
  const complain = (cause: unknown): void => warnOnce(onViolation, 'onViolation failed', cause);
  isReporting = true;
  try {
    // Counted apart from what is printed, so that a logger which is set late still gets each problem as new.
    const answer = onViolation(Object.assign(error, { repeats: repeatsOf(violation, 'logged ') }));
    if (answer) Promise.resolve(answer).catch(complain);
    return true;
  } catch (cause) {
    complain(cause);
    return false;
  } finally {
    isReporting = false;
  }
}

function issuesOf({ faults, names }: Violation, showValues: boolean): Issue[] {
  return faults.map((fault) => {
    const issue = toIssue(fault, showValues);
    const parameter = names?.[issue.path[0] as number];
    return parameter ? Object.assign(issue, { parameter }) : issue;
  });
}

function printOnce(violation: Violation): void {
  if (repeatsOf(violation) > 0) return;
  const { showValues, maxIssues } = currentSettings();
  console.warn(`propguard: ${summary(violation, issuesOf(violation, showValues), maxIssues)}`);
}

/**
 * Reports a violation, and gives the error to throw if the mode is `throw`. The outermost frame should throw it,
 * since unwinding is slow.
 */
export function violate(violation: Violation): Error | undefined {
  const { showValues, maxIssues, onViolation } = currentSettings();
  const mode = modeOf(violation.options, violation.method);
  // The mode may have changed since the call began.
  if (mode === 'off') return undefined;
  violation.tally.hasRun = true;
  if (!isOnTrial()) {
    violation.tally.violations++;
    if (violation.after) violation.after.listing.breaches++;
  }
  const isWarning = mode === 'warn';
  if (isWarning && !onViolation) {
    printOnce(violation);
    return undefined;
  }
  const issues = issuesOf(violation, showValues);
  const own = ownErrorOf(violation, issues);
  const message = typeof own === 'string' ? own : summary(violation, issues, maxIssues);
  const error = createAtCaller(
    violation.anchor,
    () => new GuardError(message, issues, violation.method, violation.phase, mode),
  );
  if (typeof own === 'object')
    Object.defineProperty(error, 'cause', { value: own, configurable: true, writable: true });
  const isHandled = notify(error, violation);
  if (isWarning) {
    if (!isHandled) printOnce(violation);
    return undefined;
  }
  const outcome = typeof own === 'object' ? own : error;
  kept().violations?.set(outcome, { ...violation, ownMessage: typeof own === 'string' ? own : undefined });
  return outcome;
}
