// What `@ApiProperty`, `@ApiSchema` and Swagger's compiler plugin say about a class.
import { compact, type Schema } from '../../../src/json-schema/dialect.js';
import { type Class, isOwnClass } from '../handler.js';
import { SWAGGER } from '../internals.js';
import { written } from '../patches/overlay.js';

/** A type may be given as `X`, `[X]` or `() => X`. */
export function typeIn(type: unknown): unknown {
  if (Array.isArray(type)) return typeIn(type[0]);
  return typeof type === 'function' && (type.name === 'type' || !type.prototype) ? typeIn(type()) : type;
}

/** The same, if it is a class of the user's. */
export function classIn(given: unknown): Class | undefined {
  const type = typeIn(given);
  return isOwnClass(type) ? type : undefined;
}

/** What the compiler plugin has written for the members of a class and of its parents. */
export function generatedFor(Class: Class): Record<string, Schema | undefined> {
  const parent = Object.getPrototypeOf(Class);
  if (!parent.prototype) return Reflect.get(Class, SWAGGER.factory)?.call(Class) ?? {};
  const own = Object.hasOwn(Class, SWAGGER.factory) && Reflect.get(Class, SWAGGER.factory).call(Class);
  return { ...generatedFor(parent), ...own };
}

/** The options of each `@ApiProperty`, whether the user or the plugin wrote it. */
export function propertiesOf(Class: Class): Map<string, Schema> {
  const { prototype } = Class;
  const generated = generatedFor(Class);
  const decorated = (written<string[]>(SWAGGER.properties, prototype) ?? []).map((key) => key.slice(1));
  const keys = [...decorated, ...Object.keys(generated)].filter((key) => key !== SWAGGER.probe);
  const optionsAt = (key: string): Schema => compact(written<Schema>(SWAGGER.property, prototype, key) ?? {});
  return new Map(keys.map((key) => [key, { ...generated[key], ...optionsAt(key) }]));
}

/** The options of the class's own `@ApiSchema`. */
export function schemaOptionsOf(Class: Class): Schema & { name?: string } {
  const options = written<Schema[]>(SWAGGER.schema, Class)?.at(-1);
  const inherited = written<Schema[]>(SWAGGER.schema, Object.getPrototypeOf(Class))?.at(-1);
  return options && options !== inherited ? options : {};
}
