// The entry `propguard`.
import './attach/polyfill.js';
import { dtoOfFor } from '../src/checkers/dto.js';
import { argFor } from './attach/arg.js';
import { guardFor } from './attach/guard.js';
import { guardFunctionFor } from './attach/guard-function.js';

export { GuardError } from '../src/errors/guard-error.js';
export * from '../src/index.js';
export { getContract } from './attach/get-contract.js';
export { listGuards } from './attach/list-guards.js';

/**
 * Checks the arguments of a method, a setter or a class's constructor before its body runs.
 * Write `@guard([specs], options?)`, or leave out the list to take the specs from `@arg` or from the overridden method.
 *
 * @example
 * class Users {@guard([PropTypes.uuid.isRequired]) remove(id: string) {}}
 */
export const guard = guardFor(false);

/**
 * Gives one parameter its spec. Needs `experimentalDecorators`, and `@guard` on the method or on its class.
 *
 * @example
 * class Users {@guard remove(@arg(PropTypes.uuid.isRequired) id: string) {}}
 */
export const arg = argFor(false);

/**
 * Gives a class to extend, which is a spec and the type of its values. Parsing makes instances of it.
 *
 * @example
 * class NewUser extends dtoOf({ email: PropTypes.email.isRequired, age: PropTypes.integer.isOptional }) {}
 */
export const dtoOf = dtoOfFor(false);

/**
 * Guards a function without decorator syntax. The result has the same type, name and length.
 *
 * @example
 * const shout = guardFunction((text: string) => text.toUpperCase(), [PropTypes.string.isRequired]);
 */
export const guardFunction = guardFunctionFor(false);
