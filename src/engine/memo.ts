import type { Faults } from '../errors/fault.js';
import type { Kind } from './node.js';

/** `open`: being checked further up. `assumed`: the same, and a cycle has already relied on its passing. */
export type Known = 'open' | 'assumed' | 'passed' | NonNullable<Faults>;
type Table = Map<object, Known>;

/**
 * What a walk has learnt about each object under each container kind. An object met again inside itself is assumed
 * to pass. If it then fails, the passes found in the meantime may rest on that assumption, and are forgotten.
 */
export class Memo {
  readonly #tables = new Map<Kind, Table>();
  readonly #provisional: [Table, object][] = [];
  readonly #marks: number[] = [];
  readonly #outer: Memo | undefined;
  readonly #cheapWork: number;
  #assumptions = 0;

  /**
   * `outer` belongs to a walk that hands parts of its value to this one, and fails if any of its objects fails. A failure
   * that took less than `cheapWork` is forgotten, since a union has one for each member and object.
   */
  constructor(outer?: Memo, cheapWork = 0) {
    this.#cheapWork = cheapWork;
    this.#outer = outer;
  }

  /** Returns what is known. If that is nothing, the caller checks the object and then calls `leave`. */
  enter(kind: Kind, value: object): Known | undefined {
    const above = this.#outer ? this.#outer.#tables.get(kind)?.get(value) : undefined;
    if (above === 'open' || above === 'assumed') return above;
    const table = this.#table(kind);
    const known = table.get(value);
    if (known === undefined) {
      table.set(value, 'open');
      this.#marks.push(this.#provisional.length);
    } else if (known === 'open') {
      table.set(value, 'assumed');
      this.#assumptions++;
    }
    return known;
  }

  /** `work` is how many values were read to judge the object. */
  leave(kind: Kind, value: object, faults: Faults, work: number): void {
    const table = this.#table(kind);
    const mark = this.#marks.pop() as number;
    if (table.get(value) === 'assumed') {
      this.#assumptions--;
      if (faults) for (const [stale, object] of this.#provisional.splice(mark)) stale.delete(object);
    }
    if (faults && work < this.#cheapWork) table.delete(value);
    else table.set(value, faults ?? 'passed');
    if (!faults && this.#assumptions > 0) this.#provisional.push([table, value]);
  }

  #table(kind: Kind): Table {
    let table = this.#tables.get(kind);
    if (!table) {
      table = new Map();
      this.#tables.set(kind, table);
    }
    return table;
  }
}
