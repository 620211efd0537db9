import { KEY_RULES } from '../src/checkers/keys.js';
import type { Issue } from '../src/errors/classes.js';
import type { Failure } from '../src/errors/props-wording.js';
import { BOOLEAN, FUNCTION, type Rule, SOURCE, STRINGS } from '../src/options.js';
import { MODE, type Mode } from '../src/settings.js';
import type { Answer, CheckContext, ErrorContext, ErrorSource, KeyOptions, Spec } from '../src/types.js';

/** What the compiler knows of the guarded function. */
export interface Subject {
  /** Its `this`. */
  self: unknown;
  args: unknown[];
  /** Its result, after awaiting. */
  result: unknown;
}

type WithIssues = { readonly issues: readonly Issue[] };

/** The options of `@guard` and `guardFunction`. */
export interface GuardOptions<Of extends Subject = Subject, Old = unknown, Returns = Spec, Checked = boolean> {
  /** Refuses undeclared keys on each argument's outermost shapes, and arguments past the declared ones. */
  isExact: KeyOptions['isExact'];
  /** Refuses these keys on every object argument, and on the items of array arguments. */
  blacklist: KeyOptions['blacklist'];
  /** A string that describes a blacklisted key, or an Error that replaces the failure. */
  blacklistError: KeyOptions['blacklistError'];
  /** Extends `isExact` to every nested shape, and `blacklist` to every nested object. */
  deep: boolean;
  /** The spec of each argument past the list. */
  rest: Spec;
  /** Replaces every refusal of a call. */
  overrideError: ErrorSource<ErrorContext<WithIssues>>;
  /** Replaces every refusal that has no error of its own. */
  defaultError: ErrorSource<CheckContext & { readonly metaErr: Failure & WithIssues }>;
  /** Parameter names for messages, where the source is minified. */
  names: readonly string[];
  /** Rejects instead of throwing, for a method that returns a promise without being `async`. */
  async: boolean;
  /** Checks parameters without a spec against their emitted primitive or array type. Needs `emitDecoratorMetadata`. */
  inferTypes: boolean;
  /** `false` turns off the compile-time check of the specs against the signature. */
  typeCheck: Checked;
  /** The spec of the result, or of what a returned promise resolves to. */
  returns: Returns;
  /** A rule across the arguments. It runs after their specs pass. */
  requires: (this: Of['self'], ...args: Of['args']) => Answer;
  /** Runs before the body; `ensures` gets its result as `old`. Write it before `ensures` to have `old` typed. */
  snapshot: (this: Of['self'], ...args: Of['args']) => Old;
  /** A rule that holds after a normal return. */
  ensures: (this: Of['self'], outcome: { result: Of['result']; args: Of['args']; old: Old }) => Answer;
  /** On a class: a rule that holds after the constructor and after each outermost call of a method or setter. */
  invariant: (this: Of['self'], instance: Of['self']) => Answer;
  /** Wins over the `mode` setting. */
  mode: Mode;
  /** Leaves the method untouched when `NODE_ENV` is `production`. */
  devOnly: boolean;
}

/** A spec is checked when its node is made, which gives a better message. */
const SPEC: Rule = ['a spec', (value) => value !== false];

export const GUARD_RULES: Record<keyof GuardOptions, Rule> = {
  ...KEY_RULES,
  deep: BOOLEAN,
  rest: SPEC,
  overrideError: SOURCE,
  defaultError: SOURCE,
  names: STRINGS,
  async: BOOLEAN,
  inferTypes: BOOLEAN,
  typeCheck: BOOLEAN,
  returns: SPEC,
  requires: FUNCTION,
  snapshot: FUNCTION,
  ensures: FUNCTION,
  invariant: FUNCTION,
  mode: MODE,
  devOnly: BOOLEAN,
};
