// Once an input seems to have `maxIssues` issues, the rest of it is skipped. That is only a prediction, so each
// container notes when a skipped value is read from it. If nothing reads one, the issues are those that a whole
// conversion would give. Otherwise the stop came too early, and the parser starts again with more room.
import type { Plan } from '../plan/plan.js';
import type { Conversion } from './conversion.js';
import { sentIndexes } from './gaps.js';
import { quickVerdict } from './quick-verdict.js';
import { SKIPPED, Unconverted, watchedContainers } from './unconverted.js';

/** The length at which a list is first looked over, as it is again at each doubling. */
export const FIRST_LOOK = 512;

/** The container, or a proxy of it if it may hold a skipped value. `failed` is the count from before it was converted. */
export function watched<Container>(conversion: Conversion, container: Container, failed: number): Container {
  if (!conversion.hasSkipped || conversion.failed === failed) return container;
  // It was refused for a change, which may be no more than the skipping.
  if (Unconverted.is(container)) conversion.stoppedTooEarly = true;
  const proxy = new Proxy(container as object, {
    get(target, key) {
      const part = Reflect.get(target, key);
      if (part === SKIPPED) conversion.stoppedTooEarly = true;
      return part;
    },
  });
  watchedContainers.add(proxy);
  sentIndexes.set(proxy, sentIndexes.get(container as object));
  return proxy as Container;
}

/**
 * The check comes after conversion, so a long list of bad items would be converted to its end. This tests the first
 * few, a sixteenth of the `count` that are done so that a good list pays little, and stops the conversion if enough fail.
 */
export function lookOver(conversion: Conversion, plan: Plan, items: unknown[], count: number, depth: number): void {
  const { settings, room } = conversion;
  if (room === Infinity || conversion.isFull) return;
  let bad = 0;
  for (let at = 0; at < count / 16 && bad < room; at++) {
    const item = items[at];
    // An absent item may be a gap that is yet to be closed.
    if (item !== undefined && plan.nodes.some((node) => quickVerdict(node, item, depth, settings) === false)) bad++;
  }
  // Fewer are not added, as they may have been counted before.
  if (bad === room) conversion.issues += bad;
}
