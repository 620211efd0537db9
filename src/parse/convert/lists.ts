import { type Fields, isBag } from '../../values.js';
import { type ListPlan, type Plan, readsBlanks } from '../plan/plan.js';
import type { Conversion } from './conversion.js';
import { closeGaps } from './gaps.js';
import { quickVerdict } from './quick-verdict.js';

/** The length from which a list is looked over while it is converted, and again at each doubling. */
export const FIRST_LOOK = 512;

const INDEX = /^(?:0|[1-9]\d{0,14})$/;

/** The indexes of an object that stands for a list, in order. */
export function indexesOf(value: object): number[] | undefined {
  const keys = isBag(value) ? Object.keys(value) : [];
  if (keys.length === 0 || !keys.every((key) => INDEX.test(key))) return undefined;
  return keys.map(Number).sort((left, right) => left - right);
}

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
  const indexes = indexesOf(value);
  if (!indexes) return undefined;
  const itemAt = (index: number): unknown => (value as Fields)[index];
  const last = indexes.at(-1) as number;
  if (last < indexes.length) return convertList(conversion, list, indexes.map(itemAt), depth);
  if (list.isTuple) {
    if (last >= list.maxLength) return undefined;
    return convertList(
      conversion,
      list,
      Array.from({ length: last + 1 }, (_, index) => itemAt(index)),
      depth,
    );
  }
  // A deleted row leaves a gap, which is closed. So does an unticked box, but there the position is all that it says.
  if (list.item?.definitions.some(({ type }) => type === 'boolean')) return undefined;
  return convertList(conversion, list, indexes.map(itemAt), depth, indexes);
}

/**
 * Makes the conversion full if the first sixteenth of the items up to `index` would. The check comes after conversion,
 * so without this a long list of bad items would be converted to its end.
 */
export function lookOver(
  conversion: Conversion,
  plan: Plan,
  items: readonly unknown[],
  index: number,
  depth: number,
): void {
  const { settings, hasVerdict } = conversion;
  let count = 0;
  for (let at = 0; hasVerdict && at < index / 16 && count < settings.maxIssues; at++) {
    const item = items[at];
    // An absent item may be a gap that is yet to be closed.
    if (item !== undefined && plan.nodes.some((node) => quickVerdict(node, item, depth, settings) === false)) count++;
  }
  // Fewer are not added, as they may have been counted before.
  if (count === settings.maxIssues) conversion.refused += count;
}

/** Gives the list itself if no item changes. `indexes` are those that the items were sent with, if they have gaps. */
export function convertList(
  conversion: Conversion,
  list: ListPlan,
  items: unknown[],
  depth: number,
  indexes?: readonly number[],
): unknown[] {
  const { positions, item: itemPlan, isTuple } = list;
  // The check refuses what is longer.
  if (items.length > conversion.settings.maxItems) return items;
  const length = itemPlan ? Math.max(items.length, positions.length) : positions.length;
  const maxLength = conversion.hasVerdict ? list.maxLength : Infinity;
  const closesGaps = !isTuple && readsBlanks(conversion.options);
  let copy: unknown[] | undefined;
  let gaps = 0;
  let look = FIRST_LOOK;
  for (let index = 0; index < length; index++) {
    if (index === look && itemPlan && !isTuple) {
      look *= 2;
      lookOver(conversion, itemPlan, copy ?? items, index, depth + 1);
    }
    if (index < items.length && (index - gaps > maxLength || conversion.isFull)) {
      copy = (copy ?? [...items]).fill(conversion.skip(), index);
      break;
    }
    const plan = index < positions.length ? positions[index] : itemPlan;
    const item = items[index];
    const converted = plan ? conversion.value(plan, item, depth + 1, index, copy ?? items) : item;
    if (Object.is(converted, item)) continue;
    copy ??= [...items];
    copy[index] = converted;
    if (closesGaps && converted === undefined) gaps++;
  }
  return gaps > 0 || indexes ? closeGaps(copy ?? items, indexes) : (copy ?? items);
}
