import { passes } from '../engine/builder.js';
import { memberNames } from '../engine/callbacks.js';
import { type Code, code } from '../engine/code.js';
import { fieldsOf } from '../engine/definition.js';
import { type Discriminant, discriminantOf } from '../engine/discriminant.js';
import type { Emitter, Site } from '../engine/emitter.js';
import type { Kind, Node } from '../engine/node.js';
import type { BaseInput } from '../input-types.js';
import { mistake } from '../options.js';
import type { Base, Checker, LenientMarks, MarksOf, Spec } from '../types.js';
import { isObject, type Nil } from '../values.js';
import { createChecker } from './checker.js';
import { toNodes } from './spec.js';
import { type Attempt, describeMembers, explainUnion } from './union-fit.js';

/** Checks the one member that the value's tag names. */
function emitSwitch(members: readonly Node[], { name, indexes }: Discriminant, emitter: Emitter, at: Site): Code {
  const labels = members.map((): Code[] => []);
  for (const [tag, index] of indexes) labels[index]?.push(code`case ${emitter.literal(tag)}:`);
  const cases = members.map(
    (member, index) => code`${labels[index]} {
      ${emitter.node(member, at)}
      break;
    }`,
  );
  return code`
    if (typeof ${at.value} !== 'object' || ${at.value} === null) ${at.fail}
    switch (${emitter.field(at.value, name)}) {
      ${cases}
      default: ${at.fail}
    }`;
}

/** Tries each member in a block of its own, which a no leaves for the next. */
function emitAttempts(members: readonly Node[], emitter: Emitter, at: Site): Code {
  const union = emitter.local('union');
  const attempts = members.map((member) => {
    const label = emitter.local('member');
    const check = emitter.node(member, { ...at, fail: code`break ${label};` });
    return code`${label}: ${emitter.attempt([check, code`break ${union};`])}`;
  });
  return code`${union}: {
    ${attempts}
    ${at.fail}
  }`;
}

export function unionKind(members: readonly Node[]): Kind {
  const naming = members.filter(({ kind }) => kind.names);
  const discriminant = discriminantOf(members.map(fieldsOf));
  /** The index of the member that the value's tag names, or -1. */
  const pick = (value: unknown): number =>
    discriminant && isObject(value) ? (discriminant.indexes.get(value[discriminant.name]) ?? -1) : -1;
  return {
    definition: { type: 'union', members },
    form: 'union',
    children: members,
    refusesNil: !!discriminant,
    names: naming.length > 0 ? (nil, place) => naming.some((member) => memberNames(member, nil, place)) : undefined,
    expected: () => describeMembers(members),
    entries: (depth) => [...new Set(members.flatMap(({ kind }) => kind.entries(depth)))],
    tighten: (tighten) => unionKind(members.map((member) => tighten(member))),

    build(builder) {
      const steps = members.map((member) => builder.step(member));
      if (discriminant) return (value, depth, key, parent) => !!steps[pick(value)]?.test(value, depth, key, parent);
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

    emit:
      GENERATES &&
      ((emitter, at) =>
        discriminant ? emitSwitch(members, discriminant, emitter, at) : emitAttempts(members, emitter, at)),

    walk(walk, subject, value, key, parent) {
      const picked = members[pick(value)];
      const attempts: Attempt[] = [];
      for (const member of picked ? [picked] : members) {
        const faults = walk.visit(member, value, key, parent);
        if (!faults || (picked && walk.opensUnions)) return faults;
        attempts.push({ member, faults });
      }
      return explainUnion(attempts, subject, value, walk.opensUnions);
    },
  };
}

/** In an array of fields maps, the compiler gives each the keys of the others, as `undefined`. */
type UnionMember = Spec | { readonly [key: string]: Spec | undefined };

type Lacking<S, Mark> = S extends unknown
  ? Base<S> extends object
    ? Mark extends MarksOf<S>
      ? never
      : S
    : never
  : never;

/** The marks that all the members which are objects have. */
type SharedMarks<S, Mark = MarksOf<S>> = Mark extends unknown
  ? [Lacking<S, Mark>] extends [never]
    ? Mark
    : never
  : never;

export function oneOfType<Specs extends readonly UnionMember[] | []>(
  specs: Specs,
): Checker<
  Base<Specs[number]>,
  Nil,
  SharedMarks<Specs[number]> | LenientMarks<Specs[number]>,
  BaseInput<Specs[number]>
> {
  const where = 'PropTypes.oneOfType';
  const members = toNodes(specs, where);
  if (members.length === 0) mistake(where, 'it needs at least one spec');
  return createChecker(unionKind(members));
}
