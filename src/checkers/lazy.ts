import { memberNames } from '../engine/callbacks.js';
import { type Kind, type Node, nests, partsOf } from '../engine/node.js';
import type { BaseInput } from '../input-types.js';
import { demand, FUNCTION, mistake } from '../options.js';
import type { Base, Checker, MarksOf, Spec } from '../types.js';
import type { Nil } from '../values.js';
import { createChecker, refuseDev } from './checker.js';
import { toNode } from './spec.js';

const WHERE = 'PropTypes.lazy';

export function lazyKind(find: () => Node): Kind {
  let target: Node | undefined;
  let isResolving = false;
  const resolve = (): Node => {
    if (target) return target;
    if (isResolving) mistake(WHERE, 'the spec refers to itself with no shape or array in between');
    isResolving = true;
    try {
      const found = find();
      resolveAliases(found, new Set());
      target = found;
      return found;
    } finally {
      isResolving = false;
    }
  };
  return {
    definition: { type: 'alias', target: resolve },
    form: 'alias',
    resolve,
    resolved: GENERATES && (() => target),
    names: (nil, place) => memberNames(resolve(), nil, place),
    expected: () => resolve().kind.expected(),
    entries: (depth) => resolve().kind.entries(depth),
    tighten: (tighten) => lazyKind(() => tighten(resolve())),
    build: (builder) => builder.defer(resolve),
    emit: GENERATES && ((emitter, at) => emitter.defer(resolve, at)),
    walk: (walk, _node, value, key, parent) => walk.visit(resolve(), value, key, parent),
  };
}

/** Resolves every `lazy` that gets the very same value. One that leads back to itself could never give a verdict. */
function resolveAliases({ kind }: Node, seen: Set<Kind>): void {
  if (nests(kind) || seen.has(kind)) return;
  seen.add(kind);
  for (const part of partsOf(kind)) resolveAliases(part, seen);
}

/** `lazy`, for an entry point that does or does not allow the checkers of `propguard/dev`. */
export function lazyFor(
  allowsDev: boolean,
): <S extends Spec>(getSpec: () => S) => Checker<Base<S>, Nil, MarksOf<S>, BaseInput<S>> {
  return (getSpec) => {
    demand(WHERE, 'the argument', getSpec, FUNCTION);
    return createChecker(
      lazyKind(() => {
        let spec: unknown;
        try {
          spec = getSpec();
        } catch (cause) {
          mistake(WHERE, `the function threw ${cause}`, { cause });
        }
        const node = toNode(spec, WHERE);
        if (!allowsDev) refuseDev(WHERE, node);
        return node;
      }),
    );
  };
}
