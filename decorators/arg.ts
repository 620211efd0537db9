import { mistake } from '../src/options.js';
import { declare, isInert, readParameter } from './declaration.js';
import { guardInPlace } from './legacy-method.js';
import type { MemberKey } from './metadata.js';
import { memberName } from './names.js';
import { addParameter } from './parameters.js';
import type { ArgDecorator } from './types.js';

/** Runs once the class is complete, for `@arg`s that no `@guard` has collected. */
function guardLate(target: object, key: MemberKey, isFromDev: boolean): void {
  const name = memberName(target, key ?? 'constructor');
  const outcome = key === undefined ? 'its arguments are not checked' : 'calls before this warning were not checked';
  console.warn(
    `propguard: ${name} has @arg but no @guard, so ${outcome}; put @guard on the ${key === undefined ? '' : 'method or its '}class`,
  );
  if (key !== undefined) guardInPlace(declare(name, undefined, undefined, isFromDev), target, key);
}

/** `arg`, for the main entry or for `propguard/dev`. */
export function argFor(isFromDev: boolean): ArgDecorator {
  return (spec: unknown, options?: unknown, position?: unknown) => {
    if (typeof position === 'number') mistake('@arg', 'it must be called with a spec, as in @arg(PropTypes.string)');
    const parameter = readParameter('@arg', 0, spec, options);
    return (target: object, key: MemberKey, index: number): never => {
      if (typeof index !== 'number') mistake('@arg', 'it belongs on a parameter, and needs experimentalDecorators');
      const pending = addParameter(
        target,
        typeof key === 'number' ? String(key) : key,
        { ...parameter, index },
        isFromDev,
      );
      if (pending.parameters.length === 1 && !isInert({ devOnly: isFromDev })) {
        queueMicrotask(() => pending.isCollected || guardLate(target, key, isFromDev));
      }
      return undefined as never;
    };
  };
}
