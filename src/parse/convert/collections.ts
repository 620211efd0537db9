// Converts what a Map or a Set holds.
import { mapContents, setContents } from '../../checkers/contents.js';
import type { Plan } from '../plan/plan.js';
import type { Conversion } from './conversion.js';

/** Converts a Map's key, or an item of a Map or a Set. */
type ConvertPart = (part: 'key' | 'item', value: unknown, index: number) => unknown;

/** Gives the value itself if it is neither, or if nothing in it changes. */
export function convertCollection(conversion: Conversion, value: object, convert: ConvertPart): unknown {
  const map = mapContents(value);
  const contents = map ?? setContents(value);
  // The check refuses what is longer.
  if (!contents || contents.size > conversion.settings.maxItems) return value;
  const { failed } = conversion;
  const entries: (readonly [key: unknown, item: unknown])[] = [];
  let isChanged = false;
  for (const entry of contents.items) {
    const [key, item] = map ? (entry as unknown[]) : [undefined, entry];
    const index = entries.length;
    // No proxy can stand for a Map or a Set, so nothing would tell if a callback read the skipped part.
    if (conversion.isFull && !conversion.root.calls && !conversion.root.isRecursive) {
      entries.push([conversion.skip(), conversion.skip()]);
      isChanged = true;
      break;
    }
    const converted = [map && convert('key', key, index), convert('item', item, index)] as const;
    isChanged ||= !Object.is(converted[0], key) || !Object.is(converted[1], item);
    entries.push(converted);
  }
  if (!isChanged) return value;
  if (!map) return new Set(entries.map(([, item]) => item));
  const result = new Map(entries);
  if (result.size === entries.length || conversion.failed > failed) return result;
  const message = 'two of its keys are converted to one';
  return conversion.failWith(value, { code: 'value', subject: 'Map with distinct keys', message });
}

export function convertContents(conversion: Conversion, { collection }: Plan, value: object, depth: number): unknown {
  return convertCollection(conversion, value, (part, given, index) => {
    const plan = collection[part];
    return plan ? conversion.value(plan, given, depth + 1, index, value) : given;
  });
}
