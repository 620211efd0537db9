// The classes that a handler's Swagger decorators lead to.
import { dtoNode } from '../../../src/checkers/spec.js';
import type { Schema } from '../../../src/json-schema/dialect.js';
import { type Class, type Handler, isOwnClass } from '../handler.js';
import { SWAGGER } from '../internals.js';
import { written } from '../patches/overlay.js';
import { classIn, generatedFor, propertiesOf, schemaOptionsOf } from './decorated.js';

/** Whether the type is a class that documents itself with `@ApiProperty`. */
export function isDescribed(type: unknown): boolean {
  return isOwnClass(type) && !dtoNode(type) && Reflect.hasMetadata(SWAGGER.properties, type.prototype);
}

/** The DTO classes, and the names under which Swagger describes the others. */
export function classesOf({ Class, key, fn, inputs }: Handler): { dtos: Class[]; names: string[] } {
  const dtos: Class[] = [];
  const names: string[] = [];
  const typesOn = (target: object): unknown[] => [
    ...(written<Schema[]>(SWAGGER.parameters, target) ?? []).map(({ type }) => type),
    ...Object.values(written<Record<string, Schema>>(SWAGGER.responses, target) ?? {}).map(({ type }) => type),
    ...(written<unknown[]>(SWAGGER.models, target) ?? []),
  ];
  const reflected = inputs.filter(({ node, type }) => (!node || isDescribed(type)) && isOwnClass(type));
  const given = [...typesOn(Class), ...typesOn(fn), generatedFor(Class)[key]?.type];
  const all = new Set([...given, ...reflected.map(({ type }) => type)].map(classIn));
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
