// The entry `propguard/prop-validator`.

import { createChecker } from '../checkers/checker.js';
import { type ObjectOf, objectOfFor } from '../checkers/object-of.js';
import { plainObject } from '../checkers/objects.js';
import { anyKind, type Defined } from '../checkers/primitives.js';
import { PropTypes as Standard } from '../checkers/prop-types.js';
import { publish } from '../checkers/publish.js';
import { type ExactShape, exactFor, type Shape, shapeFor } from '../checkers/shape.js';
import type { Anything } from '../input-types.js';
import type { Checker, Spec } from '../types.js';
import type { Nil } from '../values.js';
import { createReporter, type Report } from './report.js';

export type { Checker, Infer } from '../types.js';

/** The members that differ. A spread would lose the comments of the others, so the type is written out. */
type Overrides = {
  /** Any value. `any.isRequired` refuses only undefined. */
  readonly any: Checker<Defined | null, Nil, 'any', Anything>;
  /** A plain object. */
  readonly object: typeof plainObject;
  /** A plain object whose own enumerable values all pass. */
  readonly objectOf: ObjectOf;
  /** A plain object whose fields pass. */
  readonly shape: Shape;
  /** A plain object whose fields pass, and which has no other keys. */
  readonly exact: ExactShape;
};

/** The checkers, with prop-validator's meaning where that differs. */
export const PropTypes: Omit<typeof Standard, keyof Overrides> & Overrides = publish({
  ...Standard,
  any: createChecker<Defined | null>({ ...anyKind, names: (nil) => nil === null }),
  object: plainObject,
  objectOf: objectOfFor(true),
  shape: shapeFor(true),
  exact: exactFor(true),
});

/** Checks a value, and gives a record for every checked prop. */
export function validateProps(spec: Spec, value: unknown): Report {
  return createReporter('validateProps', spec)(value);
}
