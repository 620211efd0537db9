// The schemas of one document, in the forms that generators of clients know.
import { dtoNode } from '../../../src/checkers/spec.js';
import { layersOf } from '../../../src/engine/definition.js';
import type { Node } from '../../../src/engine/node.js';
import { Converter } from '../../../src/json-schema/converter.js';
import { compact, type Schema } from '../../../src/json-schema/dialect.js';
import { mapSubschemas } from '../../../src/json-schema/traverse.js';
import type { Class } from '../handler.js';
import { SWAGGER } from '../internals.js';
import { type Overlay, written } from '../patches/overlay.js';
import { COMPONENTS, Components, dtoClassOf } from './components.js';
import { propertiesOf, schemaOptionsOf } from './decorated.js';

const RESERVED: Schema = { reserved: true };

export function isOnlyNull({ enum: values }: Schema): boolean {
  return Array.isArray(values) && values.length === 1 && values[0] === null;
}

export class Schemas {
  readonly #components = new Components();
  readonly #converter = new Converter(
    'PropguardModule',
    { target: 'openapi-3.0', coerced: true, unrepresentable: 'any' },
    this.#components,
  );
  readonly #models = new Map<string, object>();
  readonly #described = new Set<Class>();
  readonly #overlay: Overlay;

  /** `taken` are the names of the classes that Swagger describes itself. A spec with such an id gets another. */
  constructor(taken: Iterable<string>, overlay: Overlay) {
    for (const name of taken) this.#components.schemas.set(name, RESERVED);
    this.#overlay = overlay;
  }

  of(node: Node, isInline = false): Schema {
    const schema = this.#converter.root(node, isInline);
    const classes = isInline ? layersOf([node]).flatMap(({ kind }) => dtoClassOf(kind) ?? []) : [];
    return this.#refine(classes.reduce((merged, Class) => this.#components.withProperties(merged, Class), schema));
  }

  /** The schema, or the one that it refers to. */
  resolve(schema: Schema): Schema {
    const [only, another] = (schema.allOf ?? []) as Schema[];
    if (only && !another) return this.resolve(only);
    const named = typeof schema.$ref === 'string' && this.#components.schemas.get(schema.$ref.slice(COMPONENTS.length));
    return named ? this.resolve(named) : schema;
  }

  /** Has Swagger find the schema of a DTO class on the class itself. The first time, gives the models that it needs. */
  describeClass(Class: Class): object[] {
    if (this.#described.has(Class)) return [];
    this.#described.add(Class);
    const schema = this.of(dtoNode(Class) as Node);
    const [name] = this.#namesIn(schema);
    const models = this.modelsFor(schema);
    const lay = (key: string, value: unknown): void => this.#overlay.set(key, value, Class);
    if (name) this.#putSchema(name, lay, schemaOptionsOf(Class));
    lay(SWAGGER.models, [...(written<unknown[]>(SWAGGER.models, Class) ?? []), ...models]);
    // The schema has what these say. Left as they are, they would have Swagger replace its list of required fields.
    for (const [key, { link }] of propertiesOf(Class)) {
      this.#overlay.set(SWAGGER.property, compact({ type: String, required: false, link }), Class.prototype, key);
    }
    return models;
  }

  /** Swagger takes named schemas only from classes. This gives one for each that the schemas lead to. */
  modelsFor(schemas: unknown): object[] {
    const reached = new Set(this.#namesIn(schemas));
    for (const name of reached) {
      for (const inner of this.#namesIn(this.#components.schemas.get(name))) reached.add(inner);
    }
    return [...reached].map((name) => this.#models.get(name) ?? this.#createModel(name));
  }

  #createModel(name: string): object {
    const Model = Object.defineProperty(class {}, 'name', { value: name });
    this.#putSchema(name, (key, value) => Reflect.defineMetadata(key, value, Model));
    this.#models.set(name, Model);
    return Model;
  }

  /** `own` is what `@ApiSchema` says of this very class, which a subclass must not inherit. */
  #putSchema(name: string, put: (key: string, value: unknown) => void, own: Schema = {}): void {
    const refined = this.#refine(this.#components.schemas.get(name) as Schema);
    const schema = { type: undefined, properties: undefined, ...refined };
    put(SWAGGER.schema, [{ ...schema, name }]);
    // Before version 8.1, Swagger reads the class's name and its extensions instead.
    put(SWAGGER.extension, Object.fromEntries(Object.entries(schema).filter(([keyword]) => !(keyword in own))));
  }

  #namesIn(schemas: unknown): string[] {
    const names = [...JSON.stringify(schemas ?? null).matchAll(/"#\/components\/schemas\/([^"/]+)/g)].map(
      ([, name]) => name as string,
    );
    return names.filter((name) => (this.#components.schemas.get(name) ?? RESERVED) !== RESERVED);
  }

  #refine(given: Schema): Schema {
    const schema = mapSubschemas(given, (part) => this.#refine(part));
    const { anyOf, ...others } = schema as Schema & { anyOf?: Schema[] };
    if (!anyOf) return schema;
    const members = anyOf.filter((member) => !isOnlyNull(member));
    const tag = this.#tagOf(members);
    if (!tag) return schema;
    const isNamed = members.every(({ $ref }) => $ref) && tag.values.flat().every((value) => typeof value === 'string');
    const mapping = Object.fromEntries(
      tag.values.flatMap((values, index) => values.map((value) => [value, members[index]?.$ref])),
    );
    const discriminator = isNamed ? { propertyName: tag.name, mapping } : undefined;
    const tagged = compact({ oneOf: members, discriminator });
    // In OpenAPI 3.0, `nullable` beside a composition lets no null past its members.
    const nulls = anyOf.filter(isOnlyNull);
    return { ...others, ...(nulls.length > 0 ? { anyOf: [tagged, ...nulls] } : tagged) };
  }

  /** A required field whose values tell all the members apart, with each member's values. */
  #tagOf(members: readonly Schema[]): { name: string; values: unknown[][] } | undefined {
    const shapes = members.map(
      (member) => this.resolve(member) as { required?: string[]; properties?: Record<string, Schema> },
    );
    for (const name of (members.length > 1 && shapes[0]?.required) || []) {
      const values = shapes.map(({ required, properties }) =>
        required?.includes(name) ? ((this.resolve(properties?.[name] ?? {}).enum as unknown[] | undefined) ?? []) : [],
      );
      if (values.every(({ length }) => length > 0) && new Set(values.flat()).size === values.flat().length)
        return { name, values };
    }
    return undefined;
  }
}
