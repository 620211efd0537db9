import type { IssueCode } from '../errors/classes.js';
import type { Broken } from '../errors/fault.js';
import type { Emitter } from './emitter.js';
import type { Kind } from './node.js';

/** A yes-or-no question about a value. */
export interface Condition<T = unknown> {
  readonly test: (value: T) => boolean;
  /** The same test as an expression on the variable `value`. Without it, generated code calls `test`. */
  readonly source?: ((value: string, emitter: Emitter) => string) | undefined;
}

interface Refinement<T> extends Condition<T> {
  /** The words for a value that breaks it. */
  readonly note: string;
  readonly broken?: Broken;
  /** Only values of the right type pass it, so generated code needs no other test of that. */
  readonly impliesType?: boolean;
}

/** A checker that does not look inside the value. Its own condition is the type. */
export interface Leaf<T = never> extends Condition, Pick<Kind, 'definition' | 'origin' | 'names' | 'shortcut'> {
  readonly expected: string;
  /** Its entries in a report; `expected` by default. */
  readonly entries?: readonly string[];
  /** Its wording in `checkProps`, where that is not the general one. */
  readonly description?: string;
  /** The code of a value that fails the test; `type` by default. */
  readonly code?: IssueCode;
  /** The rule of such a value, where the code does not tell it. */
  readonly broken?: Broken;
  /** What an issue adds about a value that fails the test. */
  readonly noteOn?: (value: unknown) => string | undefined;
  /** The test is true for a nil. */
  readonly passesNil?: boolean;
  /** Further conditions on a value of the right type. */
  readonly refinements?: readonly Refinement<T>[];
  /** Type and refinements in one function, where that is faster than asking each in turn. */
  readonly combined?: (value: unknown) => boolean;
}

export function conditionSource({ test, source }: Condition<never>, value: string, emitter: Emitter): string {
  return source ? `(${source(value, emitter)})` : `${emitter.constant(test)}(${value})`;
}

/** The kind for a leaf: all three forms of the check come from its conditions. */
export function leafKind<T>(leaf: Leaf<T>): Kind {
  const { expected, test, description, code = 'type', refinements = [], entries = [expected] } = leaf;
  return {
    definition: leaf.definition,
    origin: leaf.origin,
    form: 'leaf',
    refusesNil: !leaf.passesNil,
    names: leaf.names,
    shortcut: leaf.shortcut,
    expected: () => expected,
    entries: () => entries,
    build: () =>
      leaf.combined ??
      refinements.reduce<Leaf['test']>((before, next) => (value) => before(value) && next.test(value as T), test),
    emit(emitter, { value, fail }) {
      const conditions = [leaf, ...refinements]
        .slice(refinements[0]?.impliesType ? 1 : 0)
        .map((condition) => conditionSource(condition, value, emitter));
      return `if(!(${conditions.join('&&')}))${fail}`;
    },
    walk(_walk, subject, value) {
      if (!test(value))
        return [{ problem: { code, value, subject, description, broken: leaf.broken, note: leaf.noteOn?.(value) } }];
      const failed = refinements.find((refinement) => !refinement.test(value as T));
      return (
        failed && [{ problem: { code: 'value', value, subject, note: failed.note, broken: failed.broken, fits: true } }]
      );
    },
  };
}
