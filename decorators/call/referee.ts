// The questions of one call: it asks the callbacks, and turns a no into an error or a warning. call.ts has their order.
import { ask, type Callback, type Reply } from '../../src/engine/callbacks.js';
import type { Node } from '../../src/engine/node.js';
import { Walk } from '../../src/engine/walk.js';
import { isSpecError } from '../../src/errors/classes.js';
import { type Fault, unsteady } from '../../src/errors/fault.js';
import type { Phase } from '../../src/errors/guard-error.js';
import type { Anchor } from '../../src/errors/stack.js';
import { currentSettings } from '../../src/settings.js';
import { explainArguments } from './arguments.js';
import { objection } from './conditions.js';
import type { Guard } from './guard.js';
import { type Violation, violate } from './violation.js';
import { warnOnce } from './warnings.js';

export class Referee {
  /** What `snapshot` gave. */
  old: unknown;
  /** The stack of an error starts at the caller of this function. */
  anchor: Anchor;
  readonly #guard: Guard;
  readonly #self: unknown;
  readonly #args: unknown[];
  /** False for a call that a callback of the same member makes, and after a `snapshot` that threw. */
  #runsCallbacks: boolean;

  constructor(guard: Guard, self: unknown, args: unknown[], anchor: Anchor) {
    this.anchor = anchor;
    this.#guard = guard;
    this.#self = self;
    this.#args = args;
    this.#runsCallbacks = !guard.member.callbacks.isBusy;
  }

  ask(name: 'requires' | 'snapshot' | 'ensures', args = this.#args): Reply | undefined {
    const callback = this.#guard.declaration.options[name];
    if (!callback || !this.#runsCallbacks) return undefined;
    const { callbacks } = this.#guard.member;
    const wasBusy = callbacks.isBusy;
    callbacks.isBusy = true;
    try {
      return ask(callback, this.#self, args);
    } finally {
      callbacks.isBusy = wasBusy;
    }
  }

  explainArguments(guard: Guard): Violation | undefined {
    return this.#explain(guard, 'arguments', () => explainArguments(guard.rules, this.#args, currentSettings()));
  }

  judgeRequires(reply: Reply): Error | undefined {
    const requires = this.#guard.declaration.options.requires as Callback;
    return this.#object('requires', objection('requires', requires, reply, this.#args, { args: this.#args }));
  }

  keepSnapshot(reply: Reply | undefined): Error | undefined {
    if (!reply || 'answer' in reply) {
      this.old = reply?.answer;
      return undefined;
    }
    this.#runsCallbacks = false;
    const snapshot = this.#guard.declaration.options.snapshot as Callback;
    return this.#object('ensures', objection('snapshot', snapshot, reply, this.#args, {}));
  }

  /** Throws for a result or a yielded value that has failed its test, unless the guard only warns. */
  refuseValue(option: 'returns' | 'yields', value: unknown): void {
    const node = this.#guard.declaration.nodes[option] as Node;
    const settings = currentSettings();
    const find = (): readonly Fault[] =>
      new Walk(settings, settings.maxIssues, true).run(node, value) ?? [unsteady(value)];
    const violation = this.#explain(this.#guard, 'return', find);
    const error = violation && violate({ ...violation, isYielded: option === 'yields' });
    if (error) throw error;
  }

  /** Throws if `ensures` objects, unless the guard only warns. `reply` is what it has already said. */
  ensure(result: unknown, reply = this.ask('ensures', [{ result, args: this.#args, old: this.old }])): void {
    const { ensures, snapshot } = this.#guard.declaration.options;
    const seen = { args: this.#args, result, ...(snapshot && { old: this.old }) };
    const error = this.#object('ensures', reply && objection('ensures', ensures as Callback, reply, result, seen));
    if (error) throw error;
  }

  /** The violation that `find` finds. In its place it may meet a mistake in a spec, inside a `lazy`. */
  #explain(guard: Guard, phase: Phase, find: () => readonly Fault[]): Violation | undefined {
    try {
      return this.#violation(guard, phase, find());
    } catch (error) {
      if (guard.prepared.mode !== 'warn' || !isSpecError(error)) throw error;
      warnOnce(guard, `${guard.member.name(this.#self)}() is not checked, because its spec is broken`, error);
      return undefined;
    }
  }

  #object(phase: Phase, fault: Fault | undefined): Error | undefined {
    return fault && violate(this.#violation(this.#guard, phase, [fault]));
  }

  #violation(guard: Guard, phase: Phase, faults: readonly Fault[]): Violation {
    const { member, declaration } = guard;
    const isCallers = phase === 'arguments' || phase === 'requires';
    return {
      tally: guard.tally,
      member,
      options: declaration.options,
      method: member.name(this.#self),
      phase,
      faults,
      anchor: this.anchor,
      args: isCallers ? this.#args : undefined,
      names: isCallers ? guard.names : undefined,
      listed: guard.rules.listed.length,
    };
  }
}
