import { isSpecError } from '../errors/classes.js';
import { type Fault, type Faults, type Problem, under } from '../errors/fault.js';
import { clip, type Key } from '../errors/text.js';
import type { Settings } from '../settings.js';
import { type Fields, isNil, isReference, isStackOverflow, type Reader } from '../values.js';
import { applyErrorRule, ask, judge } from './callbacks.js';
import { type Known, Memo } from './memo.js';
import { acceptsNil, type Custom, type Node, nests } from './node.js';
import { isObvious } from './shortcut.js';

/** The faults that a container has found so far. */
export type Found = Fault[] | undefined;

/** Work on fewer values than this is done again rather than remembered. */
export const CHEAP_WORK = 16;

export function limit(value: unknown, subject: string, message: string): Fault[] {
  return [{ problem: { code: 'limit', value, subject, message, fits: true } }];
}

function missing(subject: Node, value: unknown): Problem {
  const note = subject.default ? 'defaults are filled by parsing, not by a check' : undefined;
  return { code: 'required', value, subject, note };
}

function refusedByCustom(subject: Node, { name, isPresence }: Custom, value: unknown): Problem {
  if (isPresence) return missing({ ...subject, presence: 'required' }, value);
  return {
    code: 'custom',
    value,
    subject,
    message: 'the custom check failed',
    detail: name ? `the custom check ${clip(String(name))} failed` : undefined,
    description: 'Prop fails custom validation function',
    fits: subject.kind.refusesNil,
  };
}

/** The one traversal that explains a failure. It also gives the verdict where the fast path cannot. */
export class Walk {
  readonly settings: Settings;
  /** Whether a failed union is explained by the member that fits best. */
  readonly opensUnions: boolean;
  /** How many more faults are wanted. */
  room: number;
  depth = 0;
  memo: Memo | undefined;
  /** How many values it has read. A callback counts as many, so that none is run twice. */
  work = 0;

  constructor(settings: Settings, room: number, opensUnions = false) {
    this.settings = settings;
    this.room = room;
    this.opensUnions = opensUnions;
  }

  /** Checks a root value. Only a `SpecError` is ever thrown. */
  run(node: Node, value: unknown): Faults {
    if (node.isTracked) this.memo ??= new Memo(undefined, CHEAP_WORK);
    try {
      return this.place(node, value, null, null);
    } catch (thrown) {
      if (isSpecError(thrown)) throw thrown;
      return limit(value, 'data that fits the call stack', 'the data is nested too deeply for the call stack');
    }
  }

  /** Checks a value at a new place in the data. A report makes its records here. */
  place(node: Node, value: unknown, key: Key | null, parent: unknown): Faults {
    return isObvious(node.shortcut, value) ? undefined : this.visit(node, value, key, parent);
  }

  /** Checks a value: presence, kind, custom checks, and then the checker's own errors. */
  visit(node: Node, value: unknown, key: Key | null, parent: unknown): Faults {
    const { kind } = node;
    const isContainer = nests(kind) && isReference(value);
    const known = isContainer ? this.memo?.enter(kind, value) : undefined;
    let faults: Faults;
    const { work } = this;
    if (kind.calls || node.customs.length > 0) this.work += CHEAP_WORK;
    if (known) {
      faults = this.recall(known);
    } else if (isNil(value) && node.presence !== 'own') {
      if (!acceptsNil(node, value, { propName: key, props: parent })) faults = [{ problem: missing(node, value) }];
    } else {
      const { depth, room } = this;
      try {
        faults = (isContainer && this.tooDeep(value)) || kind.walk(this, node, value, key, parent);
      } catch (thrown) {
        this.depth = depth;
        this.room = room;
        faults = this.unreadable(node, value, thrown);
      }
      if (isContainer) this.memo?.leave(kind, value, faults, this.work - work);
    }
    return node.customs.length + node.errors.length > 0 ? finishChain(node, faults, value, key, parent) : faults;
  }

  /** Checks what `parent` holds at `key`, and adds the faults to those found so far. */
  child(found: Found, node: Node, parent: object, key: Key, read?: Reader): Found {
    let value: unknown;
    try {
      value = read ? read(parent, key) : (parent as Fields)[key];
    } catch (thrown) {
      return this.add(found, key, this.unreadable(node, undefined, thrown));
    }
    if (value !== undefined) this.work++;
    const taken = found?.length ?? 0;
    this.room -= taken;
    this.depth++;
    const faults = this.place(node, value, key, parent);
    this.depth--;
    this.room += taken;
    return faults ? this.add(found, key, faults) : found;
  }

  /** Adds faults that lie under `key`, as far as there is room. */
  add(found: Found, key: Key, faults: readonly Fault[]): Fault[] {
    const all = found ?? [];
    for (const fault of faults) if (all.length < this.room) all.push(under(key, fault));
    return all;
  }

  isFull(found: Faults): boolean {
    return found !== undefined && found.length >= this.room;
  }

  /** The fault for a collection that is too long to read. */
  tooLong(value: unknown, count: number): Found {
    const { maxItems } = this.settings;
    if (count <= maxItems) return undefined;
    return limit(value, `at most ${maxItems} items`, `it has more than ${maxItems} items (maxItems)`);
  }

  tooDeep(value: unknown): Faults {
    const { maxDepth } = this.settings;
    if (this.depth < maxDepth) return undefined;
    return limit(value, `at most ${maxDepth} levels`, `it is nested more than ${maxDepth} levels deep (maxDepth)`);
  }

  /** The faults of an object that was met before. */
  recall(known: Known): Faults {
    return typeof known === 'string' ? undefined : known;
  }

  unreadable(subject: Node, value: unknown, thrown: unknown): Fault[] {
    // These two end the whole walk; anything else was thrown by the value.
    if (isSpecError(thrown) || isStackOverflow(thrown)) throw thrown;
    // What was thrown may quote the data, so its text stays out of the message.
    const message = 'it cannot be read: a getter or a proxy threw';
    return [{ problem: { code: 'type', value, subject, message, thrown } }];
  }
}

function finishChain(node: Node, found: Faults, prop: unknown, propName: Key | null, props: unknown): Faults {
  let faults = found;
  for (const custom of node.customs) {
    if (faults) break;
    const fault = judge(ask(custom, undefined, [{ prop, propName, props }]), refusedByCustom(node, custom, prop));
    faults = fault && [fault];
  }
  if (faults) for (const own of node.errors) faults = applyErrorRule(faults, own, prop, propName, props);
  return faults;
}
