// A form may spell a list as `team[0]=1`. A pipe that looks for a forbidden item must see a list, as the handler will.
import { childAt, layersOf } from '../../../src/engine/definition.js';
import type { Node } from '../../../src/engine/node.js';
import type { Fault } from '../../../src/errors/fault.js';
import { type Fields, isBag, isReference } from '../../../src/values.js';

/** Deeper than any server reads brackets. */
const MAX_DEPTH = 40;

/** For a list whose gaps were closed, the index at which each item was sent. */
const sentIndexes = new WeakMap<object, readonly number[]>();

/** The list that an object stands for under these specs, by the parser's rules for gaps, or else the object. */
function listOf(object: Fields, layers: readonly Node[]): object {
  const definitions = layers.map(({ kind }) => kind.definition);
  const list = definitions.find((one) => one.type === 'array') ?? definitions.find((one) => one.type === 'tuple');
  const keys = list && definitions.every(({ type }) => type !== 'record') ? Object.keys(object) : [];
  if (!list || keys.length === 0 || !keys.every((key) => /^(?:0|[1-9]\d{0,14})$/.test(key))) return object;
  const indexes = keys.map(Number).sort((left, right) => left - right);
  const length = (indexes.at(-1) as number) + 1;
  const items = indexes.map((index) => object[index]);
  if (length === items.length) return items;
  if (list.type === 'tuple') return length > list.items.length ? object : Array.from({ length }, (_, at) => object[at]);
  if (layersOf(list.item ? [list.item] : [], true).some(({ kind }) => kind.definition.type === 'boolean'))
    return object;
  sentIndexes.set(items, indexes);
  return items;
}

/** The value with a list wherever the specs ask for one and it has indexes. Only what holds such a list is copied. */
export function withLists(given: unknown, nodes: readonly Node[], depth = 0): unknown {
  if (!isReference(given) || nodes.length === 0 || depth > MAX_DEPTH) return given;
  if (!Array.isArray(given) && !isBag(given)) return given;
  const layers = layersOf(nodes, true);
  let value = Array.isArray(given) ? given : listOf(given as Fields, layers);
  for (const [key, part] of Object.entries(value)) {
    const below = layers.flatMap((layer) => childAt(layer, Array.isArray(value) ? Number(key) : key) ?? []);
    const listed = withLists(part, below, depth + 1);
    if (Object.is(listed, part)) continue;
    if (value === given) value = Array.isArray(given) ? [...given] : { ...given };
    (value as Fields)[key] = listed;
  }
  return value;
}

/** A fault of what `withLists` has given, at the path that was sent. */
export function atSentPath(fault: Fault, value: unknown): Fault {
  if (!fault.path || !isReference(value)) return fault;
  const { key, rest } = fault.path;
  const sent = sentIndexes.get(value)?.[key as number];
  const inner = atSentPath({ ...fault, path: rest }, (value as Fields)[key as string]);
  return { ...fault, path: { ...fault.path, key: sent ?? key, rest: inner.path } };
}
