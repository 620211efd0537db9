import { code } from '../engine/code.js';
import type { Kind, Node } from '../engine/node.js';
import { demand } from '../options.js';
import { internalKey } from '../shared.js';
import type { Checker } from '../types.js';
import type { Unnamed } from '../unnamed.js';
import { createChecker } from './checker.js';

/** The key under which a function made by `checkProps` or its like holds its node. */
export const VALIDATES: unique symbol = internalKey('validates') as never;

/** Carries the type that a function made by `checkProps` or its like accepts. */
export type Validates<T> = Unnamed<{
  /** For the compiler only; absent at run time. */
  readonly '~accepts': T;
}>;

/** Hands the value to another node, which sees it as a root. */
export function aliasKind(inner: Node): Kind {
  return {
    definition: { type: 'alias', target: () => inner },
    form: 'alias',
    children: [inner],
    expected: () => inner.kind.expected(),
    entries: (depth) => inner.kind.entries(depth),
    tighten: (tighten) => aliasKind(tighten(inner)),
    build(builder) {
      const test = builder.test(inner);
      return (value, depth) => test(value, depth, null, null);
    },
    emit: GENERATES && ((emitter, at) => emitter.node(inner, { ...at, key: code`null`, parent: code`null` })),
    walk: (walk, _node, value) => walk.visit(inner, value, null, null),
  };
}

export function validator<T>(validate: Validates<T>): Checker<NonNullable<T>> {
  const inner = (validate as { [VALIDATES]?: Node } | undefined)?.[VALIDATES];
  const expected =
    'a function made by checkProps, validateProps or areValidProps of this release (for others, use PropTypes.custom)';
  demand('PropTypes.validator', 'the argument', validate, [expected, () => !!inner]);
  return createChecker(aliasKind(inner as Node));
}
