// A list from a form has no gaps, though its sender may have left some. An issue's path has the indexes that were sent,
// so that a page can mark the right input.
import { layersOf } from '../../engine/definition.js';
import type { Node } from '../../engine/node.js';
import { type Fault, pathOf, under } from '../../errors/fault.js';
import { type Fields, isBag, isReference } from '../../values.js';

const INDEX = /^(?:0|[1-9]\d{0,14})$/;

/** The indexes of an object that stands for a list, in order. */
export function indexesOf(value: object): number[] | undefined {
  const keys = isBag(value) ? Object.keys(value) : [];
  if (keys.length === 0 || !keys.every((key) => INDEX.test(key))) return undefined;
  return keys.map(Number).sort((left, right) => left - right);
}

/**
 * The list that an object stands for, if any, with the indexes that were sent if gaps were closed. `wanted` is the
 * length of a tuple, or the specs of each item of another list.
 */
export function indexedItems(
  value: object,
  wanted: number | readonly Node[],
): { items: unknown[]; indexes?: number[] } | undefined {
  const indexes = indexesOf(value);
  if (!indexes) return undefined;
  const itemAt = (index: number): unknown => (value as Fields)[index];
  const length = (indexes.at(-1) as number) + 1;
  if (length === indexes.length) return { items: indexes.map(itemAt) };
  if (typeof wanted === 'number')
    return length > wanted ? undefined : { items: Array.from({ length }, (_, index) => itemAt(index)) };
  // A deleted row leaves a gap, which is closed. So does an unticked box, but there the position is all that it says.
  if (layersOf(wanted).some(({ kind }) => kind.definition.type === 'boolean')) return undefined;
  return { items: indexes.map(itemAt), indexes };
}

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
export function asSent(fault: Fault, value: unknown, indexes = sentIndexes): Fault {
  let holder = value;
  const path = pathOf(fault).map((key) => {
    const sent = typeof key === 'number' ? indexes.get(holder as object)?.[key] : undefined;
    holder = partAt(holder, key);
    return sent ?? key;
  });
  return path.reduceRight((inner: Fault, key) => under(key, inner), { ...fault, path: undefined });
}
