// Turns the faults of a call into a GuardError, and does with it what the mode says.
import { metaErrOf, resolveSource } from '../src/engine/callbacks.js';
import type { Issue } from '../src/errors/classes.js';
import type { Cast, Fault } from '../src/errors/fault.js';
import { GuardError, type Phase } from '../src/errors/guard-error.js';
import { toIssue } from '../src/errors/issues.js';
import { type Anchor, createAtCaller } from '../src/errors/stack.js';
import { accessors } from '../src/errors/text.js';
import { currentSettings, type Mode } from '../src/settings.js';
import type { GuardOptions } from './options.js';
import { isNews } from './warnings.js';

export interface Violation {
  /** Tells one guard from another of the same name. */
  readonly source: object;
  readonly options: Partial<GuardOptions>;
  readonly method: string;
  readonly phase: Phase;
  readonly faults: readonly Fault[];
  readonly anchor: Anchor;
  /** For the caller's phases: the arguments, and the names of their parameters. */
  readonly args?: readonly unknown[];
  readonly names?: readonly (string | undefined)[];
}

const HEADINGS = {
  requires: 'the call breaks a precondition',
  ensures: 'the method broke a postcondition',
  invariant: 'the invariant does not hold',
};

export function modeOf(options: Partial<GuardOptions>): Mode {
  return options.mode ?? currentSettings().mode;
}

function line({ path, parameter, message }: Issue, phase: Phase): string {
  const [first] = path;
  if (phase === 'return') return `result${accessors(path)}: ${message}`;
  if (typeof first !== 'number') return message;
  return `${parameter ?? `argument ${first + 1}`}${accessors(path.slice(1))}: ${message}`;
}

function summary({ method, phase }: Violation, issues: readonly Issue[], maxIssues: number): string {
  const count = `${issues.length >= maxIssues ? 'at least ' : ''}${issues.length} problem${issues.length > 1 ? 's' : ''}`;
  const heading =
    phase === 'arguments'
      ? `${count} with the arguments`
      : phase === 'return'
        ? `${count} with the result`
        : HEADINGS[phase];
  let text = `${method}(): ${heading}`;
  for (const issue of issues) text += `\n  ${line(issue, phase)}`;
  return text;
}

/** The user's own error for the whole violation, if there is one. An Error wins over a string. */
function castOf({ faults, options, args }: Violation, issues: readonly Issue[]): Cast | undefined {
  const cast = faults.find((fault) => typeof fault.cast === 'object') ?? faults.find((fault) => fault.cast);
  // These two options word what a caller did wrong. A broken result or postcondition is no fault of the caller's.
  const source = args && (options.overrideError ?? (cast ? undefined : options.defaultError));
  const context = (): object => {
    const metaErr = metaErrOf(cast ?? (faults[0] as Fault), null);
    return {
      prop: args,
      propName: null,
      props: null,
      metaErr: metaErr === cast?.cast ? metaErr : Object.assign(metaErr, { issues }),
    };
  };
  return (source && resolveSource(source, context)) || cast?.cast;
}

let isReporting = false;

/** Hands the error to `onViolation`. Gives false if that cannot take it. */
function notify(error: GuardError): boolean {
  const { onViolation } = currentSettings();
  // A logger that is itself guarded and called badly would otherwise recurse.
  if (!onViolation || isReporting) return false;
  const complain = (thrown: unknown): void => {
    if (isNews(onViolation, [''])) console.warn('propguard: onViolation failed', thrown);
  };
  isReporting = true;
  try {
    const answer = onViolation(error);
    if (answer) Promise.resolve(answer).catch(complain);
    return true;
  } catch (thrown) {
    complain(thrown);
    return false;
  } finally {
    isReporting = false;
  }
}

/** Which item of a list was wrong does not make it another problem. */
function identity({ code, path, expected, received }: Issue): string {
  return [code, expected, received, accessors(path.filter((key, index) => typeof key === 'string' || !index))].join();
}

/**
 * Reports a violation, and gives the error to throw unless the mode is `warn`. The outermost frame should throw it,
 * since unwinding is slow.
 */
export function violate(violation: Violation): Error | undefined {
  const { method, phase, names } = violation;
  const { showValues, maxIssues } = currentSettings();
  const isWarning = modeOf(violation.options) === 'warn';
  const issues = violation.faults.map((fault): Issue => {
    const issue = toIssue(fault, showValues);
    const parameter = names?.[issue.path[0] as number];
    return parameter ? Object.assign(issue, { parameter }) : issue;
  });
  const cast = castOf(violation, issues);
  const message = typeof cast === 'string' ? cast : summary(violation, issues, maxIssues);
  const error = createAtCaller(violation.anchor, () => new GuardError(message, issues, method, phase));
  if (typeof cast === 'object')
    Object.defineProperty(error, 'cause', { value: cast, configurable: true, writable: true });
  const isHandled = notify(error);
  if (!isWarning) return typeof cast === 'object' ? cast : error;
  if (
    !isHandled &&
    isNews(
      violation.source,
      issues.map((issue) => `${method},${phase},${identity(issue)}`),
    )
  ) {
    console.warn(`propguard: ${summary(violation, issues, maxIssues)}`);
  }
  return undefined;
}
