// A value that could not be converted stands in the data until the check finds it there, and so has its path.
import { applyErrorRule } from '../../engine/callbacks.js';
import type { Node } from '../../engine/node.js';
import { type Found, Walk } from '../../engine/walk.js';
import { type Fault, type Faults, unsteady } from '../../errors/fault.js';
import type { Key } from '../../errors/text.js';
import { isReference } from '../../values.js';
import type { Conversion } from './conversion.js';
import { isFlat, quickVerdict } from './quick-verdict.js';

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

  /** Its faults, with the node's own errors applied. */
  faultsUnder({ errors }: Node, key: Key | null, parent: unknown): Faults {
    return errors.reduce((faults, rule) => applyErrorRule(faults, rule, this.#value, key, parent), this.#faults);
  }
}

/** Stands for an item past its list's `maxLength`, which is the only issue that it gets. */
export const EXCESS = new Unconverted(undefined, []);

/** Stands for a value past an early stop. Its fault only ends the walk, whose findings are then dropped. */
export const SKIPPED = new Unconverted(undefined, [unsteady(undefined)]);

/** The containers that may hold a skipped value, and so must be read no further than the check needs. */
export const watchedContainers = new WeakSet<object>();

/** The walk of one such value, through the wrappers of its spec. It is apart so that others take no further frames. */
class UnconvertedWalk extends Walk {
  override visit(node: Node, value: Unconverted, key: Key | null, parent: unknown): Faults {
    const isJudge = node.kind.form !== 'alias' && node.kind.definition.type !== 'blacklist';
    return isJudge ? value.faultsUnder(node, key, parent) : super.visit(node, value, key, parent);
  }
}

/** The walk over what a conversion has made. */
export class ConvertedWalk extends Walk {
  readonly #conversion: Conversion;

  constructor(conversion: Conversion, room: number, opensUnions: boolean) {
    super(conversion.settings, room, opensUnions);
    this.#conversion = conversion;
  }

  /** It leaves the good items of a list to the fast test. In a union, it would find faults on the way to each pass. */
  override place(node: Node, value: unknown, key: Key | null, parent: unknown): Faults {
    if (value === SKIPPED) this.#conversion.stoppedTooEarly = true;
    if (value === EXCESS) return undefined;
    if (Unconverted.is(value)) return new UnconvertedWalk(this.settings, this.room).place(node, value, key, parent);
    const isFlatItem = typeof key === 'number' && !watchedContainers.has(value as object) && isFlat(value);
    if (isFlatItem && quickVerdict(node, value, this.depth, this.settings)) return undefined;
    return super.place(node, value, key, parent);
  }

  /** Items in excess do not repeat each other. */
  override add(found: Found, key: Key, faults: readonly Fault[]): Fault[] {
    return found && faults[0]?.problem.value === EXCESS ? found : super.add(found, key, faults);
  }
}
