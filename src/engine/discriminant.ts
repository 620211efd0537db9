// Which member of a union a value's tag means. A tag is a `oneOf` field of a shape, such as `kind: oneOf(['card'])`.
import { type Fields, isObject, readerOf, readField } from '../values.js';
import { type Field, fieldsOf, layersOf, valuesOf } from './definition.js';
import type { Node } from './node.js';

export type Tag = readonly [name: string, values: readonly unknown[]];

/** The tags among the fields. Only a required one can rule a member out. */
function tagsIn(fields: readonly Field[] = [], mustBeRequired = true): Tag[] {
  return fields.flatMap(([name, node]): Tag[] => {
    const values = valuesOf(node);
    return values && (node.presence === 'required' || !mustBeRequired) ? [[name, values]] : [];
  });
}

/** The required tags of a member, through `lazy`, `validator` and `allOf`. */
export function tagsOf(member: Node): Tag[] {
  return layersOf([member]).flatMap((layer) => tagsIn(fieldsOf(layer)));
}

/** Whether the value has all the required tags of the member, which has at least one. */
export function hasTagsOf(member: Node, value: unknown): boolean {
  const tags = tagsOf(member);
  return isObject(value) && tags.length > 0 && tags.every(([name, values]) => values.includes(value[name]));
}

/** A required tag that every member of a union has, and whose value leaves just one of them. */
export interface Discriminant {
  readonly name: string;
  /** For each value, the index of its member. */
  readonly indexes: ReadonlyMap<unknown, number>;
}

/** `members` holds the fields of each member that is a shape. */
export function discriminantOf(members: readonly (readonly Field[] | undefined)[]): Discriminant | undefined {
  for (const [name] of tagsIn(members[0])) {
    const tags = members.map((fields) => tagsIn(fields?.filter(([other]) => other === name))[0]?.[1] ?? [Number.NaN]);
    const pairs = tags.flatMap((values, index) => values.map((value) => [value, index] as const));
    const indexes = new Map(pairs);
    // NaN stands in for a missing tag above, and as a real one it would not be found by `===`.
    if (indexes.size === pairs.length && !indexes.has(Number.NaN) && !(name in Object.prototype))
      return { name, indexes };
  }
  return undefined;
}

/** The index of the member that the object's tag names, or -1. */
export function indexByTag({ name, indexes }: Discriminant, object: Fields): number {
  return indexes.get(object[name]) ?? -1;
}

function addTo<Name, Item>(groups: Map<Name, Item[]>, name: Name, item: Item): void {
  const group = groups.get(name);
  if (group) group.push(item);
  else groups.set(name, [item]);
}

/** For tags of one name: from how many of them a tag with those values is told apart. Equal tags are counted together. */
function createRanking(tags: readonly Tag[]): (values: readonly unknown[]) => number {
  const holders = new Map<unknown, number[]>();
  for (const [index, [, values]] of tags.entries()) {
    for (const value of values) addTo(holders, value, index);
  }
  const ids = new Map([...holders.keys()].map((value, id) => [value, id]));
  const ranks = new Map<string, number>();
  return (values) => {
    const key = values.map((value) => ids.get(value)).join();
    if (!ranks.has(key)) ranks.set(key, tags.length - new Set(values.flatMap((value) => holders.get(value))).size);
    return ranks.get(key) as number;
  };
}

/** For each member, the tags that tell it from the most others. One that all share says nothing. */
export function tellingTags(members: readonly (readonly Field[] | undefined)[]): Tag[][] {
  const all = members.map((fields) => tagsIn(fields, false));
  const byName = new Map<string, Tag[]>();
  for (const tag of all.flat()) addTo(byName, tag[0], tag);
  const rankings = new Map([...byName].map(([name, tags]) => [name, createRanking(tags)]));
  const rank = ([name, values]: Tag): number => (rankings.get(name) as ReturnType<typeof createRanking>)(values);
  return all.map((tags) => {
    if (tags.length < 2) return tags;
    const ranks = tags.map(rank);
    const best = Math.max(...ranks);
    return tags.filter((_, index) => ranks[index] === best);
  });
}

/** How well a value matches a member's tags. The first counts most, as it is the usual discriminant. */
function tagScore(tags: readonly Tag[], value: unknown): number {
  if (!isObject(value)) return 0;
  return tags.reduce((score, [name, values], index) => {
    const tag = readField(value, name, readerOf(name));
    if (values.includes(tag)) return score + 1 / (values.length * 2 ** index);
    return tag === undefined ? score : score - 1 / (values.length * 2 ** index);
  }, 0);
}

/** For a value that all the members refuse: the index of the one whose tags it is nearest to, or -1 for a tie. */
export function nearestByTags(members: readonly (readonly Field[] | undefined)[], value: unknown): number {
  const scores = tellingTags(members).map((tags) => tagScore(tags, value));
  const best = Math.max(...scores);
  return best >= 0 && scores.indexOf(best) === scores.lastIndexOf(best) ? scores.indexOf(best) : -1;
}
