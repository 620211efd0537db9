// Methods and setters under `experimentalDecorators`.
import { mistake } from '../../src/options.js';
import { type Callable, type Declaration, refuseReturns, withParameters } from '../declare/declaration.js';
import { inherits, resolveGuards } from '../declare/inheritance.js';
import { createMember, type Member } from '../declare/member.js';
import { dtoParameters } from './dto-types.js';
import { withInferredTypes } from './infer-types.js';
import { memberName } from './names.js';
import { collectParameters } from './parameters.js';
import { addDecoration, inheritedGuards, membersOf, registerWrapper, writtenOf } from './registry.js';
import { slotOf, wrapSlot } from './slot.js';
import { wrapperFor } from './wrap-all.js';

/**
 * The record of a member, which the first `@arg` or `@guard` makes. Decorators below that one may have changed the
 * descriptor, but until the last has run, the class itself holds the member as it was written.
 */
export function recordMember(target: object, key: string | symbol, given?: PropertyDescriptor): Member {
  const members = membersOf(target);
  const known = members.get(key);
  if (known) return known;
  const name = memberName(target, key);
  const descriptor = Object.getOwnPropertyDescriptor(target, key) ?? given;
  const slot = slotOf(descriptor);
  if (!descriptor || !slot) {
    const fix = descriptor?.get
      ? 'a getter takes no arguments'
      : 'for a field, use guardFunction or standard decorators';
    mistake(name, `with experimentalDecorators, @guard works on a class, a method or a setter; ${fix}`);
  }
  const member = createMember(writtenOf(descriptor[slot]), () => name, slot === 'set');
  members.set(key, member);
  return member;
}

export function guardLegacyMethod(
  own: Declaration,
  target: object,
  key: string | symbol,
  given: PropertyDescriptor | undefined,
): PropertyDescriptor {
  const member = recordMember(target, key, given);
  const descriptor = given ?? mistake(member.name(), '@guard was given no descriptor');
  if (member.isSetter && descriptor.get) refuseReturns(member.name(), own);
  const declaration = withParameters(own, collectParameters(member, target, key, own.isFromDev));
  const above = inherits(declaration) ? inheritedGuards(member, Object.getPrototypeOf(target), key) : undefined;
  const below = member.decorations.flatMap((decoration) => decoration.guards());
  const dtos = dtoParameters(declaration, [...(above ?? []), ...below], member, target, key);
  const guards = resolveGuards(member.name(), declaration, above, dtos).map((guard) =>
    withInferredTypes(guard, member, target, key),
  );
  const wrap = wrapperFor(member, guards);
  const original: Callable = (member.isSetter ? descriptor.set : descriptor.value) ?? member.written;
  const wrapped = addDecoration(member, { guards: () => guards, original });
  if (!wrap) return descriptor;
  // Changed in place, because decorators that are composed by hand often drop what is returned.
  wrapSlot(descriptor, member.isSetter, target, key, (fn) => registerWrapper(wrap(fn), wrapped));
  // A decorator above may take the member from the class, and not from the descriptor, as Lit's do.
  if (Object.hasOwn(target, key)) Reflect.defineProperty(target, key, { ...descriptor, configurable: true });
  return descriptor;
}

/** Guards a member that is already in place. */
export function guardInPlace(declaration: Declaration, target: object, key: string | symbol): void {
  const descriptor = guardLegacyMethod(declaration, target, key, Object.getOwnPropertyDescriptor(target, key));
  if (!Reflect.defineProperty(target, key, descriptor)) {
    mistake(memberName(target, key), 'another decorator has locked this method; put @guard on the method itself');
  }
}
