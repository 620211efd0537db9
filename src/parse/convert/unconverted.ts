// A value that could not be converted stands in the data until the check finds it there, and so has its path.
import { applyErrorRule } from '../../engine/callbacks.js';
import type { Node } from '../../engine/node.js';
import type { Found } from '../../engine/walk.js';
import type { Fault, Faults } from '../../errors/fault.js';
import type { Key } from '../../errors/text.js';
import { isReference } from '../../values.js';
import { QuickWalk } from './quick-verdict.js';

export class Unconverted {
  readonly #value: unknown;
  readonly #faults: readonly Fault[];

  constructor(value: unknown, faults: readonly Fault[]) {
    this.#value = value;
    this.#faults = faults;
  }

  static is(value: unknown): value is Unconverted {
    return isReference(value) && #faults in value;
  }

  /** The value is of the kind that its spec wants. */
  get fits(): boolean {
    return this.#faults.some(({ problem }) => problem.fits);
  }

  /** Its faults, with the node's own errors applied. */
  faultsUnder({ errors }: Node, key: Key | null, parent: unknown): Faults {
    return errors.reduce((faults, rule) => applyErrorRule(faults, rule, this.#value, key, parent), this.#faults);
  }
}

/** Stands for a value that was left out because the input is refused anyway. The walk finds no fault in it. */
export const SKIPPED = new Unconverted(undefined, []);

/** The walk over data that holds such values. */
export class UnconvertedWalk extends QuickWalk {
  override visit(node: Node, value: unknown, key: Key | null, parent: unknown): Faults {
    if (value === SKIPPED) return undefined;
    const { form, definition } = node.kind;
    const isJudge = form !== 'alias' && definition.type !== 'blacklist';
    return isJudge && Unconverted.is(value)
      ? value.faultsUnder(node, key, parent)
      : super.visit(node, value, key, parent);
  }

  /** Items that were skipped do not repeat each other. */
  override add(found: Found, key: Key, faults: readonly Fault[]): Fault[] {
    return found && faults[0]?.problem.value === SKIPPED ? found : super.add(found, key, faults);
  }
}
