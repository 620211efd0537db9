// Which microservices and gateways the global pipes reach. That depends on Nest's version, on `inheritAppConfig` and on
// the order of the calls in `main.ts`, and no API tells it. So two entries that are no pipes watch Nest build each handler.
import type { ApplicationConfig } from '@nestjs/core';
import type { Handler } from '../handler.js';
import { METHOD } from '../internals.js';
import { type Overlay, written } from './overlay.js';

/** Nest asks each entry of a list of pipes for its `transform`, and leaves out one that has none. */
function watcher(onAsked: () => void): object {
  return Object.defineProperty({}, 'transform', { get: () => void onAsked() });
}

export class GlobalPipeWatcher {
  /** The global pipes of each function that Nest has built so far. */
  readonly reached = new Map<Handler['fn'], readonly unknown[]>();
  readonly #config: ApplicationConfig;
  /** The global pipes, if Nest has read them for the handler that it is building. It reads them before the method's. */
  #justRead: readonly unknown[] = [];
  readonly #watcher = watcher(() => {
    this.#justRead = this.globalPipes();
  });

  constructor(handlers: readonly Handler[], config: ApplicationConfig, overlay: Overlay) {
    this.#config = config;
    if (handlers.length > 0) config.getGlobalPipes().push(this.#watcher as never);
    for (const { fn } of handlers) {
      const own = watcher(() => {
        const known = this.reached.get(fn);
        if (!known || this.#justRead.length < known.length) this.reached.set(fn, this.#justRead);
        this.#justRead = [];
      });
      overlay.set(METHOD.pipes, [...(written<unknown[]>(METHOD.pipes, fn) ?? []), own], fn);
    }
  }

  globalPipes(): unknown[] {
    return this.#config.getGlobalPipes().filter((pipe) => pipe !== this.#watcher);
  }

  /** Stops watching. Gives what has been reached by then. */
  stop(): ReadonlyMap<Handler['fn'], readonly unknown[]> {
    this.#config.getGlobalPipes().splice(0, Infinity, ...(this.globalPipes() as never[]));
    return new Map(this.reached);
  }
}
