// The subclass that checks a constructor's arguments before it, and the invariants after it.
import { generate } from '../../src/engine/generate.js';
import type { Anchor } from '../../src/errors/stack.js';
import { className } from '../../src/errors/text.js';
import { mayCompile } from '../../src/settings.js';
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

/** A class that was compiled to a function has subclasses that call it without `new`. */
function extendFunction(Base: Class, around: (args: unknown[], build: () => object) => object): Class {
  function Guarded(this: object, ...args: unknown[]): object {
    const target = new.target;
    const instance = around(args, () => {
      const made: unknown = target ? Reflect.construct(Base, args, target) : Base.apply(this, args);
      return Object(made) === made ? (made as object) : this;
    });
    return instance;
  }
  Object.setPrototypeOf(Guarded.prototype, Base.prototype);
  return Object.setPrototypeOf(Guarded, Base);
}

export function guardedSubclass(
  Base: Class,
  method: string,
  guard: Guard | undefined,
  invariants: Invariants | undefined,
): Class {
  const check = guard && wrap(guard, () => {}, { anchor: () => Guarded });
  const finish = (instance: object): void => invariants && afterConstructor(invariants, instance, method, Guarded);
  const count = invariants ?? { constructing: 0 };
  const extendClass = (): Class => {
    const construct = invariants
      ? 'count.constructing++;try{super(...args)}finally{count.constructing--}finish(this)'
      : 'super(...args)';
    const source = `class extends Base{constructor(...args){${check ? 'check(...args);' : ''}${construct}}}`;
    return (
      (mayCompile() && generate<Class>(source, { Base, check, count, finish })) ||
      (class extends Base {
        constructor(...args: unknown[]) {
          check?.(...args);
          count.constructing++;
          try {
            super(...args);
          } finally {
            count.constructing--;
          }
          finish(this);
        }
      } as Class)
    );
  };
  const around = (args: unknown[], build: () => object): object => {
    let instance: object;
    check?.(...args);
    count.constructing++;
    try {
      instance = build();
    } finally {
      count.constructing--;
    }
    finish(instance);
    return instance;
  };
  const Guarded = /^class\b/.test(Function.prototype.toString.call(Base))
    ? extendClass()
    : extendFunction(Base, around);
  return Guarded;
}
