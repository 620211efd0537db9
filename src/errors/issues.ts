import type { Issue } from './classes.js';
import { expectedOf, type Fault, type OwnError, pathOf } from './fault.js';
import { messageOf, preview, typeName } from './text.js';

/** The text of a user's own error, if it has any. */
export function ownErrorText(ownError: OwnError | undefined): string | undefined {
  return typeof ownError === 'object' ? messageOf(ownError) : ownError;
}

/** Words a fault as a public issue. */
export function toIssue(fault: Fault, showValues: boolean): Issue {
  const { problem } = fault;
  const expected = expectedOf(problem);
  const received = typeName(problem.value);
  const glimpse = showValues ? preview(problem.value) : received;
  const shown = glimpse === received ? received : `${received} ${glimpse}`;
  const message =
    ownErrorText(fault.ownError) ??
    problem.message ??
    `expected ${expected}, received ${shown}${problem.note ? ` (${problem.note})` : ''}`;
  return { code: problem.code, path: pathOf(fault), expected, received, message };
}
