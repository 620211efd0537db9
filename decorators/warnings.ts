/** How many problems are remembered per guard. Past that the oldest is forgotten, and may be printed again. */
const MAX_REMEMBERED = 200;

const remembered = new WeakMap<object, Set<string>>();

/** Whether any of these problems is new for `source`. It remembers them all. */
export function isNews(source: object, problems: readonly string[]): boolean {
  const known = remembered.get(source) ?? new Set();
  remembered.set(source, known);
  const isNew = problems.some((problem) => !known.has(problem));
  for (const problem of problems) known.add(problem);
  for (const oldest of known) {
    if (known.size <= MAX_REMEMBERED) break;
    known.delete(oldest);
  }
  return isNew;
}
