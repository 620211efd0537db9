import type { Field } from '../engine/definition.js';
import type { Kind } from '../engine/node.js';
import { demand, mistake, readOptions } from '../options.js';
import type { Checker, FieldsMap, Given, InferFields, KeyOptions, UnderFields } from '../types.js';
import { type Fields, isPlainObject, type Nil } from '../values.js';
import { createChecker } from './checker.js';
import { blacklistOf, KEY_RULES } from './keys.js';
import { shapeKind } from './shape-kind.js';
import { isFieldsMap, refuseSpread, toFields } from './spec.js';

type OwnMark<Exact> = boolean extends Exact ? 'shape' : Exact extends true ? 'exact' : never;

/** The fields that a user wrote. */
export function readFields(where: string, fields: unknown): Field[] {
  if (isPlainObject(fields)) refuseSpread(fields, where);
  demand(where, 'the fields', fields, ['a plain object of specs', isFieldsMap]);
  return toFields(fields as Fields, where);
}

function readShape(where: string, fields: unknown, options: Partial<KeyOptions>, isPlain: boolean): Kind {
  const [{ isExact }, blacklist] = [options, blacklistOf(options)];
  return shapeKind({
    type: 'shape',
    fields: readFields(where, fields),
    isPlain,
    isExact,
    blacklists: blacklist && [blacklist],
  });
}

/** `shape`, for any object or for plain ones. */
export function shapeFor(
  isPlain: boolean,
): <F extends FieldsMap, Exact extends boolean = boolean>(
  fields: F,
  options?: Given<Omit<KeyOptions, 'isExact'> & { isExact: Exact | Exclude<KeyOptions['isExact'], boolean> }>,
) => Checker<InferFields<F>, Nil, OwnMark<Exact> | UnderFields<F>> {
  const where = 'PropTypes.shape';
  return (fields, options) =>
    createChecker(readShape(where, fields, readOptions<KeyOptions>(where, options, KEY_RULES), isPlain));
}

/** `exact`, for any object or for plain ones. */
export function exactFor(
  isPlain: boolean,
): <F extends FieldsMap>(fields: F) => Checker<InferFields<F>, Nil, 'exact' | UnderFields<F>> {
  const where = 'PropTypes.exact';
  return (fields, options?: unknown) => {
    if (options) mistake(where, 'it takes no options; use PropTypes.shape');
    return createChecker(readShape(where, fields, { isExact: true }, isPlain));
  };
}
