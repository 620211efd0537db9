/** The work, in fields and items, between two samples. */
const INTERVAL = 32_768;

/**
 * Generated code remembers no object, so on shared data its work could multiply at each level. This notes one object
 * now and then. Once it has met a noted one again, the rest is left to the conversion, which remembers them all.
 */
export class Sampler {
  #fuel = INTERVAL;
  #isShared = false;
  #samples: Set<object> | undefined = undefined;

  /** Charges the work on an object, and tells whether the data has turned out to be shared. */
  isShared(object: object, work: number): boolean {
    this.#fuel -= work;
    if (this.#fuel < 0 && !this.#isShared) {
      this.#samples ??= new Set();
      this.#isShared = this.#samples.has(object);
      this.#samples.add(object);
      this.#fuel = INTERVAL;
    }
    return this.#isShared;
  }
}
