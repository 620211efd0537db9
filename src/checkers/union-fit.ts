// Explains a failed union: by the member that fits best, or else by listing them all.
import { type Field, fieldsOf, valuesOf } from '../engine/definition.js';
import { nearestByTags, type Tag, tellingTags } from '../engine/discriminant.js';
import { type Node, partsOf } from '../engine/node.js';
import type { Fault } from '../errors/fault.js';
import { clip, list, literal } from '../errors/text.js';

export interface Attempt {
  readonly member: Node;
  readonly faults: readonly Fault[];
}

const MAX_LISTED = 8;

/** The fields of a member that is a shape, looking through `lazy` and `validator`. */
function fieldsIn(member: Node): readonly Field[] | undefined {
  const inner = member.kind.form === 'alias' && partsOf(member.kind).at(-1);
  return inner ? fieldsIn(inner) : fieldsOf(member);
}

/** "object or object" would help nobody, so a shape is told by its tag or by its keys. */
function describeMember(member: Node, tag: Tag | undefined): string {
  const fields = fieldsIn(member);
  if (tag) return `object with ${clip(tag[0])} ${list(tag[1], literal)}`;
  return fields?.length ? `object {${list(fields, ([name]) => clip(name))}}` : member.kind.expected();
}

export function describeMembers(members: readonly Node[]): string {
  const tags = tellingTags(members.map(fieldsIn));
  const descriptions = members.map((member, index) => describeMember(member, tags[index]?.[0]));
  return list([...new Set(descriptions)], String, MAX_LISTED, ' or ');
}

/** The one attempt whose member the value was evidently meant for, if there is one. */
function bestFit(attempts: readonly Attempt[], value: unknown): Attempt | undefined {
  const fitting = attempts.filter(({ faults }) => faults.some(({ path, problem }) => path || problem.fits));
  if (fitting.length < 2) return fitting[0];
  const members = fitting.map(({ member }) => fieldsIn(member));
  return fitting[nearestByTags(members, value)];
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
  // How many more a member has found depends on `maxIssues`.
  const firsts = attempts.flatMap(({ faults }) => faults.slice(0, 1));
  const isBug = firsts.some(({ problem }) => problem.isBug);
  // The value may well be of a member's type; saying that it is not would hide the real reason.
  const limit = firsts.find(({ problem }) => problem.code === 'limit');
  if (limit) return [limit];
  const isRightType =
    firsts.some(({ path, problem }) => !path && problem.code === 'value' && problem.fits) ||
    attempts.some(({ member }) => valuesOf(member)?.some((named) => typeof named === typeof value));
  const description = `Prop must be one of ${subject.kind.children?.length} given PropTypes (PropTypes.oneOfType requirement)`;
  const note = firsts.some(({ path }) => path) ? 'it fits none of them' : undefined;
  return [{ problem: { code: isRightType ? 'value' : 'type', value, subject, description, note, isBug } }];
}
