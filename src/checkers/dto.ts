// DTO classes: a class that stands for a shape.

import { createNode, type Node } from '../engine/node.js';
import type { BaseInput } from '../input-types.js';
import { mistake } from '../options.js';
import type { Base, Checker, DtoClass, MarksOf, Spec } from '../types.js';
import { checkerOf, NODE, refuseDev } from './checker.js';
import { shapeKind } from './shape-kind.js';
import { toNode } from './spec.js';

export type DtoOf = <S extends Spec>(
  shape: S,
) => {
  new (): Fields<S>;
  readonly '~standard': Checker<Fields<S>, never>['~standard'];
  /** For the compiler only; absent at run time. */
  readonly '~dto': { readonly fields: Fields<S>; readonly marks: MarksOf<S>; readonly input: BaseInput<S> };
};

type Fields<S> = NonNullable<S extends DtoClass ? S['~dto']['fields'] : Base<S>>;

type Class = new () => object;

/** The parent of every DTO class. The NestJS module has Swagger find it there. */
export class Dto {}

/** `dtoOf`, for the main entry or for `propguard/dev`. */
export function dtoOfFor(isDev: boolean): DtoOf {
  return ((shape: unknown) => {
    const base = toNode(shape, 'dtoOf');
    const { definition } = base.kind;
    if (definition.type !== 'shape')
      mistake('dtoOf', 'it takes a shape, an exact shape, a DTO class or an object of specs');
    if (!isDev) refuseDev('dtoOf', base);
    const checkers = new WeakMap<Class, Checker & { [NODE]: Node }>();
    const checkerFor = (Class: Class): Checker & { [NODE]: Node } => {
      if (!checkers.has(Class)) {
        const id = String(Class.name).replace(/[^\w.-]/g, '_');
        const docs = id ? [...base.docs, { id }] : base.docs;
        const node = createNode(shapeKind({ ...definition, Class }), { ...base, presence: 'required', docs, isDev });
        checkers.set(Class, checkerOf(node) as never);
      }
      return checkers.get(Class) as never;
    };
    return class extends Dto {
      static get [NODE](): Node {
        // biome-ignore lint/complexity/noThisInStatic: each subclass has a spec of its own name
        return checkerFor(this)[NODE];
      }

      static get '~standard'(): Checker['~standard'] {
        // biome-ignore lint/complexity/noThisInStatic: as above
        return checkerFor(this)['~standard'];
      }
    };
  }) as never;
}
