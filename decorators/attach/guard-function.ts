import { escaped } from '../../src/errors/text.js';
import { demand, FUNCTION } from '../../src/options.js';
import { type Callable, declare, withoutExemption } from '../declare/declaration.js';
import { resolveGuards } from '../declare/inheritance.js';
import { createListing, createMember, type Member } from '../declare/member.js';
import type { GuardFunction } from '../types/decorators.js';
import { refuseInference } from './infer-types.js';
import { addDecoration, registerWrapper, wrappedBy } from './registry.js';
import { wrapperFor } from './wrap-all.js';

function isConstructor(fn: Callable): boolean {
  try {
    // Only checks that `fn` could be `new.target`; it is not called.
    return Object.hasOwn(fn, 'prototype') && !!Reflect.construct(Object, [], fn);
  } catch {
    return false;
  }
}

/** `guardFunction`, for the main entry or for `propguard/dev`. */
export function guardFunctionFor(isFromDev: boolean): GuardFunction {
  return ((fn: Callable, specs: unknown, options?: unknown): Callable => {
    demand('guardFunction', 'the first argument', fn, FUNCTION);
    const name = escaped(String(fn.name || '<anonymous>'));
    const where = `guardFunction(${name})`;
    // A function has no invariant to be left outside of.
    const declaration = withoutExemption(declare(where, specs, options, isFromDev));
    const guards = resolveGuards(where, declaration);
    if (declaration.options.inferTypes) refuseInference(where);
    // A guarded function stays as it is, so one more guard makes a new member.
    const below = wrappedBy(fn);
    const member: Member = {
      ...(below ? below.member : createMember(fn, () => name)),
      name: () => name,
      decorations: [...(below?.decorations ?? [])],
      listing: { ...createListing(), isFunction: true },
    };
    const wrap = wrapperFor(member, guards, { isConstructor: isConstructor(fn) });
    if (!wrap) return fn;
    return registerWrapper(wrap(fn), addDecoration(member, { guards: () => guards, original: fn }));
  }) as GuardFunction;
}
