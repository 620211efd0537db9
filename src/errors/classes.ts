import type { Unnamed } from '../unnamed.js';

/** What kind of rule a value broke. */
export type IssueCode = Unnamed<
  'required' | 'type' | 'value' | 'extra-key' | 'blacklisted' | 'extra-argument' | 'custom' | 'limit'
>;

/** Which rule a value broke, more closely than its code tells. */
export type IssueRule = Unnamed<IssueCode | 'integer' | 'range' | 'length' | 'pattern' | 'format' | 'oneOf' | 'unique'>;

/** One thing that is wrong with a value. It never holds the value itself. */
export type Issue = Unnamed<{
  /** What kind of rule the value broke. */
  readonly code: IssueCode;
  /** Which rule, more closely than `code` tells. With `params`, it is enough to word the issue yourself. */
  readonly rule: IssueRule;
  /** What the rule asks for, in JSON Schema's keywords. It comes from the spec, and is safe for `JSON.stringify`. */
  readonly params: Readonly<Record<string, unknown>>;
  /** Keys and indexes down to the value. For an argument, the first is the argument's index. */
  readonly path: readonly (string | number)[];
  /** What the spec asks for, in words. */
  readonly expected: string;
  /** The name of the value's type. */
  readonly received: string;
  /** What is wrong, without the path. */
  readonly message: string;
  /** The parameter's name, when the issue is about an argument and the name is known. */
  readonly parameter?: string;
}>;

/** Names an error class, and makes `instanceof` accept its twin from another copy of this package. */
export function brand(errorClass: abstract new (...args: never[]) => Error, name: string): void {
  const mark = Symbol.for(`propguard.${name}`);
  Object.defineProperty(errorClass, 'name', { value: name });
  Object.defineProperties(errorClass.prototype, {
    name: { value: name, writable: true, configurable: true },
    [mark]: { value: true },
  });
  Object.defineProperty(errorClass, Symbol.hasInstance, {
    value(this: unknown, value: unknown): boolean {
      return this === errorClass ? mark in Object(value) : Function.prototype[Symbol.hasInstance].call(this, value);
    },
  });
}

/** A mistake in a spec, an option or a setting: the program is wrong, not its input. */
export class SpecError extends Error {}
brand(SpecError, 'SpecError');

/** Like `instanceof`, but safe on whatever a value may throw, a revoked proxy included. */
export function isSpecError(thrown: unknown): boolean {
  try {
    return thrown instanceof SpecError;
  } catch {
    return false;
  }
}

/**
 * A value was refused. A `GuardError` is one too, so test for that first.
 * @example
 * if (error instanceof PropTypesError) response.status(400).json({ issues: error.issues });
 */
export class PropTypesError extends TypeError {
  /** What is wrong with the value; never empty. */
  readonly issues: readonly Issue[];

  constructor(message: string, issues: readonly Issue[]) {
    super(message);
    this.issues = issues;
  }

  /** The form that `JSON.stringify` writes. Loggers put their `level` and the like on the error itself. */
  toJSON(): { name: string; message: string; issues: readonly Issue[] } {
    return Object.assign({ name: this.name, message: this.message, issues: this.issues }, this as object);
  }
}
brand(PropTypesError, 'PropTypesError');
