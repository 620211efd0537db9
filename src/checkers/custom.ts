import { dropPromise, faultOfThrow, isCrash, MUST_BE_SYNCHRONOUS } from '../engine/callbacks.js';
import { code } from '../engine/code.js';
import type { Kind } from '../engine/node.js';
import type { Problem } from '../errors/fault.js';
import { escaped } from '../errors/text.js';
import type { Anything } from '../input-types.js';
import { demand, FUNCTION, type Rule } from '../options.js';
import type { Answer, CheckContext, Checker } from '../types.js';
import type { Unnamed } from '../unnamed.js';
import type { Nil } from '../values.js';
import { createChecker } from './checker.js';
import { type AnyChecker, any, type Defined } from './primitives.js';

type Predicate = (
  value: CheckContext['props'],
  key: CheckContext['propName'],
  parent: CheckContext['props'],
) => boolean;

/** Only the callback knows what passes, so a parser's input type takes anything. */
type TypedChecker<T> = Unnamed<Checker<T, Nil, never, Anything>>;

export function custom(check: (context: CheckContext) => Answer): AnyChecker {
  demand('PropTypes.custom', 'the argument', check, FUNCTION);
  return any.custom(check);
}

function isTrue(answer: unknown): boolean {
  if (answer !== true) dropPromise(answer);
  return answer === true;
}

const NAME: Rule = ['a string for messages', (name) => typeof name === 'string' && name !== ''];

function callbackKind(test: Predicate, expected: string, onThrow: typeof faultOfThrow): Kind {
  return {
    definition: { type: 'callback' },
    form: 'leaf',
    calls: true,
    expected: () => expected,
    entries: () => [expected],
    build: () => (value, _depth, key, parent) => isTrue(test(value, key, parent)),
    emit:
      GENERATES &&
      ((emitter, { value, key, parent, fail }) => {
        const answer = code`${emitter.constant(test, 'predicate')}(${value}, ${key}, ${parent})`;
        return code`if (!${emitter.constant(isTrue, 'isTrue')}(${answer})) ${fail}`;
      }),
    walk(_walk, subject, value, key, parent) {
      const problem: Problem = { code: 'custom', value, subject };
      try {
        const answer: unknown = test(value, key, parent);
        if (answer === true) return undefined;
        return [{ problem: dropPromise(answer) ? { ...problem, message: MUST_BE_SYNCHRONOUS, isBug: true } : problem }];
      } catch (thrown) {
        return [onThrow(problem, thrown)];
      }
    },
  };
}

/** A value for which `test(value, key, parent)` returns `true`. `typeName` names it in messages. */
export function customProp<T>(
  test: (value: unknown, key: CheckContext['propName'], parent: CheckContext['props']) => value is T,
  typeName: string,
): TypedChecker<T>;
export function customProp(test: Predicate, typeName: string): AnyChecker;
export function customProp<T = Defined>(test: Predicate, typeName: string): TypedChecker<T>;
export function customProp(test: Predicate, typeName: string): Checker {
  const where = 'PropTypes.customProp';
  demand(where, 'the first argument', test, FUNCTION);
  demand(where, 'the type name', typeName, NAME);
  return createChecker(callbackKind(test, typeName, faultOfThrow));
}

/** A library's predicate may throw a TypeError on purpose, so only the runtime's own words show a slip in the code. */
function isSlip(thrown: unknown): boolean {
  return isCrash(thrown) && /of undefined|of null|is not defined|before initialization/.test((thrown as Error).message);
}

/**
 * A value for which `test(value)` returns `true`. A type guard or a type argument gives its type.
 * @example
 * PropTypes.predicate<string>(isIBAN, 'IBAN').isRequired
 */
export function predicate<T>(test: (value: CheckContext['props']) => value is T, name?: string): TypedChecker<T>;
export function predicate(test: (value: CheckContext['props']) => boolean, name?: string): AnyChecker;
// Only a call with a type argument gets this far, so `T` is never inferred from where the result goes.
export function predicate<T = Defined>(test: (value: CheckContext['props']) => boolean, name?: string): TypedChecker<T>;
export function predicate(test: (value: unknown) => boolean, name?: unknown): Checker {
  const where = 'PropTypes.predicate';
  demand(where, 'the first argument', test, FUNCTION);
  // `list.map(PropTypes.predicate)` passes an index.
  const isNamed = name !== undefined && typeof name !== 'number';
  if (isNamed) demand(where, 'the name', name, NAME);
  const expected = isNamed ? (name as string) : escaped(`value that ${test.name || 'the predicate'} accepts`);
  // Libraries' predicates throw for a value of the wrong type, and quote it.
  return createChecker(
    callbackKind(
      (value) => test(value),
      expected,
      (problem, thrown) => ({ problem: { ...problem, thrown, isBug: isSlip(thrown) } }),
    ),
  );
}
