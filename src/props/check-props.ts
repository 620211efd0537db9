import { refuseDev } from '../checkers/checker.js';
import { readRoot, rootNode } from '../checkers/root.js';
import { VALIDATES, type Validates } from '../checkers/validator.js';
import { Inspector } from '../engine/inspector.js';
import { PropTypesError } from '../errors/classes.js';
import type { Fault } from '../errors/fault.js';
import { ownErrorText, toIssue } from '../errors/issues.js';
import { toFailure } from '../errors/props-wording.js';
import { createAtCaller } from '../errors/stack.js';
import { currentSettings } from '../settings.js';
import type { Given, Infer, RootOptions, Spec } from '../types.js';
import type { Unnamed } from '../unnamed.js';

/** Options whose `isNullable` and `isNilable` are known to the compiler. */
export type PropsOptions<S, Nullable, Nilable> = Given<
  Omit<RootOptions<Accepted<S, Nullable, Nilable>>, 'isNullable' | 'isNilable'> & {
    /** The root may be null. */
    isNullable: Nullable;
    /** The root may be null or undefined. */
    isNilable: Nilable;
  }
>;

export type Accepted<S, Nullable, Nilable> = Unnamed<
  Infer<S> | (true extends Nullable ? null : never) | (true extends Nilable ? null | undefined : never)
>;

function create<F>(where: string, spec: unknown, options: unknown, bind: (inspector: Inspector) => object): F {
  const node = rootNode(readRoot(where, spec, options));
  refuseDev(where, node);
  return Object.defineProperty(bind(new Inspector(node)), VALIDATES, { value: node }) as F;
}

function messageOf(fault: Fault): string {
  return ownErrorText(fault.ownError) ?? toFailure(fault).message;
}

/**
 * Makes a function that gives `null` for a valid value, and otherwise the first failure's message.
 * @example
 * const problem = checkProps({ name: PropTypes.string.isRequired })(input);
 */
export function checkProps<S extends Spec, Nullable extends boolean = false, Nilable extends boolean = false>(
  spec: S,
  options?: PropsOptions<S, Nullable, Nilable>,
): ((value: unknown) => string | null) & Validates<Infer<S>> {
  return create('checkProps', spec, options, (inspector) =>
    inspector.entry((passes, value) => (passes ? null : messageOf(inspector.explain(value, 1, false)[0]))),
  );
}

/**
 * Makes a function that throws for an invalid value: your own Error, or else a `PropTypesError`.
 * @example
 * const validateUser = validateProps({ name: PropTypes.string.isRequired });
 * validateUser(input);
 */
export function validateProps<S extends Spec, Nullable extends boolean = false, Nilable extends boolean = false>(
  spec: S,
  options?: PropsOptions<S, Nullable, Nilable>,
): ((value: unknown) => void) & Validates<Infer<S>> {
  return create('validateProps', spec, options, (inspector) => {
    const refuse = (value: unknown): never => {
      const [fault] = inspector.explain(value, 1, false);
      if (typeof fault.ownError === 'object') throw fault.ownError;
      const [message, issue] = [messageOf(fault), toIssue(fault, currentSettings().showValues)];
      throw createAtCaller(validate, () => new PropTypesError(message, [issue]));
    };
    const validate = inspector.entry((passes, value): void => (passes ? undefined : refuse(value)));
    return validate;
  });
}

/**
 * Makes a type guard. No value makes it throw.
 * @example
 * const isUser = areValidProps({ name: PropTypes.string.isRequired });
 * if (isUser(input)) console.log(input.name);
 */
export function areValidProps<S extends Spec, Nullable extends boolean = false, Nilable extends boolean = false>(
  spec: S,
  options?: PropsOptions<S, Nullable, Nilable>,
): ((value: unknown) => value is Accepted<S, Nullable, Nilable>) & Validates<Infer<S>> {
  return create('areValidProps', spec, options, (inspector) => inspector.entry((passes) => passes));
}
