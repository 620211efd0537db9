// Writes the metadata that the decorators of `@nestjs/swagger` would write. That package is never imported.
import { RequestMethod } from '@nestjs/common';
import { type Node, passesNil } from '../../src/engine/node.js';
import { Converter } from '../../src/json-schema/converter.js';
import { compact, type Schema } from '../../src/json-schema/dialect.js';
import type { Handler, Input } from './handlers.js';

const COMPONENTS = '#/components/schemas/';

/** An entry of `swagger/apiParameters`. */
type Parameter = Schema & { readonly in: string; readonly name?: string };

function saysItsType(entry: Schema): boolean {
  return ['type', 'schema', 'standardSchema', 'enum', 'content'].some((key) => entry[key] !== undefined);
}

function parameter(
  place: string,
  name: string,
  required: boolean,
  { description, deprecated, ...schema }: Schema,
): Parameter {
  // A query string or a path cannot hold null.
  const values = (schema.enum as unknown[] | undefined)?.filter((value) => value !== null);
  const plain = compact({ ...schema, nullable: undefined, enum: values });
  return {
    ...compact({ description, deprecated }),
    in: place,
    name,
    required: required || place === 'path',
    type: String,
    schema: plain,
  };
}

/** Documents the handlers of one application, which share their named schemas. */
export class Documenter {
  readonly #converter = new Converter(
    'PropguardModule',
    { target: 'openapi-3.0', coerced: true, unrepresentable: 'any' },
    COMPONENTS,
  );

  /** What the user has written on the method is on `adapter` already, and wins. */
  document(handler: Handler, adapter: object): void {
    const read = <T>(name: string, target = adapter): T | undefined => Reflect.getMetadata(`swagger/${name}`, target);
    const write = (name: string, value: unknown): void => Reflect.defineMetadata(`swagger/${name}`, value, adapter);

    const parameters = [...(read<Parameter[]>('apiParameters') ?? [])];
    for (const own of this.#parameters(handler)) {
      const index = parameters.findIndex(
        (given) => given.in === own.in && (own.in === 'body' || given.name === own.name),
      );
      const given = parameters[index];
      if (!given) parameters.push(own);
      else if (!saysItsType(given)) parameters[index] = { ...own, ...compact(given) } as Parameter;
    }
    if (parameters.length > 0) write('apiParameters', parameters);

    const responses = { ...read<Record<string, Schema>>('apiResponse') };
    const given = { ...read<Record<string, Schema>>('apiResponse', handler.Class), ...responses };
    const isPost = Reflect.getMetadata('method', adapter) === RequestMethod.POST;
    const status = String(Reflect.getMetadata('__httpCode__', adapter) ?? (isPost ? 201 : 200));
    const isSaid = Object.entries(given).some(
      ([code, entry]) => code[0] === '2' && (code !== status || saysItsType(entry)),
    );
    if (handler.returns && !isSaid) {
      responses[status] = { description: '', ...given[status], schema: this.#converter.root(handler.returns, false) };
      write('apiResponse', responses);
    }

    if (handler.description)
      write('apiOperation', { description: handler.description, ...read<Schema>('apiOperation') });
    const schemas = [...parameters, ...Object.values(responses)].map(({ schema }) => schema);
    write('apiExtraModels', [...(read<unknown[]>('apiExtraModels') ?? []), ...this.#models(schemas)]);
  }

  #parameters({ Class, key, inputs, nodes }: Handler): Parameter[] {
    const types: object[] = Reflect.getMetadata('design:paramtypes', Class.prototype, key) ?? [];
    // A DTO class with `@ApiProperty` documents itself.
    const isDescribed = ({ index }: Input): boolean =>
      Reflect.hasMetadata('swagger/apiModelPropertiesArray', Object(Object(types[index]).prototype));
    const known = inputs.flatMap((input) => {
      const node = nodes[input.index];
      const isSpecified = node && node.kind.definition.type !== 'any';
      return isSpecified && input.isDocumented && !isDescribed(input)
        ? [{ ...input, node, required: !passesNil(node, undefined) }]
        : [];
    });
    const body = known.filter((input) => input.in === 'body');
    const others = known.flatMap(({ in: place, name, node, required }) => {
      if (place === 'body') return [];
      return name ? [parameter(place, name, required, this.#converter.root(node, false))] : this.#fields(place, node);
    });
    if (body.length === 0) return others;
    const parts = body.map(({ name, node, required }) => ({
      name,
      required,
      schema: this.#converter.root(node, false),
    }));
    const needed = parts.filter(({ required }) => required).map(({ name }) => name);
    const schema = parts.find(({ name }) => !name)?.schema ?? {
      type: 'object',
      properties: Object.fromEntries(parts.map((part) => [part.name, part.schema])),
      ...(needed.length > 0 && { required: needed }),
    };
    return [...others, { in: 'body', required: needed.length > 0, type: String, schema }];
  }

  /** A whole query, path or set of headers is a parameter per field. */
  #fields(place: string, node: Node): Parameter[] {
    const root = this.#converter.root(node, true);
    const shapes = [root, ...((root.allOf ?? []) as Schema[])] as {
      properties?: Record<string, Schema>;
      required?: string[];
    }[];
    return shapes.flatMap(({ properties = {}, required = [] }) =>
      Object.entries(properties).map(([name, schema]) => parameter(place, name, required.includes(name), schema)),
    );
  }

  /** Swagger takes named schemas only from classes. This gives one for each that these schemas lead to. */
  #models(schemas: readonly unknown[]): object[] {
    const reached = new Map<string, Schema>();
    const visit = (schema: unknown): void => {
      for (const [, name = ''] of JSON.stringify(schema ?? null).matchAll(/"#\/components\/schemas\/([^"/]+)/g)) {
        const definition = this.#converter.definitions.schemas.get(name);
        if (!definition || reached.has(name)) continue;
        reached.set(name, definition);
        visit(definition);
      }
    };
    visit(schemas);
    return [...reached].map(([name, schema]) => {
      class Model {}
      Reflect.defineMetadata('swagger/apiSchema', [{ type: undefined, properties: undefined, ...schema, name }], Model);
      return Model;
    });
  }
}
