import { isProduction } from '../../src/environment.js';
import { mistake } from '../../src/options.js';
import { declare, readParameter } from '../declare/declaration.js';
import type { Member, MemberKey } from '../declare/member.js';
import type { ArgDecorator } from '../types/decorators.js';
import { recordConstructor } from './class.js';
import { guardInPlace, recordMember } from './legacy-method.js';
import { addParameter } from './parameters.js';

/** Runs once the class is complete, for `@arg`s that no `@guard` has collected. */
function guardLate(member: Member, target: object, key: MemberKey, isFromDev: boolean): void {
  const name = member.name();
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
    return (target: object, given: MemberKey, index: number): never => {
      if (typeof index !== 'number') mistake('@arg', 'it belongs on a parameter, and needs experimentalDecorators');
      const key = typeof given === 'number' ? String(given) : (given ?? undefined);
      const member = key === undefined ? recordConstructor(target) : recordMember(target, key);
      const pending = addParameter(member, { ...parameter, index }, isFromDev);
      if (pending.parameters.length === 1 && !(isFromDev && isProduction())) {
        queueMicrotask(() => pending.isCollected || guardLate(member, target, key, isFromDev));
      }
      return undefined as never;
    };
  };
}
