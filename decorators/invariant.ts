// Class invariants: checked when control returns to the outside, and not while an instance is at work.
import type { Anchor } from '../src/errors/stack.js';
import { shared } from '../src/shared.js';
import { isPromise, objection } from './contract.js';
import type { Callable } from './declaration.js';
import { slotOf } from './legacy-method.js';
import { memberName } from './names.js';
import type { GuardOptions } from './options.js';
import { registerAlias } from './registry.js';
import { modeOf, violate } from './violation.js';
import { disguise } from './wrapper.js';

/** One class that checks invariants: its own, its parents', or both. */
export interface Level {
  readonly options: Partial<GuardOptions>;
  /** How many of its constructors are running. An instance cannot be told before its constructor returns. */
  constructing: number;
  readonly built: WeakSet<object>;
}

const state = shared('invariants', () => ({
  levels: new WeakMap<object, Level>(),
  activeCalls: new WeakMap<object, number>(),
}));

/** The levels on the prototype chain from `start`, parents first. */
export function levelsFrom(start: object): Level[] {
  const { levels } = state();
  const found: Level[] = [];
  for (let at: object | null = start; at; at = Object.getPrototypeOf(at)) {
    const level = levels.get(at);
    if (level) found.unshift(level);
  }
  return found;
}

function countCall(instance: object, change: 1 | -1): number {
  const { activeCalls } = state();
  const count = (activeCalls.get(instance) ?? 0) + change;
  activeCalls.set(instance, count);
  return count;
}

export function checkInvariants(levels: readonly Level[], instance: object, method: string, anchor: Anchor): void {
  // The invariant may call the instance's methods, so it counts as a call itself.
  const isOutermost = countCall(instance, 1) === 1;
  try {
    for (const level of isOutermost ? levels : []) {
      const { options } = level;
      if (!options.invariant || modeOf(options) === 'off') continue;
      const fault = objection('invariant', options.invariant, instance, [instance], instance);
      const error = fault && violate({ source: level, options, method, phase: 'invariant', faults: [fault], anchor });
      if (error) throw error;
    }
  } finally {
    countCall(instance, -1);
  }
}

function watch(fn: Callable, method: string): Callable {
  const check = (instance: object, anchor: Anchor): void => {
    const levels = levelsFrom(instance);
    const isUnfinished = levels.some(({ constructing, built }) => constructing > 0 && !built.has(instance));
    if (!isUnfinished) checkInvariants(levels, instance, method, anchor);
  };
  const settle = async (instance: object, pending: unknown): Promise<unknown> => {
    let result: unknown;
    try {
      result = await pending;
    } finally {
      countCall(instance, -1);
    }
    check(instance, settle);
    return result;
  };
  const { watched } = {
    watched(this: unknown, ...args: unknown[]): unknown {
      const instance = this as object;
      const isOn =
        Object(instance) === instance &&
        levelsFrom(instance).some(({ options }) => options.invariant && modeOf(options) !== 'off');
      if (!isOn) return Reflect.apply(fn, instance, args);
      let result: unknown;
      countCall(instance, 1);
      try {
        result = Reflect.apply(fn, instance, args);
      } finally {
        if (!isPromise(result)) countCall(instance, -1);
      }
      if (isPromise(result)) return settle(instance, result);
      check(instance, watched);
      return result;
    },
  };
  registerAlias(watched, fn);
  return disguise(watched, fn);
}

export function addLevel(prototype: object, options: Partial<GuardOptions>): Level {
  const level: Level = { options, constructing: 0, built: new WeakSet() };
  state().levels.set(prototype, level);
  return level;
}

/** Makes each method and setter of a prototype check the invariants of its instance. */
export function watchPrototype(prototype: object, options: Partial<GuardOptions>): Level {
  for (const key of Reflect.ownKeys(prototype)) {
    const descriptor = Object.getOwnPropertyDescriptor(prototype, key) as PropertyDescriptor;
    const slot = key !== 'constructor' && slotOf(descriptor);
    if (slot) Object.defineProperty(prototype, key, { [slot]: watch(descriptor[slot], memberName(prototype, key)) });
  }
  return addLevel(prototype, options);
}
