// Makes the values of `.default`: each a new one, and one that its checker passes.

import { faultsAlone } from '../../engine/alone.js';
import { dropPromise, isThenable } from '../../engine/callbacks.js';
import { defaultOf, fieldsOf, valuesOf } from '../../engine/definition.js';
import { Inspector } from '../../engine/inspector.js';
import { NONE, type Node, partsOf } from '../../engine/node.js';
import { Walk } from '../../engine/walk.js';
import type { Fault } from '../../errors/fault.js';
import { toIssue } from '../../errors/issues.js';
import { accessors, typeName } from '../../errors/text.js';
import { mistake } from '../../options.js';
import { currentSettings } from '../../settings.js';
import { defineOwn, isDate, isReference, isRegExp, tagOf } from '../../values.js';
import { hasHiddenState } from '../convert/copies.js';

/** A copy that shares nothing with the value that could be changed. */
function copy(where: string, value: unknown, copies: Map<unknown, unknown>): unknown {
  if (!isReference(value)) return value;
  if (copies.has(value)) return copies.get(value);
  const deep = (part: unknown): unknown => copy(where, part, copies);
  if (isDate(value)) return new Date(value);
  if (isRegExp(value)) return new RegExp(value);
  if (value instanceof URL) return new URL(value);
  if (value instanceof Set) return new Set([...value].map(deep));
  if (value instanceof Map) return new Map([...value].map(([key, item]) => [deep(key), deep(item)]));
  if (ArrayBuffer.isView(value) && 'length' in value) return Uint8Array.prototype.slice.call(value);
  // Private and built-in state cannot be copied.
  if (!Array.isArray(value) && (hasHiddenState(value) || tagOf.call(value) !== '[object Object]')) {
    mistake(where, `a default that is a ${typeName(value)} cannot be copied for each result; write .default(() => …)`);
  }
  const made = Array.isArray(value) ? [] : Object.create(Object.getPrototypeOf(value));
  copies.set(value, made);
  for (const [key, part] of Object.entries(value)) defineOwn(made, key, deep(part));
  return made;
}

function isFilledIn({ problem: { code, value, subject } }: Fault): boolean {
  return code === 'required' && value === undefined && typeof subject !== 'string' && !!defaultOf(subject as Node);
}

/** The fault that would be left once the defaults of the value's own fields are filled in. */
function faultOnceCompleted(node: Node, value: object, first: Fault): Fault | undefined {
  const faults = new Walk(currentSettings(), Infinity, true).run(node, value) ?? [];
  if (!faults.some(isFilledIn)) return first;
  // A custom check cannot judge a value that is not complete. It is asked when the result is checked.
  return faults.find((fault) => !isFilledIn(fault) && fault.problem.code !== 'custom');
}

function verified(where: string, node: Node, value: unknown): unknown {
  if (dropPromise(value)) mistake(where, 'a default is a Promise, but parsing is synchronous');
  const [first] = faultsAlone(node, value, '') ?? [];
  const fault = first && (isReference(value) ? faultOnceCompleted(node, value, first) : first);
  if (!fault) return value;
  const { path, message } = toIssue(fault, false);
  const place = path.length > 0 ? ` at ${accessors(path)}` : '';
  return mistake(where, `a default is refused by its own checker${place}: ${message}`);
}

/** The nodes and all below them. This resolves each `lazy`. */
export function nodesUnder(nodes: readonly Node[]): Set<Node> {
  const all = new Set(nodes);
  for (const node of all) for (const part of partsOf(node.kind)) all.add(part);
  return all;
}

/** The function that gives the default of a node that has one. Throws if that is a value which cannot work. */
export function defaultMaker(where: string, node: Node): () => unknown {
  const given = defaultOf(node)?.given;
  if (typeof given === 'function') {
    // A callback may read the value's container, which the fast test does not have.
    const inspector = node.calls || node.isRecursive ? undefined : new Inspector(node);
    return () => {
      let value: unknown;
      try {
        value = given();
      } catch (cause) {
        mistake(where, `the function of a default threw ${cause}`, { cause });
      }
      return !isThenable(value) && inspector?.passes(value) ? value : verified(where, node, value);
    };
  }
  if (!isReference(given)) {
    verified(where, node, given);
    return () => given;
  }
  // A `oneOf` knows its objects by their identity, so each of them is its own copy.
  const listed = [...nodesUnder([node])].flatMap((part) => valuesOf(part)?.filter(isReference) ?? []);
  const copyOf = (value: unknown): unknown => copy(where, value, new Map(listed.map((member) => [member, member])));
  const original = verified(where, node, copyOf(given));
  return () => copyOf(original);
}

function accessorOf(container: Node, index: number): string {
  const field = fieldsOf(container)?.[index];
  if (field) return accessors([field[0]]);
  return container.kind.form === 'items' ? '[]' : '';
}

/** Throws for a default that cannot work, as far as that is known without looking into a `lazy`. */
export function verifyDefaults(where: string, root: Node): void {
  const seen = new Set<Node>();
  const visit = (node: Node, path: () => string): void => {
    const { children = NONE } = node.kind;
    if ((!node.default && children.length === 0) || seen.has(node)) return;
    seen.add(node);
    if (node.default && !node.isRecursive) defaultMaker(path() ? `${where} at ${path()}` : where, node);
    for (const [index, child] of children.entries()) visit(child, () => path() + accessorOf(node, index));
  };
  visit(root, () => '');
}
