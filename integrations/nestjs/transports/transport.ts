import type { HttpException } from '@nestjs/common';
import { JSON_SOURCE, type Source } from '../../../src/parse/index.js';
import type { Entries, Entry } from '../internals.js';

export type RequestPart = 'body' | 'query' | 'path' | 'header' | 'cookie' | 'host';

/** Where the client's value for a parameter comes from. `args` is what the transport calls Nest's handler with. */
export interface Origin {
  readonly in: RequestPart;
  /** The client's name for it, unless it is the whole body, query or the like. */
  readonly name: string | undefined;
  /** A file or bytes are checked, and never converted or stripped. */
  readonly binary?: 'file' | 'files' | 'bytes';
  /** Nest runs no pipe on it. */
  readonly skipsPipes?: boolean;
  /** Only Nest can read it, so `whole` serves just to tell which keys were sent. */
  readonly isReadByNest?: boolean;
  /** The transport has its own say on whether it may be left out. */
  readonly decidesPresence?: boolean;
  /** The key that holds it, where that is not `name`. */
  readonly key?: string;
  /** The body, the query or the like that holds it, or that it is. */
  whole(args: readonly unknown[]): unknown;
  /** How it is encoded in this request. */
  source(args: readonly unknown[]): Source;
}

/** One way for a client to reach a handler. */
export interface Transport {
  /** What `ExecutionContext.getType()` gives. */
  readonly type: string;
  /** Its handlers are built after `configure`, when the global pipes are known. */
  readonly knowsPipes: boolean;
  /** It reads the types of parameters when it starts, so those must stay. */
  readonly readsTypes?: boolean;
  handles(fn: object): boolean;
  /** Entries that give a handler without parameter decorators what it gets anyway. */
  defaultEntries(fn: object): Entries;
  /** `undefined` for a parameter that the client does not fill. */
  originOf(type: number, entry: Entry, fn: object): Origin | undefined;
  /** For such a parameter that no pipe sees: its value, if it can be read. */
  readOther?(type: number): ((args: readonly unknown[]) => unknown) | undefined;
  /** An object that stands for one call. */
  callKey(args: readonly unknown[]): unknown;
  /** What to throw for the client's mistake, or a promise of that, if not the exception itself. */
  badRequest?(exception: HttpException): unknown;
  /** Clears up after a refusal that no pipe has made. */
  discard?(args: readonly unknown[]): Promise<unknown>;
}

/** The origin of a message or of GraphQL's arguments, which stand at `position` among the transport's own. */
export function jsonOrigin(position: number, name: string | undefined): Origin {
  return { in: 'body', name, whole: (args) => args[position], source: () => JSON_SOURCE };
}

export function nameOf({ data }: Pick<Entry, 'data'>): string | undefined {
  return typeof data === 'string' && data ? data : undefined;
}
