import { isSpecError } from '../errors/classes.js';
import type { Settings } from '../settings.js';
import { isReference, isStackOverflow } from '../values.js';
import { rethrowCodeFault } from './generate.js';
import type { Node, Test } from './node.js';
import { Walk } from './walk.js';

/** Thrown through the fast path when only the walk can give the verdict. It is no Error, so it captures no stack. */
const UNDECIDED = Symbol('undecided');

/** The work, in node weights and items, between two samples. */
const INTERVAL = 32_768;

/** A call to a node that is checked by a function of its own, made at first use. */
export interface Link {
  test: Test | undefined;
  connect(): Test;
}

export function giveUp(): never {
  throw UNDECIDED;
}

/** The walk's frames do not grow with the spec, so it may fit the stack where the fast path does not. */
function isUndecided(thrown: unknown): boolean {
  return thrown === UNDECIDED || isStackOverflow(thrown);
}

/** For a union's `catch`: a member that throws has only failed, but these concern the whole check. */
export function passOn(thrown: unknown): void {
  rethrowCodeFault(thrown);
  if (isUndecided(thrown) || isSpecError(thrown)) throw thrown;
}

/** Whether a root needs a tracker, or can be checked by plain nested tests. */
export function needsTracker(node: Node, settings: Settings): boolean {
  return node.isTracked || node.height > settings.maxDepth;
}

/**
 * Keeps the fast path finite on recursive specs without remembering every object. It notes one object now and then;
 * meeting a noted one again, or nearing `maxDepth`, shows shared or cyclic data, which is left to the walk.
 */
export class Tracker {
  fuel = INTERVAL;
  #samples: WeakSet<object> | undefined;
  readonly #tests = new Map<Node, Test[]>();
  readonly #create: (node: Node, tracker: Tracker) => Test;
  readonly #copies: number;

  /** A recursive node gets up to `copies` tests, of which the last two then call each other. */
  constructor(create: (node: Node, tracker: Tracker) => Test, copies = 1) {
    this.#create = create;
    this.#copies = copies;
  }

  /** Called when the fuel has run out. */
  sample(value: unknown): void {
    if (!isReference(value)) return;
    this.#samples ??= new WeakSet();
    if (this.#samples.has(value)) giveUp();
    this.#samples.add(value);
    this.fuel = INTERVAL;
  }

  link(target: Node | (() => Node)): Link {
    const link: Link = {
      test: undefined,
      connect: () => {
        const node = typeof target === 'function' ? target() : target;
        // A callback below a `lazy` could be repeated on shared data, and only the walk can prevent that.
        const test = node.calls && node !== target ? giveUp : this.#testOf(node);
        link.test = test;
        return test;
      },
    };
    return link;
  }

  #testOf(node: Node): Test {
    const copies = this.#tests.get(node) ?? [];
    this.#tests.set(node, copies);
    if (copies.length === (node.isRecursive ? this.#copies : 1)) return (copies.at(-2) ?? copies[0]) as Test;
    const test = this.#create(node, this);
    copies.push(test);
    return test;
  }

  /** The test of a root value: the fast path, and the walk where that gives up. */
  root(node: Node, settings: Settings): Test {
    const isWalked = (node.isRecursive && node.calls) || node.height > settings.maxDepth;
    const fast = isWalked ? undefined : this.link(node).connect();
    return (value) => {
      if (fast) {
        this.fuel = INTERVAL;
        this.#samples = undefined;
        try {
          return fast(value, 0, null, null);
        } catch (thrown) {
          if (!isUndecided(thrown)) throw thrown;
        }
      }
      return !new Walk(settings, 1).run(node, value);
    };
  }
}
