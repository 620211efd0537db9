// Turns definitions into JSON Schema. Where a schema cannot say what a spec says, it passes more, never less.
import { type Definition, defaultOf, layersOf, type ShapeDefinition } from '../engine/definition.js';
import { isHeavy, type Kind, type Node, passesNil } from '../engine/node.js';
import { accessors, type Key } from '../errors/text.js';
import { BOOLEAN, mistake, type Rule, readOptions } from '../options.js';
import type { StandardSchema } from '../types.js';
import { isJsonScalar, isNil, isStackOverflow } from '../values.js';
import { Definitions } from './definitions.js';
import {
  allOf,
  annotated,
  boundedNumber,
  compact,
  documented,
  lacking,
  META_SCHEMAS,
  nothing,
  notNull,
  orNull,
  type Schema,
  type Target,
  toJson,
  tupleOf,
} from './dialect.js';
import { stringSchema } from './strings.js';

export interface SchemaOptions {
  /** `'draft-2020-12'` by default. */
  target: Target;
  /** Describes the JSON that parsing turns into a passing value. */
  coerced: boolean;
  /** What becomes of a Map, a function and the like: a `SpecError` (the default), or `{}`. */
  unrepresentable: 'throw' | 'any';
}

const RULES: Record<keyof SchemaOptions, Rule> = {
  target: ["'draft-2020-12', 'draft-07' or 'openapi-3.0'", (target) => Object.hasOwn(META_SCHEMAS, target as string)],
  coerced: BOOLEAN,
  unrepresentable: ["'throw' or 'any'", (word) => word === 'throw' || word === 'any'],
};

/** Where a null stands for an absent value: among the items of a list, or also in the fields, which are then all required. */
type NullForAbsent = 'items' | 'items and fields';

type ConverterOptions = Partial<SchemaOptions> & { readonly target: Target; readonly nullForAbsent?: NullForAbsent };

type Path = readonly Key[];
type WithJsonSchema = { jsonSchema?: { input(options: object): Schema } };

const PRIMITIVES = ['string', 'number', 'integer', 'boolean', 'bigint', 'enum', 'nil'];

/** JSON Schema compares objects by their contents, where a Set goes by identity. */
function isPrimitive(node: Node): boolean {
  return layersOf([node]).some(({ kind: { definition } }) =>
    definition.type === 'union' ? definition.members.every(isPrimitive) : PRIMITIVES.includes(definition.type),
  );
}

/** Converts any number of nodes that share their definitions. */
export class Converter {
  readonly #definitions: Definitions;
  readonly #where: string;
  readonly #target: Target;
  readonly #options: ConverterOptions;
  readonly #met = new Set<Kind>();

  constructor(where: string, options: ConverterOptions, definitions: Definitions) {
    this.#definitions = definitions;
    this.#where = where;
    this.#target = options.target;
    this.#options = options;
  }

  /** The schema of a node's values other than null and undefined. With `isInline` it is no mere reference. */
  root(node: Node, isInline: boolean): Schema {
    try {
      const schema = this.#part(node, [], false, isInline ? 'inline' : undefined);
      const isAnything = passesNil(node, null) && (schema.not as Schema | undefined)?.type === 'null';
      return toJson(this.#withDefault(node, isAnything ? orNull(schema, this.#target) : schema));
    } catch (thrown) {
      if (!isStackOverflow(thrown)) throw thrown;
      return mistake(this.#where, 'the spec has no end, or nests too deeply; a lazy must give the same spec each time');
    }
  }

  /** The schema of a field or an item, which passes null if the node does. */
  #child(node: Node, path: Path, isNullAbsent = !!this.#options.nullForAbsent): Schema {
    const saysItself = node.presence === 'own' && node.kind.definition.type === 'foreign';
    const addsNull = passesNil(node, null) ? !saysItself : isNullAbsent && this.#mayBeAbsent(node);
    return this.#withDefault(node, this.#part(node, path, addsNull));
  }

  /** Only what is parsed gets a default. What a function would make is not known ahead. */
  #withDefault(node: Node, schema: Schema): Schema {
    const given = this.#options.coerced ? defaultOf(node)?.given : undefined;
    if (given === undefined || typeof given === 'function') return schema;
    return annotated(schema, toJson({ default: given }), this.#target);
  }

  /** Whether the JSON may lack the node's value. */
  #mayBeAbsent(node: Node): boolean {
    return passesNil(node, undefined) || (!!this.#options.coerced && !!defaultOf(node));
  }

  #part(node: Node, path: Path, addsNull: boolean, place?: 'inline' | 'defined'): Schema {
    const { kind, docs } = node;
    // What is said after the id is about this use of the schema.
    const named = place === 'inline' ? 0 : docs.map(({ id }) => !!id).lastIndexOf(true) + 1;
    const isRepeated = isHeavy(node) && this.#met.has(kind) && place !== 'inline';
    this.#met.add(kind);
    const create = (): Schema =>
      documented(compact(this.#own(node, path, place === 'inline')), docs.slice(0, named), this.#target);
    const isDefined = named > 0 || isRepeated || place === 'defined';
    const schema = isDefined
      ? this.#definitions.refer(
          kind,
          docs[named - 1]?.id ?? 'Schema',
          create,
          JSON.stringify(toJson(docs.slice(0, named))),
        )
      : create();
    return documented(addsNull ? orNull(schema, this.#target) : schema, docs.slice(named), this.#target);
  }

  #own(node: Node, path: Path, isInline: boolean): Schema {
    const { definition, resolve } = node.kind;
    const [target, { coerced }] = [this.#target, this.#options];
    const same = (part: Node): Schema => this.#part(part, path, false, isInline ? 'inline' : undefined);
    switch (definition.type) {
      case 'any':
      case 'callback':
        return notNull(target);
      case 'nil':
        return nothing();
      case 'boolean':
        return { type: 'boolean' };
      case 'string':
        return stringSchema(definition);
      case 'number':
      case 'integer':
        return boundedNumber(definition.type, definition.bounds ?? {}, target);
      case 'enum':
        return this.#enum(node, definition.values, path);
      case 'array': {
        const { minItems, maxItems, unique } = definition;
        return {
          type: 'array',
          items: definition.item ? this.#child(definition.item, [...path, '*']) : {},
          minItems: minItems || undefined,
          maxItems: maxItems === Infinity ? undefined : maxItems,
          uniqueItems: (unique === true && isPrimitive(definition.item as Node)) || undefined,
        };
      }
      case 'tuple': {
        const items = definition.items.map((part, index) => this.#child(part, [...path, index]));
        return tupleOf(items, definition.items.map((part) => this.#mayBeAbsent(part)).lastIndexOf(false) + 1, target);
      }
      case 'record': {
        const key = target !== 'openapi-3.0' && definition.key;
        return {
          type: 'object',
          additionalProperties: definition.item && this.#child(definition.item, [...path, '*'], false),
          propertyNames: key ? this.#part(key, path, false) : undefined,
        };
      }
      case 'shape':
        return this.#shape(definition, path);
      case 'union': {
        const members = definition.members.filter(({ kind }) => kind.definition.type !== 'nil');
        return members.length > 0 ? { anyOf: members.map((member) => this.#part(member, path, false)) } : nothing();
      }
      case 'all':
        return allOf(definition.members.map(same));
      case 'alias': {
        const inner = definition.target();
        return resolve && inner.isRecursive && !isInline ? this.#part(inner, path, false, 'defined') : same(inner);
      }
      case 'blacklist':
        return this.#blacklist(node, definition);
      case 'foreign':
        return this.#foreign(node, definition.schema, path);
      default:
        if (coerced && definition.type === 'date') return { type: 'string', format: 'date-time' };
        if (coerced && definition.type === 'bigint') return { type: 'string', pattern: '^-?\\d+$' };
        return this.#unrepresentable(node, path);
    }
  }

  #enum(node: Node, all: readonly unknown[], path: Path): Schema {
    const present = all.filter((value) => !isNil(value));
    const values = this.#options.coerced
      ? present.map((value) => (typeof value === 'bigint' ? String(value) : value))
      : present;
    if (!values.every(isJsonScalar)) return this.#unrepresentable(node, path);
    const [type, another] = new Set(values.map((value) => typeof value));
    return type ? { type: another ? undefined : type, enum: [...new Set(values)] } : nothing();
  }

  #shape({ fields, isExact, blacklists = [] }: ShapeDefinition, path: Path): Schema {
    const listsAll = this.#options.nullForAbsent === 'items and fields';
    const required = fields.filter(([, node]) => listsAll || !this.#mayBeAbsent(node)).map(([name]) => name);
    return {
      type: 'object',
      properties: Object.fromEntries(
        fields.map(([name, node]) => [name, this.#child(node, [...path, name], listsAll)]),
      ),
      required: required.length > 0 ? required : undefined,
      additionalProperties: isExact ? false : undefined,
      ...(blacklists.length > 0 && lacking([...new Set(blacklists.flatMap(({ keys }) => keys))])),
    };
  }

  #blacklist(node: Node, { keys, deep }: Extract<Definition, { type: 'blacklist' }>): Schema {
    if (!deep) return { ...lacking(keys), items: lacking(keys) };
    const own = (): Schema => {
      const below = this.#definitions.refer(node.kind, 'Blacklist', own);
      return { ...lacking(keys), items: below, additionalProperties: below };
    };
    return own();
  }

  #foreign(node: Node, schema: StandardSchema, path: Path): Schema {
    const { jsonSchema, vendor } = schema['~standard'] as StandardSchema['~standard'] & WithJsonSchema;
    if (!jsonSchema) return this.#unrepresentable(node, path);
    let document: Schema;
    try {
      document = toJson(
        jsonSchema.input({ target: this.#target, libraryOptions: { unrepresentable: this.#options.unrepresentable } }),
      );
    } catch (cause) {
      return this.#unrepresentable(node, path, { cause });
    }
    return this.#definitions.embed(document, vendor);
  }

  #unrepresentable({ kind }: Node, path: Path, options?: ErrorOptions): Schema {
    if (this.#options.unrepresentable === 'any') return {};
    const fix = kind.definition.type === 'date' || kind.definition.type === 'bigint' ? 'coerced: true or ' : '';
    const place = path.length > 0 ? `${this.#where} at ${accessors(path).replaceAll('["*"]', '[]')}` : this.#where;
    return mistake(
      place,
      `JSON Schema cannot describe this ${kind.expected()}; use ${fix}unrepresentable: 'any'`,
      options,
    );
  }
}

/** A whole document. It shares no object with any other. */
export function jsonSchemaOf(where: string, node: Node, given: unknown, nullForAbsent?: NullForAbsent): Schema {
  const options = {
    target: 'draft-2020-12' as Target,
    ...readOptions<SchemaOptions>(where, given, RULES),
    nullForAbsent,
  };
  const section = options.target === 'draft-2020-12' ? '$defs' : 'definitions';
  const definitions = new Definitions(`#/${section}/`);
  const root = new Converter(where, options, definitions).root(node, true);
  const { schemas } = definitions;
  return toJson({
    $schema: META_SCHEMAS[options.target],
    ...root,
    [section]: schemas.size > 0 ? Object.fromEntries(schemas) : undefined,
  });
}
