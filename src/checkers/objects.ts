import { code } from '../engine/code.js';
import { type Condition, leafKind } from '../engine/leaf.js';
import { escaped } from '../errors/text.js';
import { demand } from '../options.js';
import type { Checker } from '../types.js';
import { isDate, isError, isObject, isPlainObject, isReference, isRegExp, type Nil } from '../values.js';
import { createChecker } from './checker.js';

const MAX_PARENTS = 32;

/** What a shape or an `objectOf` takes for an object. */
export interface ObjectType extends Condition {
  readonly expected: string;
}

export const OBJECT: ObjectType = {
  expected: 'object',
  test: isObject,
  emit: GENERATES && ((value) => code`typeof ${value} === 'object' && ${value} !== null && !Array.isArray(${value})`),
};

export const PLAIN_OBJECT: ObjectType = { expected: 'plain object', test: isPlainObject };

export const FORGOTTEN_AWAIT = { message: 'expected object, received a Promise; is an await missing?' };

export const object = createChecker<object>(
  leafKind({ ...OBJECT, definition: { type: 'record' }, entries: ['Object<*>'] }),
);
export const plainObject = createChecker<Record<string, unknown>>(
  leafKind({ ...PLAIN_OBJECT, definition: { type: 'record', isPlain: true }, entries: ['Object<*>'] }),
);
export const array = createChecker<unknown[]>(
  leafKind({ definition: { type: 'array' }, expected: 'array', entries: ['Array<*>'], test: Array.isArray }),
);
export const regex = createChecker<RegExp>(
  leafKind({ definition: { type: 'regex' }, expected: 'RegExp', test: isRegExp }),
);
export const error = createChecker<Error>(
  leafKind({ definition: { type: 'error' }, expected: 'Error', test: isError }),
);

export const date = createChecker<Date>(
  leafKind<Date>({
    definition: { type: 'date' },
    expected: 'valid Date',
    entries: ['Date'],
    test: isDate,
    // An impostor makes the refinement throw, which is a no too.
    emit:
      GENERATES &&
      ((value, emitter) => code`${value} instanceof Date || ${emitter.constant(isDate, 'isDate')}(${value})`),
    refinements: [{ note: 'invalid', test: (value) => !Number.isNaN(Date.prototype.getTime.call(value)) }],
  }),
);

// biome-ignore lint/complexity/noBannedTypes: only `Function` also covers a class with a private constructor
type AnyClass = Function;
type InstanceOf<C> = C extends abstract new (
  ...args: never
) => infer T
  ? T
  : C extends { prototype: infer T }
    ? T
    : object;

/** Whether `instanceof` can work: an arrow function, for one, makes it throw. */
function takesInstanceof(type: unknown): boolean {
  if (typeof type !== 'function') return false;
  try {
    return isReference(type.prototype) || typeof ({} instanceof type) === 'boolean';
  } catch {
    return false;
  }
}

/** Whether the value's class, or a parent of it, is another class with the name of `type`. */
function isNamesake(value: unknown, type: AnyClass): boolean {
  try {
    let maker: unknown = isReference(value) && value.constructor;
    for (let step = 0; typeof maker === 'function' && step < MAX_PARENTS; step++) {
      if (maker !== type && maker.name && maker.name === type.name) return true;
      maker = Object.getPrototypeOf(maker);
    }
  } catch {
    // It only costs the hint.
  }
  return false;
}

export function instanceOf<C extends AnyClass>(type: C): Checker<InstanceOf<C>, Nil, never, InstanceOf<C>> {
  const rule = 'a class (for an import cycle, use PropTypes.lazy)';
  demand('PropTypes.instanceOf', 'the argument', type, [rule, takesInstanceof]);
  const name = (typeof type.name === 'string' && escaped(type.name)) || 'an anonymous class';
  return createChecker(
    leafKind({
      definition: { type: 'instance' },
      origin: type,
      expected: `instance of ${name}`,
      noteOn: (value) =>
        isNamesake(value, type) ? 'another class of that name; is its package loaded twice?' : undefined,
      entries: [name],
      description: `Prop must be an instance of class: ${name}`,
      // A class's own `Symbol.hasInstance` may say yes to a nil.
      passesNil: type[Symbol.hasInstance] !== Function.prototype[Symbol.hasInstance],
      test: (value) => value instanceof type,
      emit: GENERATES && ((value, emitter) => code`${value} instanceof ${emitter.constant(type, name)}`),
    }),
  );
}
