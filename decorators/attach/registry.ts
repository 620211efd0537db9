// Finds the record of a member. It lives beside the classes and functions, so that nothing shows on them.
import { mistake } from '../../src/options.js';
import { internalKey, shared } from '../../src/shared.js';
import { classOf } from '../../src/values.js';
import type { Callable, Declaration } from '../declare/declaration.js';
import { type Decoration, guardsOf, type Listing, type Member, type MemberKey } from '../declare/member.js';
import { relist } from './listing.js';

type Members = Map<MemberKey, Member>;

/** A wrapper, and the decorations at and below it. */
export interface Wrapped {
  readonly member: Member;
  readonly decorations: readonly Decoration[];
}

const registry = shared(internalKey('members'), () => ({
  /** By prototype, or by class for statics and the constructor. */
  byHolder: new WeakMap<object, Members>(),
  /** By the metadata object of standard decorators: the members of instances, and the static ones. */
  byMetadata: new WeakMap<object, readonly [Members, Members]>(),
  byWrapper: new WeakMap<object, Wrapped>(),
  /** The functions that only pass a call on to an inherited method. */
  forwarders: new WeakSet<object>(),
  /** A parent class is defined before its children, so its members come earlier. */
  order: new WeakMap<Member, number>(),
  count: 0,
  /** What `listGuards` lists. The dead are swept out each time the list has doubled. */
  all: [] as WeakRef<Listing>[],
  sweepAt: 0,
}));

/** The wrappers of every release, which each can thus recognise. */
const allWrappers = shared(Symbol.for('propguard.wrappers'), () => new WeakSet<object>());

export function membersOf(holder: object): Members {
  const { byHolder } = registry();
  if (!byHolder.has(holder)) byHolder.set(holder, new Map());
  return byHolder.get(holder) as Members;
}

export function membersByMetadata(metadata: object, isStatic: boolean): Members {
  const { byMetadata } = registry();
  if (!byMetadata.has(metadata)) byMetadata.set(metadata, [new Map(), new Map()]);
  return byMetadata.get(metadata)?.[isStatic ? 1 : 0] as Members;
}

/** Lets a copy of a prototype or class have the members of the original. */
export function shareMembers(from: object, to: object): void {
  registry().byHolder.set(to, membersOf(from));
}

export function wrappedBy(fn: unknown): Wrapped | undefined {
  return registry().byWrapper.get(fn as object);
}

export function addDecoration(member: Member, decoration: Decoration): Wrapped {
  const state = registry();
  if (!state.order.has(member)) {
    state.order.set(member, state.count++);
    if (globalThis.WeakRef) state.all.push(new WeakRef(member.listing));
  }
  if (state.all.length > state.sweepAt) {
    state.all = state.all.filter((reference) => reference.deref());
    state.sweepAt = 2 * state.all.length + 1000;
  }
  member.decorations.push(decoration);
  relist(member);
  return { member, decorations: [...member.decorations] };
}

export function everythingListed(): Listing[] {
  return registry().all.flatMap((reference) => reference.deref() ?? []);
}

export function registerWrapper(wrapper: Callable, wrapped: Wrapped | undefined): Callable {
  if (!wrapped) return wrapper;
  registry().byWrapper.set(wrapper, wrapped);
  allWrappers().add(wrapper);
  return wrapper;
}

export function registerForwarder(forwarder: object): void {
  registry().forwarders.add(forwarder);
}

/** The function as its author wrote it, below any guards. */
export function writtenOf(fn: Callable): Callable {
  return wrappedBy(fn)?.member.written ?? fn;
}

function functionAt(holder: object, key: PropertyKey): object {
  const descriptor = Object.getOwnPropertyDescriptor(holder, key);
  return descriptor?.value ?? descriptor?.set ?? descriptor?.get;
}

/** Whether the holder has a member of its own under the key. */
export function defines(holder: object, key: PropertyKey): boolean {
  const descriptor = Object.getOwnPropertyDescriptor(holder, key);
  return !!descriptor && !Object.values(descriptor).some((part) => registry().forwarders.has(part));
}

/** The record of the holder's own member, whatever other decorators have put in its place. */
export function memberAt(holder: object, key: string | symbol): Member | undefined {
  const { byHolder, byMetadata } = registry();
  const isStatic = typeof holder === 'function';
  const owner = isStatic ? holder : classOf(holder);
  const metadata = owner && Object.getOwnPropertyDescriptor(owner, Symbol.metadata)?.value;
  const member = byHolder.get(holder)?.get(key) ?? byMetadata.get(metadata)?.[isStatic ? 1 : 0].get(key);
  return member ?? (defines(holder, key) ? wrappedBy(functionAt(holder, key))?.member : undefined);
}

export function* chainOf(start: unknown): Generator<object> {
  for (let holder = start; Object(holder) === holder; holder = Object.getPrototypeOf(holder)) yield holder as object;
}

function isOfAnotherRelease(fn: object): boolean {
  // Release 0.1 has a registry of its own.
  const first = Reflect.get(globalThis, Symbol.for('propguard.guards')) as
    | { entries?: WeakMap<object, unknown> }
    | undefined;
  return allWrappers().has(fn) || !!first?.entries?.has(fn);
}

/** The guards of the nearest guarded method that `member` overrides, on the prototype chain from `start`. */
export function inheritedGuards(member: Member, start: unknown, key: string | symbol): Declaration[] | undefined {
  const { order } = registry();
  for (const holder of chainOf(start)) {
    const parent = memberAt(holder, key);
    if (!parent && defines(holder, key) && isOfAnotherRelease(functionAt(holder, key))) {
      mistake(
        member.name(),
        'the overridden method is guarded by another release of propguard, so its specs cannot be inherited; repeat them',
      );
    }
    const place = parent && order.get(parent);
    if (place === undefined || place >= (order.get(member) ?? Infinity)) continue;
    parent?.name(holder);
    return guardsOf(parent as Member);
  }
  return undefined;
}
