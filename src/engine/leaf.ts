import type { IssueCode } from '../errors/classes.js';
import type { Broken } from '../errors/fault.js';
import { type Code, code } from './code.js';
import type { Emitter, Site } from './emitter.js';
import type { Kind } from './node.js';

/** A yes-or-no question about a value. */
export interface Condition<T = unknown> {
  readonly test: (value: T) => boolean;
  /** The same test as an expression on the variable `value`. Without it, generated code calls `test`. */
  readonly emit?: ((value: Code, emitter: Emitter) => Code) | undefined;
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

export function emitCondition({ test, emit }: Condition<never>, value: Code, emitter: Emitter): Code {
  return emit ? emit(value, emitter) : code`${emitter.constant(test, test.name)}(${value})`;
}

/** Each condition is a statement of its own, so none needs brackets, and a debugger shows which one fails. */
function emitLeaf(leaf: Leaf<never>, emitter: Emitter, { value, fail }: Site): Code {
  const { refinements = [] } = leaf;
  const conditions = refinements[0]?.impliesType ? refinements : [leaf, ...refinements];
  return code`${conditions.map((condition) => code`if (!(${emitCondition(condition, value, emitter)})) ${fail}`)}`;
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
    emit: GENERATES && ((emitter, at) => emitLeaf(leaf, emitter, at)),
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
