// The contract that every checker fulfils. Nodes from another copy of this release are used as they are, so a kind
// reaches the engine only through the walk, builder or emitter that it is handed.
import type { Faults } from '../errors/fault.js';
import type { Key } from '../errors/text.js';
import type { Documentation, ErrorSource } from '../types.js';
import type { Nil } from '../values.js';
import type { Builder } from './builder.js';
import type { Code } from './code.js';
import type { Blacklist, Definition } from './definition.js';
import type { Emitter, Site } from './emitter.js';
import { SHORTCUTS, type Shortcut } from './shortcut.js';
import type { Walk } from './walk.js';

/** Answers yes or no. It may throw when the value does, which counts as no. */
export type Test = (value: unknown, depth: number, key: Key | null, parent: unknown) => boolean;

/** One sort of checker. It sees only non-nil values, unless its node's presence is `'own'`. */
export interface Kind {
  readonly definition: Definition;
  /** What the user wrote, where one such thing gives several kinds: a class, a schema, a kind before `isExact`. */
  readonly origin?: object;
  /** `fields` and `items` look inside the value; `union` and `alias` hand the same value on. */
  readonly form: 'leaf' | 'fields' | 'items' | 'union' | 'alias';
  readonly children?: readonly Node[];
  /** The children of a kind that finds them only at first use, and so can be recursive. */
  readonly resolve?: () => Node;
  /** The same, if it has been found by now. */
  readonly resolved?: () => Node | undefined;
  /** It runs a user's callback. */
  readonly calls?: boolean;
  /** Its own test says no to a nil, so `isRequired` needs no test of its own. */
  readonly refusesNil?: boolean;
  /**
   * Whether it names this nil itself, which then passes even when the checker is required. Given the nil's place, it
   * also asks the custom checks of the members that name it.
   */
  readonly names?: ((nil: Nil, place?: NilPlace) => boolean) | undefined;
  readonly shortcut?: keyof typeof SHORTCUTS | undefined;

  /** What it accepts, for an issue: `integer from 1 to 99`. */
  expected(): string;
  /** What it accepts, for a report: `number: integer`. `depth` counts the containers around it. */
  entries(depth: number): readonly string[];

  /** The yes-or-no test as closures. */
  build(builder: Builder): Test;
  /** The yes-or-no test as statements that run `at.fail` on a no. */
  emit(emitter: Emitter, at: Site): Code;
  /** What is wrong with the value. */
  walk(walk: Walk, node: Node, value: unknown, key: Key | null, parent: unknown): Faults;

  /** The same kind with a blacklist from outside, if it can take one in. */
  readonly forbid?: (blacklist: Blacklist) => Kind;
  /** The same kind under an `isExact` from outside. Without this method, `isExact` stops here. */
  readonly tighten?: ((tighten: Tighten, exactness: Exactness) => Kind) | undefined;
}

export interface NilPlace {
  readonly propName: Key | null;
  readonly props: unknown;
}

/** Tightens a child. `beside` is what else checks the child's value; by default, what else checks the parent's. */
export type Tighten = (child: Node, beside?: readonly Node[], isClosed?: boolean) => Node;

export interface Exactness {
  readonly isExact: true | ErrorSource<never>;
  readonly deep: boolean;
  /** The other members of an `allOf` on the same value. A key that one of them declares is declared. */
  readonly beside: readonly Node[];
  /** One of those already refuses the keys that none declares. */
  readonly isClosed: boolean;
}

/** Which nils pass: both, none, null, undefined, or those that the kind's own test passes. */
export type Presence = 'optional' | 'required' | 'nullable' | 'omittable' | 'own';

export interface Custom {
  (context: { prop: unknown; propName: Key | null; props: unknown }): unknown;
  /** The user's check, if this one only passes values on to it. */
  readonly original?: Custom;
  /** It stands for `.isRequiredIf`, so its no means that the value is missing. */
  readonly isPresence?: boolean;
}

/** What `.coerce` does to a value. */
export type CoercionStep = 'trim' | 'lowerCase' | 'upperCase' | 'split' | 'json' | ((value: never) => unknown);

/** What `.default` was given: a value, or a function that makes one. */
export interface Default {
  readonly given: unknown;
}

export interface ErrorRule {
  readonly source: ErrorSource<never>;
  readonly isWeak: boolean;
}

/** What a chain of `.isRequired`, `.custom`, `.default` and their like has put around a kind. */
export interface Chain {
  readonly presence: Presence;
  /** A link has chosen the presence, so a default leaves it as it is. */
  readonly isPresenceChosen: boolean;
  /** For parsing only. */
  readonly steps: readonly CoercionStep[];
  /** For parsing only. `null` also hides the default of a spec that this one wraps. */
  readonly default: Default | null | undefined;
  readonly customs: readonly Custom[];
  readonly errors: readonly ErrorRule[];
  /** What each `.describe` said, in order. */
  readonly docs: readonly Partial<Documentation>[];
  /** It, or a part of it, comes from `propguard/dev`. */
  readonly isDev: boolean;
}

/** A kind with its chain, and what is known of the whole subtree short of resolving a `lazy`. */
export interface Node extends Chain {
  readonly kind: Kind;
  readonly shortcut: Shortcut;
  /** How many containers it can nest. */
  readonly height: number;
  /** Its size if it were written out in full, with loops weighing more. */
  readonly weight: number;
  readonly calls: boolean;
  readonly isRecursive: boolean;
  /** Shared or cyclic data could make a naive check run without end. */
  readonly isTracked: boolean;
}

const MAX_WEIGHT = 512;
const LOOP_WEIGHT = 8;
export const NONE: readonly never[] = [];

/** A heavy node is checked by a function of its own, so a spec that reuses its parts is never written out in full. */
export function isHeavy(node: Node): boolean {
  return node.weight > MAX_WEIGHT;
}

export function nests({ form }: Kind): boolean {
  return form === 'fields' || form === 'items';
}

export function createNode(kind: Kind, chain: Partial<Chain> = {}): Node {
  const { presence = 'optional', customs = NONE, errors = NONE, docs = NONE, steps = NONE } = chain;
  let isDev = chain.isDev ?? false;
  let calls = !!kind.calls || customs.length > 0;
  let isRecursive = !!kind.resolve;
  let isTracked = isRecursive;
  let height = 0;
  let weight = 0;
  for (const child of kind.children ?? NONE) {
    isDev ||= child.isDev;
    calls ||= child.calls;
    isRecursive ||= child.isRecursive;
    isTracked ||= child.isTracked || isHeavy(child);
    height = Math.max(height, child.height);
    weight += isHeavy(child) ? 1 : child.weight;
  }
  if (nests(kind)) height++;
  weight = 1 + weight * (kind.form === 'items' ? LOOP_WEIGHT : 1);
  const shortcut = SHORTCUTS[(customs.length === 0 && kind.shortcut) || 'none'];
  return {
    kind,
    shortcut,
    presence,
    isPresenceChosen: !!chain.isPresenceChosen,
    steps,
    default: chain.default,
    customs,
    errors,
    docs,
    isDev,
    height,
    weight,
    calls,
    isRecursive,
    isTracked,
  };
}

/** The same node with parts of its chain replaced. */
export function rechain(node: Node, changes: Partial<Chain>): Node {
  return createNode(node.kind, { ...node, ...changes });
}

/** The nodes directly below a kind. This resolves a `lazy`. */
export function partsOf(kind: Kind): readonly Node[] {
  return kind.resolve ? [kind.resolve()] : (kind.children ?? NONE);
}

/** Whether the node's presence lets the nil pass. Custom checks have a say only where `place` is given. */
export function acceptsNil({ presence, kind }: Node, nil: Nil, place?: NilPlace): boolean {
  if (presence === 'optional' || presence === (nil === null ? 'nullable' : 'omittable')) return true;
  return !!kind.names?.(nil, place);
}

/** The same for any presence, short of what custom checks say. */
export function passesNil(node: Node, nil: Nil): boolean {
  const { definition } = node.kind;
  if (node.presence !== 'own' || definition.type === 'foreign') return acceptsNil(node, nil);
  if (definition.type === 'alias') return definition.nils?.includes(nil) || passesNil(definition.target(), nil);
  return definition.type !== 'all' || definition.members.every((member) => passesNil(member, nil));
}

/** Whether a yes-or-no test must look for a nil before it asks the kind. */
export function testsPresence({ presence, kind }: Node): boolean {
  return presence !== 'own' && !(presence === 'required' && kind.refusesNil && !kind.names);
}

/** Whether the node refuses undefined, whatever any callback says. */
export function isAlwaysRequired({ presence, kind }: Node): boolean {
  return (presence === 'required' || presence === 'nullable') && !kind.names;
}

/** A kind that `isExact` or a blacklist has made of another. */
export function variantOf(base: Kind, variant: Kind): Kind {
  return { ...variant, origin: base.origin ?? base };
}
