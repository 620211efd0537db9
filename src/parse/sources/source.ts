import type { Node } from '../../engine/node.js';
import type { Fault } from '../../errors/fault.js';

/** `fail` gives what is to stand for a value that cannot be read, so that it becomes an issue at its path. */
export interface Failures {
  fail(value: unknown, faults: readonly Fault[]): unknown;
}

/** What the spec says about the keys of the whole input. */
export interface RootKeys {
  /** The keys that a shape declares, or that a blacklist is there to refuse. */
  readonly named: ReadonlySet<string>;
  /** What an `objectOf` or an `object` asks of all the other keys, if there is one. */
  readonly others: 'none' | 'values' | 'containers';
  /** The spec, if it declares an object or a list that a key with a dot can lead into. */
  readonly nesting?: Node | undefined;
}

/** How one kind of outside data spells things. In every source, dates and bigints are text. */
export interface Source {
  /** The number that a text stands for. Without this, numbers are never text. */
  readonly number?: (text: string) => number | undefined;
  readonly boolean?: (text: string) => boolean | undefined;
  /** White space around a number or a boolean is ignored. */
  readonly isPadded?: boolean;
  /** How one text stands for a list: as its only item, or as items between commas. */
  readonly lists?: 'single' | 'commas';
  /** A comma inside double quotes parts no items, as in a header. */
  readonly hasQuotes?: boolean;
  /** An object whose keys are all indexes is a list. */
  readonly hasIndexedLists?: boolean;
  /** A list or an object may come as JSON text. */
  readonly hasJsonText?: boolean;
  /** A blank text that the spec would refuse is absent. */
  readonly hasBlanks?: boolean;
  /** Whether an object stands for an input that was left alone. */
  readonly isAbsent?: (value: object) => boolean;
  /** A ticked box may come with the value of a hidden input of the same name. */
  readonly hasCheckboxes?: boolean;
  /** Objects that belong to no class become ordinary ones. */
  readonly hasBags?: boolean;
  /** The whole input has many keys that are no concern of the spec's, and are always dropped. */
  readonly isShared?: boolean;
  /** Whether a null under these specs means that the value is absent. */
  readonly omitsNull?: (nodes: readonly Node[]) => boolean;
  /** Present where `read` does no more than copy an object that has no such key. */
  readonly mayHaveParts?: (key: string, keys: RootKeys) => boolean;
  /** Turns the whole input into nested data. */
  readonly read?: (input: object, keys: RootKeys, failures: Failures) => object;
}

/** JSON has its own numbers, booleans, lists and objects. */
export const JSON_SOURCE: Source = {};
