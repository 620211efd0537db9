// Which keys the client has sent. Under `strip` those go, wherever a pipe has put them, and what a pipe has added stays.
import type { Spares } from '../../../src/parse/conversion.js';
import { type Fields, indexCount, isBag, isReference } from '../../../src/values.js';

/** An object's keys and values before any pipe could change them. */
type Snapshot = ReadonlyMap<string, unknown>;

/** Stands for any object among the values of a key. */
const AN_OBJECT = Symbol('an object');

/** A pipe may turn `is_admin` into `isAdmin`. */
function normal(key: string): string {
  return key.toLowerCase().replace(/[-_\s]/g, '');
}

/** What a text holds, if it is JSON that a pipe could parse. */
function dataIn(text: string): unknown {
  try {
    return /^\s*[[{]/.test(text) ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

export class Sent {
  readonly #root: unknown;
  readonly #snapshots = new Map<unknown, Snapshot>();
  /** The values under each name, at any depth. */
  readonly #values = new Map<string, Set<unknown>>();

  constructor(raw: unknown) {
    this.#root = typeof raw === 'string' ? dataIn(raw) : raw;
    const pending = [this.#root];
    while (pending.length > 0) {
      const object = pending.pop();
      if (!isReference(object) || indexCount(object) > 0 || this.#snapshots.has(object)) continue;
      const snapshot = new Map<string, unknown>();
      this.#snapshots.set(object, snapshot);
      for (const [key, value] of Object.entries(object)) {
        const data = typeof value === 'string' ? dataIn(value) : value;
        snapshot.set(normal(key), data);
        pending.push(data);
        if (!Array.isArray(object)) for (const name of new Set([key, ...key.split(/[[\].]/)])) this.#note(name, value);
      }
    }
  }

  /** For what the pipes have made of the value. */
  sparesIn(result: unknown): Spares {
    const counterparts = this.#counterpartsIn(result);
    const copies = new Map<object, boolean>();
    return (object, key) => {
      const values = this.#values.get(normal(key));
      if (!values) return true;
      const value = (object as Fields)[key];
      if (values.has(isReference(value) ? AN_OBJECT : value)) return false;
      const snapshot = this.#snapshots.get(object) ?? counterparts.get(object);
      if (snapshot) return !snapshot.has(normal(key));
      // An object that stands where the client sent none: a copy of the client's has no key of its own.
      if (!copies.has(object))
        copies.set(object, isBag(object) && Object.keys(object).every((own) => this.#values.has(normal(own))));
      return !copies.get(object);
    };
  }

  #note(name: string, value: unknown): void {
    const values = this.#values.get(normal(name)) ?? new Set();
    this.#values.set(normal(name), values.add(isReference(value) ? AN_OBJECT : value));
  }

  /** For each object of the result, what the client sent at the same path. */
  #counterpartsIn(result: unknown): Map<unknown, Snapshot> {
    const counterparts = new Map<unknown, Snapshot>();
    const pending: [made: unknown, sent: unknown][] = [[result, this.#root]];
    for (let pair = pending.pop(); pair; pair = pending.pop()) {
      const [made, sent] = pair;
      const snapshot = this.#snapshots.get(made) ?? this.#snapshots.get(sent);
      if (!isReference(made) || !snapshot || counterparts.has(made)) continue;
      counterparts.set(made, snapshot);
      for (const [key, value] of Object.entries(made))
        if (isReference(value)) pending.push([value, snapshot.get(normal(key))]);
    }
    return counterparts;
  }
}
