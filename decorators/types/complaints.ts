// Which compile-time checks a guard or an `@arg` gets. The result is their messages, or `never`.
import type { Accepted } from '../../src/props/check-props.js';
import type { Base } from '../../src/types.js';
import type { Callable, Decided, Label, List, ParametersOf, Present } from './common.js';
import type { FunctionFindings, ParameterFindings } from './complete.js';
import type { AsFunction, Owner } from './decorated.js';
import type { FunctionDrift, ParameterDrift, Undecided } from './drift.js';
import type { FunctionMismatch, NoSpec, NotASpec, ParameterMismatch, UncalledSpecs } from './mismatch.js';
import type { OrElse } from './wording.js';

declare global {
  /** Add `exhaustive: true`, `complete: true` or `strict: true` here to give every guard of a project that `typeCheck`. */
  interface PropguardTypeChecks {}
}

type IsExhaustive<Checked> = Checked extends 'exhaustive'
  ? true
  : PropguardTypeChecks extends { exhaustive: true }
    ? true
    : false;

type IsComplete<Checked> = Checked extends 'complete'
  ? true
  : PropguardTypeChecks extends { complete: true }
    ? true
    : IsExhaustive<Checked>;

type IsStrict<Checked> = Checked extends 'strict'
  ? true
  : PropguardTypeChecks extends { strict: true }
    ? true
    : IsComplete<Checked>;

/** A legacy setter of a function looks like a method, so a spec that accepts functions may be meant for either. */
type MayBeSetter<Only, Key> = Key extends undefined
  ? false
  : Key extends PropertyKey
    ? Base<Only> extends Callable
      ? true
      : false
    : false;

/** What takes a callback is far more likely a method than the value of a setter. */
type TakesCallback<Params> = Params extends List ? (Present<Params[0]> extends Callable ? true : false) : false;

/** Whether the spec cannot be compared, because it is not known what it stands on. */
type IsAmbiguous<Only, Key, Params, Checked> =
  true extends MayBeSetter<Only, Key>
    ? [IsComplete<Checked>, TakesCallback<Params>] extends [true, true]
      ? false
      : true
    : false;

type Conditions<Pre, Post, Always> =
  Undecided<'requires', Awaited<Pre>> | Undecided<'ensures', Post> | Undecided<'invariant', Always>;

/** The findings of the complete check are left out while there is a mismatch, as they would only repeat it. */
type Complaints<Specs extends List, Rest, Returns, Yields, F, Checked, Exact, Pre, Post, Always> =
  IsComplete<Checked> extends true
    ? OrElse<
        Decided<FunctionMismatch<Specs, Returns, F>, Checked> | Decided<Conditions<Pre, Post, Always>, Checked>,
        FunctionFindings<Specs, Rest, Returns, Yields, Exact, IsExhaustive<Checked>, F>
      >
    : IsStrict<Checked> extends true
      ? FunctionMismatch<Specs, Returns, F> | FunctionDrift<Specs, Returns, Exact, F> | Conditions<Pre, Post, Always>
      : FunctionMismatch<Specs, Returns, F>;

/** `{ typeCheck: true }` in a variable has the type `boolean`. That exempts a guard, but not from a project's `complete`. */
type IsOff<Checked> = [Checked] extends [false]
  ? true
  : false extends Checked
    ? [Checked, IsComplete<Checked>] extends [boolean, true]
      ? false
      : true
    : false;

/** Whether the specs of a `@guard` are not to be compared with what it stands on. */
type IsSkipped<Specs extends List, Key, F, Checked> =
  IsOff<Checked> extends true
    ? true
    : Specs['length'] extends 1
      ? IsAmbiguous<Specs[0], Key, ParametersOf<F>, Checked>
      : false;

export type GuardComplaints<Specs extends List, Rest, Returns, Yields, F, Key, Checked, Exact, Pre, Post, Always> =
  | UncalledSpecs<Specs, Returns>
  | (true extends IsSkipped<Specs, Key, F, Checked>
      ? never
      : Complaints<Specs, Rest, Returns, Yields, F, Checked, Exact, Pre, Post, Always>);

type ParameterComplaints<S, Passed, Nilable, Checked, Exact, Params, Index extends number> = Params extends List
  ? number extends Index
    ? never
    : OrElse<
        ParameterMismatch<Passed, Params, `${Index}`>,
        IsComplete<Checked> extends true
          ? ParameterFindings<S, Passed, Exact, IsExhaustive<Checked>, Params, `${Index}`, Nilable>
          : IsStrict<Checked> extends true
            ? ParameterDrift<S, Passed, Exact, Params, `${Index}`>
            : never
      >
  : never;

/** Only the complete check looks at the parameter of a setter. */
type ArgParameters<Target, Key, Checked> = ParametersOf<
  [IsComplete<Checked>, Key] extends [true, keyof Target] ? AsFunction<Owner<Target, Key>> : Owner<Target, Key>
>;

export type ArgComplaints<S, Nullable, Nilable, Checked, Exact, Target, Key, Index extends number> = [S] extends [
  NotASpec,
]
  ? NoSpec<S, number extends Index ? 'this parameter' : Label<`${Index}`>>
  : Checked extends false
    ? never
    : IsAmbiguous<S, Index extends 0 ? Key : undefined, ParametersOf<Owner<Target, Key>>, Checked> extends true
      ? never
      : ParameterComplaints<
          S,
          Accepted<S, Nullable, Nilable>,
          Nilable,
          Checked,
          Exact,
          ArgParameters<Target, Key, Checked>,
          Index
        >;
