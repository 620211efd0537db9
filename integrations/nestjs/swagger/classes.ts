// The classes that a handler's Swagger decorators lead to.
import { dtoNode } from '../../../src/checkers/spec.js';
import type { Schema } from '../../../src/json-schema/dialect.js';
import type { Handler } from '../handler.js';
import { metadataOf, SWAGGER } from '../internals.js';
import { written } from '../overlay.js';

type Class = { readonly name: string; readonly prototype: object };

export interface Classes {
  readonly dtos: readonly Class[];
  /** The names under which Swagger describes the others. */
  readonly names: readonly string[];
}

/** The options of each `@ApiProperty`, whether the user or the compiler plugin wrote it. */
function propertiesOf(Class: Class): Schema[] {
  const { prototype } = Class;
  const keys = metadataOf<string[]>(SWAGGER.properties, prototype) ?? [];
  const generated = Object.values<Schema>(Reflect.get(Class, SWAGGER.factory)?.call(Class) ?? {});
  return [...keys.map((key) => metadataOf<Schema>(SWAGGER.property, prototype, key.slice(1)) ?? {}), ...generated];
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

/** A type may be given as `X`, `[X]` or `() => X`. */
function classIn(type: unknown): Class | undefined {
  if (Array.isArray(type)) return classIn(type[0]);
  if (typeof type !== 'function') return undefined;
  if (type.name === 'type' || !type.prototype) return classIn(type());
  return Reflect.get(globalThis, type.name) === type ? undefined : type;
}

export function classesOf({ Class, fn, routes }: Handler): Classes {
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
    [...typesOn(Class), ...typesOn(fn), ...reflected.filter((type) => Object(type).prototype)].map(classIn),
  );
  for (const found of all) {
    const node = dtoNode(found);
    if (found && node && !node.isDev) dtos.push(found);
    if (!found || node) continue;
    const properties = propertiesOf(found);
    names.push(Reflect.getOwnMetadata(SWAGGER.schema, found)?.at(-1)?.name ?? found.name);
    names.push(...properties.flatMap(({ enumName }) => (typeof enumName === 'string' ? [enumName] : [])));
    for (const type of [...typesOn(found), ...properties.map((property) => property.type)]) all.add(classIn(type));
  }
  return { dtos, names };
}
