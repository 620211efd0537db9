// Builds nested data from keys such as `ids[]`, `rows[0].qty` and `filter[name]`. An index is a key like any other
// here, so none allocates.
import type { Problem } from '../../errors/fault.js';
import { type Fields, hasOwn, setOwn } from '../../values.js';
import { MAX_LEVELS, splitKey } from './key-parts.js';
import type { Failures, RootKeys } from './source.js';

const CLOSING_BRACKET = 93;

/** Why a key cannot be read. */
type Reason = Omit<Problem, 'value'>;

const TOO_DEEP: Reason = {
  code: 'limit',
  subject: `at most ${MAX_LEVELS} pairs of brackets`,
  message: `a key has more than ${MAX_LEVELS} pairs of brackets or dots`,
};

const MIXED: Reason = {
  code: 'type',
  subject: 'keys of one form',
  message: 'it is sent both whole, as in a=1 or a[]=1, and in parts, as in a[b]=1 or a.b=1',
};

const AMBIGUOUS: Reason = {
  code: 'type',
  subject: 'rows with indexes',
  message: 'its keys with [] do not tell which value belongs to which row; number the rows, as in [0] and [1]',
};

/** Builds nested data. It changes only the objects and lists that it has made itself. */
class Tree {
  readonly root: Fields = {};
  /** For each object, how many rows its `[]` keys have given it: 0 if its keys are spelt out. */
  readonly #branches = new Map<unknown, number>();
  readonly #lists = new Set<unknown>();

  /** Puts a value where the parts from `start` on lead, or gives the reason why it cannot. */
  put(top: Fields, topKey: string, parts: readonly string[], start: number, value: unknown): Reason | undefined {
    const items: readonly unknown[] = Array.isArray(value) ? value : [value];
    let holder = top;
    let key = topKey;
    for (let at = start; ; at++) {
      const known = hasOwn.call(holder, key) ? holder[key] : undefined;
      const part = parts[at];
      if (part === undefined && known === undefined) {
        setOwn(holder, key, value);
        return undefined;
      }
      if (part === undefined || (part === '' && at === parts.length - 1))
        return this.#append(holder, key, known, items);
      const rowCount = part === '' ? items.length : 0;
      if (known === undefined) {
        const branch = {};
        this.#branches.set(branch, rowCount);
        setOwn(holder, key, branch);
      } else if (this.#branches.get(known) !== rowCount) {
        return this.#branches.has(known) ? AMBIGUOUS : MIXED;
      }
      holder = holder[key] as Fields;
      if (part === '') return this.#putRows(holder, parts, at + 1, items);
      key = part;
    }
  }

  /** In `lines[][sku]`, each repetition belongs to the next row. */
  #putRows(rows: Fields, parts: readonly string[], start: number, items: readonly unknown[]): Reason | undefined {
    // With a second `[]`, a repetition could as well belong to the same row.
    if (items.length > 1 && parts.includes('', start)) return AMBIGUOUS;
    for (const [index, item] of items.entries()) {
      const reason = this.put(rows, String(index), parts, start, item);
      if (reason) return reason;
    }
    return undefined;
  }

  #append(holder: Fields, key: string, known: unknown, items: readonly unknown[]): Reason | undefined {
    if (this.#branches.has(known)) return MIXED;
    let list = known as unknown[];
    if (!this.#lists.has(known)) {
      list = known === undefined ? [] : [known].flat();
      this.#lists.add(list);
      setOwn(holder, key, list);
    }
    for (const item of items) list.push(item);
    return undefined;
  }
}

/** Whether the key may be one to read as nested data. */
export function mayHaveParts(key: string, keys: RootKeys): boolean {
  return key.charCodeAt(key.length - 1) === CLOSING_BRACKET || (!!keys.nesting && key.includes('.'));
}

/** The fields with each key that has parts, and whose name the spec knows, read as nested data. Others stay as they are. */
export function nestBrackets(fields: Fields, keys: RootKeys, failures: Failures): Fields {
  const tree = new Tree();
  const refused = new Map<string, readonly [key: string, Reason]>();
  for (const key of Object.keys(fields)) {
    const parts = splitKey(key, keys) ?? [key];
    const name = parts[0] as string;
    const reason = parts.length > MAX_LEVELS + 1 ? TOO_DEEP : tree.put(tree.root, name, parts, 1, fields[key]);
    if (reason) refused.set(name, [key, reason]);
  }
  for (const [name, [key, reason]] of refused) {
    const value = { [key]: fields[key] };
    setOwn(tree.root, name, failures.fail(value, [{ problem: { ...reason, value } }]));
  }
  return tree.root;
}
