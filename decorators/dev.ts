// The entry `propguard/dev`. Under the `production` export condition, dev-production.ts takes its place.

import './attach/polyfill.js';
import { checkerOf } from '../src/checkers/checker.js';
import { dtoOfFor } from '../src/checkers/dto.js';
import { lazyFor } from '../src/checkers/lazy.js';
import { PropTypes as AlwaysOn } from '../src/checkers/prop-types.js';
import { publish } from '../src/checkers/publish.js';
import { toNode } from '../src/checkers/spec.js';
import { rechain } from '../src/engine/node.js';
import { argFor } from './attach/arg.js';
import { guardFor } from './attach/guard.js';
import { guardFunctionFor } from './attach/guard-function.js';

export type { Checker, Infer } from '../src/types.js';

/** Marks a checker as dev-only, or all that a factory and its variants make. */
function mark(member: unknown): unknown {
  if (typeof member !== 'function') return checkerOf(rechain(toNode(member, 'propguard/dev'), { isDev: true }));
  return Object.assign((...args: unknown[]) => mark(member(...args)), markAll(member));
}

function markAll<T extends object>(members: T): T {
  return Object.fromEntries(Object.entries(members).map(([name, member]) => [name, mark(member)])) as T;
}

/** The checkers, for dev-only guards. One of them inside an always-on guard is a `SpecError`. */
export const PropTypes: typeof AlwaysOn = publish(markAll(publish({ ...AlwaysOn, lazy: lazyFor(true) })));

/** Checks arguments as `guard` does, but only in development: `devOnly` is always on. */
export const guard = guardFor(true);

/** Gives one parameter its spec, for the `guard` of this entry. */
export const arg = argFor(true);

/** Guards a function as `guardFunction` does, but only in development: `devOnly` is always on. */
export const guardFunction = guardFunctionFor(true);

/** `dtoOf`, for dev-only guards. In production the class is empty, so nothing can be parsed with it. */
export const dtoOf = dtoOfFor(true);
