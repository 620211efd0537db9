// Which compile-time checks a guard or an `@arg` gets. The result is their messages, or `never`.
import type { Accepted } from '../../src/props/check-props.js';
import type { Base } from '../../src/types.js';
import type { Callable, Decided, Label, List, ParametersOf, Present } from './common.js';
import type { AsFunction, Owner } from './decorated.js';
import type { FunctionDrift, ParameterDrift, Undecided } from './drift.js';
import type { FunctionGaps, ParameterGaps } from './gaps.js';
import type { FunctionMismatch, NoSpec, NotASpec, ParameterMismatch, UncalledSpecs } from './mismatch.js';

declare global {
  /** Add `complete: true` or `strict: true` to this interface to give every guard of a project that `typeCheck`. */
  interface PropguardTypeChecks {}
}

type IsComplete<Checked> = Checked extends 'complete'
  ? true
  : PropguardTypeChecks extends { complete: true }
    ? true
    : false;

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

/** The gaps are left out while there are other complaints, as they would only repeat them. */
type OrGaps<Others, Gaps> = [Others] extends [never] ? Gaps : Others;

type UpToStrict<Specs extends List, Returns, F, Checked, Exact, Pre, Post, Always> =
  | FunctionMismatch<Specs, Returns, F>
  | (IsStrict<Checked> extends true
      ?
          | FunctionDrift<Specs, Returns, Exact, F>
          | Undecided<'requires', Awaited<Pre>>
          | Undecided<'ensures', Post>
          | Undecided<'invariant', Always>
      : never);

type Complaints<Specs extends List, Rest, Returns, Yields, F, Checked, Exact, Pre, Post, Always> =
  IsComplete<Checked> extends true
    ? OrGaps<
        Decided<UpToStrict<Specs, Returns, F, Checked, Exact, Pre, Post, Always>, Checked>,
        FunctionGaps<Specs, Rest, Returns, Yields, Exact, F>
      >
    : UpToStrict<Specs, Returns, F, Checked, Exact, Pre, Post, Always>;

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
    : OrGaps<
        | ParameterMismatch<Passed, Params, `${Index}`>
        | (IsStrict<Checked> extends true ? ParameterDrift<S, Passed, Exact, Params, `${Index}`> : never),
        IsComplete<Checked> extends true ? ParameterGaps<S, Passed, Exact, Params, `${Index}`, Nilable> : never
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
