// The sizes that OpenAI states for a schema in strict mode. Past one, its API refuses every request with the tool.
import type { Schema } from '../../../src/json-schema/dialect.js';
import { mistake } from '../../../src/options.js';

type Named = Record<string, Schema>;

function definitionsOf({ $defs, definitions }: Schema): Named {
  return ($defs ?? definitions ?? {}) as Named;
}

function subschemasOf({ properties = {}, items = [], anyOf = [] }: Schema): Schema[] {
  return [Object.values(properties as Named), items, anyOf].flat() as Schema[];
}

function withSubschemas(schema: Schema): Schema[] {
  return [schema, ...subschemasOf(schema).flatMap(withSubschemas)];
}

/** How many objects nest. A recursive definition is allowed, and counts once. */
function levelsOf(document: Schema): number {
  const known = new Map<string, number>();
  const levels = (schema: Schema): number => {
    if (typeof schema.$ref !== 'string')
      return (schema.properties ? 1 : 0) + Math.max(0, ...subschemasOf(schema).map(levels));
    const name = schema.$ref.split('/')[2] as string;
    if (!known.has(name)) {
      known.set(name, 0);
      known.set(name, levels(definitionsOf(document)[name] ?? {}));
    }
    return known.get(name) as number;
  };
  return levels(document);
}

function lengthOf(values: readonly unknown[]): number {
  return values.filter((value) => typeof value === 'string').join('').length;
}

export function refuseOversized(where: string, document: Schema): void {
  const definitions = definitionsOf(document);
  const all = [document, ...Object.values(definitions)].flatMap(withSubschemas);
  const fields = all.flatMap(({ properties = {} }) => Object.keys(properties as Named));
  const enums = all.map((schema) => (schema.enum ?? []) as unknown[]);
  const words = [fields, Object.keys(definitions), enums.flat(), all.map((schema) => schema.const)].flat();
  const longEnums = enums.filter(({ length }) => length > 250);
  const sizes: [size: number, most: number, what: string][] = [
    [levelsOf(document), 10, 'levels of objects'],
    [fields.length, 5000, 'fields'],
    [enums.flat().length, 1000, 'enum values'],
    [Math.max(0, ...longEnums.map(lengthOf)), 15_000, 'characters in an enum of over 250 values'],
    [lengthOf(words), 120_000, 'characters of names and enum values'],
  ];
  for (const [size, most, what] of sizes) {
    if (size > most) mistake(where, `strict mode cannot describe more than ${most} ${what}, and this has ${size}`);
  }
}
