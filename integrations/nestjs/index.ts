// The entry `propguard/nestjs`.
import { type DynamicModule, Inject, Module, Optional } from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import { BOOLEAN, FUNCTION, readOptions } from '../../src/options.js';
import type { Given } from '../../src/types.js';
import { createAdapter, install, type ModuleOptions } from './adapter.js';
import { findHandlers } from './handlers.js';
import { Documenter } from './swagger.js';

const OPTIONS = Symbol('PropguardModule options');

type Adaptation = () => () => void;

/** The applications that are open. Tests run several with the same controllers, and the latest has its way. */
const open = new Set<{ readonly adaptations: readonly Adaptation[] }>();
let undos: (() => void)[] = [];

/** Runs `change` while the classes are as they were written. */
function update(change: () => void): void {
  for (const undo of undos.reverse()) undo();
  undos = [];
  change();
  undos = [...open].flatMap(({ adaptations }) => adaptations.map((adapt) => adapt()));
}

/** Has every guarded handler convert its input, answer a bad request with a 400, and describe itself to Swagger. */
export class PropguardModule {
  readonly #application = { adaptations: [] as Adaptation[] };

  static forRoot(options?: Given<ModuleOptions>): DynamicModule {
    const rules = { strip: BOOLEAN, exceptionFactory: FUNCTION };
    const useValue = readOptions<ModuleOptions>('PropguardModule.forRoot', options, rules);
    return { module: PropguardModule, providers: [{ provide: OPTIONS, useValue }] };
  }

  // The routes are built before `onModuleInit`, so this is the place.
  constructor(modules: ModulesContainer, options?: Partial<ModuleOptions>) {
    // Where the module is imported both ways, `forRoot` wins.
    if (!options && [...modules.values()].some(({ providers }) => providers.has(OPTIONS))) return;
    update(() => {
      const documenter = new Documenter();
      for (const handler of findHandlers(modules)) {
        const adapter = createAdapter(handler, options ?? {});
        if (handler.transport === 'http') documenter.document(handler, adapter);
        this.#application.adaptations.push(() => install(handler, adapter));
      }
      open.add(this.#application);
    });
  }

  /** Nest calls this; it gives the controllers back as they were. */
  onApplicationShutdown(): void {
    update(() => open.delete(this.#application));
  }
}

Inject(ModulesContainer)(PropguardModule, undefined, 0);
Inject(OPTIONS)(PropguardModule, undefined, 1);
Optional()(PropguardModule, undefined, 1);
Module({})(PropguardModule);
