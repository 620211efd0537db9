import { passes } from '../engine/builder.js';
import { createChecker } from '../engine/checker.js';
import { type Kind, type Node, partsOf } from '../engine/node.js';
import { toNodes } from '../engine/spec.js';
import { isObject, type Nil, readerOf } from '../engine/values.js';
import type { Fault } from '../errors/fault.js';
import { clip, list, literal } from '../errors/text.js';
import { mistake } from '../options.js';
import type { Base, Checker, Spec } from '../types.js';

interface Attempt {
  readonly member: Node;
  readonly faults: readonly Fault[];
}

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
function describe(member: Node): string {
  const fields = fieldsOf(member);
  const [tag] = tagsOf(member);
  if (tag) return `object with ${clip(tag[0])} ${list(tag[1], literal)}`;
  return fields?.length ? `object {${list(fields, ([name]) => clip(name))}}` : member.kind.expected();
}

/** How well a value matches a member's tags. The first tag of a shape counts most, as it is the usual discriminant. */
function tagScore(member: Node, value: unknown): number {
  if (!isObject(value)) return 0;
  return tagsOf(member).reduce((score, [name, members], index) => {
    const tag = readerOf(name)(value, name);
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

function unionKind(members: readonly Node[]): Kind {
  const naming = members.filter(({ kind }) => kind.names);
  return {
    form: 'union',
    children: members,
    names: naming.length > 0 ? (nil: Nil) => naming.some(({ kind }) => kind.names?.(nil)) : undefined,
    expected: () => [...new Set(members.map(describe))].join(' or '),
    entries: (depth) => [...new Set(members.flatMap(({ kind }) => kind.entries(depth)))],
    tighten: (tighten) => unionKind(members.map(tighten)),

    build(builder) {
      const steps = members.map((member) => builder.step(member));
      return (value, depth, key, parent) => {
        for (const step of steps) {
          try {
            if (passes(step, value, depth, key, parent)) return true;
          } catch (thrown) {
            builder.passOn(thrown);
          }
        }
        return false;
      };
    },

    emit(emitter, at) {
      const union = emitter.local();
      const attempts = members.map((member) => {
        const label = emitter.local();
        const check = emitter.node(member, { ...at, fail: `break ${label};` });
        return `${label}:${emitter.attempt(`${check}break ${union};`)}`;
      });
      return `${union}:{${attempts.join('')}${at.fail}}`;
    },

    walk(walk, subject, value, key, parent) {
      const attempts: Attempt[] = [];
      for (const member of members) {
        const faults = walk.visit(member, value, key, parent);
        if (!faults) return undefined;
        attempts.push({ member, faults });
      }
      return explain(attempts, subject, value, walk.opensUnions);
    },
  };
}

function explain(attempts: readonly Attempt[], subject: Node, value: unknown, isOpened: boolean): readonly Fault[] {
  const best = isOpened && bestFit(attempts, value);
  if (best) return best.faults;
  const all = attempts.flatMap(({ faults }) => faults);
  // The value may well be of a member's type; saying that it is not would hide the real reason.
  const limit = all.find(({ problem }) => problem.code === 'limit');
  if (limit) return [limit];
  const isRightType =
    all.some(({ path, problem }) => !path && problem.code === 'value' && problem.fits) ||
    attempts.some(({ member }) => member.kind.members?.some((named) => typeof named === typeof value));
  const description = `Prop must be one of ${attempts.length} given PropTypes (PropTypes.oneOfType requirement)`;
  const note = all.some(({ path }) => path) ? 'it fits none of them' : undefined;
  return [{ problem: { code: isRightType ? 'value' : 'type', value, subject, description, note } }];
}

export function oneOfType<Specs extends readonly Spec[]>(specs: Specs): Checker<Base<Specs[number]>> {
  const where = 'PropTypes.oneOfType';
  const members = toNodes(specs, where);
  if (members.length === 0) mistake(where, 'it needs at least one spec');
  return createChecker(unionKind(members));
}
