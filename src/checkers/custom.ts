import { dropPromise, faultOfThrow, MUST_BE_SYNCHRONOUS } from '../engine/callbacks.js';
import type { Problem } from '../errors/fault.js';
import { demand, FUNCTION } from '../options.js';
import type { Answer, CheckContext, Checker } from '../types.js';
import { createChecker } from './checker.js';
import { any, type Defined } from './primitives.js';

type Predicate = (
  value: CheckContext['props'],
  key: CheckContext['propName'],
  parent: CheckContext['props'],
) => boolean;

export function custom(check: (context: CheckContext) => Answer): Checker<Defined> {
  demand('PropTypes.custom', 'the argument', check, FUNCTION);
  return any.custom(check);
}

function isTrue(answer: unknown): boolean {
  if (answer !== true) dropPromise(answer);
  return answer === true;
}

export function customProp<T>(test: (value: unknown) => value is T, typeName: string): Checker<T>;
export function customProp(test: Predicate, typeName: string): Checker<Defined>;
export function customProp(test: Predicate, typeName: string): Checker {
  const where = 'PropTypes.customProp';
  demand(where, 'the first argument', test, FUNCTION);
  demand(where, 'the type name', typeName, [
    'a string for messages',
    (name) => typeof name === 'string' && name !== '',
  ]);
  return createChecker({
    definition: { type: 'callback' },
    form: 'leaf',
    calls: true,
    expected: () => typeName,
    entries: () => [typeName],
    build: () => (value, _depth, key, parent) => isTrue(test(value, key, parent)),
    emit: (emitter, at) =>
      `if(!${emitter.constant(isTrue)}(${emitter.constant(test)}(${at.value},${at.key},${at.parent})))${at.fail}`,
    walk(_walk, subject, value, key, parent) {
      const problem: Problem = { code: 'custom', value, subject };
      try {
        const answer: unknown = test(value, key, parent);
        if (answer === true) return undefined;
        return [{ problem: dropPromise(answer) ? { ...problem, message: MUST_BE_SYNCHRONOUS } : problem }];
      } catch (thrown) {
        return [faultOfThrow(problem, thrown)];
      }
    },
  });
}
