// Shapes whose fields may be left out, as in a PATCH.
import { type Field, fieldsOf, layersOf, type ShapeDefinition } from '../engine/definition.js';
import { discriminantOf } from '../engine/discriminant.js';
import { createNode, type Kind, type Node, nests, partsOf, rechain } from '../engine/node.js';
import { literal } from '../errors/text.js';
import { BOOLEAN, readOptions } from '../options.js';
import type { Checker, Given, MarksOf, NilsOf, Spec } from '../types.js';
import { allKind } from './all.js';
import { derived, type FieldsOf, type IfKnown, type InputsOf, refuseChecks, shapeOf, skipping } from './derive.js';
import { lazyKind } from './lazy.js';
import { unionKind } from './one-of-type.js';
import type { Patch, PatchInputs } from './partial-types.js';
import { shapeKind } from './shape-kind.js';
import { toNode } from './spec.js';

type PartialOptions<Deep = boolean, Nullable = boolean> = {
  /** Nested shapes and DTO classes are partial too, and lose their defaults. The items of a list are left whole. */
  deep: Deep;
  /** Null passes for each field. */
  nullable: Nullable;
};

const WHERE = 'PropTypes.partial';

/** The shapes and `objectOf`s that check the very value of one of the nodes. */
function objectsIn(nodes: readonly Node[]): Node[] {
  return layersOf(nodes, true).filter(({ kind: { definition } }) => ['shape', 'record'].includes(definition.type));
}

/** Makes a shape partial. `tag` names a field that stays required, since a union tells its members apart by it. */
function loosen(root: ShapeDefinition, { deep, nullable }: Partial<PartialOptions>): ShapeDefinition {
  // One result for each kind and tag, so that a recursive spec stays finite and shared parts stay shared.
  const made = new Map<Kind, Map<string | undefined, Kind>>();

  function loosenShape(shape: ShapeDefinition, tag?: string): ShapeDefinition {
    const fields = shape.fields.map(([name, node]): Field => {
      // A default would have a PATCH reset what it does not name.
      return [name, rechain(name === tag ? node : loosenField(name, node), { default: null })];
    });
    return { ...shape, fields, Class: undefined };
  }

  function loosenField(name: string, given: Node): Node {
    const node = deep ? loosenNested(name, given) : given;
    // Another library's schema still names null, if it takes it.
    const takesNull = nullable || node.presence === 'optional' || node.presence === 'nullable';
    const customs = node.customs.map((custom) => skipping(custom, (nil) => nil === undefined || !!nullable));
    return rechain(node, { presence: takesNull ? 'optional' : 'omittable', customs });
  }

  /** The node of the field `name`, or of a member of it, with its shapes made partial. */
  function loosenNested(name: string, node: Node, tag?: string): Node {
    const make = (): Kind => {
      const byTag = made.get(node.kind) ?? new Map<string | undefined, Kind>();
      const kind = byTag.get(tag) ?? loosenKind(name, node, tag);
      made.set(node.kind, byTag.set(tag, kind));
      if (kind !== node.kind) refuseChecks(WHERE, node, `the field ${literal(name)}`);
      return kind;
    };
    // What a `lazy` stands for is not known before its first use.
    const isLate = node.isRecursive && !nests(node.kind);
    const kind = isLate ? lazyKind(() => createNode(make())) : make();
    if (kind === node.kind) return node;
    // An id names the whole shape.
    return createNode(kind, { ...node, default: null, docs: node.docs.map(({ id: _, ...words }) => words) });
  }

  function loosenKind(name: string, node: Node, outerTag?: string): Kind {
    const { kind } = node;
    const { definition } = kind;
    const objects = objectsIn([node]);
    if (!objects.some(fieldsOf)) return kind;
    if (definition.type === 'shape') return shapeKind(loosenShape(definition, outerTag));
    const loosenParts = (tag?: string): Node[] => partsOf(kind).map((part) => loosenNested(name, part, tag));
    if (kind.resolve) return lazyKind(() => loosenParts(outerTag)[0] as Node);
    if (definition.type === 'all') return allKind(loosenParts(outerTag));
    if (definition.type !== 'union') return kind;
    if (objects.length === 1) return unionKind(loosenParts(outerTag));
    // Without a tag, what is wrong for one partial member would pass as another.
    const tag = outerTag ?? discriminantOf(objects.map(fieldsOf))?.name;
    return tag === undefined ? kind : unionKind(loosenParts(tag));
  }

  return loosenShape(root);
}

export function partial<B extends Spec, Deep extends boolean = false, Nullable extends boolean = false>(
  base: B,
  options?: Given<PartialOptions<Deep, Nullable>> | number,
): Checker<
  Patch<FieldsOf<B>, InputsOf<B>, Deep, true extends Nullable ? null : never>,
  NilsOf<B>,
  MarksOf<B>,
  IfKnown<InputsOf<B>, PatchInputs<InputsOf<B>, Deep>>
> {
  const node = toNode(base, WHERE);
  const shape = shapeOf(WHERE, node);
  refuseChecks(WHERE, node);
  // `list.map(PropTypes.partial)` passes an index.
  const given = typeof options === 'number' ? undefined : options;
  return derived(node, loosen(shape, readOptions<PartialOptions>(WHERE, given, { deep: BOOLEAN, nullable: BOOLEAN })));
}
