// One attempt to call a handler. Nest resolves each argument by itself, and a refusal should name the faults of all.
// So for a bad argument Nest gets a promise, which rejects once the others have arrived. It never gets the value.
import { AsyncLocalStorage } from 'node:async_hooks';
import type { ArgumentMetadata } from '@nestjs/common';
import type { Node } from '../../../src/engine/node.js';
import { type Fault, under } from '../../../src/errors/fault.js';
import { asSent, type KeepsKey } from '../../../src/parse/index.js';
import { isReference } from '../../../src/values.js';
import { type Refusal, refusalOf } from '../../guarded.js';
import type { Handler, Route } from '../handler.js';
import type { PipeSetUp, ReadOptions } from '../options.js';
import { indexesBeforePipes } from './indexed-lists.js';
import { checked, type InputReader, Refused } from './reader.js';
import { refuseArguments, refuseRequires } from './refusal.js';
import { keepsKeyFor } from './sent.js';

/** A route under the options of one application. The maps are by the index of the parameter. */
export interface Endpoint {
  readonly handler: Handler;
  readonly route: Route;
  readonly defaults: () => ReadOptions;
  readonly readers: ReadonlyMap<number, InputReader>;
  /** The arguments that the server fills and the guard checks. A bad one makes the whole refusal a 500. */
  readonly others: ReadonlyMap<number, Node>;
  /** The readers that come after pipes of the user's. */
  readonly afterPipes: readonly InputReader[];
  /** What Nest tells a pipe about each parameter, in the order in which it starts on them. */
  readonly told: readonly (ArgumentMetadata & { readonly index: number })[];
  /** Whether a `PropguardPipe` stands among the pipes of a parameter. */
  hasPipeAt(index: number): boolean;
  /** The parameters whose `PropguardPipe`s are all known, with those. A pipe of the user's may hide the only one. */
  readonly knownPipes: ReadonlyMap<number, readonly unknown[]>;
}

/** How far an argument has come. One that a `PropguardPipe` has refused goes on only if a subclass catches that. */
type Stage = 'nested' | 'refused' | 'done';

/** What `PropguardPipe`s have made of an argument. */
interface Parsed {
  readonly reader: InputReader;
  readonly results: Set<unknown>;
}

export class Call {
  readonly endpoint: Endpoint;
  /** For each input under `strip` that is parsed after the user's pipes. */
  readonly keyTests: ReadonlyMap<number, KeepsKey> | undefined;
  /** The module itself has found a bad argument. */
  isRefused = false;
  readonly #args: readonly unknown[];
  /** The handler's arguments, as far as they have arrived. */
  readonly #values: unknown[] = [];
  /** What the first pipe was given for each. */
  readonly #nested: unknown[] = [];
  readonly #stages: Stage[] = [];
  readonly #parsed: Parsed[] = [];
  #faults: readonly Fault[] = [];
  #missing: number;
  #refusal: Promise<never> | undefined;
  #release: (() => void) | undefined;

  /** `args` is what the transport has called with. */
  constructor(endpoint: Endpoint, args: readonly unknown[], keyTests?: Call['keyTests'], count?: number) {
    this.endpoint = endpoint;
    this.keyTests = keyTests;
    this.#args = args;
    this.#missing = count ?? endpoint.readers.size + endpoint.others.size;
  }

  /** The refusal, if all the arguments have arrived and some are bad. */
  get refusal(): Promise<never> | undefined {
    return this.#missing <= 0 ? this.#refusal : undefined;
  }

  awaits(index: number): boolean {
    return this.#stages[index] !== 'done';
  }

  /** The parameters that a pipe may be looking at, from what Nest has told it. */
  indexesFor({ type, data, metatype }: ArgumentMetadata): number[] {
    return this.endpoint.told
      .filter((told) => told.type === type && told.data === data && told.metatype === metatype)
      .map(({ index }) => index);
  }

  /** Whether the pipe may be working on this argument, and not for another application or for a caller of its own. */
  mayBeAt(index: number, pipe: PipeSetUp, given: unknown): boolean {
    if (this.endpoint.knownPipes.get(index)?.includes(pipe) ?? true) return true;
    return isReference(given) && !!this.#parsed[index]?.results.has(given);
  }

  /** Before the user's pipes, so that they see all that the handler will get. */
  beforePipes(indexes: readonly number[], raw: unknown): unknown {
    const index = indexes.find((one) => !this.#stages[one]);
    if (index === undefined) return raw;
    this.#stages[index] = 'nested';
    const reader = this.endpoint.readers.get(index);
    const value = reader ? reader.forPipes(this.#args, raw) : raw;
    if (value instanceof Refused) return this.#settle(index, raw, value);
    this.#nested[index] = value;
    return value;
  }

  /**
   * At a `PropguardPipe`, for parameters with one spec. A guard's spec is left to the last pipe. Anyone may call a pipe,
   * and more than once, so it skips only an object that is itself an earlier result.
   */
  atPipe(pipe: PipeSetUp, indexes: readonly number[], given: unknown): unknown {
    const index = indexes[0] as number;
    const known = this.endpoint.readers.get(index);
    if (!known || (known.input.specFrom !== 'class' && known.input.pipe !== pipe)) return given;
    const earlier = this.#parsed[index];
    // The options of a pipe that Nest has made were not known at start-up, and its `strip` must not be lost.
    const addsStrip = pipe.options.strip && (earlier?.reader ?? known).options.strip === undefined;
    if (!addsStrip && isReference(given) && earlier?.results.has(given)) return given;
    const reader = known.pipe && !addsStrip ? known : known.at(pipe);
    const value = reader.read(this.#args, given, !!(earlier ?? this.#stages[index]));
    if (!(value instanceof Refused)) {
      const parsed = { reader, results: (earlier?.results ?? new Set()).add(value) };
      for (const one of indexes) this.#parsed[one] = parsed;
      return value;
    }
    const faults = this.#faultsAt(index, value);
    // Only the first value can be the argument itself, whose refusal waits to name the others too.
    if (earlier || this.#hasArrived(index) || !this.endpoint.hasPipeAt(index))
      return this.#refuse(faults, Object.assign([...this.#values], { [index]: given }));
    this.#addFaults(faults);
    for (const one of indexes) this.#arrive(one, given, 'refused');
    return this.#refusal;
  }

  /** After all the pipes. Gives the handler's argument, or a promise that rejects. */
  take(index: number, given: unknown): unknown {
    const { readers, others } = this.endpoint;
    const reader = readers.get(index);
    if (!reader) return others.has(index) ? this.#settle(index, given, checked(others.get(index), given)) : given;
    const keepsKey = this.keyTests?.get(index);
    let value = this.#isParsed(reader, given) ? given : reader.read(this.#args, given, !!this.#stages[index], keepsKey);
    const second = reader.owner.next;
    if (second && !(value instanceof Refused)) value = second.read(this.#args, value, true, keepsKey);
    return this.#settle(index, given, value);
  }

  /** The refusal of this very call by the handler's `requires`, if the error is that, and not one of a call that it has made. */
  refusalIn(error: unknown): Refusal | undefined {
    const refusal = refusalOf(error);
    if (refusal?.phase !== 'requires' || !this.endpoint.handler.guarded?.owns(error) || this.#missing > 0)
      return undefined;
    return this.#values.every((value, index) => Object.is(value, refusal.args?.[index])) ? refusal : undefined;
  }

  async discard(): Promise<void> {
    await this.endpoint.route.transport.discard?.(this.#args);
  }

  /** What later pipes make of a parsed value is not parsed again, if a `PropguardPipe` does stand before them. */
  #isParsed({ input: { index, pipe } }: InputReader, given: unknown): boolean {
    // It is for a subclass to say what its `spec` applies to, such as each item of a list.
    if (pipe?.node && pipe.isOverridden) return true;
    const parsed = this.#parsed[index];
    return !!parsed && (parsed.results.has(given) || this.endpoint.hasPipeAt(index));
  }

  #hasArrived(index: number): boolean {
    return this.#stages[index] === 'refused' || this.#stages[index] === 'done';
  }

  #arrive(index: number, value: unknown, stage: Stage): void {
    if (!this.#hasArrived(index)) this.#missing--;
    this.#stages[index] = stage;
    this.#values[index] = value;
    if (this.#missing <= 0) this.#release?.();
  }

  #settle(index: number, given: unknown, value: unknown): unknown {
    if (value instanceof Refused) {
      this.isRefused = true;
      this.#addFaults(this.#faultsAt(index, value));
    }
    this.#arrive(index, value instanceof Refused ? given : value, 'done');
    return this.isRefused ? this.#refusal : value;
  }

  #faultsAt(index: number, { faults }: Refused): Fault[] {
    return faults.map((fault) => under(index, asSent(fault, this.#nested[index], indexesBeforePipes)));
  }

  #addFaults(faults: readonly Fault[]): void {
    this.#faults = [...this.#faults, ...faults];
    this.#refusal ??= new Promise<void>((resolve) => {
      this.#release = resolve;
    }).then(() => this.#refuse(this.#faults, this.#values));
  }

  async #refuse(found: readonly Fault[], values: readonly unknown[]): Promise<never> {
    const indexOf = (fault: Fault | undefined): number => fault?.path?.key as number;
    const faults = found.toSorted((left, right) => indexOf(left) - indexOf(right));
    const options = this.endpoint.readers.get(indexOf(faults[0]))?.options ?? this.endpoint.defaults();
    throw await refuseArguments(this.endpoint, options, faults, values);
  }
}

/** A pipe is told only its value. This gives it the attempt that it works for. */
export interface Scope {
  /** The type of Nest's context. */
  readonly type: string;
  readonly args: readonly unknown[];
  call: Call | undefined;
}

export const callScope = new AsyncLocalStorage<Scope | undefined>();

/** The attempts at one request or message, by the object that stands for it in its transport. */
const calls = new WeakMap<object, Call[]>();

export function callsAt(key: unknown): readonly Call[] {
  return calls.get(key as object) ?? [];
}

/** What to throw in place of an error that has left a handler. */
export async function translate(error: unknown, callKey: unknown): Promise<unknown> {
  for (const call of callsAt(callKey)) {
    const refusal = call.refusalIn(error);
    if (!refusal) continue;
    await call.discard();
    const [first] = call.endpoint.readers.values();
    return refuseRequires(call.endpoint, first?.options ?? call.endpoint.defaults(), error, refusal);
  }
  return error;
}

function keyTestsOf({ afterPipes }: Endpoint, args: readonly unknown[]): Call['keyTests'] {
  const stripped = afterPipes.filter(({ options }) => options.strip);
  if (stripped.length === 0) return undefined;
  return new Map(
    stripped.map((reader) => {
      const raw = reader.raw(args);
      const nested = reader.nest(args, raw);
      return [reader.input.index, keepsKeyFor(nested instanceof Refused ? raw : nested, reader.input.node)];
    }),
  );
}

export function openCall(endpoint: Endpoint, args: readonly unknown[]): Call {
  const key = endpoint.route.transport.callKey(args) as object;
  const earlier = callsAt(key);
  // A pipe of an earlier attempt may have changed the request in place.
  const keyTests = earlier.find((call) => call.endpoint === endpoint)?.keyTests ?? keyTestsOf(endpoint, args);
  const call = new Call(endpoint, args, keyTests);
  calls.set(key, [...earlier, call]);
  return call;
}
