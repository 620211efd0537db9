import type { Key } from '../errors/text.js';
import type { Settings } from '../settings.js';
import { isPass } from './callbacks.js';
import { acceptsNil, isHeavy, type Node, type Test, testsPresence } from './node.js';
import { isObvious, type Shortcut } from './shortcut.js';
import { giveUp, needsTracker, passOn, Tracker } from './tracker.js';

/** A node's test, with the shortcut for the values that pass without calling it. */
export interface Step {
  readonly shortcut: Shortcut;
  readonly test: Test;
}

export function passes(step: Step, value: unknown, depth: number, key: Key | null, parent: unknown): boolean {
  return isObvious(step.shortcut, value) || step.test(value, depth, key, parent);
}

/** Builds yes-or-no tests from closures, for runtimes that forbid generated code. */
export class Builder {
  readonly settings: Settings;
  /** Present below a root that needs one. Loops charge their items to it. */
  readonly tracker: Tracker | undefined;
  readonly passOn = passOn;

  constructor(settings: Settings, isTracked = false) {
    this.settings = settings;
    this.tracker = isTracked ? new Tracker((node, tracker) => this.#tracked(node, tracker)) : undefined;
  }

  /** The step for a root value. */
  root(node: Node): Step {
    const { settings } = this;
    const tracker = needsTracker(node, settings) && new Builder(settings, true).tracker;
    if (tracker) return { shortcut: 0, test: tracker.root(node, settings) };
    return isHeavy(node) ? { shortcut: 0, test: this.#inline(node) } : this.step(node);
  }

  step(node: Node): Step {
    return { shortcut: node.shortcut, test: this.test(node) };
  }

  test(node: Node): Test {
    return isHeavy(node) ? this.defer(node) : this.#inline(node);
  }

  /** The test of a node that is built at first use. */
  defer(target: Node | (() => Node)): Test {
    const link = (this.tracker as Tracker).link(target);
    return (value, depth, key, parent) => (link.test ?? link.connect())(value, depth, key, parent);
  }

  #inline(node: Node): Test {
    const own = node.kind.build(this);
    const present: Test = testsPresence(node)
      ? (value, depth, key, parent) => {
          if (value !== undefined && value !== null) return own(value, depth, key, parent);
          return acceptsNil(node, value, node.kind.names && { propName: key, props: parent });
        }
      : own;
    return node.customs.reduce<Test>(
      (before, custom) => (prop, depth, propName, props) =>
        before(prop, depth, propName, props) && isPass(custom({ prop, propName, props })),
      present,
    );
  }

  #tracked(node: Node, tracker: Tracker): Test {
    const test = this.#inline(node);
    const deepest = this.settings.maxDepth - node.height;
    return (value, depth, key, parent) => {
      if (depth > deepest) giveUp();
      tracker.fuel -= node.weight;
      if (tracker.fuel < 0) tracker.sample(value);
      return test(value, depth, key, parent);
    };
  }
}
