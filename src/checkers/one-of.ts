import { code, joined } from '../engine/code.js';
import { leafKind } from '../engine/leaf.js';
import type { Kind } from '../engine/node.js';
import { clip, list, literal, typeName } from '../errors/text.js';
import { demand, mistake } from '../options.js';
import type { Checker, HasNullChecks } from '../types.js';
import { isJsonScalar, isNil, isObject, type Nil } from '../values.js';
import { createChecker } from './checker.js';
import { isStandardSchema } from './foreign.js';
import { isChecker } from './spec.js';

/** Up to this many members, comparing one by one beats a Set. */
const FEW = 8;

function bare(member: unknown): string {
  try {
    return clip(String(member));
  } catch {
    return typeName(member);
  }
}

function entryOf(member: unknown): string {
  if (isNil(member)) return String(member);
  return Object(member) === member ? typeName(member) : `${typeof member}: ${literal(member)}`;
}

/** A member as `params` holds it: by its spelling or its type, if JSON cannot hold the member itself. */
function toJson(member: unknown): unknown {
  if (isJsonScalar(member)) return member;
  return Object(member) === member ? typeName(member) : String(member);
}

function oneOfKind(where: string, values: readonly unknown[]): Kind {
  if (values.length === 0) mistake(where, 'it needs at least one value');
  const set = new Set(values);
  const members = [...set];
  const isFew = members.length <= FEW && !set.has(Number.NaN);
  const hasNil = members.some(isNil);
  const test = (value: unknown): boolean => {
    if (!isFew) return set.has(value);
    for (let index = 0; index < members.length; index++) if (members[index] === value) return true;
    return false;
  };
  return leafKind({
    definition: { type: 'enum', values: members },
    code: 'value',
    broken: ['oneOf', { enum: members.filter((member) => member !== undefined).map(toJson) }],
    expected: `one of ${list(members, literal, FEW)}`,
    entries: members.map(entryOf),
    description: `Prop must be contained in enum: [${list(members, bare)}]`,
    names: hasNil ? test : undefined,
    passesNil: hasNil,
    test,
    emit:
      GENERATES &&
      ((value, emitter) => {
        if (!isFew) return code`${emitter.constant(set, 'members')}.has(${value})`;
        const comparisons = members.map((member) => code`${value} === ${emitter.literal(member)}`);
        return joined(comparisons, ' || ');
      }),
  });
}

/** The listed values. Without `strictNullChecks` the compiler takes a listed null or undefined for `any`. */
type Listed<T extends readonly unknown[]> = HasNullChecks extends true
  ? T[number]
  : number extends T['length']
    ? T[number]
    : { [Index in keyof T]: 0 extends 1 & T[Index] ? null : T[Index] }[number];

/**
 * One of the values, compared as `includes` does. For a choice of checkers, use `oneOfType`.
 * @example
 * PropTypes.oneOf(['free', 'pro']).isRequired
 */
export function oneOf<const T extends readonly unknown[]>(values: T): Checker<Listed<T>, Nil, never, Listed<T>>;
export function oneOf<const T extends readonly unknown[]>(...values: T): Checker<Listed<T>, Nil, never, Listed<T>>;
export function oneOf(...args: unknown[]): Checker {
  const where = 'PropTypes.oneOf';
  const [first] = args;
  if (args.length === 1 && (first === undefined || first instanceof Set)) {
    mistake(where, `it takes an array of values, but got ${literal(first)}`);
  }
  const values: unknown[] = args.length === 1 && Array.isArray(first) ? Array.from(first) : args;
  if (values.some((value) => isChecker(value) || isStandardSchema(value))) {
    mistake(where, 'it takes values, not checkers; use PropTypes.oneOfType');
  }
  return createChecker(oneOfKind(where, values));
}

export function enumOf<E extends Record<keyof E, string | number>>(
  members: E,
): Checker<E[keyof E], Nil, never, E[keyof E]> {
  const where = 'PropTypes.enumOf';
  demand(where, 'the argument', members, ['an enum', isObject]);
  const fields: Record<string, unknown> = members;
  // A numeric member `A = 1` also leaves the entry `1: 'A'`, whose value is a name and no member.
  const isReverse = (key: string, value: unknown): boolean =>
    typeof value === 'string' && typeof fields[value] === 'number' && String(fields[value]) === key;
  const values = Object.entries(fields).flatMap(([key, value]) =>
    typeof value === 'number' || (typeof value === 'string' && !isReverse(key, value)) ? [value] : [],
  );
  return createChecker(oneOfKind(where, values));
}
