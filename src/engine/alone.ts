import type { Faults } from '../errors/fault.js';
import type { Key } from '../errors/text.js';
import { currentSettings } from '../settings.js';
import { Memo } from './memo.js';
import type { Node } from './node.js';
import { Walk } from './walk.js';

/** The first fault of a value whose container does not exist yet. A check that reads the container has no say. */
export function faultsAlone(node: Node, value: unknown, key: Key | undefined): Faults {
  let isRead = false;
  const note = (): undefined => {
    isRead = true;
  };
  const container = new Proxy({}, { get: note, has: () => !!note(), ownKeys: () => note() ?? [] });
  const walk = new Walk(currentSettings(), 1);
  if (node.isTracked) walk.memo = new Memo();
  const faults = walk.place(node, value, key ?? null, key === undefined ? null : container);
  return isRead ? undefined : faults;
}
