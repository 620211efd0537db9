// DTO classes that a class-validator DTO holds or is mapped from. class-validator finds no rules in them, and passes anything.
import { dtoNode } from '../../../src/checkers/spec.js';
import type { Class } from '../handler.js';
import { metadataOf } from '../internals.js';
import { classValidatorRules } from '../start-up/pipes.js';

/** Where class-transformer keeps each `@Type`. */
interface TypeStorage {
  findTypeMetadata(
    Class: Class,
    key: string,
  ):
    | { typeFunction?(help: object): unknown; options?: { discriminator?: { subTypes: { value: unknown }[] } } }
    | undefined;
}

/** The copy that Node has loaded, which a bundled one is not. An import would have bundlers warn, or take an empty copy. */
async function loadTypeStorage(): Promise<TypeStorage | undefined> {
  try {
    const { cache } = (await import('node:module')).createRequire(process.execPath);
    const files = Object.keys(cache).filter((file) => /class-transformer.cjs.storage\.js$/.test(file));
    return files.map((file) => cache[file]?.exports.defaultMetadataStorage).find((one) => one._typeMetadatas.size > 0);
  } catch {
    return undefined;
  }
}

/** The classes of a field. For a list or a nullable field, only `@Type` has them. */
function classesAt(Class: Class, key: string, storage: TypeStorage | undefined): unknown[] {
  const { typeFunction, options } = storage?.findTypeMetadata(Class, key) ?? {};
  const classes = [metadataOf('design:type', Class.prototype, key)];
  for (const { value } of options?.discriminator?.subTypes ?? []) classes.push(value);
  try {
    classes.push(typeFunction?.({ newObject: {}, object: {}, property: key }));
  } catch {
    // It chooses the class by the data.
  }
  return classes;
}

/**
 * The classes that Nest's `PartialType` or its like has made this one from. Its only link to them is that its
 * constructor lists the keys of an instance of each, so that listing is watched for the length of one `new`.
 */
function mappedFrom(Class: Class): unknown[] {
  let Base = Class;
  while (Object.getPrototypeOf(Base)?.prototype) Base = Object.getPrototypeOf(Base);
  if (!/^(DeepPartial|Partial|Pick|Omit|Intersection)/.test(Base.name)) return [];
  const sources: unknown[] = [];
  const { getOwnPropertyNames } = Object;
  Reflect.set(Object, 'getOwnPropertyNames', (instance: object) => {
    sources.push(instance.constructor);
    return getOwnPropertyNames(instance);
  });
  try {
    Reflect.construct(Base as never, []);
  } catch {
    // It only has the name of a mapped type.
  } finally {
    Reflect.set(Object, 'getOwnPropertyNames', getOwnPropertyNames);
  }
  return sources;
}

/**
 * A line for each such place, in these types and in all that they hold, and the fields whose class is `unknown`. A type
 * without any rule is named elsewhere.
 */
export async function halfMovedClasses(types: readonly unknown[]): Promise<{ lines: string[]; unknown: string[] }> {
  const all = new Set(types.filter((type) => classValidatorRules(type).length > 0) as Class[]);
  const storage = all.size > 0 ? await loadTypeStorage() : undefined;
  const lines: string[] = [];
  const unknown: string[] = [];
  const note = (place: string, inner: unknown): void => {
    if (dtoNode(inner)) lines.push(`${place}: class-validator does not apply the spec of ${(inner as Class).name}`);
  };
  for (const Class of all) {
    for (const source of mappedFrom(Class)) note(Class.name, source);
    for (const { type, propertyName } of classValidatorRules(Class)) {
      for (const inner of type === 'nestedValidation' ? classesAt(Class, propertyName, storage) : []) {
        const place = `${Class.name}.${propertyName}`;
        note(place, inner);
        if (!storage && [Array, Object, Map, Set].includes(inner as never)) unknown.push(place);
        if (typeof inner === 'function' && inner.prototype && !dtoNode(inner)) all.add(inner as Class);
      }
    }
  }
  return { lines, unknown };
}
