// The subclass that checks a constructor's arguments before it, and the invariants after it.
import { generate } from '../../src/engine/generate.js';
import type { Anchor } from '../../src/errors/stack.js';
import { className } from '../../src/errors/text.js';
import { mayCompile } from '../../src/settings.js';
import { isClass } from '../../src/values.js';
import type { Callable } from '../declare/declaration.js';
import type { Guard } from './guard.js';
import type { Invariants } from './invariant.js';
import { wrap } from './wrapper.js';

export type Class = (new (...args: unknown[]) => object) & Callable;

function afterConstructor(own: Invariants, instance: object, method: string, Guarded: Class): void {
  const activity = own.activityOf(instance);
  const { invariants } = activity;
  // A guarded subclass checks them all when its own constructor ends.
  if (invariants !== own && invariants?.constructing) return;
  activity.isBuilt = true;
  if (activity.depth > 0 || activity.pending > 0 || !own.isOn()) return;
  const subclass = instance.constructor !== Guarded && className(instance);
  const isUnguarded = subclass && subclass !== Guarded.name;
  const note = isUnguarded
    ? `the constructor of ${subclass} has not finished; @guard on ${subclass} would defer the check until it has`
    : undefined;
  own.check(activity, instance, method, Guarded as Anchor, note);
}

/** What a subclass does around its parent's constructor. */
interface Steps {
  readonly check: ((...args: unknown[]) => unknown) | undefined;
  readonly count: { constructing: number };
  readonly finish: ((instance: object) => void) | undefined;
}

function generateSubclass(Base: Class, steps: Steps): Class | undefined {
  const construct = steps.finish
    ? 'count.constructing++;try{super(...args)}finally{count.constructing--}finish(this)'
    : 'super(...args)';
  return generate(`class extends Base{constructor(...args){${steps.check ? 'check(...args);' : ''}${construct}}}`, {
    Base,
    ...steps,
  });
}

/** Unlike a class, this can also be called without `new`, as a subclass that is compiled to ES5 does. */
function functionSubclass(Base: Class, { check, count, finish }: Steps): Class {
  function Guarded(this: object, ...args: unknown[]): object {
    let made: unknown;
    check?.(...args);
    count.constructing++;
    try {
      made = new.target ? Reflect.construct(Base, args, new.target) : Base.apply(this, args);
    } finally {
      count.constructing--;
    }
    const instance = Object(made) === made ? (made as object) : this;
    finish?.(instance);
    return instance;
  }
  Object.setPrototypeOf(Guarded.prototype, Base.prototype);
  return Object.setPrototypeOf(Guarded, Base);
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

export function guardedSubclass(
  Base: Class,
  method: string,
  guard: Guard | undefined,
  invariants: Invariants | undefined,
): Class {
  const steps: Steps = {
    check: guard && wrap(guard, () => {}, { anchor: () => Guarded }),
    count: invariants ?? { constructing: 0 },
    finish: invariants && ((instance) => afterConstructor(invariants, instance, method, Guarded)),
  };
  const Guarded: Class = isClass(Base)
    ? (mayCompile() && generateSubclass(Base, steps)) || sharedSubclass(Base, steps)
    : functionSubclass(Base, steps);
  return Guarded;
}
