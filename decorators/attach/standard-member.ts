// The record of a member under standard decorators, and the search for the class that it belongs to.
import { endEpoch } from '../../src/settings.js';
import { internalKey, shared } from '../../src/shared.js';
import { classOf } from '../../src/values.js';
import type { Callable } from '../declare/declaration.js';
import { createMember, type Member } from '../declare/member.js';
import { memberName } from './names.js';
import { chainOf, memberAt, membersByMetadata, wrappedBy, writtenOf } from './registry.js';

export interface Placed {
  readonly member: Member;
  /** The prototype or class, once an instance or the class has been seen. */
  holder: object | undefined;
  /** Looks for the holder, starting from an instance or the class. */
  locate(self: unknown): void;
  /** What has to be done then. */
  readonly onFound: (() => unknown)[];
}

const state = shared(internalKey('standard'), () => ({
  places: new WeakMap<Member, Placed>(),
  /** By a class's metadata: the members that wait for its first instance. */
  waiting: new WeakMap<object, Placed[]>(),
}));

/** Has each member see the first instance. An initializer slows down every `new`, so a class gets only one. */
function meetFirstInstance(placed: Placed, context: ClassMemberDecoratorContext): void {
  const scope = context.static ? undefined : context.metadata;
  const known = scope && state().waiting.get(scope);
  if (known) {
    if (!known.includes(placed)) known.push(placed);
    return;
  }
  const waiting = [placed];
  if (scope) state().waiting.set(scope, waiting);
  context.addInitializer(function (this: unknown) {
    if (waiting.length === 0) return;
    for (const { locate, onFound } of waiting) {
      locate(this);
      for (const action of onFound) action();
    }
    waiting.length = 0;
  });
}

function createPlaced(fn: Callable | undefined, context: ClassMemberDecoratorContext): Placed {
  const { name: key, kind } = context;
  let name: string | undefined;
  const locate = (self: unknown): void => {
    if (name) return;
    placed.holder = [...chainOf(self)].find(
      (holder) => (context.static || holder !== self || classOf(holder)) && memberAt(holder, key) === member,
    );
    // Without metadata, a private member, a field, or a method that others have wrapped cannot be found.
    const isLost = !placed.holder && !context.metadata && Object(self) === self;
    if (isLost) placed.holder = typeof self === 'function' ? self : Object.getPrototypeOf(self);
    if (!placed.holder) return;
    name = memberName(placed.holder, key);
    member.listing.name = name;
    // The whole name may have another mode than the bare one had.
    if (member.isPrepared) endEpoch();
  };
  const nameFor = (self: unknown): string => {
    locate(self);
    return name ?? memberName(undefined, key);
  };
  const member = createMember(fn ? writtenOf(fn) : () => {}, nameFor, kind === 'setter' || kind === 'accessor');
  const placed: Placed = { member, holder: undefined, locate, onFound: [] };
  state().places.set(member, placed);
  return placed;
}

/** The record that the guards of a member share. `fn` is undefined for a field. */
export function placeMember(fn: Callable | undefined, context: ClassMemberDecoratorContext, isInert: boolean): Placed {
  const members = context.metadata && membersByMetadata(context.metadata, context.static);
  const below = members ? members.get(context.name) : wrappedBy(fn)?.member;
  const placed = (below && state().places.get(below)) ?? createPlaced(fn, context);
  members?.set(context.name, placed.member);
  if (!isInert && context.kind !== 'field') meetFirstInstance(placed, context);
  return placed;
}
