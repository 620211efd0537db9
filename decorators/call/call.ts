// The stages of a guarded call. A generated wrapper runs a passing call itself, and hands any other over to the stage
// that comes next, so that no callback and no body runs twice.
import { isThenable, type Reply } from '../../src/engine/callbacks.js';
import type { Anchor } from '../../src/errors/stack.js';
import type { Callable } from '../declare/declaration.js';
import { isAsyncFunction } from '../declare/member.js';
import { guardGenerator } from './generator-call.js';
import type { Guard } from './guard.js';
import { asPendingCall } from './invariant.js';
import { follow, isAwaited } from './promises.js';
import { Referee } from './referee.js';
import { violate } from './violation.js';
import { warnOnce } from './warnings.js';

/** What had happened when a wrapper handed a call over. */
export type Handover =
  | 'passed'
  | 'refused'
  | `${'requires' | 'ensures'} ${'answered' | 'threw'}`
  | 'snapshot threw'
  | 'returned'
  | 'result refused';

/** Stands for the outcome of a call whose body is still to be run, and its result given to `afterBody`. */
export const BODY_IS_DUE = {};

export class GuardedCall {
  /** The error that has stopped the call before its body. The caller of `resume` throws it, since unwinding is slow. */
  refusal: Error | undefined;
  readonly #guard: Guard;
  readonly #fn: Callable;
  readonly #self: unknown;
  readonly #args: unknown[];
  readonly #referee: Referee;

  constructor(guard: Guard, fn: Callable, self: unknown, args: unknown[], anchor: Anchor) {
    this.#guard = guard;
    this.#fn = fn;
    this.#self = self;
    this.#args = args;
    this.#referee = new Referee(guard, self, args, anchor);
  }

  /**
   * Does the rest of the call, and gives what it returns. `answer` is what the last callback returned or threw. The body
   * is left to the caller, since the frames of these stages would push the user's own out of each stack below it.
   */
  resume(stage: Handover, answer?: unknown, old?: unknown, result?: unknown): unknown {
    const referee = this.#referee;
    if (stage === 'passed') return this.#afterRequires(referee.ask('requires'));
    // Only a generated wrapper gets as far as the later stages by itself.
    if (!GENERATES || stage === 'refused') return this.#refuseArguments();
    referee.old = old;
    if (stage === 'returned') return this.afterBody(result);
    const reply = stage.endsWith('threw') ? { thrown: answer } : { answer };
    if (stage === 'snapshot threw') return this.#afterSnapshot(reply);
    if (stage.startsWith('requires')) return this.#afterRequires(reply);
    if (stage === 'result refused') referee.refuseValue('returns', result);
    else referee.ensure(result, reply);
    return result;
  }

  /** In `warn`, `requires` is skipped, since it may rely on the specs. */
  #refuseArguments(): unknown {
    let error: Error | undefined;
    try {
      // Reported from here, since each frame above an error makes capturing its stack slower.
      const violation = this.#referee.explainArguments(this.#guard);
      error = violation && violate(violation);
    } catch (mistake) {
      error = mistake as Error;
    }
    return error ? this.#stop(error) : this.#proceed();
  }

  #afterRequires(reply: Reply | undefined): unknown {
    if (!reply) return this.#proceed();
    const mayWait = this.#guard.isAsync || this.#guard.declaration.mayWait;
    if (mayWait && 'answer' in reply && isThenable(reply.answer)) return this.#awaitRequires(reply.answer);
    const error = this.#referee.judgeRequires(reply);
    return error ? this.#stop(error) : this.#proceed();
  }

  async #awaitRequires(pending: PromiseLike<unknown>): Promise<unknown> {
    const [guard, referee] = [this.#guard, this.#referee];
    let answer: unknown;
    try {
      answer = await pending;
    } catch (reason) {
      if (guard.prepared.mode !== 'warn') throw reason;
      warnOnce(guard, `${guard.member.name(this.#self)}(): requires rejected`, reason);
    }
    referee.anchor = this.#awaitRequires;
    let error = referee.judgeRequires({ answer });
    // The caller has had time to change the arguments. A guard further out that only warns has had its say.
    for (let above: Guard | undefined = guard; above && !error; above = above.outer) {
      const isDue = above === guard || above.prepared.mode === 'throw';
      const violation = isDue && !above.prepared.test(...this.#args) && referee.explainArguments(above);
      if (violation) error = violate(violation);
    }
    if (error) throw error;
    return asPendingCall(this.#self, () => {
      const outcome = this.#proceed();
      return outcome === BODY_IS_DUE ? this.afterBody(Reflect.apply(this.#fn, this.#self, this.#args)) : outcome;
    });
  }

  #proceed(): unknown {
    const { generator, hasContract } = this.#guard;
    if (!generator || !hasContract) return this.#afterSnapshot(this.#referee.ask('snapshot'));
    const made = Reflect.apply(this.#fn, this.#self, this.#args);
    return guardGenerator(this.#guard, this.#referee, made, generator.isAsync);
  }

  #afterSnapshot(reply: Reply | undefined): unknown {
    const error = this.#referee.keepSnapshot(reply);
    return error ? this.#stop(error) : BODY_IS_DUE;
  }

  afterBody(result: unknown): unknown {
    const { declaration, isAsync, prepared } = this.#guard;
    if (!declaration.nodes.returns && !declaration.options.ensures) return result;
    if (!isAsync && !isAwaited(result)) return this.#finish(result);
    const fulfilled = (value: unknown): void => {
      this.#referee.anchor = fulfilled;
      this.#finish(value);
    };
    return follow(result, prepared.mode === 'warn' && !isAsyncFunction(this.#fn), { fulfilled });
  }

  #finish(result: unknown): unknown {
    if (this.#guard.prepared.testResult(result)) this.#referee.ensure(result);
    else this.#referee.refuseValue('returns', result);
    return result;
  }

  /** Ends the call before its body. */
  #stop(error: Error): unknown {
    if (this.#guard.isAsync) return Promise.reject(error);
    this.refusal = error;
    return undefined;
  }
}
