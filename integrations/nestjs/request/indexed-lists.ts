// A form may spell a list as `team[0]=1`. A pipe that looks for a forbidden item must see a list, as the handler will.
import { childAt, layersOf } from '../../../src/engine/definition.js';
import type { Node } from '../../../src/engine/node.js';
import { indexedItems } from '../../../src/parse/index.js';
import { type Fields, isBag, isReference } from '../../../src/values.js';

/** Deeper than any server reads brackets. */
const MAX_DEPTH = 40;

/** For a list whose gaps were closed here, the index at which each item was sent. The parser knows nothing of these. */
export const indexesBeforePipes = new WeakMap<object, readonly number[] | undefined>();

/** The list that an object stands for. Where the members of a union would read its gaps differently, the parser decides. */
function listOf(object: object, layers: readonly Node[]): object {
  const [first, ...others] = layers.flatMap(({ kind: { definition } }) => {
    if (definition.type === 'array') return [indexedItems(object, definition.item ? [definition.item] : [])];
    if (definition.type === 'tuple') return [indexedItems(object, definition.items.length)];
    return definition.type === 'record' ? [undefined] : [];
  });
  if (!first || others.some((other) => other?.items.length !== first.items.length)) return object;
  if (first.indexes) indexesBeforePipes.set(first.items, first.indexes);
  return first.items;
}

/** The value with a list wherever the specs ask for one and it has indexes. Only what holds such a list is copied. */
export function withLists(given: unknown, nodes: readonly Node[], depth = 0): unknown {
  if (!isReference(given) || nodes.length === 0 || depth > MAX_DEPTH) return given;
  if (!Array.isArray(given) && !isBag(given)) return given;
  const layers = layersOf(nodes, true);
  let value = Array.isArray(given) ? given : listOf(given, layers);
  for (const [key, part] of Object.entries(value)) {
    const below = layers.flatMap((layer) => childAt(layer, Array.isArray(value) ? Number(key) : key) ?? []);
    const listed = withLists(part, below, depth + 1);
    if (Object.is(listed, part)) continue;
    if (value === given) value = Array.isArray(given) ? [...given] : { ...given };
    (value as Fields)[key] = listed;
  }
  return value;
}
