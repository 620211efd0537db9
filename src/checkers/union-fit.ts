// Explains a failed union: by the member that fits best, or else by listing them all.
import { type Kind, type Node, partsOf } from '../engine/node.js';
import { isObject, readerOf, readField } from '../engine/values.js';
import type { Fault } from '../errors/fault.js';
import { clip, list, literal } from '../errors/text.js';

export interface Attempt {
  readonly member: Node;
  readonly faults: readonly Fault[];
}

const MAX_LISTED = 8;

/** The fields of a member that is a shape, looking through `lazy` and `validator`. */
function fieldsOf({ kind }: Node): Kind['fields'] {
  const inner = kind.form === 'alias' && partsOf(kind).at(-1);
  return inner ? fieldsOf(inner) : kind.fields;
}

/** A shape's `oneOf` fields. */
function tagsOf(member: Node): (readonly [string, readonly unknown[]])[] {
  return (fieldsOf(member) ?? []).flatMap(([name, { kind }]) => (kind.members ? [[name, kind.members] as const] : []));
}

/** "object or object" would help nobody, so a shape is told by its tag or by its keys. */
function describeMember(member: Node): string {
  const fields = fieldsOf(member);
  const [tag] = tagsOf(member);
  if (tag) return `object with ${clip(tag[0])} ${list(tag[1], literal)}`;
  return fields?.length ? `object {${list(fields, ([name]) => clip(name))}}` : member.kind.expected();
}

export function describeMembers(members: readonly Node[]): string {
  return list([...new Set(members.map(describeMember))], String, MAX_LISTED, ' or ');
}

/** How well a value matches a member's tags. The first tag of a shape counts most, as it is the usual discriminant. */
function tagScore(member: Node, value: unknown): number {
  if (!isObject(value)) return 0;
  return tagsOf(member).reduce((score, [name, members], index) => {
    const tag = readField(value, name, readerOf(name));
    return score + (members.includes(tag) ? 1 : tag === undefined ? 0 : -1) / (members.length * 2 ** index);
  }, 0);
}

/** The one attempt whose member the value was evidently meant for, if there is one. */
function bestFit(attempts: readonly Attempt[], value: unknown): Attempt | undefined {
  const fitting = attempts.filter(({ faults }) => faults.some(({ path, problem }) => path || problem.fits));
  if (fitting.length < 2) return fitting[0];
  const scores = fitting.map(({ member }) => tagScore(member, value));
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
  // The value may well be of a member's type; saying that it is not would hide the real reason.
  const limit = all.find(({ problem }) => problem.code === 'limit');
  if (limit) return [limit];
  const isRightType =
    all.some(({ path, problem }) => !path && problem.code === 'value' && problem.fits) ||
    attempts.some(({ member }) => member.kind.members?.some((named) => typeof named === typeof value));
  const description = `Prop must be one of ${subject.kind.children?.length} given PropTypes (PropTypes.oneOfType requirement)`;
  const note = all.some(({ path }) => path) ? 'it fits none of them' : undefined;
  return [{ problem: { code: isRightType ? 'value' : 'type', value, subject, description, note } }];
}
