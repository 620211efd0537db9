import type { IssueCode, IssueRule } from './classes.js';
import type { Key } from './text.js';

/** What wording needs to know of a checker. */
export interface Subject {
  readonly presence: string;
  readonly kind: { readonly definition: { readonly type: string }; expected(): string };
}

/** The rule of an issue, with its `params`. */
export type Broken = readonly [rule: IssueRule, params: object];

/** What the walk found wrong with one value. It is worded later, and never leaves the package. */
export interface Problem {
  readonly code: IssueCode;
  /** Where the code and the subject do not tell it. */
  readonly broken?: Broken | undefined;
  readonly value: unknown;
  /** The checker that refused the value, or plain words for what was expected. */
  readonly subject: Subject | string;
  /** Replaces "expected …, received …" in an issue. */
  readonly message?: string;
  /** Replaces `message` in an error's text. Issues get sent to clients, and so never hold it. */
  readonly detail?: string | undefined;
  /** Follows "expected …, received …" in brackets. */
  readonly note?: string | undefined;
  /** The wording for `checkProps` and its kin, where it is neither `message` nor the general one. */
  readonly description?: string;
  /** `message` is another library's, which may quote the value at any length. */
  readonly isForeign?: boolean;
  /** What a callback threw. */
  readonly thrown?: unknown;
  /** A callback is at fault and not the value: it is async, has crashed, or gave no legal answer. */
  readonly isBug?: boolean;
  /** The value is of the kind the checker wants, so a union may pick this member to explain. */
  readonly fits?: boolean;
}

/** A user's own error, which takes the place of the wording. */
export type OwnError = string | Error;

interface Path {
  readonly key: Key;
  readonly rest: Path | undefined;
  /** The data has chosen this key, as in a record, so it says no more about the spec than an index does. */
  readonly isEntry?: boolean;
}

/** A problem, and the way to it from the checker that returns it. */
export interface Fault {
  readonly problem: Problem;
  readonly path?: Path | undefined;
  readonly ownError?: OwnError | undefined;
}

/** At least one fault, or `undefined` for a value that passes. */
export type Faults = readonly Fault[] | undefined;

/** The same fault, seen from one level up. */
export function under(key: Key, { problem, path, ownError }: Fault): Fault {
  return { problem, path: { key, rest: path }, ownError };
}

/** The same fault, with the first key of its path marked as that of an entry. */
export function inEntry(fault: Fault): Fault {
  return { ...fault, path: fault.path && { ...fault.path, isEntry: true } };
}

export function pathOf(fault: Fault): Key[] {
  const keys: Key[] = [];
  for (let link = fault.path; link; link = link.rest) keys.push(link.key);
  return keys;
}

/** Whether the problem is that a key exists, rather than what it holds. */
export function isAboutKey({ code }: Problem): boolean {
  return code === 'extra-key' || code === 'blacklisted';
}

export function expectedOf({ subject }: Problem): string {
  return typeof subject === 'string' ? subject : subject.kind.expected();
}

/** The fault for a value that failed a first pass and not a second. Such a value is still refused. */
export function unsteady(value: unknown): Fault {
  const message = 'failed a check and then passed it; a getter or a callback gives changing answers';
  return { problem: { code: 'custom', value, subject: 'the same answer twice', message } };
}
