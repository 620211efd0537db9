import { type Fields, isBag } from '../values.js';
import type { Conversion } from './conversion.js';
import { type ListPlan, readsBlanks } from './plan.js';
import type { Source } from './sources/source.js';

const INDEX = /^(?:0|[1-9]\d{0,14})$/;

/** The items that an object stands for in this source, if it stands for a list. */
export function listOf(value: object, { hasIndexedLists }: Source, list?: ListPlan): unknown[] | undefined {
  if (Array.isArray(value)) return value;
  if (!hasIndexedLists) return undefined;
  // One file for a field that takes several.
  if (value instanceof Blob || ArrayBuffer.isView(value)) return [value];
  const keys = isBag(value) ? Object.keys(value) : [];
  if (keys.length === 0 || !keys.every((key) => INDEX.test(key))) return undefined;
  const indexes = keys.map(Number).sort((left, right) => left - right);
  // A row that was deleted leaves a gap. In a tuple, closing it would move values to other positions.
  const last = indexes.at(-1) as number;
  if (!list?.isTuple || last < indexes.length) return indexes.map((index) => (value as Fields)[index]);
  return last < list.maxLength ? Array.from({ length: last + 1 }, (_, index) => (value as Fields)[index]) : undefined;
}

/** Gives the list itself if no item changes. */
export function convertList(conversion: Conversion, list: ListPlan, items: unknown[], depth: number): unknown[] {
  const { positions, item: itemPlan, isTuple } = list;
  // The check refuses what is longer.
  if (items.length > conversion.settings.maxItems) return items;
  const length = itemPlan ? Math.max(items.length, positions.length) : positions.length;
  const maxLength = conversion.hasVerdict ? list.maxLength : Infinity;
  const closesGaps = !isTuple && readsBlanks(conversion.options);
  let copy: unknown[] | undefined;
  let gaps = 0;
  for (let index = 0; index < length; index++) {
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
  if (!copy || gaps === 0) return copy ?? items;
  // An item that is absent is not in the list.
  return copy.filter((item) => item !== undefined);
}
