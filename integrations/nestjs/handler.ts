// What is known of a handler. `start-up/` finds it out; `request/` and `swagger/` act on it.
import type { Node } from '../../src/engine/node.js';
import type { Callable, Guarded } from '../guarded.js';
import type { Entries, Entry } from './internals.js';
import type { Origin, Transport } from './transports/transport.js';

export interface Input {
  readonly index: number;
  readonly entry: Entry;
  readonly origin: Origin;
  /** The parameter's emitted type. */
  readonly type: unknown;
  /** All that the value must pass, or `undefined` if that is nothing. */
  readonly node: Node | undefined;
  /** `class`: its DTO class, which holds in any mode. `guard`: a spec in a guard, if only `PropTypes.any`. */
  readonly specFrom: 'class' | 'guard' | undefined;
}

/** An input that there is something to do about. */
export type ParsedInput = Input & { readonly node: Node };

export function isParsed(input: Input): input is ParsedInput {
  return !!input.node;
}

export type Class = { readonly name: string; readonly prototype: object };

/** A handler as one transport calls it. */
export interface Route {
  readonly transport: Transport;
  readonly inputs: readonly Input[];
}

/** A method that Nest calls for a client. */
export interface Handler {
  readonly Class: Class;
  readonly key: string;
  /** As in `Users.create`. */
  readonly name: string;
  readonly fn: Callable;
  readonly guarded: Guarded | undefined;
  readonly entries: Entries;
  /** The parameter types that the compiler has emitted. */
  readonly types: readonly unknown[] | undefined;
  readonly routes: readonly Route[];
}
