// Reads keys such as `ids[]`, `ids[0]` and `filter[name]`. An index is a key like any other here, so none allocates.
import type { Problem } from '../../errors/fault.js';
import { type Fields, hasOwn, setOwn } from '../../values.js';
import type { Failures, RootKeys } from './source.js';

/** The most pairs of brackets in one key. */
const MAX_BRACKETS = 16;

const CLOSING_BRACKET = 93;

type Refusal = Omit<Problem, 'value'>;

const TOO_DEEP: Refusal = {
  code: 'limit',
  subject: `at most ${MAX_BRACKETS} pairs of brackets`,
  message: `a key has more than ${MAX_BRACKETS} pairs of brackets`,
};

const MIXED: Refusal = {
  code: 'type',
  subject: 'keys of one form',
  message: 'it is given both as a value or a list, and with keys in brackets',
};

/** The name and what stands in each pair of brackets, up to one too many. A malformed key has no parts. */
function partsOf(key: string): string[] | undefined {
  let open = key.indexOf('[');
  if (open <= 0) return undefined;
  const parts = [key.slice(0, open)];
  while (open < key.length && parts.length <= MAX_BRACKETS + 1) {
    const close = key.indexOf(']', open);
    const part = key.slice(open + 1, close);
    if (close < 0 || key[open] !== '[' || part.includes('[')) return undefined;
    parts.push(part);
    open = close + 1;
  }
  return parts;
}

/** Builds nested data. It changes only the objects and lists that it has made itself. */
class Nest {
  readonly root: Fields = {};
  readonly #made = new Set<unknown>();

  /** Gives false if the place holds something of another form already. */
  put(holder: Fields, [key = '', ...rest]: readonly string[], value: unknown): boolean {
    const known = hasOwn.call(holder, key) ? holder[key] : undefined;
    if (rest.length === 0 && known === undefined) {
      setOwn(holder, key, value);
      return true;
    }
    const items: unknown[] = Array.isArray(value) ? value : [value];
    const isBranch = this.#made.has(known) && !Array.isArray(known);
    if (rest.join() === '') {
      if (!isBranch) this.#append(holder, key, known, items);
      return !isBranch;
    }
    if (known !== undefined && !isBranch) return false;
    const branch = (known ?? this.#make(holder, key, {})) as Fields;
    if (rest[0] !== '') return this.put(branch, rest, value);
    // In `lines[][sku]`, each repetition belongs to the next item.
    return items.every((item, index) => this.put(branch, [String(index), ...rest.slice(1)], item));
  }

  #append(holder: Fields, key: string, known: unknown, items: readonly unknown[]): void {
    const list = this.#made.has(known) ? known : this.#make(holder, key, known === undefined ? [] : [known].flat());
    for (const item of items) (list as unknown[]).push(item);
  }

  #make(holder: Fields, key: string, container: object): object {
    this.#made.add(container);
    setOwn(holder, key, container);
    return container;
  }
}

export function hasBrackets(fields: Fields): boolean {
  for (const key in fields) if (key.charCodeAt(key.length - 1) === CLOSING_BRACKET) return true;
  return false;
}

/** The fields with each bracketed key whose name the spec knows read as nested data. Other keys stay as they are. */
export function nestBrackets(fields: Fields, { named, others }: RootKeys, failures: Failures): Fields {
  const nest = new Nest();
  const refused = new Map<string, readonly [key: string, Refusal]>();
  for (const key of Object.keys(fields)) {
    const name = key.slice(0, key.indexOf('['));
    const isRead = !named.has(key) && (named.has(name) || others === 'containers');
    const parts = (isRead && partsOf(key)) || [key];
    if (parts.length > MAX_BRACKETS + 1) refused.set(name, [key, TOO_DEEP]);
    else if (!nest.put(nest.root, parts, fields[key])) refused.set(parts[0] as string, [key, MIXED]);
  }
  for (const [name, [key, refusal]] of refused) {
    const value = { [key]: fields[key] };
    setOwn(nest.root, name, failures.fail(value, [{ problem: { ...refusal, value } }]));
  }
  return nest.root;
}
