// The entry `propguard/prop-validator`.

import { createChecker } from '../checkers/checker.js';
import { objectOfFor } from '../checkers/object-of.js';
import { plainObject } from '../checkers/objects.js';
import { anyKind, type Defined } from '../checkers/primitives.js';
import { PropTypes as Standard } from '../checkers/prop-types.js';
import { publish } from '../checkers/publish.js';
import { exactFor, shapeFor } from '../checkers/shape.js';
import type { Anything } from '../input-types.js';
import type { Checker, Spec } from '../types.js';
import type { Nil } from '../values.js';
import { createReporter, type Report } from './report.js';

export type { Checker, Infer } from '../types.js';

/** The checkers, with prop-validator's meaning where that differs. */
export const PropTypes = publish({
  ...Standard,
  /** Anything. `any.isRequired` refuses only undefined. */
  any: createChecker<Defined | null>({ ...anyKind, names: (nil) => nil === null }) as Checker<
    Defined | null,
    Nil,
    'any',
    Anything
  >,
  /** A plain object. */
  object: plainObject,
  /** A plain object whose own enumerable values all pass. */
  objectOf: objectOfFor(true),
  /** A plain object whose fields pass. */
  shape: shapeFor(true),
  /** A plain object whose fields pass, and which has no other keys. */
  exact: exactFor(true),
});

/** Checks a value, and gives a record for every checked prop. */
export function validateProps(spec: Spec, value: unknown): Report {
  return createReporter('validateProps', spec)(value);
}
