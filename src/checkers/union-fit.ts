// Explains a failed union: by the member that fits best, or else by listing them all.
import { type Field, fieldsOf, valuesOf } from '../engine/definition.js';
import { type Node, partsOf } from '../engine/node.js';
import type { Fault } from '../errors/fault.js';
import { clip, list, literal } from '../errors/text.js';
import { isObject, readerOf, readField } from '../values.js';

export interface Attempt {
  readonly member: Node;
  readonly faults: readonly Fault[];
}

const MAX_LISTED = 8;

type Tag = readonly [name: string, values: readonly unknown[]];

/** The fields of a member that is a shape, looking through `lazy` and `validator`. */
function fieldsIn(member: Node): readonly Field[] | undefined {
  const inner = member.kind.form === 'alias' && partsOf(member.kind).at(-1);
  return inner ? fieldsIn(inner) : fieldsOf(member);
}

/** A shape's `oneOf` fields. */
function oneOfFields(member: Node): Tag[] {
  return (fieldsIn(member) ?? []).flatMap(([name, node]): Tag[] => {
    const values = valuesOf(node);
    return values ? [[name, values]] : [];
  });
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

/** For each member, the `oneOf` fields that tell it from the most others. One that all share says nothing. */
function tagsOf(members: readonly Node[]): Tag[][] {
  const all = members.map(oneOfFields);
  const byName = new Map<string, Tag[]>();
  for (const tag of all.flat()) addTo(byName, tag[0], tag);
  const rankings = new Map([...byName].map(([name, tags]) => [name, createRanking(tags)]));
  const rank = ([name, values]: Tag): number => rankings.get(name)?.(values) ?? 0;
  return all.map((tags) => {
    if (tags.length < 2) return tags;
    const ranks = tags.map(rank);
    const best = Math.max(...ranks);
    return tags.filter((_, index) => ranks[index] === best);
  });
}

/** "object or object" would help nobody, so a shape is told by its tag or by its keys. */
function describeMember(member: Node, tag: Tag | undefined): string {
  const fields = fieldsIn(member);
  if (tag) return `object with ${clip(tag[0])} ${list(tag[1], literal)}`;
  return fields?.length ? `object {${list(fields, ([name]) => clip(name))}}` : member.kind.expected();
}

export function describeMembers(members: readonly Node[]): string {
  const tags = tagsOf(members);
  const descriptions = members.map((member, index) => describeMember(member, tags[index]?.[0]));
  return list([...new Set(descriptions)], String, MAX_LISTED, ' or ');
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

/** The one attempt whose member the value was evidently meant for, if there is one. */
function bestFit(attempts: readonly Attempt[], value: unknown): Attempt | undefined {
  const fitting = attempts.filter(({ faults }) => faults.some(({ path, problem }) => path || problem.fits));
  if (fitting.length < 2) return fitting[0];
  const scores = tagsOf(fitting.map(({ member }) => member)).map((tags) => tagScore(tags, value));
  const best = Math.max(...scores);
  return best >= 0 && scores.indexOf(best) === scores.lastIndexOf(best) ? fitting[scores.indexOf(best)] : undefined;
}

/** The faults of a union whose members have all failed. */
export function explainUnion(
  attempts: readonly Attempt[],
  subject: Node,
  value: unknown,
  isOpened: boolean,
): readonly Fault[] {
  const best = isOpened && bestFit(attempts, value);
  if (best) return best.faults;
  const all = attempts.flatMap(({ faults }) => faults);
  const isBug = all.some(({ problem }) => problem.isBug);
  // The value may well be of a member's type; saying that it is not would hide the real reason.
  const limit = all.find(({ problem }) => problem.code === 'limit');
  if (limit) return [limit];
  const isRightType =
    all.some(({ path, problem }) => !path && problem.code === 'value' && problem.fits) ||
    attempts.some(({ member }) => valuesOf(member)?.some((named) => typeof named === typeof value));
  const description = `Prop must be one of ${subject.kind.children?.length} given PropTypes (PropTypes.oneOfType requirement)`;
  const note = all.some(({ path }) => path) ? 'it fits none of them' : undefined;
  return [{ problem: { code: isRightType ? 'value' : 'type', value, subject, description, note, isBug } }];
}
