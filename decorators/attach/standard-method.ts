// Methods, setters, accessors and function fields under standard decorators, which are not told their class.
import { keepingFrame } from '../../src/errors/stack.js';
import { mistake } from '../../src/options.js';
import { verifyYields } from '../call/guard.js';
import { forwardTo } from '../call/wrapper.js';
import { type Callable, type Declaration, refuseReturns } from '../declare/declaration.js';
import { inherits, resolveGuards } from '../declare/inheritance.js';
import { type Decoration, guardsOf, isAsyncFunction } from '../declare/member.js';
import { disguise } from './disguise.js';
import { refuseInference } from './infer-types.js';
import { relist } from './listing.js';
import {
  addDecoration,
  chainOf,
  inheritedGuards,
  membersByMetadata,
  registerWrapper,
  type Wrapped,
  writtenOf,
} from './registry.js';
import { type Placed, placeMember } from './standard-member.js';
import { wrapperFor } from './wrap-all.js';

type Context = ClassMemberDecoratorContext;

/** The guards of the overridden method. Without an instance to tell the class, its metadata has to do. */
function guardsAbove(
  { member, holder }: Placed,
  { name, metadata, static: isStatic }: Context,
): Declaration[] | undefined {
  if (holder) return inheritedGuards(member, holder, name);
  for (const above of chainOf(metadata && Object.getPrototypeOf(metadata))) {
    const parent = membersByMetadata(above, isStatic).get(name);
    if (parent) return guardsOf(parent);
  }
  return undefined;
}

function isLate(own: Declaration, context: Context): boolean {
  return inherits(own) && !context.private && !own.options.invariant;
}

/** A decoration whose guards are known at once, or else as soon as its class is. */
function decorate(own: Declaration, fn: Callable, placed: Placed, context: Context): Decoration {
  const { member } = placed;
  let guards = isLate(own, context) ? undefined : resolveGuards(member.name(), own);
  const resolve = (): Declaration[] => {
    if (guards) return guards;
    guards = resolveGuards(member.name(), own, guardsAbove(placed, context));
    decoration.isOpen = false;
    relist(member);
    return guards;
  };
  // A guard with nothing to inherit and nothing to check says so at its first call.
  const known = (): Declaration[] =>
    guards ?? (guardsAbove(placed, context) || (own.options.inherit && placed.holder) ? resolve() : [own]);
  placed.onFound.push(known);
  const isOpen = !guards && !!(context.metadata && Object.getPrototypeOf(context.metadata));
  const decoration: Decoration = { guards: resolve, known, isOpen, original: fn };
  return decoration;
}

/** A wrapper that learns its guards at its first call. */
function wrapLate(fn: Callable, own: Declaration, { member, locate }: Placed, decoration: Decoration): Callable {
  const slot: { target: Callable } = {
    target(...args) {
      try {
        locate(this);
        slot.target = wrapperFor(member, decoration.guards(), { anchor: () => wrapper })?.(fn) ?? fn;
      } catch (error) {
        if (own.options.async || isAsyncFunction(member.written)) return Promise.reject(error);
        throw error;
      }
      return keepingFrame(Reflect.apply(slot.target, this, args));
    },
  };
  const wrapper = disguise(forwardTo(slot), fn);
  return wrapper;
}

/** Each instance has a function of its own, but as long as their source is the same they share their guards. */
function fieldInitializer(wrapped: Wrapped, decoration: Decoration): (this: object, value: unknown) => Callable {
  const { member } = wrapped;
  let wrap: ((fn: Callable) => Callable) | undefined;
  let text: string | undefined;
  return function (value) {
    const name = member.name(this);
    if (typeof value !== 'function') mistake(name, '@guard is on a field that holds no function');
    const fn = value as Callable;
    const written = writtenOf(fn);
    if (text !== String(written)) {
      member.written = written;
      decoration.original = fn;
      wrap = wrapperFor(member, decoration.guards());
      text = String(written);
      relist(member);
    }
    const own = { ...decoration, original: fn };
    return wrap ? registerWrapper(wrap(fn), { member, decorations: [...wrapped.decorations.slice(0, -1), own] }) : fn;
  };
}

function guardFunctionOf(own: Declaration, fn: Callable, context: Context): unknown {
  const placed = placeMember(fn, context, own.isInert);
  const { member } = placed;
  const decoration = decorate(own, fn, placed, context);
  const wrapped = addDecoration(member, decoration);
  // An override may still inherit an inert guard.
  if (own.isInert) return fn && registerWrapper(fn, wrapped);
  if (context.kind === 'field') return fieldInitializer(wrapped, decoration);
  if (isLate(own, context)) {
    // Its Guard is made at the first call, which would be late to hear of this.
    verifyYields(own, member);
    return registerWrapper(wrapLate(fn, own, placed, decoration), wrapped);
  }
  return registerWrapper(wrapperFor(member, [own])?.(fn) ?? fn, wrapped);
}

export function guardStandardMember(own: Declaration, value: unknown, context: Context): unknown {
  const { kind } = context;
  const name = String(context.name);
  if (own.options.inferTypes) refuseInference(name);
  if (kind === 'getter') mistake(name, '@guard works on a class, a method or a setter; a getter takes no arguments');
  if (kind !== 'accessor') return guardFunctionOf(own, value as Callable, context);
  refuseReturns(name, own);
  // Each compiler has another name for the parameter of the setter that it writes.
  const named = { ...own, options: { names: ['value'], ...own.options } };
  return { ...(value as object), set: guardFunctionOf(named, (value as { set: Callable }).set, context) };
}
