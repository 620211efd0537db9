// Holds what `@arg` says until a guard collects it. A parameter decorator cannot wrap its method.
import { mistake } from '../src/options.js';
import type { Callable, Parameter } from './declaration.js';
import { indexShift } from './infer-types.js';
import { type MemberKey, ownMetadata, setMetadata } from './metadata.js';

export interface Pending {
  readonly parameters: Parameter[];
  /** The entry points that its `@arg`s came from: `true` for `propguard/dev`. */
  readonly origins: Set<boolean>;
  isCollected: boolean;
}

const KEY = Symbol.for('propguard.parameters');

/** The members of a prototype or class that have `@arg`s. The constructor's are under `undefined`. */
export function pendingOn(target: object): Map<MemberKey, Pending> | undefined {
  return ownMetadata(KEY, target);
}

export function addParameter(target: object, key: MemberKey, parameter: Parameter, isFromDev: boolean): Pending {
  const members = pendingOn(target) ?? new Map<MemberKey, Pending>();
  const pending = members.get(key) ?? { parameters: [], origins: new Set(), isCollected: false };
  pending.parameters.push(parameter);
  pending.origins.add(isFromDev);
  setMetadata(KEY, members.set(key, pending), target);
  return pending;
}

/** Hands a member's `@arg`s to a guard. */
export function collectParameters(
  where: string,
  target: object,
  key: MemberKey,
  declared: Callable,
  isFromDev: boolean,
): Parameter[] | undefined {
  const pending = pendingOn(target)?.get(key);
  if (!pending) return undefined;
  pending.isCollected = true;
  if (pending.origins.has(!isFromDev)) {
    mistake(where, "import @guard and @arg both from 'propguard' or both from 'propguard/dev'");
  }
  const shift = indexShift(target, key, declared) ?? 0;
  return pending.parameters.map((parameter) => ({ ...parameter, index: parameter.index - shift }));
}
