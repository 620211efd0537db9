// The options of `checkProps`, its like and `@arg`, as a node around the spec.

import { resolveSource, reword } from '../engine/callbacks.js';
import { code } from '../engine/code.js';
import { tighten } from '../engine/exactness.js';
import { type Custom, createNode, type Kind, type Node } from '../engine/node.js';
import type { Fault } from '../errors/fault.js';
import { BOOLEAN, FUNCTION, type Rule, readOptions, SOURCE } from '../options.js';
import type { RootOptions } from '../types.js';
import { isNil, type Nil } from '../values.js';
import { everyNode } from './all.js';
import { withBlacklist } from './blacklist.js';
import { blacklistOf, KEY_RULES } from './keys.js';
import { isFieldsMap, toNode } from './spec.js';
import { aliasKind } from './validator.js';

const RULES: Record<keyof RootOptions, Rule> = {
  isNullable: BOOLEAN,
  isNilable: BOOLEAN,
  ...KEY_RULES,
  custom: FUNCTION,
  objectNullError: SOURCE,
  objectUndefinedError: SOURCE,
  overrideError: SOURCE,
  defaultError: SOURCE,
};

/** A spec with its options, both checked. */
export interface Root {
  readonly node: Node;
  readonly options: Partial<RootOptions>;
  readonly isFieldsMap: boolean;
}

export function readRoot(where: string, spec: unknown, options: unknown): Root {
  const node = toNode(spec, where);
  return { node, options: readOptions<RootOptions>(where, options, RULES), isFieldsMap: isFieldsMap(spec) };
}

function rootKind(inner: Node, root: Root): Kind {
  const { isNilable, isNullable, isExact, objectNullError, objectUndefinedError } = root.options;
  const isAllowed = (value: unknown): boolean => (isNilable ? isNil(value) : !!isNullable && value === null);
  const wordNil = (fault: Fault, prop: Nil): Fault => {
    const source = prop === null ? objectNullError : objectUndefinedError;
    const description = `${prop === null ? 'A null' : 'An undefined'} object is not allowed (see options to allow)`;
    const worded = root.isFieldsMap ? { ...fault, problem: { ...fault.problem, description } } : fault;
    return source
      ? reword(
          worded,
          resolveSource(source, () => ({ prop, propName: null, props: null })),
        )
      : worded;
  };
  const allowsNil = isNilable || isNullable;
  return {
    ...aliasKind(inner),
    definition: { type: 'alias', target: () => inner, nils: [null, undefined].filter(isAllowed) },
    tighten: isExact === false ? undefined : (tightenChild) => rootKind(tightenChild(inner), root),
    build(builder) {
      const test = builder.test(inner);
      return allowsNil ? (value, depth) => isAllowed(value) || test(value, depth, null, null) : test;
    },
    emit:
      GENERATES &&
      ((emitter, at) => {
        if (!allowsNil) return emitter.node(inner, at);
        return code`if (${at.value} !== null${isNilable && code` && ${at.value} !== undefined`}) {
        ${emitter.node(inner, at)}
      }`;
      }),
    walk(walk, _node, value) {
      const faults = isAllowed(value) ? undefined : walk.visit(inner, value, null, null);
      return faults && isNil(value) ? faults.map((fault) => wordNil(fault, value)) : faults;
    },
  };
}

/** The node that checks a root. `deep` is a guard's option, and extends the root's `isExact` and `blacklist`. */
export function rootNode(root: Root, deep = false): Node {
  const { isExact, custom, overrideError, defaultError } = root.options;
  const spec = isExact ? tighten(root.node, { isExact, deep }) : root.node;
  const inner = everyNode(withBlacklist([spec], blacklistOf(root.options), deep));
  const source = overrideError ?? defaultError;
  const last: Custom = ({ prop }) => custom?.({ prop, propName: 'global custom validation', props: null });
  // A failure names the user's function, unless that has only the option's name.
  Object.defineProperty(last, 'name', { value: custom?.name === 'custom' ? '' : custom?.name });
  return createNode(rootKind(inner, root), {
    presence: 'own',
    customs: custom ? [last] : [],
    errors: source ? [{ source, isWeak: !overrideError }] : [],
  });
}
