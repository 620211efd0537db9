// The contract of a generator. Its body begins at the first `next()`, and ends at the step that is `done`.
import { interceptSteps } from './generators.js';
import type { Guard } from './guard.js';
import type { Referee } from './referee.js';

export function guardGenerator(guard: Guard, referee: Referee, generator: unknown, isAsync: boolean): unknown {
  const { nodes, options } = guard.declaration;
  if (!guard.prepared.testResult(generator)) referee.refuseValue('returns', generator);
  if (!nodes.yields && !options.ensures && !options.snapshot) return generator;
  let isStarted = false;
  /** Whether the body may yet run to its end, which it does not after `return()` or a throw. */
  let mayFinish = true;
  interceptSteps(generator, isAsync, (proceed, name) => {
    referee.anchor = Reflect.get(generator as object, name);
    const finishes = mayFinish && name !== 'return';
    const check = (step: IteratorResult<unknown>): unknown => {
      if (isAsync) referee.anchor = check;
      if (step.done && finishes) referee.ensure(step.value);
      else if (!step.done && !guard.prepared.testYield(step.value)) referee.refuseValue('yields', step.value);
      mayFinish = finishes && !step.done;
      return step;
    };
    mayFinish = false;
    const error = !isStarted && name === 'next' && finishes && referee.keepSnapshot(referee.ask('snapshot'));
    isStarted = true;
    if (error) throw error;
    return isAsync ? (proceed() as Promise<never>).then(check) : check(proceed() as never);
  });
  return generator;
}
