import { Guard } from '../call/guard.js';
import { type WrapOptions, wrap } from '../call/wrapper.js';
import { type Callable, type Declaration, isLive, positionCount, without } from '../declare/declaration.js';
import type { Member } from '../declare/member.js';
import { optionsAbout } from '../declare/option-table.js';
import { disguise, PROMISIFIED } from './disguise.js';

/** The guard for a function's promisified form, which takes no callback and has another result. */
function promisifiedGuard({ declaration, member, tally }: Guard): Guard {
  const last = positionCount(declaration) - 1;
  const parameters = declaration.parameters?.filter(
    ({ index, node }) => index < last || node.kind.definition.type !== 'function',
  );
  const { options, ...rest } = without(declaration, optionsAbout('outcome'));
  return new Guard({ ...rest, parameters, options: { ...options, async: true } }, member, tally);
}

function wrapOne(guard: Guard, fn: Callable, options?: WrapOptions): Callable {
  const custom = (Object.hasOwn(fn, PROMISIFIED) && Reflect.get(fn, PROMISIFIED)) as Callable;
  const promisified =
    typeof custom === 'function' && custom !== fn ? disguise(wrap(promisifiedGuard(guard), custom), custom) : undefined;
  return disguise(wrap(guard, fn, options), fn, promisified);
}

/** Gives a function that puts the guards around a function of the member, or `undefined` if none is live. */
export function wrapperFor(
  member: Member,
  declarations: readonly Declaration[],
  options?: WrapOptions,
): ((fn: Callable) => Callable) | undefined {
  const guards = declarations.filter(isLive).map((declaration) => new Guard(declaration, member));
  if (guards.length === 0) return undefined;
  return (fn) => guards.reduce((inner, guard) => wrapOne(guard, inner, options), fn);
}
