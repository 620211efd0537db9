// The classes that a handler's Swagger decorators lead to.
import { dtoNode } from '../../../src/checkers/spec.js';
import type { Schema } from '../../../src/json-schema/dialect.js';
import type { Class, Handler } from '../handler.js';
import { written } from '../patches/overlay.js';
import { classIn, generatedFor, propertiesOf, schemaOptionsOf } from './decorated.js';
import { SWAGGER } from './keys.js';

export interface Classes {
  readonly dtos: readonly Class[];
  /** The names under which Swagger describes the others. */
  readonly names: readonly string[];
}

/** Whether the type is a class that documents itself with `@ApiProperty`. */
export function isDescribed(type: unknown): boolean {
  return (
    typeof type === 'function' &&
    !!type.prototype &&
    !dtoNode(type) &&
    Reflect.hasMetadata(SWAGGER.properties, type.prototype)
  );
}

export function classesOf({ Class, key, fn, routes }: Handler): Classes {
  const dtos: Class[] = [];
  const names: string[] = [];
  const typesOn = (target: object): unknown[] => [
    ...(written<Schema[]>(SWAGGER.parameters, target) ?? []).map(({ type }) => type),
    ...Object.values(written<Record<string, Schema>>(SWAGGER.responses, target) ?? {}).map(({ type }) => type),
    ...(written<unknown[]>(SWAGGER.models, target) ?? []),
  ];
  const reflected = routes.flatMap(({ inputs }) =>
    inputs.filter(({ node, type }) => !node || isDescribed(type)).map(({ type }) => type),
  );
  const all = new Set(
    [
      ...typesOn(Class),
      ...typesOn(fn),
      generatedFor(Class)[key]?.type,
      ...reflected.filter((type) => Object(type).prototype),
    ].map(classIn),
  );
  for (const found of all) {
    const node = dtoNode(found);
    if (found && node && !node.isDev) dtos.push(found);
    if (!found || node) continue;
    const properties = [...propertiesOf(found).values()];
    names.push(schemaOptionsOf(found).name ?? found.name);
    names.push(...properties.flatMap(({ enumName }) => (typeof enumName === 'string' ? [enumName] : [])));
    for (const type of [...typesOn(found), ...properties.map((property) => property.type)]) all.add(classIn(type));
  }
  return { dtos, names };
}
