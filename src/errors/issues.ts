import type { Issue } from './classes.js';
import { type Cast, expectedOf, type Fault, pathOf } from './fault.js';
import { messageOf, preview, typeName } from './text.js';

/** The text of a user's own error, if it has any. */
export function castText(cast: Cast | undefined): string | undefined {
  return typeof cast === 'object' ? messageOf(cast) : cast;
}

/** Words a fault as a public issue. */
export function toIssue(fault: Fault, showValues: boolean): Issue {
  const { problem } = fault;
  const expected = expectedOf(problem);
  const received = typeName(problem.value);
  const glimpse = showValues ? preview(problem.value) : received;
  const shown = glimpse === received ? received : `${received} ${glimpse}`;
  const message =
    castText(fault.cast) ??
    problem.message ??
    `expected ${expected}, received ${shown}${problem.note ? ` (${problem.note})` : ''}`;
  return { code: problem.code, path: pathOf(fault), expected, received, message };
}
