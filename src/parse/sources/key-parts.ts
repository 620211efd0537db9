// Takes a form's key apart: `rows[0].qty` has the parts `rows`, `0` and `qty`. Brackets always part a key. A dot does
// so only after the name of an object or a list that the spec declares.
import { layersOf } from '../../engine/definition.js';
import type { Node } from '../../engine/node.js';
import { blacklistedKeys } from '../plan/keys.js';
import { remember } from '../remember.js';
import type { RootKeys } from './source.js';

/** The most parts that may follow the name in one key. */
export const MAX_LEVELS = 16;

/** What a spec declares directly inside its value, through all its wrappers and members. */
interface Inside {
  readonly fields: Map<string, Node[]>;
  /** For the items of a list. */
  readonly items: Node[];
  /** For the values of an `objectOf`. */
  readonly others: Node[];
  readonly isList: boolean;
  readonly isObject: boolean;
}

const insides = new WeakMap<Node, Inside>();

function insideOf(node: Node): Inside {
  return remember(insides, node, readInside);
}

function readInside(node: Node): Inside {
  const definitions = layersOf([node], true).map(({ kind }) => kind.definition);
  const isList = definitions.some(({ type }) => type === 'array' || type === 'tuple');
  const isObject = definitions.some(({ type }) => type === 'shape' || type === 'record');
  const inside: Inside = { fields: new Map(), items: [], others: [], isList, isObject };
  for (const definition of definitions) {
    if (definition.type === 'tuple') inside.items.push(...definition.items);
    if (definition.type === 'array' && definition.item) inside.items.push(definition.item);
    if (definition.type === 'record' && definition.item) inside.others.push(definition.item);
    for (const [name, field] of definition.type === 'shape' ? definition.fields : []) {
      inside.fields.set(name, [...(inside.fields.get(name) ?? []), field]);
    }
  }
  return inside;
}

function isContainer(node: Node): boolean {
  const { isList, isObject } = insideOf(node);
  return isList || isObject;
}

export function rootKeysOf(node: Node): RootKeys {
  const { fields, others } = insideOf(node);
  const named = new Set([
    ...fields.keys(),
    ...blacklistedKeys(layersOf([node], true).map(({ kind }) => kind.definition)),
  ]);
  if (others.some(isContainer)) return { named, others: 'containers', nesting: node };
  const nesting = [...fields.values()].flat().some(isContainer) ? node : undefined;
  return { named, others: fields.size === 0 || others.length > 0 ? 'values' : 'none', nesting };
}

/** Whether what follows a dot can lie inside one of these specs. A list has only indexes. */
function leadsInto(nodes: readonly Node[], rest: string): boolean {
  return nodes.map(insideOf).some(({ isList, isObject }) => isObject || (isList && /^\d+(?:$|[.[])/.test(rest)));
}

/** The specs for a part of a key. An `objectOf` names no key, so it counts only `withOthers`. */
function nodesAt(nodes: readonly Node[], part: string, withOthers: boolean): Node[] {
  const found: Node[] = [];
  for (const node of nodes) {
    const { fields, items, others } = insideOf(node);
    const own = fields.get(part) ?? (items.length > 0 && /^\d*$/.test(part) ? items : undefined);
    for (const child of own ?? (withOthers ? others : [])) if (!found.includes(child)) found.push(child);
  }
  return found;
}

/** The first part of a text without brackets: up to its first dot if that names a container, and otherwise all of it. */
function firstPart(text: string, nodes: readonly Node[]): string {
  const dot = text.indexOf('.');
  if (dot <= 0 || nodes.some((node) => insideOf(node).fields.has(text))) return text;
  const name = text.slice(0, dot);
  return leadsInto(nodesAt(nodes, name, false), text.slice(dot + 1)) ? name : text;
}

/** The parts of a key, up to one too many. A key that is malformed, or that the spec does not ask to read, has none. */
export function splitKey(key: string, { named, others, nesting }: RootKeys): string[] | undefined {
  if (named.has(key)) return undefined;
  const parts: string[] = [];
  let nodes = nesting && key.includes('.') ? [nesting] : [];
  let at = 0;
  while (at < key.length && parts.length <= MAX_LEVELS + 1) {
    let part: string;
    if (at > 0 && key[at] === '[') {
      const close = key.indexOf(']', at);
      part = key.slice(at + 1, close);
      if (close < 0 || part.includes('[')) return undefined;
      at = close + 1;
    } else {
      if (at > 0 && !(key[at] === '.' && leadsInto(nodes, key.slice(at + 1)))) return undefined;
      const start = at > 0 ? at + 1 : 0;
      const open = key.indexOf('[', start);
      part = firstPart(key.slice(start, open < 0 ? undefined : open), nodes);
      if (part === '' || (at === 0 && !named.has(part) && others !== 'containers')) return undefined;
      at = start + part.length;
    }
    parts.push(part);
    if (nodes.length > 0) nodes = nodesAt(nodes, part, true);
  }
  return parts.length > 0 ? parts : undefined;
}
