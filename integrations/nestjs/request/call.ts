// One call of a handler. Nest resolves each argument by itself, so the faults are gathered, and the last one refuses.
import type { Node } from '../../../src/engine/node.js';
import { type Fault, under } from '../../../src/errors/fault.js';
import type { Spares } from '../../../src/parse/conversion.js';
import { currentSettings } from '../../../src/settings.js';
import { refusalOf } from '../../guarded.js';
import { checked, type InputReader } from './reader.js';
import { type Refused, refuseArguments, refuseRequires } from './refusal.js';
import { sparesFor } from './sent.js';

/** A route under the options of one application. */
export interface Endpoint extends Refused {
  readonly readers: ReadonlyMap<number, InputReader>;
  /** The arguments that the server fills and the guard checks. A bad one makes the whole refusal a 500. */
  readonly others: ReadonlyMap<number, Node>;
  /** Under `strip`, the inputs that pipes may work on. */
  readonly reworked: readonly InputReader[];
}

export class Call {
  readonly endpoint: Endpoint;
  readonly #args: readonly unknown[];
  /** The handler's arguments, as far as they have arrived. */
  readonly #values: unknown[] = [];
  readonly #sent: ReadonlyMap<number, Spares> | undefined;
  #faults: Fault[] | undefined;
  #missing: number;

  /** `args` is what the transport has called with. A call that is `isAlone` cannot wait for other arguments. */
  constructor(endpoint: Endpoint, args: readonly unknown[], isAlone = false) {
    const { readers, others, reworked } = endpoint;
    this.endpoint = endpoint;
    this.#args = args;
    this.#missing = isAlone ? 1 : readers.size + others.size;
    if (reworked.length > 0 && !isAlone)
      this.#sent = new Map(
        reworked.map((reader) => [reader.input.index, sparesFor(reader.sent(args), reader.input.node)]),
      );
  }

  get isComplete(): boolean {
    return this.#missing <= 0;
  }

  /** Gives the handler's argument for a value, or a promise that rejects if the call is refused. */
  take(index: number, given: unknown): unknown {
    const reader = this.endpoint.readers.get(index);
    const other = this.endpoint.others.get(index);
    if (!reader && !other) return given;
    const refuse = (faults: readonly Fault[]): unknown => {
      this.#faults ??= [];
      this.#faults.push(...faults.map((fault) => under(index, fault)));
      return given;
    };
    const value = reader
      ? reader.read(this.#args, given, this.#sent?.get(index), refuse)
      : checked(other, given, refuse);
    this.#values[index] = value;
    return --this.#missing <= 0 && this.#faults ? this.#refuse(this.#faults) : value;
  }

  /** Whether `take` has given a promise of the refusal. */
  get isRefused(): boolean {
    return this.isComplete && !!this.#faults;
  }

  /** Whether the error is the refusal of this very call by the handler's `requires`, and not of one that it has made. */
  isRefusedBy(error: unknown): boolean {
    const refusal = refusalOf(error);
    if (refusal?.phase !== 'requires' || !this.endpoint.handler.guarded?.owns(error)) return false;
    return this.#values.every((value, index) => Object.is(value, refusal.args?.[index]));
  }

  /** What to throw in place of an error that has left the handler. */
  async translate(error: unknown): Promise<unknown> {
    const refusal = this.isRefusedBy(error) && refusalOf(error);
    if (!refusal) return error;
    await this.discard();
    return refuseRequires(this.endpoint, error, refusal);
  }

  async discard(): Promise<void> {
    await this.endpoint.route.transport.discard?.(this.#args);
  }

  async #refuse(faults: readonly Fault[]): Promise<never> {
    const indexOf = ({ path }: Fault): number => path?.key as number;
    const first = faults
      .toSorted((left, right) => indexOf(left) - indexOf(right))
      .slice(0, currentSettings().maxIssues);
    throw await refuseArguments(this.endpoint, first, this.#values);
  }
}

/** The calls that are under way, by the object that stands for each in its transport. */
const calls = new WeakMap<object, Call[]>();

export function callsAt(key: unknown): readonly Call[] {
  return calls.get(key as object) ?? [];
}

export function openCall(endpoint: Endpoint, args: readonly unknown[]): Call {
  const key = endpoint.route.transport.callKey(args) as object;
  const call = new Call(endpoint, args);
  calls.get(key)?.push(call) ?? calls.set(key, [call]);
  return call;
}

/** The call that still waits for arguments of this handler, whichever application has opened it. */
export function currentCall(endpoint: Endpoint, args: readonly unknown[]): Call {
  const call = callsAt(endpoint.route.transport.callKey(args)).at(-1);
  const [{ Class, key }, theirs] = [endpoint.handler, call?.endpoint.handler];
  return call && !call.isComplete && theirs?.Class === Class && theirs.key === key ? call : openCall(endpoint, args);
}
