// The part of JSON Schema that OpenAI's strict mode takes. A rule that it has no keyword for is left to the guard.
import { compact, type Schema } from '../../../src/json-schema/dialect.js';
import { mistake } from '../../../src/options.js';
import { refuseOversized } from './strict-limits.js';

const KEYWORDS = new Set(
  `$schema $ref title description type enum const pattern minLength maxLength minimum maximum exclusiveMinimum
  exclusiveMaximum multipleOf minItems maxItems`.split(/\s+/),
);
const FORMATS: readonly unknown[] = 'date-time time date duration email hostname ipv4 ipv6 uuid'.split(' ');

/** An escape, a class of characters, or the start of a lookaround. The first two may hold what looks like the third. */
const PATTERN_PART = /\\.|\[(?:\\.|[^\]\\])*\]|\(\?<?[=!]/gs;

/** Strict mode compiles a pattern to a grammar, which can neither look around nor refer back to a group. */
function isRegular(pattern: unknown): boolean {
  return !String(pattern)
    .match(PATTERN_PART)
    ?.some((part) => /^(?:\(|\\[1-9k])/.test(part));
}

type Named = Record<string, Schema>;

function typesOf({ type, enum: values, const: only }: Schema): unknown[] | undefined {
  if (type) return [type].flat();
  const listed = (values ?? (only === undefined ? undefined : [only])) as unknown[] | undefined;
  return listed && [...new Set(listed.map((value) => (value === null ? 'null' : typeof value)))];
}

/** What one keyword says where two schemas both hold. */
function bothOf(keyword: string, left: unknown, right: unknown): unknown {
  if (/^min|Minimum$/.test(keyword)) return Math.max(left as number, right as number);
  if (/^max|Maximum$/.test(keyword)) return Math.min(left as number, right as number);
  if (keyword === 'items') return { allOf: [left, right] };
  if (keyword === 'required') return [left, right].flat();
  if (keyword === 'enum') return (left as unknown[]).filter((value) => (right as unknown[]).includes(value));
  if (keyword === 'type') {
    const has = (types: unknown, type: unknown): boolean =>
      [types].flat().some((own) => own === type || (own === 'number' && type === 'integer'));
    return [...new Set([left, right].flat())].filter((type) => has(left, type) && has(right, type));
  }
  if (keyword !== 'properties') return left;
  const shared = Object.keys(left as Named).filter((name) => Object.hasOwn(right as Named, name));
  const joined = shared.map((name) => [name, { allOf: [(left as Named)[name], (right as Named)[name]] }]);
  return { ...(left as Named), ...(right as Named), ...Object.fromEntries(joined) };
}

class StrictWriter {
  readonly #where: string;
  readonly #document: Schema;
  /** The definitions that the result refers to. */
  readonly references = new Map<string, string>();

  constructor(where: string, document: Schema) {
    this.#where = where;
    this.#document = document;
  }

  resolve(reference: string): Schema {
    return reference
      .split('/')
      .slice(1)
      .reduce((part, key) => part[key] as Schema, this.#document);
  }

  write(given: Schema, path: string): Schema {
    if (path.length > 2000) this.#refuse('', 'an allOf of recursive specs');
    const schema = this.#withoutAllOf(given);
    const { $ref, anyOf = schema.oneOf, title, description } = schema;
    if (typeof $ref === 'string') {
      if (!this.references.has($ref)) this.references.set($ref, path);
      return title || description ? compact({ anyOf: [{ $ref }], title, description }) : { $ref };
    }
    if (Array.isArray(anyOf))
      return compact({ anyOf: anyOf.map((member) => this.write(member, path)), title, description });
    const types = typesOf(schema);
    if (!types?.length) this.#refuse(path, 'a value without a type');
    return compact({
      ...Object.fromEntries(Object.entries(schema).filter(([keyword]) => KEYWORDS.has(keyword))),
      type: types.length > 1 ? types : types[0],
      pattern: isRegular(schema.pattern) ? schema.pattern : undefined,
      format: FORMATS.includes(schema.format) ? schema.format : undefined,
      items: types.includes('array') ? this.#items(schema, path) : undefined,
      ...(types.includes('object') && this.#closed(schema, path)),
    });
  }

  #items({ items, prefixItems, maxItems }: Schema, path: string): Schema {
    if (prefixItems || Array.isArray(items) || (!items && maxItems === 0)) this.#refuse(path, 'a tuple');
    return this.write((items ?? {}) as Schema, `${path}[]`);
  }

  #closed({ properties, required = [] }: Schema, path: string): Schema {
    if (!properties) this.#refuse(path, 'an object whose keys are not declared');
    const fields = Object.entries(properties as Named).map(([name, given]) => {
      const field = this.write(given, `${path}.${name}`);
      if (!(required as string[]).includes(name) && !this.#passesNull(field)) {
        this.#refuse(`${path}.${name}`, "an optional field of another library's schema, unless it takes null");
      }
      return [name, field] as const;
    });
    return {
      properties: Object.fromEntries(fields),
      required: fields.map(([name]) => name),
      additionalProperties: false,
    };
  }

  #passesNull(schema: Schema): boolean {
    if (typeof schema.$ref === 'string') return this.#passesNull(this.resolve(schema.$ref));
    return (
      ((schema.anyOf ?? []) as Schema[]).some((member) => this.#passesNull(member)) ||
      !!typesOf(schema)?.includes('null')
    );
  }

  #withoutAllOf(schema: Schema): Schema {
    const { anyOf = schema.oneOf, oneOf: _, ...beside } = schema;
    if (anyOf && beside.type)
      return { ...this.#both({ anyOf }, this.#withoutAllOf(beside)), description: beside.description };
    const { allOf, ...own } = schema as Schema & { allOf?: Schema[] };
    if (!allOf) return schema;
    const members = allOf.map((member) => this.#withoutAllOf(member));
    return { ...members.reduce((left, right) => this.#both(left, right)), ...own };
  }

  #both(left: Schema, right: Schema): Schema {
    if (typeof left.$ref === 'string') {
      return left.$ref === right.$ref ? left : this.#both(this.#withoutAllOf(this.resolve(left.$ref)), right);
    }
    const members = (left.anyOf ?? left.oneOf) as Schema[] | undefined;
    if (members) {
      const joined = members.map((member) => this.#both(this.#withoutAllOf(member), right));
      return {
        anyOf: joined.filter(
          (member) => typesOf(member)?.length !== 0 && (member.anyOf as Schema[] | undefined)?.length !== 0,
        ),
      };
    }
    if (right.$ref || right.anyOf || right.oneOf) return this.#both(right, left);
    const shared = Object.keys(left).filter((keyword) => keyword in right);
    return { ...left, ...right, ...Object.fromEntries(shared.map((key) => [key, bothOf(key, left[key], right[key])])) };
  }

  #refuse(path: string, what: string): never {
    return mistake(path ? `${this.#where} at ${path}` : this.#where, `strict mode cannot describe ${what}`);
  }
}

export function strictSchema(where: string, document: Schema): Schema {
  const writer = new StrictWriter(where, document);
  const root = writer.write(document, '');
  for (const [reference, path] of writer.references) {
    const [, section = '', name = '', ...rest] = reference.split('/');
    if (rest.length > 0) mistake(`${where} at ${path}`, 'strict mode cannot describe a reference into a definition');
    root[section] = { ...(root[section] as Named), [name]: writer.write(writer.resolve(reference), path) };
  }
  refuseOversized(where, root);
  return root;
}
