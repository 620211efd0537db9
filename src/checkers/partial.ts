// Shapes whose fields may be left out, as in a PATCH.
import { defaultOf, type Field, fieldsOf, layersOf, type ShapeDefinition } from '../engine/definition.js';
import { discriminantOf } from '../engine/discriminant.js';
import { createNode, type Kind, type Node, nests, partsOf, passesNil, rechain } from '../engine/node.js';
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
  /**
   * Nested shapes and DTO classes are partial too, and lose their defaults. In a union of shapes, the fields that tell
   * them apart stay required. The contents of a list, an `objectOf`, a Map or a Set are left whole.
   */
  deep: Deep;
  /** Null passes for each field. */
  nullable: Nullable;
};

const WHERE = 'PropTypes.partial';

/** The shapes and `objectOf`s that check the very value of one of the nodes. */
function objectsIn(nodes: readonly Node[]): Node[] {
  return layersOf(nodes, true).filter(({ kind: { definition } }) => ['shape', 'record'].includes(definition.type));
}

/**
 * The fields that stay required, since a union tells its members apart by them: the name of its tag or, without one,
 * all that have no default. Otherwise what is wrong for one member would pass as another.
 */
type Kept = string | typeof ALL_REQUIRED | undefined;
const ALL_REQUIRED = Symbol();

function isKept([name, node]: Field, kept: Kept): boolean {
  return kept === ALL_REQUIRED ? !defaultOf(node) && !passesNil(node, undefined) : name === kept;
}

function loosen(root: ShapeDefinition, { deep, nullable }: Partial<PartialOptions>): ShapeDefinition {
  // Each result is made once, so that a recursive spec stays finite and shared parts stay shared.
  const made = new Map<Kind, Map<Kept, Kind>>();

  function loosenShape(shape: ShapeDefinition, kept?: Kept): ShapeDefinition {
    const fields = shape.fields.map((field): Field => {
      const [name, given] = field;
      // Members without a tag may differ only further down.
      const node = deep ? loosenNested(name, given, kept === ALL_REQUIRED ? kept : undefined) : given;
      // A default would have a PATCH reset what it does not name.
      return [name, rechain(isKept(field, kept) ? node : loosenPresence(node), { default: null })];
    });
    return { ...shape, fields, Class: undefined };
  }

  function loosenPresence(node: Node): Node {
    // Another library's schema still names null, if it takes it.
    const takesNull = nullable || node.presence === 'optional' || node.presence === 'nullable';
    const customs = node.customs.map((custom) => skipping(custom, (nil) => nil === undefined || !!nullable));
    return rechain(node, { presence: takesNull ? 'optional' : 'omittable', customs });
  }

  /** The node of the field `name`, or of a member of it, with its shapes made partial. */
  function loosenNested(name: string, node: Node, kept: Kept): Node {
    const make = (): Kind => {
      const variants = made.get(node.kind) ?? new Map<Kept, Kind>();
      const kind = variants.get(kept) ?? loosenKind(name, node, kept);
      made.set(node.kind, variants.set(kept, kind));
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

  function loosenKind(name: string, node: Node, kept: Kept): Kind {
    const { kind } = node;
    const { definition } = kind;
    const objects = objectsIn([node]);
    if (!objects.some(fieldsOf)) return kind;
    if (definition.type === 'shape') return shapeKind(loosenShape(definition, kept));
    const loosenParts = (inParts: Kept): Node[] => partsOf(kind).map((part) => loosenNested(name, part, inParts));
    if (kind.resolve) return lazyKind(() => loosenParts(kept)[0] as Node);
    if (definition.type === 'all') return allKind(loosenParts(kept));
    if (definition.type !== 'union') return kind;
    if (objects.length === 1) return unionKind(loosenParts(kept));
    return unionKind(loosenParts(kept ?? discriminantOf(objects.map(fieldsOf))?.name ?? ALL_REQUIRED));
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
