// The subclass that checks a constructor's arguments before it, and the invariants after it.
import { type Code, code, joined, parameterNames, quoted } from '../../src/engine/code.js';
import { generate } from '../../src/engine/generate.js';
import type { Anchor } from '../../src/errors/stack.js';
import { className } from '../../src/errors/text.js';
import { invariantsOf } from '../../src/invariants.js';
import { mayCompile } from '../../src/settings.js';
import { isClass, sourceOf } from '../../src/values.js';
import type { Callable } from '../declare/declaration.js';
import type { Guard } from './guard.js';
import { type InvariantFailure, type Invariants, isWaiting } from './invariant.js';
import { wrap } from './wrapper.js';

export type Class = (new (...args: unknown[]) => object) & Callable;

const MAX_PARAMETERS = 100;

/** `failure` is what the invariants have said, if generated code has asked them. */
function afterConstructor(own: Invariants, instance: object, Guarded: Class, failure?: InvariantFailure): void {
  const activity = own.activityOf(instance);
  const { invariants } = activity;
  // A guarded subclass checks them all when its own constructor ends, or if it is in place, after its first call.
  if (invariants !== own && (invariants?.constructing || invariants?.options.inPlace)) return;
  activity.isSound = true;
  if (activity.depth > 0 || isWaiting(activity) || invariants?.isDeferred || !own.isOn()) return;
  const subclass = instance.constructor !== Guarded && className(instance);
  const isUnguarded = subclass && subclass !== Guarded.name;
  const note = isUnguarded
    ? `the constructor of ${subclass} has not finished; @guard on ${subclass} would defer the check until it has`
    : undefined;
  own.check(activity, instance, own.name, Guarded as Anchor, note, failure);
}

/** What a subclass does around its parent's constructor. */
interface Steps {
  readonly check: ((...args: unknown[]) => unknown) | undefined;
  readonly count: { constructing: number };
  readonly finish: ((instance: object, failure?: InvariantFailure) => void) | undefined;
}

/**
 * Code that returns a class or function with the name and length of `Base` from birth. To redefine either would put it
 * in V8's dictionary mode, where `new` takes several times as long.
 */
function bornAs(Base: Class, write: (parameters: Code) => Code): Code {
  const { name, length } = Object.getOwnPropertyDescriptors<object>(Base) as PropertyDescriptorMap;
  const key = quoted(typeof name?.value === 'string' && name.value !== '__proto__' ? name.value : '');
  const count = Number.isInteger(length?.value) ? Math.min(length?.value, MAX_PARAMETERS) : 0;
  return code`
    const named = {
      ${key}: ${write(joined(parameterNames(count)))},
    };
    return named[${key}];`;
}

/** Whether a constructor that is written as a function could tell a call from `new`, as far as its source shows. */
function needsNew(Base: Class): boolean {
  return /^$|new\s*\.\s*target/.test(sourceOf(Base));
}

/** Asks the invariants of an instance that is at rest, and leaves any other, and a no, to `finish`. */
function emitFinish(instance: Code): Code {
  return code`
    const isDirect = Object.getPrototypeOf(${instance}) === own.prototype;
    const activity = activityOf(${instance}, isDirect ? (own.invariants ??= invariantsOf(${instance})) : undefined);
    const isAtRest = activity.invariants === invariants && activity.depth === 0 && activity.pending === 0;
    if (isAtRest && !invariants.epoch.isOver && !invariants.isDeferred) {
      let failure;
      activity.isSound = true;
      activity.depth++;
      try {
        failure = invariants.test(${instance});
      } finally {
        activity.depth--;
      }
      if (failure !== undefined) finish(${instance}, failure);
    } else {
      finish(${instance});
    }`;
}

function generateSubclass(Base: Class, steps: Steps, invariants: Invariants | undefined): Class | undefined {
  const around = (construct: Code, instance: Code): Code => {
    const counted = code`
      count.constructing++;
      try {
        ${construct}
      } finally {
        count.constructing--;
      }
      ${emitFinish(instance)}`;
    return code`
      ${steps.check && code`check.apply(undefined, arguments);`}
      ${steps.finish ? counted : construct}`;
  };
  const asClass = (parameters: Code): Code => code`class extends Base {
    constructor(${parameters}) {
      ${around(code`super(...arguments);`, code`this`)}
    }
  }`;
  const callBase = code`
    const made = Base.apply(this, arguments);
    if (made !== undefined && Object(made) === made) instance = made;`;
  const asFunction = (parameters: Code): Code => code`function (${parameters}) {
    let instance = this;
    ${around(callBase, code`instance`)}
    return instance;
  }`;
  // To look up the invariants along the prototypes takes longer than the rest, so the class's own are remembered.
  const own = { prototype: undefined, invariants: undefined };
  const scope = { Base, ...steps, invariants, activityOf: invariants?.activityOf, invariantsOf, own };
  if (!isClass(Base) && needsNew(Base)) return undefined;
  const Guarded = generate<Class>('constructor', bornAs(Base, isClass(Base) ? asClass : asFunction), scope);
  own.prototype = Guarded?.prototype;
  return Guarded && !isClass(Base) ? inherit(Guarded, Base) : Guarded;
}

function inherit(Guarded: Callable, Base: Class): Class {
  Object.setPrototypeOf(Guarded.prototype, Base.prototype);
  return Object.setPrototypeOf(Guarded, Base);
}

/** Unlike a class, this can also be called without `new`, as a subclass that is compiled to ES5 does. */
function functionSubclass(Base: Class, { check, count, finish }: Steps): Class {
  function Guarded(this: unknown, ...args: unknown[]): object {
    let made: unknown;
    check?.(...args);
    count.constructing++;
    try {
      made = new.target ? Reflect.construct(Base, args, new.target) : Base.apply(this, args);
    } finally {
      count.constructing--;
    }
    const instance = (Object(made) === made ? made : this) as object;
    finish?.(instance);
    return instance;
  }
  return inherit(Guarded, Base);
}

function sharedSubclass(Base: Class, { check, count, finish }: Steps): Class {
  return class extends Base {
    constructor(...args: unknown[]) {
      check?.(...args);
      count.constructing++;
      try {
        super(...args);
      } finally {
        count.constructing--;
      }
      finish?.(this);
    }
  } as Class;
}

export function guardedSubclass(Base: Class, guard: Guard | undefined, invariants: Invariants | undefined): Class {
  const steps: Steps = {
    check: guard && wrap(guard, () => {}, { anchor: () => Guarded }),
    count: invariants ?? { constructing: 0 },
    finish: invariants && ((instance, failure) => afterConstructor(invariants, instance, Guarded, failure)),
  };
  const createShared = isClass(Base) ? sharedSubclass : functionSubclass;
  const Guarded: Class =
    (GENERATES && mayCompile() && generateSubclass(Base, steps, invariants)) || createShared(Base, steps);
  return Guarded;
}
