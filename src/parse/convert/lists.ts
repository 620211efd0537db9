import { type ListPlan, readsBlanks } from '../plan/plan.js';
import type { Conversion } from './conversion.js';
import { FIRST_LOOK, lookOver, watched } from './early-stop.js';
import { closeGaps, indexedItems } from './gaps.js';
import { EXCESS } from './unconverted.js';

/** Converts an object that stands for a list in this source. Gives `undefined` for any other. */
export function convertAsList(
  conversion: Conversion,
  list: ListPlan,
  value: object,
  depth: number,
): unknown[] | undefined {
  if (!conversion.options.source.hasIndexedLists) return undefined;
  // One file for a field that takes several.
  if (value instanceof Blob || ArrayBuffer.isView(value)) return convertList(conversion, list, [value], depth);
  const sent = indexedItems(value, list.isTuple ? list.maxLength : (list.item?.nodes ?? []));
  return sent && convertList(conversion, list, sent.items, depth, sent.indexes);
}

/**
 * Gives the list itself if no item changes. `indexes` are those that the items were sent with, if they have gaps.
 * Generated code hands over a list that it has converted up to `start`, where it has left `gaps`.
 */
export function convertList(
  conversion: Conversion,
  list: ListPlan,
  items: unknown[],
  depth: number,
  indexes?: readonly number[],
  start = 0,
  gaps = 0,
): unknown[] {
  const { positions, item: itemPlan, isTuple } = list;
  // The check refuses what is longer.
  if (items.length > conversion.settings.maxItems) return items;
  const { failed } = conversion;
  const length = itemPlan ? Math.max(items.length, positions.length) : positions.length;
  const maxLength = conversion.hasVerdict ? list.maxLength : Infinity;
  const closesGaps = !isTuple && readsBlanks(conversion.options);
  let copy: unknown[] | undefined;
  let look = FIRST_LOOK;
  for (let index = start; index < length; index++) {
    if (index === look && itemPlan && !isTuple) {
      look *= 2;
      lookOver(conversion, itemPlan, copy ?? items, index, depth + 1);
    }
    const isExcess = index < items.length && index - gaps > maxLength;
    if (isExcess || (conversion.isFull && !closesGaps && !isTuple)) {
      if (isExcess) conversion.failed++;
      copy = (copy ?? [...items]).fill(isExcess ? EXCESS : conversion.skip(), index);
      break;
    }
    const plan = index < positions.length ? positions[index] : itemPlan;
    if (!plan) continue;
    const item = items[index];
    const counts = closesGaps && (items.length > maxLength || index - gaps < list.minLength);
    const isSkipped = conversion.skips(plan, item, counts);
    const converted = isSkipped ? conversion.skip() : conversion.value(plan, item, depth + 1, index, copy ?? items);
    if (Object.is(converted, item)) continue;
    copy ??= [...items];
    copy[index] = converted;
    if (closesGaps && converted === undefined) gaps++;
  }
  return watched(conversion, gaps > 0 || indexes ? closeGaps(copy ?? items, indexes) : (copy ?? items), failed);
}
