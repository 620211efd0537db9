import { isSpecError } from '../errors/classes.js';
import { type Fault, unsteady } from '../errors/fault.js';
import { currentSettings, type Settings } from '../settings.js';
import { Builder } from './builder.js';
import { code } from './code.js';
import { Emitter } from './emitter.js';
import { rethrowCodeFault } from './generate.js';
import type { Node, Test } from './node.js';
import { Walk } from './walk.js';

function generateTest(node: Node, settings: Settings): Test | undefined {
  const emitter = new Emitter(settings);
  return emitter.finish<Test>(code`check`, code`value`, [emitter.root(node, code`value`), code`return true;`]);
}

function createTest(node: Node, settings: Settings): Test {
  return (GENERATES && settings.compile && generateTest(node, settings)) || new Builder(settings).root(node).test;
}

/** Checks single values against one node: the fast answer first, and the reasons only for a no. */
export class Inspector {
  readonly #node: Node;
  #settings: Settings | undefined;
  #test!: Test;

  constructor(node: Node) {
    this.#node = node;
  }

  passes(value: unknown): boolean {
    const settings = currentSettings();
    if (this.#settings !== settings) {
      this.#test = createTest(this.#node, settings);
      this.#settings = settings;
    }
    try {
      return this.#test(value, 0, null, null);
    } catch (thrown) {
      rethrowCodeFault(thrown);
      if (this.#node.isRecursive && isSpecError(thrown)) throw thrown;
      return false;
    }
  }

  /** Why a value did not pass: at least one fault, and at most `room`. */
  explain(value: unknown, room: number, opensUnions: boolean): readonly [Fault, ...Fault[]] {
    const faults = new Walk(currentSettings(), room, opensUnions).run(this.#node, value);
    return (faults ?? [unsteady(value)]) as [Fault, ...Fault[]];
  }
}
