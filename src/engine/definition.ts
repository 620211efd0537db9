// What a kind is, as plain data. JSON Schema, conversion and generated values read this and nothing else of a kind.
import type { Key } from '../errors/text.js';
import type { ErrorSource, StandardSchema } from '../types.js';
import type { Nil } from '../values.js';
import type { Default, Node } from './node.js';

export type Field = readonly [name: string, node: Node];

export type Format =
  | ('email' | 'idn-email' | 'uri' | 'uuid' | 'hex')
  | ('date' | 'date-time' | 'date-time-local' | 'time')
  | ('ipv4' | 'ipv6' | 'hostname');

export interface Blacklist {
  readonly keys: readonly string[];
  readonly error?: ErrorSource<never> | undefined;
}

export interface StringDefinition {
  readonly type: 'string';
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly regex?: RegExp;
  /** The regex for JSON Schema, if it can be said there. */
  readonly toPattern?: () => string | undefined;
  readonly format?: Format;
  /** The protocols of a `uri`, in lower case. Without them, any will do. */
  readonly protocols?: readonly string[] | undefined;
  /** What JSON Schema says for the format. The checker brings it along, so that a bundle without it stays small. */
  readonly keywords?: Readonly<Record<string, unknown>>;
}

export interface Bounds {
  readonly minimum?: number;
  readonly maximum?: number;
  readonly exclusiveMinimum?: number;
  readonly exclusiveMaximum?: number;
}

export interface NumberDefinition {
  readonly type: 'number' | 'integer';
  readonly bounds?: Bounds;
}

export interface ArrayDefinition {
  readonly type: 'array';
  readonly item?: Node;
  readonly minItems?: number;
  readonly maxItems?: number;
  /** No two items are the same, or give the same key. */
  readonly unique?: boolean | ((item: never) => unknown);
}

export interface RecordDefinition {
  readonly type: 'record';
  readonly item?: Node;
  readonly key?: Node | undefined;
  readonly isPlain?: boolean;
}

export interface ShapeDefinition {
  readonly type: 'shape';
  readonly fields: readonly Field[];
  /** Only a plain object counts as an object. */
  readonly isPlain?: boolean;
  /** `false` opts out of an `isExact` from outside; `undefined` leaves it open. */
  readonly isExact?: boolean | ErrorSource<never> | undefined;
  readonly blacklists?: readonly Blacklist[] | undefined;
  /** The DTO class of which parsing makes an instance. */
  readonly Class?: (new () => object) | undefined;
}

export type Definition =
  | { readonly type: 'any' | 'boolean' | 'bigint' | 'symbol' | 'function' | 'date' | 'regex' | 'error' }
  /** It passes no value but null or undefined. */
  | { readonly type: 'nil' }
  /** Only a class or a callback knows what passes. */
  | { readonly type: 'instance' | 'callback' }
  | StringDefinition
  | NumberDefinition
  | { readonly type: 'enum'; readonly values: readonly unknown[] }
  | ArrayDefinition
  | { readonly type: 'tuple'; readonly items: readonly Node[] }
  | RecordDefinition
  | { readonly type: 'map'; readonly key: Node; readonly item: Node }
  | { readonly type: 'set'; readonly item: Node }
  | ShapeDefinition
  | { readonly type: 'union' | 'all'; readonly members: readonly Node[] }
  /** It passes what its target passes, and `nils`. */
  | { readonly type: 'alias'; readonly target: () => Node; readonly nils?: readonly Nil[] }
  | { readonly type: 'blacklist'; readonly keys: readonly string[]; readonly deep: boolean }
  | { readonly type: 'foreign'; readonly schema: StandardSchema };

/** The fields of a shape. */
export function fieldsOf({ kind: { definition } }: Node): readonly Field[] | undefined {
  return definition.type === 'shape' ? definition.fields : undefined;
}

/** The values of a `oneOf`. */
export function valuesOf({ kind: { definition } }: Node): readonly unknown[] | undefined {
  return definition.type === 'enum' ? definition.values : undefined;
}

/** The nodes that a `lazy`, a `validator` or an `allOf` hands its value to. */
function wrappedIn({ kind: { definition } }: Node): readonly Node[] | undefined {
  if (definition.type === 'alias') return [definition.target()];
  return definition.type === 'all' ? definition.members : undefined;
}

/** The nodes and all that they wrap, outermost first. With `opensUnions`, the members of unions too. */
export function layersOf(nodes: readonly Node[], opensUnions = false): Node[] {
  const found = new Set<Node>();
  const visit = (node: Node): void => {
    if (found.has(node)) return;
    found.add(node);
    const inner = opensUnions && node.kind.form === 'union' ? node.kind.children : wrappedIn(node);
    inner?.forEach(visit);
  };
  nodes.forEach(visit);
  return [...found];
}

/** The default that parsing fills in for a node: its own, or else that of a spec that it wraps. */
export function defaultOf(node: Node): Default | undefined {
  if (node.default !== undefined) return node.default ?? undefined;
  return wrappedIn(node)?.map(defaultOf).find(Boolean);
}

/** What a node asks of the part of its value at `key`: a field's name, an index, or `undefined` for any other key. */
export function childAt({ kind: { definition } }: Node, key: Key | undefined): Node | undefined {
  if (typeof key === 'number') {
    if (definition.type === 'tuple') return definition.items[key];
    return definition.type === 'array' ? definition.item : undefined;
  }
  if (definition.type === 'shape') return definition.fields.find(([name]) => name === key)?.[1];
  return definition.type === 'record' ? definition.item : undefined;
}
