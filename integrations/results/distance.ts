// How near a value is to each member of a union.
import { Memo } from '../../src/engine/memo.js';
import type { Node } from '../../src/engine/node.js';
import { Walk } from '../../src/engine/walk.js';
import type { Fault } from '../../src/errors/fault.js';
import type { Key } from '../../src/errors/text.js';
import { currentSettings } from '../../src/settings.js';

/** 0 if the value, at `key` of `parent`, passes the node. 1 if stripping makes it pass, and more for each other fault. */
export type Distance = (node: Node, value: object, key: Key | null, parent: unknown) => number;

const MAX_FAULTS = 1000;
/** The faults that are mended by dropping a key. */
const SURPLUS_CODES: readonly string[] = ['extra-key', 'blacklisted'];

function weightOf({ path, problem }: Fault): number {
  if (SURPLUS_CODES.includes(problem.code)) return 0;
  // The value as a whole is of another sort, as an object is for a string.
  return !path && problem.code === 'type' ? MAX_FAULTS : 1;
}

/** A `Distance` for one result. It judges each object once, however the unions nest. */
export function createDistance(): Distance {
  let walk: Walk | undefined;
  return (node, value, key, parent) => {
    walk ??= Object.assign(new Walk(currentSettings(), MAX_FAULTS), { memo: new Memo() });
    return walk.place(node, value, key, parent)?.reduce((sum, fault) => sum + weightOf(fault), 1) ?? 0;
  };
}
