// The module's work in one application, in the order in which Nest starts it.

import { ClassSerializerInterceptor } from '@nestjs/common';
import type { ApplicationConfig, ModulesContainer } from '@nestjs/core';
import { keepViolations } from '../../guarded.js';
import { stripAfter } from '../../results/serializer.js';
import type { Handler } from '../handler.js';
import { METHOD, verifyInternals } from '../internals.js';
import type { ModuleOptions } from '../options.js';
import { Overlay, written } from '../overlay.js';
import { callsAt } from '../request/call.js';
import { callScope } from '../request/interceptor.js';
import { documentHandlers } from '../swagger/document.js';
import { graphql, isBelowRoot } from '../transports/graphql.js';
import { Binding, installAll, type Setting, specOnlyInputs } from './binding.js';
import { HandlerFinder } from './finder.js';
import { watchSchemas } from './graphql-schema.js';
import { reportUnchecked } from './unchecked.js';
import { shielded } from './validators.js';

export class Application {
  readonly #modules: ModulesContainer;
  readonly #config: ApplicationConfig;
  readonly #options: Partial<ModuleOptions>;
  readonly #finder: HandlerFinder;
  readonly #overlay = new Overlay();
  readonly #documents = new Overlay();
  readonly #restoreSerializer: (() => void) | undefined;
  #bindings: readonly Binding[] = [];

  /** Microservices and gateways are built before any hook runs, so the handlers are bound now in a way that always works. */
  constructor(modules: ModulesContainer, config: ApplicationConfig, options: Partial<ModuleOptions>) {
    verifyInternals();
    keepViolations();
    this.#modules = modules;
    this.#config = config;
    this.#options = options;
    this.#finder = new HandlerFinder(modules);
    const handlers = this.#finder.find();
    this.#bind(handlers, undefined);
    documentHandlers(handlers, this.#documents);
    this.#restoreSerializer = options.stripResults ? stripAfter(ClassSerializerInterceptor) : undefined;
  }

  /** Just before the routes and resolvers are built, the global pipes are known and the factories have run. */
  beforeRoutes(): void {
    const handlers = this.#finder.find({ asksScopes: true });
    this.#overlay.remove();
    this.#bind(handlers, this.#globalPipes());
    this.#shieldResolvers();
  }

  report(): void {
    try {
      reportUnchecked(this.#finder.find(), this.#globalPipes(), this.#options);
    } catch (error) {
      // An application that does not start is seldom closed.
      this.close();
      throw error;
    }
  }

  watchGraphql(): void {
    const needsScope = this.#bindings.some(({ isPiped, handler }) => isPiped && isBelowRoot(handler.fn));
    watchSchemas(this.#modules, {
      run: (args, resolve) => (needsScope ? callScope.run({ type: graphql.type, args }, resolve) : resolve()),
      translate: (error, args) =>
        callsAt(graphql.callKey(args))
          .find((call) => call.isRefusedBy(error))
          ?.translate(error) ?? error,
    });
  }

  close(): void {
    this.#overlay.remove();
    this.#documents.remove();
    this.#restoreSerializer?.();
  }

  #globalPipes(): unknown[] {
    // A pipe that is made for each request counts as the user's own, whatever it is.
    const scoped = this.#config
      .getGlobalRequestPipes()
      .map(({ metatype }) => Object.create(metatype?.prototype ?? null, { transform: {} }));
    return [...this.#config.getGlobalPipes(), ...scoped];
  }

  #bind(handlers: readonly Handler[], globalPipes: Setting['globalPipes']): void {
    const isScoped = (handler: Handler): boolean => this.#finder.isScoped(handler);
    const setting = { options: this.#options, overlay: this.#overlay, globalPipes, isScoped };
    this.#bindings = handlers.map((handler) => new Binding(handler, setting));
    installAll(this.#bindings, setting);
  }

  /** GraphQL needs the types of a resolver's parameters, so there it is `ValidationPipe` that is kept from them. */
  #shieldResolvers(): void {
    const resolvers = this.#bindings.flatMap(({ isPiped, endpoints, handler }) =>
      isPiped && endpoints.has(graphql.type) ? [handler] : [],
    );
    const types = new Set(resolvers.flatMap(specOnlyInputs).map(({ type }) => type));
    for (const type of [String, Number, Boolean, Object, Array]) types.delete(type);
    if (types.size === 0) return;
    const shield = (pipes: readonly unknown[]): unknown[] => pipes.map((pipe) => shielded(pipe, types));
    const globalPipes: unknown[] = this.#config.getGlobalPipes();
    globalPipes.splice(0, Infinity, ...shield(globalPipes));
    for (const target of resolvers.flatMap(({ Class, fn }) => [Class, fn])) {
      const pipes = written<unknown[]>(METHOD.pipes, target);
      if (pipes) this.#overlay.set(METHOD.pipes, shield(pipes), target);
    }
  }
}
