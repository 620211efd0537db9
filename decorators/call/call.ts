// The rules of a guarded call. A generated wrapper runs a passing call itself, and hands any other over to the stage
// that comes next, so that no callback and no body runs twice.
import { ask, type Callback, isThenable, type Reply } from '../../src/engine/callbacks.js';
import type { Node } from '../../src/engine/node.js';
import { Walk } from '../../src/engine/walk.js';
import { isSpecError } from '../../src/errors/classes.js';
import { type Fault, unsteady } from '../../src/errors/fault.js';
import type { Phase } from '../../src/errors/guard-error.js';
import type { Anchor } from '../../src/errors/stack.js';
import { currentSettings } from '../../src/settings.js';
import type { Callable } from '../declare/declaration.js';
import { isAsyncFunction } from '../declare/member.js';
import { explainArguments } from './arguments.js';
import { objection } from './conditions.js';
import { interceptSteps } from './generators.js';
import type { Guard } from './guard.js';
import { follow, isAwaited } from './promises.js';
import { type Violation, violate } from './violation.js';
import { warnOnce } from './warnings.js';

/** What had happened when a wrapper handed a call over. */
export type Handover =
  | 'passed'
  | 'refused'
  | `${'requires' | 'ensures'} ${'answered' | 'threw'}`
  | 'snapshot threw'
  | 'returned'
  | 'result refused';

export class Call {
  /** The error that has stopped the call before its body. The caller of `resume` throws it, since unwinding is slow. */
  refusal: Error | undefined;
  /** What `snapshot` gave. */
  #old: unknown;
  /** The stack of an error starts at the caller of this function. */
  #anchor: Anchor;
  readonly #guard: Guard;
  readonly #fn: Callable;
  readonly #self: unknown;
  readonly #args: unknown[];
  /** False for a call that a callback of the same member makes, and after a `snapshot` that threw. */
  #runsCallbacks: boolean;

  constructor(guard: Guard, fn: Callable, self: unknown, args: unknown[], anchor: Anchor) {
    this.#guard = guard;
    this.#fn = fn;
    this.#self = self;
    this.#args = args;
    this.#anchor = anchor;
    this.#runsCallbacks = !guard.member.callbacks.isBusy;
  }

  /** Does the rest of the call, and gives what it returns. `answer` is what the last callback returned or threw. */
  resume(stage: Handover, answer?: unknown, old?: unknown, result?: unknown): unknown {
    this.#old = old;
    if (stage === 'passed') return this.#start();
    if (stage === 'refused') return this.#refuseArguments();
    if (stage === 'returned') return this.#afterBody(result);
    if (stage === 'result refused') return this.#refuseResult(result);
    const reply = stage.endsWith('threw') ? { thrown: answer } : { answer };
    if (stage === 'snapshot threw') return this.#afterSnapshot(reply);
    return stage.startsWith('requires') ? this.#afterRequires(reply) : this.#afterEnsures(reply, result);
  }

  #start(): unknown {
    const reply = this.#ask(this.#guard.declaration.options.requires, this.#args);
    return reply ? this.#afterRequires(reply) : this.#proceed();
  }

  /** In `warn`, `requires` is skipped, since it may rely on the specs. */
  #refuseArguments(): unknown {
    let error: Error | undefined;
    try {
      // Reported from here, since each frame above an error makes capturing its stack slower.
      const violation = this.#explainArguments(this.#guard);
      error = violation && violate(violation);
    } catch (mistake) {
      error = mistake as Error;
    }
    return error ? this.#stop(error) : this.#proceed();
  }

  #afterRequires(reply: Reply): unknown {
    const mayWait = this.#guard.isAsync || this.#guard.declaration.mayWait;
    if (mayWait && 'answer' in reply && isThenable(reply.answer)) return this.#awaitRequires(reply.answer);
    const error = this.#judgeRequires(reply);
    return error ? this.#stop(error) : this.#proceed();
  }

  #afterSnapshot(reply: Reply | undefined): unknown {
    const error = this.#keepSnapshot(reply);
    return error ? this.#stop(error) : this.#afterBody(Reflect.apply(this.#fn, this.#self, this.#args));
  }

  #afterBody(result: unknown): unknown {
    const { declaration, isAsync, prepared } = this.#guard;
    if (!declaration.nodes.returns && !declaration.options.ensures) return result;
    if (!isAsync && !isAwaited(result)) return this.#finish(result);
    const fulfilled = (value: unknown): void => {
      this.#anchor = fulfilled;
      this.#finish(value);
    };
    return follow(result, prepared.mode === 'warn' && !isAsyncFunction(this.#fn), { fulfilled });
  }

  #refuseResult(result: unknown): unknown {
    this.#refuseValue(this.#guard.declaration.nodes.returns as Node, result, false);
    return result;
  }

  #afterEnsures(reply: Reply | undefined, result: unknown): unknown {
    const { ensures, snapshot } = this.#guard.declaration.options;
    const seen = { args: this.#args, result, ...(snapshot && { old: this.#old }) };
    const error = this.#object('ensures', reply && objection('ensures', ensures as Callback, reply, result, seen));
    if (error) throw error;
    return result;
  }

  #proceed(): unknown {
    return this.#guard.generator
      ? this.#generate(this.#guard.generator.isAsync)
      : this.#afterSnapshot(this.#snapshot());
  }

  #finish(result: unknown): unknown {
    return this.#guard.prepared.testResult(result) ? this.#ensure(result) : this.#refuseResult(result);
  }

  #ensure(result: unknown): unknown {
    const outcome = { result, args: this.#args, old: this.#old };
    return this.#afterEnsures(this.#ask(this.#guard.declaration.options.ensures, [outcome]), result);
  }

  async #awaitRequires(pending: PromiseLike<unknown>): Promise<unknown> {
    const guard = this.#guard;
    let answer: unknown;
    try {
      answer = await pending;
    } catch (reason) {
      if (guard.prepared.mode !== 'warn') throw reason;
      warnOnce(guard, `${guard.member.name(this.#self)}(): requires rejected`, reason);
    }
    this.#anchor = this.#awaitRequires;
    let error = this.#judgeRequires({ answer });
    // The caller has had time to change the arguments. A guard further out that only warns has had its say.
    for (let above: Guard | undefined = guard; above && !error; above = above.outer) {
      const isDue = above === guard || above.prepared.mode === 'throw';
      const violation = isDue && !above.prepared.test(...this.#args) && this.#explainArguments(above);
      if (violation) error = violate(violation);
    }
    if (error) throw error;
    return this.#proceed();
  }

  /** The body of a generator begins at the first `next()`, and ends at the step that is `done`. */
  #generate(isAsync: boolean): unknown {
    const guard = this.#guard;
    const { nodes, options } = guard.declaration;
    const generator = Reflect.apply(this.#fn, this.#self, this.#args);
    if (!guard.prepared.testResult(generator)) this.#refuseResult(generator);
    if (!nodes.yields && !options.ensures && !options.snapshot) return generator;
    let isStarted = false;
    /** Whether the body may yet run to its end, which it does not after `return()` or a throw. */
    let mayFinish = true;
    interceptSteps(generator, isAsync, (proceed, name) => {
      this.#anchor = Reflect.get(generator as object, name);
      const finishes = mayFinish && name !== 'return';
      const check = (step: IteratorResult<unknown>): unknown => {
        if (isAsync) this.#anchor = check;
        if (step.done && finishes) this.#ensure(step.value);
        else if (!step.done && !guard.prepared.testYield(step.value))
          this.#refuseValue(nodes.yields as Node, step.value, true);
        mayFinish = finishes && !step.done;
        return step;
      };
      mayFinish = false;
      const error = !isStarted && name === 'next' && finishes && this.#keepSnapshot(this.#snapshot());
      isStarted = true;
      if (error) throw error;
      return isAsync ? (proceed() as Promise<never>).then(check) : check(proceed() as never);
    });
    return generator;
  }

  #ask(callback: Callback | undefined, args: unknown[]): Reply | undefined {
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

  #snapshot(): Reply | undefined {
    return this.#ask(this.#guard.declaration.options.snapshot, this.#args);
  }

  #keepSnapshot(reply: Reply | undefined): Error | undefined {
    if (!reply || 'answer' in reply) {
      this.#old = reply?.answer;
      return undefined;
    }
    this.#runsCallbacks = false;
    const snapshot = this.#guard.declaration.options.snapshot as Callback;
    return this.#object('ensures', objection('snapshot', snapshot, reply, this.#args, {}));
  }

  #judgeRequires(reply: Reply): Error | undefined {
    const requires = this.#guard.declaration.options.requires as Callback;
    return this.#object('requires', objection('requires', requires, reply, this.#args, { args: this.#args }));
  }

  #explainArguments(guard: Guard): Violation | undefined {
    return this.#explain(guard, 'arguments', () => explainArguments(guard.rules, this.#args, currentSettings()));
  }

  #refuseValue(node: Node, value: unknown, isYielded: boolean): void {
    const settings = currentSettings();
    const find = (): readonly Fault[] =>
      new Walk(settings, settings.maxIssues, true).run(node, value) ?? [unsteady(value)];
    const violation = this.#explain(this.#guard, 'return', find);
    const error = violation && violate({ ...violation, isYielded });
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
      source: guard,
      member,
      options: declaration.options,
      method: member.name(this.#self),
      phase,
      faults,
      anchor: this.#anchor,
      args: isCallers ? this.#args : undefined,
      names: isCallers ? guard.names : undefined,
    };
  }

  /** Ends the call before its body. */
  #stop(error: Error): unknown {
    if (this.#guard.isAsync) return Promise.reject(error);
    this.refusal = error;
    return undefined;
  }
}
