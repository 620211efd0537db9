// The schemas of one document, in the forms that generators of clients know.
import { dtoNode } from '../../../src/checkers/spec.js';
import type { Node } from '../../../src/engine/node.js';
import { Converter } from '../../../src/json-schema/converter.js';
import { compact, type Schema } from '../../../src/json-schema/dialect.js';
import { mapSubschemas } from '../../../src/json-schema/traverse.js';
import { SWAGGER } from '../internals.js';
import type { Overlay } from '../overlay.js';

const COMPONENTS = '#/components/schemas/';
const RESERVED: Schema = { reserved: true };

function isOnlyNull({ enum: values }: Schema): boolean {
  return Array.isArray(values) && values.length === 1 && values[0] === null;
}

export class Schemas {
  readonly #converter = new Converter(
    'PropguardModule',
    { target: 'openapi-3.0', coerced: true, unrepresentable: 'any' },
    COMPONENTS,
  );
  readonly #models = new Map<string, object>();
  readonly #overlay: Overlay;

  /** `taken` are the names of the classes that Swagger describes itself. A spec with such an id gets another. */
  constructor(taken: Iterable<string>, overlay: Overlay) {
    for (const name of taken) this.#converter.definitions.schemas.set(name, RESERVED);
    this.#overlay = overlay;
  }

  of(node: Node, isInline = false): Schema {
    return this.#refine(this.#converter.root(node, isInline));
  }

  /** The schema, or the one that it refers to. */
  resolve(schema: Schema): Schema {
    const [only, another] = (schema.allOf ?? []) as Schema[];
    if (only && !another) return this.resolve(only);
    const named =
      typeof schema.$ref === 'string' && this.#converter.definitions.schemas.get(schema.$ref.slice(COMPONENTS.length));
    return named ? this.resolve(named) : schema;
  }

  /** Has Swagger find the schema of a DTO class on the class itself, wherever a decorator names it. Gives a reference. */
  describeClass(Class: object): Schema {
    const schema = this.of(dtoNode(Class) as Node);
    const [name] = this.#namesIn(schema);
    if (name) this.#overlay.set(SWAGGER.schema, this.#apiSchema(name), Class);
    return schema;
  }

  /** Swagger takes named schemas only from classes. This gives one for each that the schemas lead to. */
  modelsFor(schemas: unknown): object[] {
    const reached = new Set(this.#namesIn(schemas));
    for (const name of reached) {
      for (const inner of this.#namesIn(this.#converter.definitions.schemas.get(name))) reached.add(inner);
    }
    return [...reached].map((name) => {
      if (!this.#models.has(name)) {
        class Model {}
        Reflect.defineMetadata(SWAGGER.schema, this.#apiSchema(name), Model);
        this.#models.set(name, Model);
      }
      return this.#models.get(name) as object;
    });
  }

  #apiSchema(name: string): Schema[] {
    const schema = this.#refine(this.#converter.definitions.schemas.get(name) as Schema);
    return [{ type: undefined, properties: undefined, ...schema, name }];
  }

  #namesIn(schemas: unknown): string[] {
    const names = [...JSON.stringify(schemas ?? null).matchAll(/"#\/components\/schemas\/([^"/]+)/g)].map(
      ([, name]) => name as string,
    );
    return names.filter((name) => (this.#converter.definitions.schemas.get(name) ?? RESERVED) !== RESERVED);
  }

  #refine(given: Schema): Schema {
    const schema = mapSubschemas(given, (part) => this.#refine(part));
    const { anyOf, ...others } = schema as Schema & { anyOf?: Schema[] };
    if (!anyOf) return schema;
    const members = anyOf.filter((member) => !isOnlyNull(member));
    const nullable = members.length < anyOf.length || undefined;
    const [first] = members;
    if (members.length === 1 && first?.$ref) {
      return compact({ ...others, nullable, type: nullable && this.resolve(first).type, allOf: members });
    }
    const tag = this.#tagOf(members);
    if (!tag) return schema;
    const isNamed = members.every(({ $ref }) => $ref) && tag.values.flat().every((value) => typeof value === 'string');
    const mapping = Object.fromEntries(
      tag.values.flatMap((values, index) => values.map((value) => [value, members[index]?.$ref])),
    );
    const discriminator = isNamed ? { propertyName: tag.name, mapping } : undefined;
    return compact({ ...others, nullable, type: nullable && 'object', oneOf: members, discriminator });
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
