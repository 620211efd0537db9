import { type Field, valuesOf } from './definition.js';

/** A required `oneOf` field that every member of a union has, and whose value leaves just one of them. */
export interface Discriminant {
  readonly name: string;
  /** For each value, the index of its member. */
  readonly indexes: ReadonlyMap<unknown, number>;
}

/** `members` holds the fields of each member that is a shape. */
export function discriminantOf(members: readonly (readonly Field[] | undefined)[]): Discriminant | undefined {
  for (const [name] of members[0] ?? []) {
    const tags = members.map((fields) => {
      const field = fields?.find(([other]) => other === name)?.[1];
      return (field?.presence === 'required' && valuesOf(field)) || [Number.NaN];
    });
    const pairs = tags.flatMap((values, index) => values.map((value) => [value, index] as const));
    const indexes = new Map(pairs);
    // NaN stands in for a missing tag above, and as a real one it would not be found by `===`.
    if (indexes.size === pairs.length && !indexes.has(Number.NaN) && !(name in Object.prototype))
      return { name, indexes };
  }
  return undefined;
}
