import { memberNames } from '../engine/callbacks.js';
import { code } from '../engine/code.js';
import { createNode, type Exactness, type Kind, type Node, type Tighten } from '../engine/node.js';
import type { Fault } from '../errors/fault.js';
import type { BaseInput } from '../input-types.js';
import { mistake } from '../options.js';
import type { Base, Checker, LenientMarks, Spec } from '../types.js';
import type { Nil } from '../values.js';
import { createChecker } from './checker.js';
import { lazyKind } from './lazy.js';
import { toNodes } from './spec.js';

/** Passes what all the members pass. The last one describes it. */
function everyKind(members: readonly Node[], stopsAtFirst: boolean): Kind {
  const last = members.at(-1) as Node;
  return {
    definition: { type: 'all', members },
    form: 'alias',
    children: members,
    expected: () => last.kind.expected(),
    entries: (depth) => last.kind.entries(depth),
    tighten: (tighten) =>
      everyKind(
        members.map((member) => tighten(member)),
        stopsAtFirst,
      ),
    build: (builder) =>
      members
        .map((member) => builder.test(member))
        .reduce(
          (first, second) => (value, depth, key, parent) =>
            first(value, depth, key, parent) && second(value, depth, key, parent),
        ),
    emit: GENERATES && ((emitter, at) => code`${members.map((member) => emitter.node(member, at))}`),
    walk(walk, _node, value, key, parent) {
      let found: readonly Fault[] = [];
      for (const member of members) {
        if (walk.isFull(found) || (stopsAtFirst && found.length > 0)) break;
        found = found.concat(walk.visit(member, value, key, parent) ?? []);
      }
      return found.length > 0 ? found.slice(0, walk.room) : undefined;
    },
  };
}

/** A node that leaves null and undefined to its members too, and reports the faults of them all. */
export function everyNode(nodes: readonly Node[]): Node {
  return nodes.length === 1 ? (nodes[0] as Node) : createNode(everyKind(nodes, false), { presence: 'own' });
}

/** Whether an `isExact` from outside makes the node refuse the keys that its whole `allOf` leaves undeclared. */
function closes({ kind: { definition } }: Node): boolean {
  if (definition.type === 'all') return definition.members.some(closes);
  return definition.type === 'shape' && definition.isExact === undefined;
}

/** The members under `isExact`. A key that one of them declares is declared for them all. */
function tightenMembers(members: readonly Node[], tighten: Tighten, exactness: Exactness): Node[] {
  let { beside, isClosed } = exactness;
  return members.map((member) => {
    const tight = tighten(member, [...beside, ...members.filter((other) => other !== member)], isClosed);
    isClosed ||= closes(member);
    return tight;
  });
}

export function allKind(members: readonly Node[]): Kind {
  const isNaming = members.every(({ kind }) => kind.names);
  return {
    ...everyKind(members, true),
    names: isNaming ? (nil, place) => members.every((member) => memberNames(member, nil, place)) : undefined,
    expected: () => [...new Set(members.map(({ kind }) => kind.expected()))].join(' and '),
    tighten(tighten, exactness) {
      const create = (): Kind => allKind(tightenMembers(members, tighten, exactness));
      // The keys of a `lazy` are not known before its first use.
      const isLate = members.length > 1 && members.some(({ isRecursive }) => isRecursive);
      return isLate ? lazyKind(() => createNode(create())) : create();
    },
  };
}

type Intersection<Specs> = Specs extends readonly [infer First, ...infer Rest]
  ? Base<First> & Intersection<Rest>
  : Specs extends readonly []
    ? unknown
    : Specs extends readonly (infer S)[]
      ? Base<S>
      : never;

export function allOf<Specs extends readonly Spec[] | []>(
  specs: Specs,
): Checker<Intersection<Specs>, Nil, LenientMarks<Specs[number]>, BaseInput<Specs[number]>> {
  const where = 'PropTypes.allOf';
  const members = toNodes(specs, where);
  if (members.length === 0) mistake(where, 'it needs at least one spec');
  return createChecker(allKind(members));
}
