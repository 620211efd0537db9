import type { Field } from '../engine/definition.js';
import { createNode } from '../engine/node.js';
import type { BaseInput, FieldInputs } from '../input-types.js';
import { demand, mistake, readOptions } from '../options.js';
import type {
  Base,
  Checker,
  DtoClass,
  FieldsMap,
  Given,
  InferFields,
  KeyOptions,
  MarksOf,
  UnderFields,
} from '../types.js';
import { type Fields, isPlainObject, type Nil } from '../values.js';
import { checkerOf, createChecker } from './checker.js';
import { blacklistOf, KEY_RULES } from './keys.js';
import { shapeKind } from './shape-kind.js';
import { dtoNode, isFieldsMap, refuseSpread, toFields } from './spec.js';

type OwnMark<Exact> = boolean extends Exact ? 'shape' : Exact extends true ? 'exact' : 'open';

/** `isExact` on a shape of a DTO class replaces that of the class. The `infer` is there for the reason given at `Under`. */
type DtoMarks<C, Own> =
  MarksOf<C> extends infer Marks
    ? Own | Exclude<Marks, Own extends string ? 'shape' | 'exact' | 'open' : never>
    : never;

/** The fields that a user wrote. */
export function readFields(where: string, fields: unknown): Field[] {
  if (isPlainObject(fields)) refuseSpread(fields, where);
  demand(where, 'the fields', fields, ['a plain object of specs', isFieldsMap]);
  return toFields(fields as Fields, where);
}

/** The checker of a shape, from fields or from a DTO class. */
function readShape(where: string, fields: unknown, options: Partial<KeyOptions>, isPlain: boolean): never {
  const [{ isExact }, blacklist] = [options, blacklistOf(options)];
  const dto = dtoNode(fields);
  const base = dto?.kind.definition;
  if (!dto || base?.type !== 'shape') {
    const blacklists = blacklist && [blacklist];
    return createChecker(
      shapeKind({ type: 'shape', fields: readFields(where, fields), isPlain, isExact, blacklists }),
    ) as never;
  }
  const blacklists = [...(base.blacklists ?? []), ...(blacklist ? [blacklist] : [])];
  const kind =
    isExact === undefined && !blacklist
      ? dto.kind
      : shapeKind({ ...base, isExact: isExact ?? base.isExact, blacklists });
  return checkerOf(
    createNode(kind, { ...dto, presence: dto.default ? 'required' : 'optional', isPresenceChosen: false }),
  ) as never;
}

interface ShapeOptions<Exact> extends Omit<KeyOptions, 'isExact'> {
  /**
   * Refuses undeclared keys. A string describes that failure, and an Error replaces it. `false` also tells a guard's
   * `typeCheck` that the other keys of the declared type are left unchecked on purpose.
   */
  isExact: Exact | Exclude<KeyOptions['isExact'], boolean>;
}

// An editor shows the comment of an overloaded function's first signature for all of them.

export type Shape = {
  /**
   * An object whose fields pass. Other keys pass too, unless `isExact` is set. It also takes a DTO class.
   * @example
   * PropTypes.shape({ city: PropTypes.string.isRequired, zip: PropTypes.string.isOptional }).isRequired
   */
  <C extends DtoClass, Exact extends boolean = boolean>(
    dtoClass: C,
    options?: Given<ShapeOptions<Exact>>,
  ): Checker<Base<C>, Nil, DtoMarks<C, boolean extends Exact ? never : OwnMark<Exact>>, BaseInput<C>>;
  <F extends FieldsMap, Exact extends boolean = boolean>(
    fields: F,
    options?: Given<ShapeOptions<Exact>>,
  ): Checker<InferFields<F>, Nil, OwnMark<Exact> | UnderFields<F>, FieldInputs<F>>;
};

export type ExactShape = {
  /**
   * An object whose fields pass, and which has no other keys. It also takes a DTO class.
   * @example
   * PropTypes.exact({ id: PropTypes.uuid.isRequired }).isRequired
   */
  <C extends DtoClass>(dtoClass: C): Checker<Base<C>, Nil, DtoMarks<C, 'exact'>, BaseInput<C>>;
  <F extends FieldsMap>(fields: F): Checker<InferFields<F>, Nil, 'exact' | UnderFields<F>, FieldInputs<F>>;
};

/** `shape`, for any object or for plain ones. */
export function shapeFor(isPlain: boolean): Shape {
  const where = 'PropTypes.shape';
  return (fields: unknown, options: unknown) =>
    readShape(where, fields, readOptions<KeyOptions>(where, options, KEY_RULES), isPlain);
}

/** `exact`, for any object or for plain ones. */
export function exactFor(isPlain: boolean): ExactShape {
  const where = 'PropTypes.exact';
  return (fields: unknown, options?: unknown) => {
    if (options) mistake(where, 'it takes no options; use PropTypes.shape');
    return readShape(where, fields, { isExact: true }, isPlain);
  };
}
