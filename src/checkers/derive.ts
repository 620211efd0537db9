// Shapes made from other shapes.
import type { Field, ShapeDefinition } from '../engine/definition.js';
import { type Custom, createNode, type Node, type Presence, rechain } from '../engine/node.js';
import { literal } from '../errors/text.js';
import type { Anything, BaseInput, FieldInputs, MayLack } from '../input-types.js';
import { demand, mistake, STRINGS } from '../options.js';
import type { Base, Checker, DtoClass, FieldsMap, InferFields, MarksOf, NilsOf, Spec, UnderFields } from '../types.js';
import { checkerOf } from './checker.js';
import { readFields } from './shape.js';
import { shapeKind } from './shape-kind.js';
import { toNode } from './spec.js';

/** What a DTO class adds to its spec, such as methods, is no part of a derived shape. */
type FieldsOf<B> = B extends DtoClass ? B['~dto']['fields'] : Base<B>;

/** The `& {}` makes an editor show the fields and not this name. */
type Flat<T> = { [Name in keyof T]: T[Name] } & {};
type Merged<T, Added> = Added extends unknown ? Flat<Omit<T, keyof Added> & Added> : never;
type Picked<T, Key> = T extends unknown ? Flat<Pick<T, Key & keyof T>> : never;
type Omitted<T, Key> = T extends unknown ? Flat<Omit<T, Key & string>> : never;
type Optional<T> = T extends unknown ? { [Name in keyof T]?: T[Name] | undefined } & {} : never;

/** The inputs of a base's fields. Its own default is no part of a derived shape. */
export type InputsOf<B> = Exclude<BaseInput<B>, MayLack>;

/** `Derived`, unless a step or an annotation hides the inputs that it is made of. */
export type IfKnown<Inputs, Derived> = unknown extends Inputs
  ? unknown
  : [Extract<Inputs, Anything>] extends [never]
    ? Derived
    : unknown;

type KeyOf<B> = FieldsOf<B> extends infer T ? keyof T & string : never;

/** A base's presence and own errors stay. Its documentation, default and class are about another shape, and go. */
function derive(
  where: string,
  base: unknown,
  keepsChecks: boolean,
  change: (shape: ShapeDefinition) => Field[],
): never {
  const node = toNode(base, where);
  const { definition } = node.kind;
  if (definition.type !== 'shape')
    mistake(where, 'the base must be a shape, an exact shape, a DTO class or an object of specs');
  if (!keepsChecks && node.customs.some(({ isPresence }) => !isPresence)) {
    mistake(where, 'the base has a custom check, which may rely on any field; derive from the shape without it');
  }
  const kind = shapeKind({ ...definition, fields: change(definition), Class: undefined });
  return checkerOf(createNode(kind, { ...node, docs: [], default: undefined })) as never;
}

function choose(where: string, base: unknown, keys: readonly string[], isKept: boolean): never {
  demand(where, 'the keys', keys, STRINGS);
  return derive(where, base, false, ({ fields }) => {
    const unknown = keys.find((key) => !fields.some(([name]) => name === key));
    if (unknown !== undefined) mistake(where, `the base has no field ${literal(unknown)}`);
    return fields.filter(([name]) => keys.includes(name) === isKept);
  });
}

export function extend<B extends Spec, F extends FieldsMap>(
  base: B,
  fields: F,
): Checker<
  Merged<FieldsOf<B>, InferFields<F>>,
  NilsOf<B>,
  Exclude<MarksOf<B>, `${'exact' | 'undefined'}.${keyof F & string}${string}`> | UnderFields<F>,
  IfKnown<InputsOf<B>, Merged<InputsOf<B>, FieldInputs<F>>>
> {
  const where = 'PropTypes.extend';
  return derive(where, base, true, (shape) => [...new Map([...shape.fields, ...readFields(where, fields)])]);
}

export function pick<B extends Spec, const Keys extends readonly KeyOf<B>[]>(
  base: B,
  keys: Keys,
): Checker<
  Picked<FieldsOf<B>, Keys[number]>,
  NilsOf<B>,
  MarksOf<B>,
  IfKnown<InputsOf<B>, Picked<InputsOf<B>, Keys[number]>>
> {
  return choose('PropTypes.pick', base, keys as never, true);
}

export function omit<B extends Spec, const Keys extends readonly KeyOf<B>[]>(
  base: B,
  keys: Keys,
): Checker<
  Omitted<FieldsOf<B>, Keys[number]>,
  NilsOf<B>,
  MarksOf<B>,
  IfKnown<InputsOf<B>, Omitted<InputsOf<B>, Keys[number]>>
> {
  return choose('PropTypes.omit', base, keys as never, false);
}

const OR_UNDEFINED: Record<Presence, Presence> = {
  optional: 'optional',
  nullable: 'optional',
  omittable: 'omittable',
  required: 'omittable',
  // Another library's schema still names null, if it takes it.
  own: 'omittable',
};

function skippingUndefined(custom: Custom): Custom {
  const skipping: Custom = (context) => context.prop === undefined || custom(context);
  return Object.defineProperties(skipping, {
    name: { value: custom.name },
    original: { value: custom.original ?? custom },
    isPresence: { value: custom.isPresence },
  });
}

/** A default would have a PATCH reset what it does not name. */
function orUndefined(node: Node): Node {
  const customs = node.customs.map(skippingUndefined);
  return rechain(node, { presence: OR_UNDEFINED[node.presence], customs, default: null });
}

export function partial<B extends Spec>(base: B): Checker<Optional<FieldsOf<B>>, NilsOf<B>, MarksOf<B>> {
  return derive('PropTypes.partial', base, false, ({ fields }) =>
    fields.map(([name, node]) => [name, orUndefined(node)]),
  );
}
