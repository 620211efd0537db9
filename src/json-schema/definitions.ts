// The named parts of one document.
import type { Schema } from './dialect.js';

/** The definition that a reference leads into, and the rest of its way. Not every library escapes a name there. */
function targetOf(reference: string, names: readonly string[]): [name: string | undefined, rest: string] {
  const way = /^#\/(?:\$defs|definitions)\/(.*)/s.exec(reference)?.[1];
  const unescaped = (text: string): string => text.replaceAll('~1', '/').replaceAll('~0', '~');
  const decoded = (text: string): string => {
    try {
      return decodeURIComponent(text);
    } catch {
      return text;
    }
  };
  const steps = way?.split('/') ?? [];
  for (let count = steps.length; count > 0; count--) {
    const text = steps.slice(0, count).join('/');
    const name = [unescaped(decoded(text)), unescaped(text), text].find((form) => names.includes(form));
    if (name !== undefined) return [name, (way as string).slice(text.length)];
  }
  return [undefined, reference.slice(1)];
}

export class Definitions {
  /** By name. An entry is undefined while it is being made. */
  readonly schemas = new Map<string, Schema | undefined>();
  readonly #names = new Map<object, Map<string, string>>();
  readonly #base: string;

  /** `base` is what comes before a name in a reference. */
  constructor(base: string) {
    this.#base = base;
  }

  /** A reference to the definition of `owner` under that id, and with those words about it. The first time, `create` makes it. */
  refer(owner: object, id: string, create: () => Schema, words = ''): Schema {
    const names = this.#names.get(owner) ?? new Map<string, string>();
    this.#names.set(owner, names);
    const key = id + words;
    if (!names.has(key)) {
      const taken: string[] = [];
      let name = id;
      while (this.schemas.has(name)) name = `${id}_${taken.push(name) + 1}`;
      names.set(key, name);
      this.schemas.set(name, undefined);
      const schema = create();
      // Two specs may have one id, and need two names only if they differ.
      const text = JSON.stringify(schema);
      const twin = taken.find(
        (other) =>
          text.replaceAll(`"${this.#base}${name}"`, `"${this.#base}${other}"`) ===
          JSON.stringify(this.schemas.get(other)),
      );
      if (twin) {
        this.schemas.delete(name);
        names.set(key, twin);
      } else this.schemas.set(name, schema);
    }
    return { $ref: this.#base + names.get(key) };
  }

  /** Another library's document as a part of this one: its definitions move here, and its references follow. */
  embed(document: Schema, vendor: string): Schema {
    const { $schema: _schema, $id: _id, $defs, definitions, ...root } = document;
    const parts: Record<string, Schema> = Object.assign({}, $defs, definitions);
    const rebase = (value: unknown, key?: string): unknown => {
      if (Array.isArray(value)) return value.map((item) => rebase(item));
      if (typeof value === 'object' && value)
        return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, rebase(part, name)]));
      if (key !== '$ref' || typeof value !== 'string' || value[0] !== '#') return value;
      const [name, rest] = targetOf(value, Object.keys(parts));
      const part = name === undefined ? root : (parts[name] as Schema);
      const id = (name || vendor).replace(/[^\w.-]/g, '_');
      return `${this.refer(part, id, () => rebase(part) as Schema).$ref}${rest}`;
    };
    return rebase(root) as Schema;
  }
}
