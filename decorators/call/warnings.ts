// Prints each problem once. A problem is known by a hash, since making a string of it would cost more than finding it.
import { expectedOf, type Fault, type Subject } from '../../src/errors/fault.js';
import { ownErrorText } from '../../src/errors/issues.js';
import { MAX_SENTENCE, typeName } from '../../src/errors/text.js';

/** How many problems are remembered per guard. Past that the oldest is forgotten, and may be printed again. */
const MAX_REMEMBERED = 200;

const remembered = new WeakMap<object, Set<number>>();
const subjects = new WeakMap<Subject, number>();

/** FNV-1a on the start of the text, cut to the size of a small integer. */
function hash(text: string, seed = 1): number {
  let sum = seed;
  for (let at = Math.min(text.length, MAX_SENTENCE) - 1; at >= 0; at--)
    sum = Math.imul(sum ^ text.charCodeAt(at), 16_777_619);
  return Math.imul(sum ^ 0x10000, 16_777_619) >> 1;
}

/** Which item of a list was wrong does not make it another problem, but what a callback said does. */
function identity({ problem, path, ownError }: Fault, place: string): number {
  const { subject, code, broken, value } = problem;
  if (typeof subject !== 'string' && !subjects.has(subject)) subjects.set(subject, hash(expectedOf(problem)));
  const expected = typeof subject === 'string' ? hash(subject) : subjects.get(subject);
  let sum = hash(place, hash(typeName(value), hash(broken?.[0] ?? code, expected)));
  for (let link = path; link; link = link.rest) {
    if (link === path || typeof link.key === 'string') sum = hash(String(link.key), sum);
  }
  if (code !== 'custom') return sum;
  const said = (ownErrorText(ownError) ?? problem.message ?? '').slice(0, MAX_SENTENCE);
  // Other libraries quote the value, which would make each one a new problem.
  return hash(problem.isForeign ? said.replace(/"[^"]*"?|\d+/g, '') : said, sum);
}

function remember(source: object, problem: number): boolean {
  const known = remembered.get(source) ?? new Set();
  if (known.has(problem)) return false;
  remembered.set(source, known.add(problem));
  if (known.size > MAX_REMEMBERED) known.delete(known.values().next().value as number);
  return true;
}

/** Whether any of these faults at `place` is new for `source`. It remembers them all. */
export function isNews(source: object, place: string, faults: readonly Fault[]): boolean {
  let isNew = false;
  for (const fault of faults) isNew = remember(source, identity(fault, place)) || isNew;
  return isNew;
}

/** Prints what has gone wrong in a check, the first time that it does for `source`. */
export function warnOnce(source: object, text: string, cause: unknown): void {
  if (remember(source, hash(text))) console.warn(`propguard: ${text}`, cause);
}
