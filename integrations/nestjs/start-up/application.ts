// The module's work in one application, in the order in which Nest starts it.
import type { ApplicationConfig, ModulesContainer } from '@nestjs/core';
import { keepViolations } from '../../guarded.js';
import type { Handler } from '../handler.js';
import { verifyInternals } from '../internals.js';
import type { PipeSetUp, PropguardModuleOptions, ReadOptions } from '../options.js';
import { GlobalPipeWatcher } from '../patches/global-pipes.js';
import { watchSchemas } from '../patches/graphql-schema.js';
import { Overlay } from '../patches/overlay.js';
import { patchSerializer, unpatchSerializer } from '../patches/serializer.js';
import { shieldResolvers } from '../patches/validation-pipe.js';
import { FIRST_GLOBAL_PIPE } from '../request/parameter-hooks.js';
import { setUpOf } from '../request/pipe.js';
import { documentHandlers } from '../swagger/document.js';
import { http } from '../transports/http.js';
import { Binding, markLookAlikes } from './binding.js';
import { HandlerFinder } from './finder.js';
import { interceptInstances, interceptMethods, interceptUnrouted, scopedBindings } from './interceptors.js';
import { optionsOf } from './pipes.js';
import { report } from './report.js';

/** Microservices and gateways are built before any hook of the module's runs. */
function isBuiltEarly({ routes }: Handler): boolean {
  return routes.some(({ transport }) => !transport.knowsPipes);
}

export class Application {
  readonly options: PropguardModuleOptions;
  readonly finder: HandlerFinder;
  readonly #modules: ModulesContainer;
  readonly #config: ApplicationConfig;
  readonly #overlay = new Overlay();
  readonly #bindings = new Map<Handler, Binding>();
  /** The `PropguardPipe`s that have this application's defaults. */
  readonly #pipes = new Set<PipeSetUp>();
  readonly #pipeWatcher: GlobalPipeWatcher;
  /** Set when the routes are built, which a microservice by itself and an application context never do. */
  #reached: ReturnType<GlobalPipeWatcher['stop']> | undefined;

  constructor(modules: ModulesContainer, config: ApplicationConfig, options: PropguardModuleOptions) {
    verifyInternals();
    keepViolations();
    this.#modules = modules;
    this.#config = config;
    this.options = options;
    this.finder = new HandlerFinder(modules);
    const handlers = this.finder.find();
    const early = handlers.filter(isBuiltEarly);
    this.#pipeWatcher = new GlobalPipeWatcher(early, config, this.#overlay);
    this.#bind(early, true);
    interceptUnrouted(handlers, this.#overlay);
    documentHandlers(handlers, this.#overlay, () => {
      // Swagger may read a handler before it is bound. It must not describe by itself the inputs that have a spec.
      for (const handler of handlers) {
        if (handler.routes.length > 0 && !this.#bindings.has(handler))
          new Binding(handler, this, true).install(this.#overlay);
      }
    });
    if (options.stripResults) patchSerializer(this);
  }

  /** Just before the routes and resolvers are built, the global pipes are known and the factories have run. */
  beforeRoutes(): void {
    this.#reached = this.#pipeWatcher.stop();
    const handlers = this.finder.find({ isMade: true });
    const unbound = handlers.filter((handler) => handler.routes.length > 0 && !this.#bindings.has(handler));
    this.#bind(unbound, false);

    const bindings = [...this.#bindings.values()];
    interceptInstances(bindings, this.finder, this.#overlay);
    const globalPipes = this.#config.getGlobalPipes();
    shieldResolvers(bindings, globalPipes, this.#overlay);
    if (bindings.some(({ isPiped, endpoints }) => isPiped && endpoints.has(http.type)))
      globalPipes.unshift(FIRST_GLOBAL_PIPE);
  }

  /** Every handler is built, and none has been called. */
  async afterRoutes(): Promise<void> {
    try {
      const handlers = this.finder.find({ isMade: !this.#reached });
      this.#lendDefaults(handlers);
      const reached = this.#reached ?? this.#pipeWatcher.reached;
      // Nest builds a request-scoped handler only for a message, and never tells whether another package's transport runs.
      const isServed = (handler: Handler): boolean =>
        !!this.#reached ||
        handler.routes.length === 0 ||
        reached.has(handler.fn) ||
        (isBuiltEarly(handler) && this.finder.isScoped(handler));
      const all = this.globalPipes();
      const scoped = this.#config.getGlobalRequestInterceptors().map(({ metatype }) => metatype);
      const interceptors = [...this.#config.getGlobalInterceptors(), ...scoped];
      const served = handlers
        .filter(isServed)
        .map((one) => ({ ...one, shared: [...(reached.get(one.fn) ?? all), ...one.pipes] }));
      await report(served, interceptors, { ...this.options, ...this.defaults() });
    } catch (error) {
      // An application that does not start is seldom closed.
      this.close();
      throw error;
    }
  }

  watchGraphql(): void {
    watchSchemas([...this.#bindings.values()], this.#modules);
  }

  close(): void {
    this.#overlay.remove();
    unpatchSerializer(this);
    for (const binding of this.#bindings.values()) scopedBindings.delete(binding);
    for (const pipe of this.#pipes) if (pipe.defaults === this.defaults) pipe.defaults = undefined;
  }

  /** The options of `forRoot`, and those of the global `PropguardPipe`s where it has none. */
  readonly defaults = (): ReadOptions => {
    const { stripResults: _stripResults, unchecked: _unchecked, ...own } = this.options;
    return { ...optionsOf(this.#config.getGlobalPipes()), ...own };
  };

  /** For the values that a pipe parses by itself: those of custom parameters and of other transports. */
  #lendDefaults(handlers: readonly Handler[]): void {
    const own = handlers
      .flatMap((handler) => [handler, ...Object.values(handler.entries)])
      .flatMap(({ pipes = [] }) => pipes);
    for (const pipe of [...this.#config.getGlobalPipes(), ...own].map(setUpOf)) {
      if (!pipe) continue;
      pipe.defaults = this.defaults;
      this.#pipes.add(pipe);
    }
  }

  /** More may be added until the routes are built. */
  globalPipes(): unknown[] {
    // A pipe that is made for each request counts as the user's own, whatever it is.
    const scoped = this.#config
      .getGlobalRequestPipes()
      .map(({ metatype }) => Object.create(metatype?.prototype ?? null, { transform: {} }));
    return [...this.#pipeWatcher.globalPipes().filter((pipe) => pipe !== FIRST_GLOBAL_PIPE), ...scoped];
  }

  #bind(handlers: readonly Handler[], isEarly: boolean): void {
    const bindings = handlers.map((handler) => new Binding(handler, this, isEarly || isBuiltEarly(handler)));
    for (const binding of bindings) this.#bindings.set(binding.handler, binding);
    markLookAlikes(bindings, [...this.#bindings.values()]);
    for (const binding of bindings) binding.install(this.#overlay);
    interceptMethods(bindings, this.#overlay);
  }
}
