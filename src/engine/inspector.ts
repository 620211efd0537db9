import { isSpecError } from '../errors/classes.js';
import { type Fault, unsteady } from '../errors/fault.js';
import { keepingFrame } from '../errors/stack.js';
import { currentSettings, type Settings } from '../settings.js';
import { Builder } from './builder.js';
import { type Code, code } from './code.js';
import { Emitter } from './emitter.js';
import { type Conclude, generateEntry } from './entry.js';
import { rethrowCodeFault } from './generate.js';
import type { Node } from './node.js';
import { Walk } from './walk.js';

/** A value that throws has failed. A fault of the spec, or of the generated code, is not the value's. */
function rethrowMistake(node: Node, thrown: unknown): void {
  rethrowCodeFault(thrown);
  if (node.isRecursive && isSpecError(thrown)) throw thrown;
}

/** The body of a function that tells whether its parameter `value` passes. */
function emitVerdict(emitter: Emitter, node: Node): Code {
  const rethrow = emitter.constant((thrown: unknown) => rethrowMistake(node, thrown), 'rethrowMistake');
  return code`
    try {
      ${emitter.root(node, code`value`)}
      return true;
    } catch (thrown) {
      ${rethrow}(thrown);
      return false;
    }`;
}

/** Answers yes or no. No value makes it throw. */
export function createVerdict(node: Node, settings: Settings): (value: unknown) => boolean {
  if (GENERATES && settings.compile) {
    const emitter = new Emitter(settings);
    const generated = emitter.finish<(value: unknown) => boolean>(code`check`, code`value`, emitVerdict(emitter, node));
    if (generated) return generated;
  }
  const { test } = new Builder(settings).root(node);
  return (value) => {
    try {
      return test(value, 0, null, null);
    } catch (thrown) {
      rethrowMistake(node, thrown);
      return false;
    }
  };
}

/** Checks single values against one node: the fast answer first, and the reasons only for a no. */
export class Inspector {
  readonly #node: Node;
  #settings: Settings | undefined;
  #test!: (value: unknown) => boolean;

  constructor(node: Node) {
    this.#node = node;
  }

  passes(value: unknown): boolean {
    const settings = currentSettings();
    if (this.#settings !== settings) {
      this.#test = createVerdict(this.#node, settings);
      this.#settings = settings;
    }
    return this.#test(value);
  }

  /** A function of a value for users to call, which gives what `conclude` makes of the verdict. */
  entry<Result>(conclude: Conclude<boolean, Result>): (value: unknown) => Result {
    const generated = GENERATES && generateEntry((settings) => createVerdict(this.#node, settings), conclude);
    return generated || ((value) => keepingFrame(conclude(this.passes(value), value)));
  }

  /** Why a value did not pass: at least one fault, and at most `room`. */
  explain(value: unknown, room: number, opensUnions: boolean): readonly [Fault, ...Fault[]] {
    const faults = new Walk(currentSettings(), room, opensUnions).run(this.#node, value);
    return (faults ?? [unsteady(value)]) as [Fault, ...Fault[]];
  }
}
