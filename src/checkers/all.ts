import { type Field, fieldsOf } from '../engine/definition.js';
import { createNode, type Kind, type Node } from '../engine/node.js';
import type { Fault } from '../errors/fault.js';
import { mistake } from '../options.js';
import type { Base, Checker, Spec } from '../types.js';
import type { Nil } from '../values.js';
import { createChecker } from './checker.js';
import { unionKind } from './one-of-type.js';
import { anyKind } from './primitives.js';
import { shapeKind } from './shape-kind.js';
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
    tighten: (tighten) => everyKind(members.map(tighten), stopsAtFirst),
    build: (builder) =>
      members
        .map((member) => builder.test(member))
        .reduce(
          (first, second) => (value, depth, key, parent) =>
            first(value, depth, key, parent) && second(value, depth, key, parent),
        ),
    emit: (emitter, at) => members.map((member) => emitter.node(member, at)).join(''),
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

function keysOf(node: Node): string[] {
  const { definition } = node.kind;
  return 'members' in definition ? definition.members.flatMap(keysOf) : (fieldsOf(node) ?? []).map(([name]) => name);
}

/** The node with these keys declared, so that an `isExact` from outside does not refuse them. */
function declaring(node: Node, keys: readonly string[]): Node {
  const { definition } = node.kind;
  if ('members' in definition) {
    const members = definition.members.map((member) => declaring(member, keys));
    return createNode(definition.type === 'union' ? unionKind(members) : allKind(members), node);
  }
  if (definition.type !== 'shape' || definition.isExact !== undefined) return node;
  const own = keysOf(node);
  const more = [...new Set(keys)].filter((key) => !own.includes(key)).map((key): Field => [key, createNode(anyKind)]);
  return createNode(shapeKind({ ...definition, fields: [...definition.fields, ...more] }), node);
}

function allKind(members: readonly Node[]): Kind {
  return {
    ...everyKind(members, true),
    names: members.every(({ kind }) => kind.names)
      ? (nil: Nil) => members.every(({ kind }) => kind.names?.(nil))
      : undefined,
    expected: () => [...new Set(members.map(({ kind }) => kind.expected()))].join(' and '),
    // A key that one member declares is declared for them all.
    tighten: (tighten) =>
      allKind(
        members.map((member) =>
          tighten(declaring(member, members.filter((other) => other !== member).flatMap(keysOf))),
        ),
      ),
  };
}

type Intersection<Specs> = Specs extends readonly [infer First, ...infer Rest]
  ? Base<First> & Intersection<Rest>
  : Specs extends readonly []
    ? unknown
    : Specs extends readonly (infer S)[]
      ? Base<S>
      : never;

export function allOf<Specs extends readonly Spec[] | []>(specs: Specs): Checker<Intersection<Specs>> {
  const where = 'PropTypes.allOf';
  const members = toNodes(specs, where);
  if (members.length === 0) mistake(where, 'it needs at least one spec');
  return createChecker(allKind(members));
}
