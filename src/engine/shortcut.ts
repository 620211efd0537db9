// One call site serves the tests of every spec, so a call through it is slow. The commonest checks avoid it.

export const SHORTCUTS = { none: 0, string: 1, number: 2, boolean: 3, integer: 4 } as const;

export type Shortcut = (typeof SHORTCUTS)[keyof typeof SHORTCUTS];

/** Whether the value surely passes. A no decides nothing; the checker's own test must then be asked. */
export function isObvious(shortcut: Shortcut, value: unknown): boolean {
  if (typeof value === 'string') return shortcut === 1;
  if (typeof value === 'boolean') return shortcut === 3;
  return (
    typeof value === 'number' && (shortcut === 2 ? !Number.isNaN(value) : shortcut === 4 && Number.isInteger(value))
  );
}
