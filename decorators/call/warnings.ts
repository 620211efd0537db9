// Counts each problem, so that it can be reported once. A problem is known by a hash, since making a string of it would cost more than finding it.
import { expectedOf, type Fault, type Subject } from '../../src/errors/fault.js';
import { ownErrorText } from '../../src/errors/issues.js';
import { MAX_SENTENCE, typeName } from '../../src/errors/text.js';

/** How many problems are remembered per guard. Past that the oldest is forgotten, and counts as new again. */
const MAX_REMEMBERED = 200;

const remembered = new WeakMap<object, Map<number, number>>();
const subjects = new WeakMap<Subject, number>();

/** FNV-1a on the start of the text, cut to the size of a small integer. */
function hash(text: string, seed = 1): number {
  let sum = seed;
  for (let at = Math.min(text.length, MAX_SENTENCE) - 1; at >= 0; at--)
    sum = Math.imul(sum ^ text.charCodeAt(at), 16_777_619);
  return Math.imul(sum ^ 0x10000, 16_777_619) >> 1;
}

/** Which item of a list or a record was wrong does not make it another problem, but what a callback said does. */
function identity({ problem, path, ownError }: Fault, place: string, positions: number): number {
  const { subject, code, broken, value } = problem;
  if (typeof subject !== 'string' && !subjects.has(subject)) subjects.set(subject, hash(expectedOf(problem)));
  const expected = typeof subject === 'string' ? hash(subject) : subjects.get(subject);
  let sum = hash(place, hash(typeName(value), hash(broken?.[0] ?? code, expected)));
  for (let link = path; link; link = link.rest) {
    const { key, isEntry } = link;
    if (!isEntry && (typeof key === 'string' || (link === path && key < positions))) sum = hash(String(key), sum);
  }
  if (code !== 'custom') return sum;
  // The first line of the detail names the check. Any further lines show values.
  const said = (ownErrorText(ownError) ?? problem.detail?.split('\n')[0] ?? problem.message ?? '').slice(
    0,
    MAX_SENTENCE,
  );
  // Other libraries quote the value, which would make each one a new problem.
  return hash(problem.isForeign ? said.replace(/"[^"]*"?|\d+/g, '') : said, sum);
}

/** Counts the problem, and gives how often `owner` has had it before. */
function remember(owner: object, problem: number): number {
  let known = remembered.get(owner);
  if (!known) {
    known = new Map();
    remembered.set(owner, known);
  }
  const repeats = known.get(problem) ?? 0;
  known.set(problem, repeats + 1);
  if (known.size > MAX_REMEMBERED) known.delete(known.keys().next().value as number);
  return repeats;
}

/**
 * Counts these faults at `place`, and gives how often `owner` has had the rarest of them before. A number below
 * `positions` at the start of a path is a parameter, and any other is an item of a list or of a rest parameter.
 */
export function countRepeats(owner: object, place: string, faults: readonly Fault[], positions: number): number {
  const problems = faults.map((fault) => identity(fault, place, positions));
  let fewest = Infinity;
  for (const [at, problem] of problems.entries()) {
    // Two items of one list may have the same problem.
    if (problems.indexOf(problem) === at) fewest = Math.min(fewest, remember(owner, problem));
  }
  return fewest;
}

/** Prints what has gone wrong in a check, the first time that it does for `owner`. */
export function warnOnce(owner: object, text: string, cause: unknown): void {
  if (remember(owner, hash(text)) === 0) console.warn(`propguard: ${text}`, cause);
}
