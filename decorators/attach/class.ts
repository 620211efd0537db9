// `@guard` on a class: its constructor, its methods that have only `@arg`s, and its invariant.
import { escaped } from '../../src/errors/text.js';
import { invariantsOf } from '../../src/invariants.js';
import { mistake } from '../../src/options.js';
import { type Class, guardedSubclass } from '../call/construction.js';
import { Guard } from '../call/guard.js';
import { Invariants } from '../call/invariant.js';
import {
  type Declaration,
  hasWork,
  onlyOptions,
  refuseIdle,
  verify,
  without,
  withParameters,
} from '../declare/declaration.js';
import { createMember, type Member, tallyOf } from '../declare/member.js';
import { CLASS_OPTIONS, optionsAbout } from '../declare/option-table.js';
import { dtoParameters } from './dto-types.js';
import { warnIfFiled } from './filed.js';
import { emittedTypes, withInferredTypes } from './infer-types.js';
import { guardInPlace } from './legacy-method.js';
import { collectParameters, isWaiting } from './parameters.js';
import { addDecoration, chainOf, membersOf, registerWrapper, writtenOf } from './registry.js';
import { forwardStatics, impersonate } from './stand-in.js';
import { watchInheritedMethods, watchOwnMethods } from './watch-methods.js';

/** Marks a class whose invariant is switched off in production. The stand-in of `propguard/dev` sets it too. */
const HAS_DEV_INVARIANT = Symbol.for('propguard.devInvariant');

export function recordConstructor(target: object, className = (target as Class).name): Member {
  const members = membersOf(target);
  const name = className ? escaped(`${className}.constructor`) : 'constructor';
  const member = members.get(undefined) ?? createMember(writtenOf(target as Class), () => name);
  members.set(undefined, member);
  return member;
}

/** The class, and those that it replaces: a decorator below the guard may have returned a subclass or a proxy. */
function formsOf(Base: Class): Class[] {
  const owner: unknown = Base.prototype?.constructor;
  const parent: Class = Object.getPrototypeOf(Base);
  if (typeof owner === 'function' && owner !== Base && owner.prototype === Base.prototype)
    return [Base, ...formsOf(owner as Class)];
  return parent.prototype && (!Base.name || Base.name === parent.name) ? [Base, ...formsOf(parent)] : [Base];
}

/** The members that have `@arg`s and no `@guard`. */
function waitingMembers(forms: readonly Class[]): (readonly [object, string | symbol, Member])[] {
  return [...new Set<object>(forms.flatMap((form) => [form.prototype, form]))].flatMap((holder) =>
    [...membersOf(holder)].flatMap(([key, member]) =>
      key !== undefined && isWaiting(member) ? [[holder, key, member] as const] : [],
    ),
  );
}

/** Guards the methods that have `@arg`s and no `@guard`, with the class's options. Gives whether there are any. */
function guardMethods(given: Declaration, name: string, forms: readonly Class[]): boolean {
  const methods = waitingMembers(forms);
  const misplaced = methods.length === 0 && optionsAbout('outcome', 'method').find((option) => given.options[option]);
  if (misplaced) mistake(name, `${misplaced} is an option of a method, and no method of this class has only @arg`);
  const notTheirs = given.parameters ? optionsAbout('class', 'signature') : optionsAbout('class');
  const forMethods = { ...without(given, notTheirs), parameters: undefined };
  for (const [holder, key, { isSetter }] of methods) {
    guardInPlace(isSetter ? without(forMethods, ['returns']) : forMethods, holder, key);
  }
  return methods.length > 0;
}

/** The guard of the constructor's arguments, if anything is left for one to check. */
function constructorGuard(
  given: Declaration,
  member: Member,
  target: Class,
  hasMethods: boolean,
  hasInvariant: boolean,
): Declaration | undefined {
  const isForMethods = hasMethods && !given.parameters;
  const notItsOwn = optionsAbout('outcome', 'method').concat(
    CLASS_OPTIONS,
    isForMethods ? optionsAbout('signature') : [],
  );
  if (isForMethods && given.options.inPlace) notItsOwn.push('blacklist', 'inferTypes');
  // A class that declares no constructor has no emitted types.
  if (isForMethods && !emittedTypes(target, undefined)) notItsOwn.push('inferTypes');
  const declaration = without(withParameters(given, dtoParameters(given, [], member, target, undefined)), notItsOwn);
  // A blacklist alone may be what is left of a guard whose `@arg`s a compiler has dropped.
  const trustsBlacklist = given.parameters || hasMethods || hasInvariant;
  if (!hasWork(trustsBlacklist ? declaration : without(declaration, ['blacklist']))) return undefined;
  return withInferredTypes(verify(member.name(), declaration), member, target, undefined);
}

/** The guard, with what the nearest guarded parent has chosen for its class. */
function withInherited(own: Declaration, Base: Class): Declaration {
  for (const form of chainOf(Base)) {
    const above = membersOf(form).get(undefined)?.classGuard;
    // An invariant that stays on in production cannot rely on a guard that is gone there.
    if (!above || (above.isFromDev && !own.isFromDev && own.options.invariant)) continue;
    return { ...own, options: { ...onlyOptions(above, ['inPlace', 'concurrent']).options, ...own.options } };
  }
  return own;
}

/** Gives the class that is to stand for `Base`, or `undefined` if `Base` can stay. */
export function guardClass(own: Declaration, Base: Class, context?: ClassDecoratorContext): Class | undefined {
  if (!Base.prototype) mistake('@guard', 'it was given a function that is no class; use guardFunction');
  const forms = formsOf(Base);
  const target = forms.find((form) => isWaiting(membersOf(form).get(undefined))) ?? Base;
  const member = recordConstructor(target, context?.name ?? forms.find(({ name }) => name)?.name);
  const name = member.name();
  member.classGuard = withInherited(own, Base);
  const { options } = member.classGuard;
  const given = withParameters(member.classGuard, collectParameters(member, target, undefined, own.isFromDev));
  const hasMethods = guardMethods(given, name, forms);
  const hasInvariant = !!(options.invariant || invariantsOf(Base.prototype));
  const declaration = constructorGuard(given, member, target, hasMethods, hasInvariant);
  if (declaration && options.inPlace) {
    mistake(name, 'inPlace cannot check a constructor; remove its specs, or set inPlace: false');
  }
  if (!declaration && !hasInvariant && !hasMethods && !(HAS_DEV_INVARIANT in Base)) refuseIdle(name);
  // A subclass whose `@guard` only asks for this invariant must not become an error in production.
  if (own.isInert && options.invariant) Object.defineProperty(Base, HAS_DEV_INVARIANT, { value: true });
  if (own.isInert || !(declaration || hasInvariant)) return undefined;

  const shown = declaration ?? given;
  const invariants = hasInvariant ? new Invariants(Base.prototype, name, options, tallyOf(member, shown)) : undefined;
  if (invariants) watchOwnMethods(invariants, Base.prototype);
  let Guarded = Base;
  if (!options.inPlace) {
    const isFirstStandIn = member.decorations.every(({ original }) => original === Base);
    if (own.options.inPlace === undefined && isFirstStandIn) warnIfFiled(forms, name);
    Guarded = guardedSubclass(Base, declaration && new Guard(declaration, member), invariants);
    impersonate(Base, Guarded);
    // Under standard decorators, static fields get their values after this.
    context?.addInitializer(() => forwardStatics(Base, Guarded));
  }
  // After the copy, so that the stand-in's prototype lists only what was written.
  if (invariants) watchInheritedMethods(invariants, Base.prototype);
  const guards = declaration ? [declaration] : [];
  registerWrapper(Guarded, addDecoration(member, { guards: () => guards, shown, original: Base }));
  return Guarded;
}
