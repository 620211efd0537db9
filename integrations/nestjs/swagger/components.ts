// The named schemas of one document. That of a DTO class also has what Swagger's decorators say about the class.
import { dtoNode } from '../../../src/checkers/spec.js';
import type { Kind } from '../../../src/engine/node.js';
import { Definitions } from '../../../src/json-schema/definitions.js';
import { annotated, compact, type Schema, toJson } from '../../../src/json-schema/dialect.js';
import type { Class } from '../handler.js';
import { SWAGGER } from '../internals.js';
import { written } from '../patches/overlay.js';
import { propertiesOf, schemaOptionsOf, typeIn } from './decorated.js';

export const COMPONENTS = '#/components/schemas/';

const BUILT_IN = new Map<unknown, Schema>([
  [String, { type: 'string' }],
  [Number, { type: 'number' }],
  [Boolean, { type: 'boolean' }],
  [Date, { type: 'string', format: 'date-time' }],
  [Array, { type: 'array', items: {} }],
]);

/** The options of `@ApiProperty` that give a field's form. Where the spec gives one, that is the truth. */
const FORM = ['type', 'enum', 'items', 'properties', 'additionalProperties', 'oneOf', 'anyOf', 'allOf', 'nullable'];
/** Its options that are no keywords of a schema. */
const SETTINGS = ['name', 'required', 'selfRequired', 'isArray', 'link', 'enumName', 'enumSchema', 'examples'];

export function dtoClassOf({ definition }: Partial<Kind>): Class | undefined {
  return definition?.type === 'shape' ? definition.Class : undefined;
}

function without(options: Schema, keys: readonly string[]): Schema {
  return compact(Object.fromEntries(Object.entries(options).filter(([key]) => !keys.includes(key))));
}

function formOf(options: Schema): Schema {
  const type = typeIn(options.type);
  const own = typeof type === 'string' ? { type } : (BUILT_IN.get(type) ?? {});
  const keywords = Object.fromEntries(FORM.map((key) => [key, key === 'type' ? undefined : options[key]]));
  const isList = options.isArray && type !== 'array';
  return { ...(isList ? { type: 'array', items: own } : own), ...compact(keywords) };
}

/** The schema of a field with its `@ApiProperty`. `own` is `undefined` for a field that the spec lacks. */
function mergedField(own: Schema | undefined, options: Schema): Schema {
  const hasForm = own && ['$ref', ...FORM].some((key) => key in own);
  const example = options.example ?? Object.values(options.examples ?? {})[0];
  const words = toJson({ ...without(options, [...FORM, ...SETTINGS]), example });
  return annotated(hasForm ? own : { ...own, ...toJson(formOf(options)) }, words, 'openapi-3.0');
}

export class Components extends Definitions {
  constructor() {
    super(COMPONENTS);
  }

  override refer(owner: object, id: string, create: () => Schema, words?: string): Schema {
    const Class = dtoClassOf(owner);
    if (!Class) return super.refer(owner, id, create, words);
    const { name, ...options } = schemaOptionsOf(Class);
    const isClassName = id === dtoNode(Class)?.docs.at(-1)?.id;
    const extensions = written<Schema>(SWAGGER.extension, Class);
    const merged = (): Schema => ({ ...this.withProperties(create(), Class), ...extensions, ...compact(options) });
    return super.refer(owner, (isClassName && name) || id, merged, words);
  }

  /** The schema of a DTO class, with the `@ApiProperty` of each field. */
  withProperties(schema: Schema, Class: Class): Schema {
    if (schema.allOf && !schema.properties) {
      return { ...schema, allOf: (schema.allOf as Schema[]).map((member) => this.withProperties(member, Class)) };
    }
    if (!schema.properties) return schema;
    const fields = new Map(Object.entries(schema.properties as Record<string, Schema>));
    for (const [name, options] of propertiesOf(Class)) fields.set(name, mergedField(fields.get(name), options));
    return { ...schema, properties: Object.fromEntries(fields) };
  }
}
