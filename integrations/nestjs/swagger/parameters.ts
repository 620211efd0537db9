// The parameters and the body of a route, as the client must send them.
import { defaultOf } from '../../../src/engine/definition.js';
import { type Node, passesNil } from '../../../src/engine/node.js';
import { compact, type Schema } from '../../../src/json-schema/dialect.js';
import { type Class, type Input, nodesAt } from '../handler.js';
import { declaredField, listedFields } from '../uploads.js';
import { isDescribed } from './classes.js';
import { propertiesOf } from './decorated.js';
import { spellingOf } from './encoding.js';
import { saysItsType } from './given.js';
import { isOnlyNull, type Schemas } from './schemas.js';

/** An entry of `@ApiQuery`, `@ApiBody` and their like. */
export type Parameter = Schema & { readonly in: string; readonly name?: string };

/** A field of an object: a part of the body, or a parameter. */
interface Part {
  readonly name: string;
  readonly required: boolean;
  readonly schema: Schema;
}

const BINARY = { type: 'string', format: 'binary' };

function isRequired(node: Node | undefined): boolean {
  return !!node && !passesNil(node, undefined) && !defaultOf(node);
}

/** The fields of a schema. Those of a union's members are required only if all have them. */
function fieldsIn(schemas: Schemas, given: Schema): Part[] {
  const schema = schemas.resolve(given);
  const { properties = {}, required = [] } = schema as { properties?: Record<string, Schema>; required?: string[] };
  const inner = (keyword: string): Part[][] =>
    ((schema[keyword] ?? []) as Schema[]).map((member) => fieldsIn(schemas, member));
  const members = [...inner('oneOf'), ...inner('anyOf')];
  const either = [...new Set(members.flat().map(({ name }) => name))].map((name) => {
    const forms = members.map((parts) => parts.find((part) => part.name === name));
    const [first, ...more] = [
      ...new Map(forms.flatMap((part) => (part ? [[JSON.stringify(part.schema), part.schema] as const] : []))).values(),
    ];
    return {
      name,
      required: forms.every((part) => part?.required),
      schema: more.length > 0 ? { anyOf: [first, ...more] } : (first as Schema),
    };
  });
  const own = Object.entries(properties).map(([name, field]) => ({
    name,
    required: required.includes(name),
    schema: field,
  }));
  return [...own, ...inner('allOf').flat(), ...either];
}

function isNested(schemas: Schemas, given: Schema, seen = new Set<Schema>()): boolean {
  const schema = schemas.resolve(given);
  if (seen.size === seen.add(schema).size) return false;
  const inner = [schema.items ?? [], schema.allOf ?? [], schema.oneOf ?? [], schema.anyOf ?? []].flat() as Schema[];
  return (schema.type === 'object' && !schema.enum) || inner.some((part) => isNested(schemas, part, seen));
}

/** A query string or a path cannot hold null. */
function withoutNull(schema: Schema): Schema {
  const { nullable: _, anyOf, ...others } = schema as Schema & { anyOf?: Schema[] };
  const values = (schema.enum as unknown[] | undefined)?.filter((value) => value !== null);
  const members = anyOf?.filter((member) => !isOnlyNull(member));
  const [only, another] = members ?? [];
  if (only && !another) return only.$ref ? { ...others, allOf: members } : { ...others, ...only };
  return compact({ ...others, anyOf: members, enum: values });
}

function parameterOf(schemas: Schemas, place: string, part: Part, nodes: readonly Node[]): Parameter {
  const { description, deprecated, ...keywords } = part.schema;
  const schema = withoutNull(keywords);
  const required = part.required || place === 'path';
  const common = { ...compact({ description, deprecated }), in: place, name: part.name, required, type: String };
  const spelling = spellingOf(nodes);
  const isQuery = place === 'query';
  if (spelling === 'json step' || (isQuery && spelling === 'nested list')) {
    return { ...common, content: { 'application/json': { schema } } };
  }
  if (isQuery && spelling === 'commas') return { ...common, style: 'form', explode: false, schema };
  return { ...common, ...(isQuery && isNested(schemas, schema) && { style: 'deepObject', explode: true }), schema };
}

function objectOf(parts: readonly Part[]): Schema {
  const required = parts.filter((part) => part.required).map(({ name }) => name);
  const properties = Object.fromEntries(parts.map(({ name, schema }) => [name, schema]));
  return compact({ type: 'object', properties, required: required.length > 0 ? required : undefined });
}

function filesOf(input: Input): Part[] {
  const list = { type: 'array', items: BINARY };
  const listed = listedFields(input).map(([name, node]) => ({ name, required: isRequired(node), schema: list }));
  const schema = input.origin.binary === 'files' ? list : BINARY;
  return listed.length > 0 ? listed : [{ name: declaredField(input), required: isRequired(input.node), schema }];
}

export function isUpload({ origin }: Input): boolean {
  return origin.binary === 'file' || origin.binary === 'files';
}

function bodyOf(schemas: Schemas, inputs: readonly Input[]): Parameter | undefined {
  const fields = inputs.filter(({ origin }) => origin.in === 'body' && !origin.binary);
  const whole = fields.find(({ origin }) => origin.name === undefined);
  const files = inputs.filter(isUpload);
  if (![...fields, ...files].some(({ node }) => node)) return undefined;
  // Swagger describes such a class itself.
  if (whole && isDescribed(whole.type)) return { in: 'body', required: true, type: whole.type };
  const named = fields.flatMap(({ origin: { name }, node }) =>
    name && node ? [{ name, required: isRequired(node), schema: schemas.of(node) }] : [],
  );
  const parts = [...named, ...files.flatMap(filesOf)];
  const required = isRequired(whole?.node) || parts.some((part) => part.required);
  const body = { in: 'body', required, type: String };
  if (!whole?.node) return { ...body, schema: objectOf(parts) };
  const schema = schemas.of(whole.node);
  // The files stand beside the fields, which a closed or named schema would not allow.
  return { ...body, schema: files.length > 0 ? objectOf([...fieldsIn(schemas, schema), ...parts]) : schema };
}

function ownParameters(schemas: Schemas, inputs: readonly Input[]): Parameter[] {
  const parameters = inputs.flatMap(({ origin: { in: place, name }, node, type }): Parameter[] => {
    if (!node || place === 'body' || place === 'host') return [];
    if (isDescribed(type)) return [compact({ in: place, name, type, required: true }) as Parameter];
    // A whole query, path or set of headers is a parameter per field.
    const parts = name
      ? [{ name, required: isRequired(node), schema: schemas.of(node) }]
      : fieldsIn(schemas, schemas.of(node, true));
    return parts.map((part) => parameterOf(schemas, place, part, name ? [node] : nodesAt([node], part.name)));
  });
  const body = bodyOf(schemas, inputs);
  return body ? [...parameters, body] : parameters;
}

/** The parameters that Swagger reads off the signature by itself. */
function reflectedParameters(inputs: readonly Input[]): Parameter[] {
  return inputs.flatMap(({ origin: { in: place, name }, node, type }): Parameter[] => {
    if (!['path', 'query', 'header'].includes(place) || !type || type === Object) return [];
    if (name) return node ? [] : [{ in: place, name, type, required: true }];
    const properties = isDescribed(type) ? [...propertiesOf(type as Class)] : [];
    return properties.map(([key, options]) => ({ in: place, name: key, required: true, ...options }));
  });
}

function isSame(left: Parameter, right: Parameter): boolean {
  if (left.in !== right.in) return false;
  return (
    left.in === 'body' ||
    (left.in === 'header' ? left.name?.toLowerCase() === right.name?.toLowerCase() : left.name === right.name)
  );
}

/** The parameters that the user has documented, with those of the specs added or filled in. */
export function parametersOf(schemas: Schemas, inputs: readonly Input[], given: readonly Parameter[]): Parameter[] {
  const parameters = [...given];
  const owns = ownParameters(schemas, inputs);
  for (const own of owns) {
    const index = parameters.findIndex((other) => isSame(own, other));
    const other = parameters[index];
    if (!other) parameters.push(own);
    else if (!saysItsType(other, schemas.resolve((own.schema ?? {}) as Schema))) {
      const { schema, type: _type, isArray: _isArray, ...words } = compact(other);
      const example = (schema as Schema | undefined)?.example;
      // `required: true` is Swagger's default, and so says nothing.
      parameters[index] = {
        ...own,
        ...words,
        ...compact({ example }),
        required: own.required && other.required !== false,
      } as Parameter;
    }
  }
  // Swagger 11 overwrites what it has read off the signature with the first entry of that name, in whatever place.
  const namesakes = reflectedParameters(inputs).filter(
    (one) => owns.some(({ name }) => name === one.name) && !parameters.some((other) => isSame(one, other)),
  );
  return [...namesakes, ...parameters];
}
