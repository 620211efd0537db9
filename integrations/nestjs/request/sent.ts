// `strip`, for an input that is parsed after the user's pipes. A key goes if the client has sent its name where the spec
// does not declare it, or has sent the very same value under that name. Any other key is taken for one that a pipe added.
import { childAt, fieldsOf, layersOf } from '../../../src/engine/definition.js';
import type { Node } from '../../../src/engine/node.js';
import type { KeepsKey } from '../../../src/parse/index.js';
import { type Fields, indexCount, isReference } from '../../../src/values.js';

/** Stands for any object among the values of a key. */
const AN_OBJECT = Symbol('an object');

/** A JSON string, and the colon that makes it a key. The closing quote is optional, so no text is scanned twice. */
const JSON_STRING = /"([^"\\]*(?:\\.[^"\\]*)*)"?(\s*:)?/gs;

/** A pipe may turn `is_admin` into `isAdmin`. */
function normal(key: string): string {
  return key.toLowerCase().replace(/[-_\s]/g, '');
}

function markOf(value: unknown): unknown {
  return isReference(value) ? AN_OBJECT : value;
}

/** The keys in a text that a pipe could parse as JSON. To parse it here would cost an exception for each bad text. */
function keysInJson(text: string): string[] {
  if (!/^\s*[[{]/.test(text) || !text.includes(':')) return [];
  const decode = (_escape: string, hex?: string, plain = ''): string =>
    hex ? String.fromCharCode(Number.parseInt(hex, 16)) : plain.replace(/[fnrt]/, ' ').replace('b', '\b');
  return [...text.matchAll(JSON_STRING)].flatMap(([, key = '', colon]) =>
    colon ? [key.replace(/\\(?:u([\da-f]{4})|(.))/gis, decode)] : [],
  );
}

/** Looks at what the client has sent before any pipe can change it, and gives the test for a key that stays. */
export function keepsKeyFor(sent: unknown, node: Node): KeepsKey {
  const undeclared = new Set<string>();
  const values = new Map<string, Set<unknown>>();
  const seen = new Set<unknown>();
  const pending: [value: unknown, nodes: Node[]][] = [[sent, [node]]];
  for (const [value, nodes] of pending) {
    if (typeof value === 'string') for (const key of keysInJson(value)) undeclared.add(normal(key));
    if (!isReference(value) || indexCount(value) > 0 || seen.has(value)) continue;
    seen.add(value);
    const layers = layersOf(nodes, true);
    for (const [key, part] of Object.entries(value)) {
      const at = /^\d+$/.test(key) ? Number(key) : key;
      const below = layers.flatMap((layer) => childAt(layer, at) ?? []);
      pending.push([part, below]);
      if (Array.isArray(value)) continue;
      const isDeclared = below.length > 0 && layers.every((layer) => !fieldsOf(layer) || childAt(layer, at));
      if (isDeclared) values.set(normal(key), (values.get(normal(key)) ?? new Set()).add(markOf(part)));
      else for (const name of [key, ...key.split(/[[\].]/)]) undeclared.add(normal(name));
    }
  }
  return (object, key) =>
    !undeclared.has(normal(key)) && !values.get(normal(key))?.has(markOf((object as Fields)[key]));
}
