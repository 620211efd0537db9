import type { BaseInput } from '../input-types.js';
import { demand } from '../options.js';
import type { Base, Checker, StandardSchema } from '../types.js';
import type { Nil } from '../values.js';
import { createChecker } from './checker.js';
import { isStandardSchema, schemaKind } from './foreign.js';
import { isChecker, toNode } from './spec.js';
import { aliasKind } from './validator.js';

export function schema<S extends StandardSchema>(
  standardSchema: S,
): Checker<NonNullable<Base<S>>, Nil, never, BaseInput<S>> {
  const where = 'PropTypes.schema';
  demand(where, 'the argument', standardSchema, ['a Standard Schema', isStandardSchema]);
  return createChecker(
    isChecker(standardSchema) ? aliasKind(toNode(standardSchema, where)) : schemaKind(standardSchema, where),
  );
}
