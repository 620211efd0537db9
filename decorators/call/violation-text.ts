// The message of a GuardError.
import type { Issue } from '../../src/errors/classes.js';
import type { Fault } from '../../src/errors/fault.js';
import type { Phase } from '../../src/errors/guard-error.js';
import { countOf } from '../../src/errors/issues.js';
import { accessors, escaped } from '../../src/errors/text.js';

export interface Described {
  readonly method: string;
  readonly phase: Phase;
  readonly faults: readonly Fault[];
  /** The value that failed was yielded, not returned. */
  readonly isYielded?: boolean;
  /** A last line, about the circumstances. */
  readonly note?: string | undefined;
}

const HEADINGS = {
  requires: 'the call breaks a precondition',
  ensures: 'the method broke a postcondition',
  invariant: 'the invariant does not hold',
};

/** Where an argument's issue lies, by the parameter's name: `order.lines[2]`. */
function placeOf({ path, parameter }: Issue): string | undefined {
  const [first] = path;
  return typeof first === 'number'
    ? `${escaped(parameter ?? `argument ${first + 1}`)}${accessors(path.slice(1))}`
    : undefined;
}

export function summary(
  { method, phase, faults, isYielded, note }: Described,
  issues: readonly Issue[],
  maxIssues: number,
): string {
  const count = countOf(issues, maxIssues);
  let text = `${method}(): `;
  if (phase === 'arguments') text += `${count} with the arguments`;
  else if (phase === 'return') text += `${count} with ${isYielded ? 'a yielded value' : 'the result'}`;
  else text += HEADINGS[phase];
  for (const [index, issue] of issues.entries()) {
    const fault = faults[index];
    const place = phase === 'return' ? `${isYielded ? 'value' : 'result'}${accessors(issue.path)}` : placeOf(issue);
    text += `\n  ${place ? `${place}: ` : ''}${(!fault?.ownError && fault?.problem.detail) || issue.message}`;
  }
  return note ? `${text}\n  ${note}` : text;
}
