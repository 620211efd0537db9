/** How many problems are remembered per guard. Past that the oldest is forgotten, and may be printed again. */
const MAX_REMEMBERED = 200;

const remembered = new WeakMap<object, Set<string>>();

/** Whether any of these problems is new for `source`. It remembers them all. */
export function isNews(source: object, problems: readonly string[]): boolean {
  const known = remembered.get(source) ?? new Set();
  if (problems.every((problem) => known.has(problem))) return false;
  remembered.set(source, known);
  for (const problem of problems) known.add(problem);
  for (const oldest of known) {
    if (known.size <= MAX_REMEMBERED) break;
    known.delete(oldest);
  }
  return true;
}

/** Prints what has gone wrong in a check, the first time that it does for `source`. */
export function warnOnce(source: object, text: string, cause: unknown): void {
  if (isNews(source, [text])) console.warn(`propguard: ${text}`, cause);
}
