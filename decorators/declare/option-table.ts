// Every option of a guard: what it may be, who gets it on a class, and what an override does with it.
import { KEY_RULES } from '../../src/checkers/keys.js';
import { BOOLEAN, FUNCTION, type Rule, SOURCE, SPEC, STRING, STRINGS } from '../../src/options.js';
import { MODE } from '../../src/settings.js';
import type { GuardOptions } from './options.js';

export type OptionName = keyof GuardOptions;

/** What an option is about, which decides who gets it from a `@guard` on a class. */
export type OptionScope =
  /** The constructor, and the methods that have only `@arg`s. */
  | 'call'
  /** One parameter list: the constructor's if it has specs, and otherwise that of each such method. */
  | 'signature'
  /** Such methods alone. */
  | 'method'
  /** What such a method gives back. The promisified form of a function gives something else, and does not get it. */
  | 'outcome'
  /** The class itself, and none of its methods. */
  | 'class';

/**
 * How an option on an override meets the inherited guards. Where those are all that the override has, its option wins
 * in each of them. Under `inherit: true` it stays in the override's own guard. These are the exceptions.
 */
export type Inheritance =
  /** No exception. */
  | 'plain'
  /** It replaces the option in one of the inherited guards and removes it from the others, so that it runs once. */
  | 'once'
  /** A fact about the method. Under `inherit: true` it passes both ways between the inherited guards and the own. */
  | 'fact'
  /** Under `inherit: true` it reaches the inherited guards too. */
  | 'upward'
  /** It reaches them if the override has no specs of its own for it to be meant for. */
  | 'with specs';

/** `isCheck`: a guard that has only this option has something to do. */
type Row = readonly [rule: Rule, scope: OptionScope, inheritance: Inheritance, isCheck?: true];

export const TYPE_CHECK: Rule = [
  "a boolean, 'strict', 'complete' or 'exhaustive'",
  (value) => value === 'strict' || value === 'complete' || value === 'exhaustive' || BOOLEAN[1](value),
];

const INVARIANT: Rule = ['a function, or false on a method', (value) => value === false || FUNCTION[1](value)];

const OPTIONS: Record<OptionName, Row> = {
  isExact: [KEY_RULES.isExact, 'call', 'with specs'],
  blacklist: [STRINGS, 'call', 'plain', true],
  blacklistError: [SOURCE, 'call', 'plain'],
  deep: [BOOLEAN, 'call', 'with specs'],
  rest: [SPEC, 'signature', 'plain', true],
  overrideError: [SOURCE, 'call', 'plain'],
  defaultError: [SOURCE, 'call', 'plain'],
  names: [STRINGS, 'signature', 'fact'],
  async: [BOOLEAN, 'method', 'fact'],
  inferTypes: [BOOLEAN, 'call', 'plain', true],
  typeCheck: [TYPE_CHECK, 'call', 'plain'],
  inherit: [BOOLEAN, 'method', 'plain'],
  description: [STRING, 'class', 'fact'],
  returns: [SPEC, 'outcome', 'once', true],
  yields: [SPEC, 'outcome', 'once', true],
  requires: [FUNCTION, 'signature', 'once', true],
  snapshot: [FUNCTION, 'outcome', 'plain'],
  ensures: [FUNCTION, 'outcome', 'once', true],
  invariant: [INVARIANT, 'class', 'fact'],
  inPlace: [BOOLEAN, 'class', 'plain'],
  concurrent: [BOOLEAN, 'class', 'plain'],
  mode: [MODE, 'call', 'plain'],
  devOnly: [BOOLEAN, 'call', 'upward'],
};

function namesWhere(test: (row: Row) => unknown): OptionName[] {
  return (Object.keys(OPTIONS) as OptionName[]).filter((name) => test(OPTIONS[name]));
}

export function optionsAbout(...scopes: OptionScope[]): OptionName[] {
  return namesWhere(([, scope]) => scopes.includes(scope));
}

export function optionsInherited(...ways: Inheritance[]): OptionName[] {
  return namesWhere(([, , inheritance]) => ways.includes(inheritance));
}

export const CHECKING_OPTIONS: readonly OptionName[] = namesWhere(([, , , isCheck]) => isCheck);
/** Those that mean nothing on a function. */
export const CLASS_OPTIONS: readonly OptionName[] = ['invariant', 'inPlace', 'concurrent'];
export const SPEC_OPTIONS: readonly OptionName[] = namesWhere(([rule]) => rule === SPEC);
export const GUARD_RULES = Object.fromEntries(Object.entries(OPTIONS).map(([name, [rule]]) => [name, rule])) as Record<
  OptionName,
  Rule
>;
