// What is known of a handler. `start-up/` finds it out; `request/` and `swagger/` act on it.
import { childAt, layersOf } from '../../src/engine/definition.js';
import type { Node } from '../../src/engine/node.js';
import type { Callable, Guarded } from '../guarded.js';
import type { Entries, Entry } from './internals.js';
import type { PipeSetUp } from './options.js';
import type { Origin, Transport } from './transports/transport.js';

export interface Input {
  readonly index: number;
  readonly entry: Entry;
  readonly origin: Origin;
  /** The parameter's emitted type. */
  readonly type: unknown;
  /** All that the value must pass, or `undefined` if that is nothing. */
  readonly node: Node | undefined;
  /** A DTO `class` and a `pipe`'s `spec` hold in any mode. `guard`: a spec in a guard, if only `PropTypes.any`. */
  readonly specFrom: 'class' | 'pipe' | 'guard' | undefined;
  /** The nearest `PropguardPipe` of its parameter, method or controller. One with a `spec` wins. */
  readonly pipe?: PipeSetUp | undefined;
}

/** An input that there is something to do about. */
export type ParsedInput = Input & { readonly node: Node };

export function isParsed(input: Input): input is ParsedInput {
  return !!input.node;
}

/** What the nodes ask of the part at `key`, through any wrappers and unions. */
export function nodesAt(nodes: readonly Node[], key: string | number): Node[] {
  return layersOf(nodes, true).flatMap((node) => childAt(node, key) ?? []);
}

export type Class = { readonly name: string; readonly prototype: object };

/** A class of the user's, as opposed to `String`, `Date` and their like. */
export function isOwnClass(type: unknown): type is Class {
  return typeof type === 'function' && !!type.prototype && Reflect.get(globalThis, type.name) !== type;
}

/** A handler as one transport calls it. */
export interface Route {
  readonly transport: Transport;
  readonly inputs: readonly Input[];
}

/** A method that Nest calls for a client. */
export interface Handler {
  readonly Class: Class;
  /** The class that has the metadata of the parameters. It differs for a method that a mixin helper has copied. */
  readonly host: Class;
  readonly key: string;
  /** As in `Users.create`. */
  readonly name: string;
  readonly fn: Callable;
  readonly guarded: Guarded | undefined;
  readonly entries: Entries;
  /** No parameter has a decorator, so the entries are those that the transport implies. */
  readonly hasDefaultEntries: boolean;
  /** The pipes of the controller and the method. */
  readonly pipes: readonly unknown[];
  /** The parameter types that the compiler has emitted. */
  readonly types: readonly unknown[] | undefined;
  /** Empty under a transport that the module does not know. */
  readonly routes: readonly Route[];
  /** Those of all its routes. */
  readonly inputs: readonly Input[];
}
