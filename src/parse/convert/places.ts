// While the members of a union are tried, each comes by the same places in the input. A step or a JSON text gives new
// objects every time, so what was made there is found again by its path. By its value it cannot be: two equal texts
// would then share one result.
import type { Key } from '../../errors/text.js';
import type { Plan } from '../plan/plan.js';
import { remember } from '../remember.js';
import type { Outcome } from './conversion.js';

interface Place {
  readonly below: Map<Key | null | undefined, Place>;
  readonly made: Map<Plan, { readonly given: unknown; readonly outcome: Outcome }>;
}

function createPlace(): Place {
  return { below: new Map(), made: new Map() };
}

/** The places below one union. Each is made only when it is asked for. */
export class Places {
  /** The path to the value that is being converted, by depth. */
  readonly #keys: (Key | null)[] = [];
  readonly #places: (Place | undefined)[] = [];
  readonly #unionDepth: number;

  constructor(unionDepth: number) {
    this.#unionDepth = unionDepth;
  }

  enter(depth: number, key: Key | null): void {
    this.#keys[depth - this.#unionDepth] = key;
    this.#places[depth - this.#unionDepth] = undefined;
  }

  /** The place that was entered at this depth. */
  at(depth: number): Place {
    const level = depth - this.#unionDepth;
    this.#places[level] ??=
      level > 0 ? remember(this.at(depth - 1).below, this.#keys[level], createPlace) : createPlace();
    return this.#places[level];
  }
}
