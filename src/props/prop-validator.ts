// The entry `propguard/prop-validator`.
import { objectOfFor } from '../checkers/object-of.js';
import { PLAIN_OBJECT, plainObject } from '../checkers/objects.js';
import { anyKind, type Defined } from '../checkers/primitives.js';
import { exactFor, shapeFor } from '../checkers/shape.js';
import { createChecker } from '../engine/checker.js';
import { publish, PropTypes as Standard } from '../prop-types.js';
import type { Spec } from '../types.js';
import { createReporter, type Report } from './report.js';

export type { Checker, Infer } from '../types.js';

/** The checkers, with prop-validator's meaning where that differs. */
export const PropTypes = publish({
  ...Standard,
  /** Anything. `any.isRequired` refuses only undefined. */
  any: createChecker<Defined | null>({ ...anyKind, names: (nil) => nil === null }),
  /** A plain object. */
  object: plainObject,
  /** A plain object whose own enumerable values all pass. */
  objectOf: objectOfFor(PLAIN_OBJECT),
  /** A plain object whose fields pass. */
  shape: shapeFor(PLAIN_OBJECT),
  /** A plain object whose fields pass, and which has no other keys. */
  exact: exactFor(PLAIN_OBJECT),
});

/** Checks a value, and gives a record for every checked prop. */
export function validateProps(spec: Spec, value: unknown): Report {
  return createReporter('validateProps', spec)(value);
}
