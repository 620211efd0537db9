import { SpecError } from './errors/classes.js';
import { clip, literal } from './errors/text.js';
import { isError, isNil, isPlainObject, isReference } from './values.js';

/** What an option must be: the words for an error, and the test. */
export type Rule = readonly [expected: string, test: (value: unknown) => boolean];

/** Options as a user may write them: `null` and `false` also stand for "not given". */
export type Loose<Options> = { readonly [Name in keyof Options]?: Options[Name] | null | false | undefined };

export const BOOLEAN: Rule = ['a boolean', (value) => typeof value === 'boolean'];
export const FUNCTION: Rule = ['a function', (value) => typeof value === 'function'];
export const STRING: Rule = ['a string', (value) => typeof value === 'string'];
export const STRINGS: Rule = [
  'an array of strings',
  (value) => Array.isArray(value) && Array.from(value).every((item) => typeof item === 'string'),
];
export const SOURCE: Rule = [
  'a non-empty string, an Error or a function',
  (value) => (typeof value === 'string' && value !== '') || typeof value === 'function' || isError(value),
];
/** A spec is checked when its node is made, which gives a better message. */
export const SPEC: Rule = ['a spec', (value) => value !== false];
export const LENGTH: Rule = [
  'a whole number, 0 or more',
  (value) => (Number.isInteger(value) || value === Infinity) && (value as number) >= 0,
];

/** Throws the `SpecError` for a mistake at `where`. */
export function mistake(where: string, what: string, options?: ErrorOptions): never {
  throw new SpecError(`${where}: ${what}`, options);
}

/** Throws unless `value`, which the user knows as `name`, follows the rule. */
export function demand(where: string, name: string, value: unknown, [expected, test]: Rule): void {
  if (!test(value)) mistake(where, `${name} must be ${expected}, but is ${literal(value)}`);
}

export function demandOrder(where: string, min: number, max: number): void {
  if (min > max) mistake(where, `the minimum ${min} is above the maximum ${max}; swap them`);
}

/** Checks an options object, and returns a copy that holds only the options that count as given. */
export function readOptions<Options>(
  where: string,
  options: unknown,
  rules: Record<keyof Options, Rule>,
): Partial<Options> {
  const given: Record<string, unknown> = {};
  if (options === undefined || options === null || options === false) return {};
  // Inherited options would be skipped, and with them the checks they ask for.
  if (!isPlainObject(options)) {
    mistake(where, `the options must be a plain object, but are ${literal(options)}`);
  }
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, name)) {
      mistake(where, `unknown option "${clip(name)}"; the options are ${Object.keys(rules).join(', ')}`);
    }
    const rule = rules[name as keyof Options];
    if (value === undefined || value === null || (value === false && !rule[1](false))) continue;
    demand(where, name, value, rule);
    given[name] = Array.isArray(value) ? [...value] : value;
  }
  if (given.isExact && given.blacklist) {
    mistake(where, 'isExact and blacklist cannot be combined; isExact already refuses every undeclared key');
  }
  return given as Partial<Options>;
}

/** Whether these are the arguments that `map` or `Array.from` gives a callback: an item, its key, its collection. */
function isMapping(args: readonly unknown[]): boolean {
  const [, key, collection] = args;
  if (args.length === 2) return Number.isInteger(key);
  return args.length === 3 && (typeof key === 'number' || typeof key === 'string') && isReference(collection);
}

/** An argument that is ignored would be a check that is lost. */
export function refuseSurplus(where: string, count: number, args: readonly unknown[]): void {
  if (isMapping(args) || args.slice(count).every((extra) => isNil(extra) || extra === false)) return;
  mistake(where, `it takes ${count === 1 ? '1 argument' : `at most ${count} arguments`}, not ${args.length}`);
}

/** Elsewhere `undefined` means "not given", but a spec that is undefined is a typo or an import cycle. */
export function isGivenAsUndefined(options: unknown, name: string): boolean {
  return Object.hasOwn(Object(options), name) && Object(options)[name] === undefined;
}
