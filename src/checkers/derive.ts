// Shapes made from other shapes.
import type { ShapeDefinition } from '../engine/definition.js';
import { type Chain, type Custom, createNode, type Node, passesNil } from '../engine/node.js';
import { literal } from '../errors/text.js';
import type { Anything, BaseInput, MayLack } from '../input-types.js';
import { demand, mistake, STRINGS } from '../options.js';
import type { Base, Checker, DtoClass, InferFields, MarksOf, NilsOf, Spec, StandardSchema } from '../types.js';
import { isNil, type Nil } from '../values.js';
import { checkerOf } from './checker.js';
import { shapeKind } from './shape-kind.js';
import { toNode } from './spec.js';

/** What a DTO class adds to its spec, such as methods, is no part of a derived shape. */
export type FieldsOf<B> = B extends DtoClass ? B['~dto']['fields'] : Base<B>;

/** The inputs of a base's fields. Its own default is no part of a derived shape. */
export type InputsOf<B> = Exclude<BaseInput<B>, MayLack>;

/** `Derived`, unless a step or an annotation hides the inputs that it is made of. */
export type IfKnown<Inputs, Derived> = unknown extends Inputs
  ? unknown
  : [Extract<Inputs, Anything>] extends [never]
    ? Derived
    : unknown;

/** The `& {}` makes an editor show the fields and not this name. */
type Flat<T> = { [Name in keyof T]: T[Name] } & {};
type Merged<T, Added> = Added extends unknown ? Flat<Omit<T, keyof Added> & Added> : never;
type Picked<T, Key> = T extends unknown ? Flat<Pick<T, Key & keyof T>> : never;
type Omitted<T, Key> = T extends unknown ? Flat<Omit<T, Key & string>> : never;
type KeyOf<B> = FieldsOf<B> extends infer T ? keyof T & string : never;

/**
 * The marks of the base, but for the fields that are replaced, and those of the other shape, but for its presence. The
 * `infer` is there for the reason given at `Under`.
 */
type MergedMarks<B, Other> = [MarksOf<B>, MarksOf<Other>] extends [infer Own, infer Added]
  ?
      | Exclude<Own, `${'exact' | 'undefined' | 'open' | 'dto'}.${KeyOf<Other>}${'' | `${'.' | '['}${string}`}`>
      | Exclude<Added, 'shape' | 'nilable'>
  : never;

/** `name` is what the user knows the node as. */
export function shapeOf(where: string, { kind: { definition } }: Node, name = 'the base'): ShapeDefinition {
  if (definition.type === 'shape') return definition;
  return mistake(where, `${name} must be a shape, an exact shape, a DTO class or an object of specs`);
}

/** To drop a custom check would lose it, and to keep it would show it an object that it was not written for. */
export function refuseChecks(where: string, { customs }: Node, name = 'the base'): void {
  if (customs.every(({ isPresence }) => isPresence)) return;
  mistake(where, `${name} has a custom check, which may rely on any field; derive from the shape without it`);
}

/** The same check, which passes the nils that `skips` picks without seeing them. */
export function skipping(custom: Custom, skips: (nil: Nil) => boolean): Custom {
  const check: Custom = (context) => (isNil(context.prop) && skips(context.prop)) || custom(context);
  return Object.defineProperties(check, {
    name: { value: custom.name },
    original: { value: custom.original ?? custom },
    isPresence: { value: custom.isPresence },
  });
}

/** A base's presence and own errors stay. Its documentation, default and class are about another shape, and go. */
export function derived(base: Chain, shape: ShapeDefinition): never {
  const kind = shapeKind({ ...shape, Class: undefined });
  return checkerOf(createNode(kind, { ...base, docs: [], default: undefined })) as never;
}

export function extend<B extends Spec, Other extends Spec>(
  base: B,
  other: Other,
): Checker<
  Merged<FieldsOf<B>, Other extends StandardSchema ? FieldsOf<Other> : InferFields<Other>>,
  NilsOf<B>,
  MergedMarks<B, Other>,
  IfKnown<InputsOf<B> | InputsOf<Other>, Merged<InputsOf<B>, InputsOf<Other>>>
> {
  const where = 'PropTypes.extend';
  const [first, second] = [toNode(base, where), toNode(other, where)];
  const [shape, added] = [shapeOf(where, first), shapeOf(where, second, 'the second argument')];
  // The base decides about null and undefined, so the other's checks could meet one that it refuses.
  const checks = second.customs
    .filter(({ isPresence }) => !isPresence)
    .map((custom) => skipping(custom, (nil) => !passesNil(second, nil)));
  const chain = {
    ...first,
    customs: [...first.customs, ...checks],
    steps: [...new Set([...first.steps, ...second.steps])],
    errors: [...second.errors, ...first.errors],
    isDev: first.isDev || second.isDev,
  };
  return derived(chain, {
    type: 'shape',
    fields: [...new Map([...shape.fields, ...added.fields])],
    isPlain: shape.isPlain || added.isPlain,
    isExact: shape.isExact || added.isExact || shape.isExact,
    blacklists: [...(shape.blacklists ?? []), ...(added.blacklists ?? [])],
  });
}

function choose(where: string, base: unknown, keys: readonly string[], isKept: boolean): never {
  demand(where, 'the keys', keys, STRINGS);
  const node = toNode(base, where);
  const shape = shapeOf(where, node);
  refuseChecks(where, node);
  const unknown = keys.find((key) => !shape.fields.some(([name]) => name === key));
  if (unknown !== undefined) mistake(where, `the base has no field ${literal(unknown)}`);
  return derived(node, { ...shape, fields: shape.fields.filter(([name]) => keys.includes(name) === isKept) });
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
