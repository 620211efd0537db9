import type { Issue } from './classes.js';
import { expectedOf, type Fault, type OwnError, type Problem, pathOf } from './fault.js';
import { messageOf, preview, typeName } from './text.js';

/** The text of a user's own error, if it has any. */
export function ownErrorText(ownError: OwnError | undefined): string | undefined {
  return typeof ownError === 'object' ? messageOf(ownError) : ownError;
}

/** The `type` of a definition as `params` gives it, where that differs. Some definitions name no one type. */
const TYPES: Record<string, string | undefined> = {
  shape: 'object',
  record: 'object',
  tuple: 'array',
  nil: 'null',
  union: '',
  all: '',
  alias: '',
  any: '',
  enum: '',
  blacklist: '',
  callback: '',
  foreign: '',
  instance: '',
};

function paramsOf({ code, broken, subject }: Problem): Issue['params'] {
  if (broken) {
    // Each issue gets its own. An open end is no bound, and JSON has no Infinity.
    const given = Object.entries(broken[1]).filter(
      ([, value]) => value !== undefined && value !== Infinity && value !== -Infinity,
    );
    return Object.fromEntries(given.map(([name, value]) => [name, Array.isArray(value) ? [...value] : value]));
  }
  if (code !== 'type' || typeof subject === 'string') return {};
  const type = TYPES[subject.kind.definition.type] ?? subject.kind.definition.type;
  return type ? { type } : {};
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
  const { code, broken } = problem;
  return {
    code,
    rule: broken?.[0] ?? code,
    params: paramsOf(problem),
    path: pathOf(fault),
    expected,
    received,
    message,
  };
}

/** `2 problems`. At `maxIssues` the search has stopped, and there may be more. */
export function countOf({ length }: readonly Issue[], maxIssues: number): string {
  return `${length >= maxIssues ? 'at least ' : ''}${length} problem${length > 1 ? 's' : ''}`;
}
