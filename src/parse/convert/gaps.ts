// A list from a form has no gaps, though its sender may have left some. An issue's path has the indexes that were sent,
// so that a page can mark the right input.
import { type Fault, pathOf, under } from '../../errors/fault.js';
import { isReference } from '../../values.js';

/** For a list whose items have moved, the index at which each was sent. */
export const sentIndexes = new WeakMap<object, readonly number[] | undefined>();

/** The list without its absent items. `indexes` are those that they were sent with, if not their positions. */
export function closeGaps(items: readonly unknown[], indexes?: readonly number[]): unknown[] {
  const closed: unknown[] = [];
  const sent: number[] = [];
  for (const [position, item] of items.entries()) {
    if (item === undefined) continue;
    closed.push(item);
    sent.push(indexes?.[position] ?? position);
  }
  sentIndexes.set(closed, sent);
  return closed;
}

/** What a value holds at a key. It runs no getter, and a proxy that throws holds nothing. */
export function partAt(holder: unknown, key: PropertyKey): unknown {
  try {
    return isReference(holder) ? Object.getOwnPropertyDescriptor(holder, key)?.value : undefined;
  } catch {
    return undefined;
  }
}

/** The same fault of a converted value, at the path that was sent. */
export function asSent(fault: Fault, value: unknown): Fault {
  let holder = value;
  const path = pathOf(fault).map((key) => {
    const sent = typeof key === 'number' ? sentIndexes.get(holder as object)?.[key] : undefined;
    holder = partAt(holder, key);
    return sent ?? key;
  });
  return path.reduceRight((inner: Fault, key) => under(key, inner), { ...fault, path: undefined });
}
