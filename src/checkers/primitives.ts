import { code } from '../engine/code.js';
import { type Condition, leafKind } from '../engine/leaf.js';
import type { Kind } from '../engine/node.js';
import type { Anything } from '../input-types.js';
import type { Checker } from '../types.js';
import type { Unnamed } from '../unnamed.js';
import { isNil, type Nil } from '../values.js';
import { createChecker } from './checker.js';

/** Every value but null and undefined. */
export type Defined = NonNullable<unknown>;

/** A checker whose type says nothing about the value. */
export type AnyChecker = Unnamed<Checker<Defined, Nil, 'any', Anything>>;

// biome-ignore lint/suspicious/noExplicitAny: the signature of a checked function is unknown
type AnyFunction = (...args: any[]) => any;

export const STRING: Condition & Pick<Kind, 'definition'> = {
  definition: { type: 'string' },
  test: (value) => typeof value === 'string',
  emit: GENERATES && ((value) => code`typeof ${value} === 'string'`),
};

export const anyKind: Kind = leafKind({
  definition: { type: 'any' },
  expected: 'any value',
  entries: ['*'],
  passesNil: true,
  test: () => true,
  emit: GENERATES && (() => code`true`),
});

function nilKind(nil: Nil): Kind {
  const test = (value: unknown): boolean => value === nil;
  return leafKind({ definition: { type: 'nil' }, expected: String(nil), test, names: test, passesNil: true });
}

export const any: AnyChecker = createChecker<Defined>(anyKind);
export const onlyNull = createChecker<null>(nilKind(null));
export const onlyUndefined = createChecker<undefined>(nilKind(undefined));
export const string = createChecker<string>(leafKind({ ...STRING, expected: 'string', shortcut: 'string' }));

export const boolean = createChecker<boolean>(
  leafKind({
    definition: { type: 'boolean' },
    expected: 'boolean',
    description: 'Prop must be a bool when included',
    shortcut: 'boolean',
    test: (value) => typeof value === 'boolean',
    emit: GENERATES && ((value) => code`typeof ${value} === 'boolean'`),
  }),
);

export const bigint = createChecker<bigint>(
  leafKind({ definition: { type: 'bigint' }, expected: 'bigint', test: (value) => typeof value === 'bigint' }),
);

export const symbol = createChecker<symbol>(
  leafKind({ definition: { type: 'symbol' }, expected: 'symbol', test: (value) => typeof value === 'symbol' }),
);

export const func = createChecker<AnyFunction>(
  leafKind({ definition: { type: 'function' }, expected: 'function', test: (value) => typeof value === 'function' }),
);

export const isForbidden = createChecker<never>(
  leafKind({
    definition: { type: 'nil' },
    expected: 'null or undefined',
    entries: ['null', 'undefined'],
    description: 'Prop isForbidden (must be either undefined or null)',
    passesNil: true,
    test: isNil,
  }),
);
