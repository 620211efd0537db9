// `@guard` on a class: its constructor, its methods that have only `@arg`s, and its invariant.
import { mistake } from '../src/options.js';
import {
  type Callable,
  type Declaration,
  hasWork,
  isInert,
  refuseIdle,
  verify,
  withParameters,
} from './declaration.js';
import { fixedSite, Guard } from './guarded.js';
import { withInferredTypes } from './infer-types.js';
import { addLevel, checkInvariants, type Level, levelsFrom, watchPrototype } from './invariant.js';
import { guardInPlace } from './legacy-method.js';
import { copyMetadata } from './metadata.js';
import type { GuardOptions } from './options.js';
import { collectParameters, pendingOn } from './parameters.js';
import { declaredOf, register } from './registry.js';

export type Class = (new (...args: unknown[]) => object) & Callable;

/** Options about a result, which a constructor does not have. */
const OF_METHODS = ['returns', 'ensures', 'snapshot', 'async'] as const;
/** Options about one parameter list. They are the constructor's alone when it has specs. */
const OF_ONE_SIGNATURE = ['names', 'rest', 'requires'] as const;

function without(declaration: Declaration, names: readonly (keyof GuardOptions)[]): Declaration {
  const options = { ...declaration.options };
  for (const name of ['invariant', ...names] as const) delete options[name];
  return {
    ...declaration,
    options,
    rest: options.rest && declaration.rest,
    returns: options.returns && declaration.returns,
  };
}

/** The members that have `@arg`s and no `@guard`. */
function waitingMembers(Base: Class): [object, string | symbol][] {
  return [Base.prototype, Base].flatMap((holder: object) =>
    [...(pendingOn(holder) ?? [])].flatMap(([key, { isCollected }]) =>
      key === undefined || isCollected ? [] : [[holder, key] as [object, string | symbol]],
    ),
  );
}

/** A subclass that checks, and that reflection cannot tell from `Base`. */
function replace(Base: Class, name: string, guard: Guard | undefined, level: Level | undefined): Class {
  class Guarded extends Base {
    constructor(...args: unknown[]) {
      guard?.admit(args, Guarded);
      if (level) level.constructing++;
      try {
        super(...args);
      } finally {
        if (level) level.constructing--;
      }
      level?.built.add(this);
      if (level) checkInvariants(levelsFrom(Base.prototype), this, name, Guarded);
    }
  }
  for (const key of ['name', 'length']) {
    Object.defineProperty(Guarded, key, Object.getOwnPropertyDescriptor(Base, key) ?? {});
  }
  // A decorator above this one may go through the prototype's own members, to put an auth rule on each.
  const { constructor: _, ...members } = Object.getOwnPropertyDescriptors<object>(Base.prototype);
  Object.defineProperties(Guarded.prototype, members);
  for (const [from, to] of [
    [Base, Guarded],
    [Base.prototype, Guarded.prototype],
  ] as [object, object][]) {
    for (const key of [undefined, ...Reflect.ownKeys(from)]) copyMetadata(from, to, key);
  }
  return Guarded as Class;
}

/** Gives the class that is to stand for `Base`, or `undefined` if `Base` can stay. */
export function guardClass(own: Declaration, Base: Class, className: string = Base.name): Class | undefined {
  const name = className ? `${className}.constructor` : 'constructor';
  const { options } = own;
  if (!Base.prototype) mistake('@guard', 'it was given a function that is no class; use guardFunction');
  const declared = declaredOf(Base);
  const given = withParameters(own, collectParameters(name, Base, undefined, declared, own.isFromDev));
  const members = waitingMembers(Base);
  const misplaced = members.length === 0 && OF_METHODS.find((option) => options[option]);
  if (misplaced) mistake(name, `${misplaced} is an option of a method, and no method of this class has only @arg`);

  const forMethods = { ...without(own, given.parameters ? OF_ONE_SIGNATURE : []), parameters: undefined };
  for (const [holder, key] of members) guardInPlace(forMethods, holder, key);

  const forConstructor = without(given, OF_METHODS);
  const isMeant =
    given.parameters || (members.length === 0 && (options.rest || options.requires || options.inferTypes));
  const checksArguments = !!isMeant && hasWork(forConstructor);
  if (checksArguments) verify(name, forConstructor);
  const inherited = levelsFrom(Base.prototype);
  if (!checksArguments && !options.invariant && inherited.length + members.length === 0) refuseIdle(name);
  if (isInert(options)) {
    // A subclass whose `@guard` only asks for this invariant must not become an error in production.
    if (options.invariant) addLevel(Base.prototype, {});
    return undefined;
  }
  const checksInvariants = [{ options }, ...inherited].some((level) => level.options.invariant);
  if (!checksArguments && !checksInvariants) return undefined;

  const site = fixedSite(
    name,
    checksArguments ? withInferredTypes(name, forConstructor, Base, undefined, declared) : given,
  );
  const level = checksInvariants ? watchPrototype(Base.prototype, options) : undefined;
  const Guarded = replace(Base, name, checksArguments ? new Guard(site, declared) : undefined, level);
  register(Guarded, Base, declared, site);
  return Guarded;
}
