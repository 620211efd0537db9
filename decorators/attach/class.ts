// `@guard` on a class: its constructor, its methods that have only `@arg`s, and its invariant.
import { mistake } from '../../src/options.js';
import { type Class, guardedSubclass } from '../call/construction.js';
import { Guard } from '../call/guard.js';
import { Invariants, invariantsOf } from '../call/invariant.js';
import { type Declaration, hasWork, refuseIdle, verify, without, withParameters } from '../declare/declaration.js';
import { createMember, type Member } from '../declare/member.js';
import { dtoParameters } from './dto-types.js';
import { emittedTypes, withInferredTypes } from './infer-types.js';
import { guardInPlace } from './legacy-method.js';
import { collectParameters, isWaiting } from './parameters.js';
import { addDecoration, membersOf, registerWrapper, writtenOf } from './registry.js';
import { forwardStatics, impersonate } from './stand-in.js';
import { watchInheritedMethods, watchOwnMethods } from './watch-methods.js';

/** Options that a constructor has no use for. */
const OF_METHODS = ['returns', 'yields', 'ensures', 'snapshot', 'async', 'inherit'] as const;
/** Options about one parameter list. They are the constructor's alone when it has specs. */
const OF_ONE_SIGNATURE = ['names', 'rest', 'requires'] as const;

/** Marks a class whose invariant is switched off in production. The stand-in of `propguard/dev` sets it too. */
const HAS_DEV_INVARIANT = Symbol.for('propguard.devInvariant');

export function recordConstructor(target: object, className = (target as Class).name): Member {
  const members = membersOf(target);
  const name = className ? `${className}.constructor` : 'constructor';
  if (!members.has(undefined))
    members.set(
      undefined,
      createMember(writtenOf(target as Class), () => name),
    );
  return members.get(undefined) as Member;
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

/** Gives the class that is to stand for `Base`, or `undefined` if `Base` can stay. */
export function guardClass(own: Declaration, Base: Class, context?: ClassDecoratorContext): Class | undefined {
  const { options } = own;
  if (!Base.prototype) mistake('@guard', 'it was given a function that is no class; use guardFunction');
  const forms = formsOf(Base);
  const target = forms.find((form) => isWaiting(membersOf(form).get(undefined))) ?? Base;
  const member = recordConstructor(target, context?.name ?? forms.find(({ name }) => name)?.name);
  const name = member.name();
  const given = withParameters(own, collectParameters(member, target, undefined, own.isFromDev));
  const methods = waitingMembers(forms);
  const misplaced = methods.length === 0 && OF_METHODS.find((option) => options[option]);
  if (misplaced) mistake(name, `${misplaced} is an option of a method, and no method of this class has only @arg`);

  const forMethods = {
    ...without(own, ['invariant', 'description', ...(given.parameters ? OF_ONE_SIGNATURE : [])]),
    parameters: undefined,
  };
  for (const [holder, key, { isSetter }] of methods)
    guardInPlace(isSetter ? without(forMethods, ['returns']) : forMethods, holder, key);

  const checksInvariants = !!(options.invariant || invariantsOf(Base.prototype));
  const isShared = methods.length > 0 && !given.parameters;
  const dtos = dtoParameters(given, [], member, target, undefined);
  const forConstructor = without(withParameters(given, dtos), [
    'invariant',
    ...OF_METHODS,
    ...(isShared ? OF_ONE_SIGNATURE : []),
    // A class that declares no constructor has no emitted types.
    ...(isShared && !emittedTypes(target, undefined) ? (['inferTypes'] as const) : []),
  ]);
  // A blacklist alone may be what is left of a guard whose `@arg`s a compiler has dropped.
  const checksArguments = hasWork(
    given.parameters || isShared || checksInvariants ? forConstructor : without(forConstructor, ['blacklist']),
  );
  if (checksArguments) verify(name, forConstructor);
  if (!checksArguments && !checksInvariants && methods.length === 0 && !(HAS_DEV_INVARIANT in Base)) refuseIdle(name);
  // A subclass whose `@guard` only asks for this invariant must not become an error in production.
  if (own.isInert && options.invariant) Object.defineProperty(Base, HAS_DEV_INVARIANT, { value: true });
  if (own.isInert || (!checksArguments && !checksInvariants)) return undefined;

  const guards = checksArguments ? [withInferredTypes(forConstructor, member, target, undefined)] : [];
  const invariants = checksInvariants ? new Invariants(Base.prototype, options) : undefined;
  const Guarded = guardedSubclass(Base, name, guards[0] && new Guard(guards[0], member), invariants);
  if (invariants) watchOwnMethods(invariants, Base.prototype);
  impersonate(Base, Guarded);
  // After the copy, so that the stand-in's prototype lists only what was written.
  if (invariants) watchInheritedMethods(invariants, Base.prototype);
  // Under standard decorators, static fields get their values after this.
  context?.addInitializer(() => forwardStatics(Base, Guarded));
  registerWrapper(Guarded, addDecoration(member, { guards: () => guards, shown: guards[0] ?? given, original: Base }));
  return Guarded;
}
