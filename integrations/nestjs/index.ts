// The entry `propguard/nestjs`.
import { type DynamicModule, Inject, Module, Optional } from '@nestjs/common';
import { ApplicationConfig, ModulesContainer } from '@nestjs/core';
import { readOptions } from '../../src/options.js';
import type { Given } from '../../src/types.js';
import { MODULE_RULES, type ModuleOptions } from './options.js';
import { Application } from './start-up/application.js';

const OPTIONS = Symbol('PropguardModule options');

/** Parses each input that has a DTO class or a spec, answers a bad request with a 400, and describes it to Swagger. */
export class PropguardModule {
  readonly #application: Application | undefined;

  static forRoot(options?: Given<ModuleOptions>): DynamicModule {
    const useValue = readOptions<ModuleOptions>('PropguardModule.forRoot', options, MODULE_RULES);
    return { module: PropguardModule, providers: [{ provide: OPTIONS, useValue }] };
  }

  constructor(modules: ModulesContainer, config: ApplicationConfig, options?: Partial<ModuleOptions>) {
    // Where the module is imported both ways, `forRoot` wins.
    const isOverruled = !options && [...modules.values()].some(({ providers }) => providers.has(OPTIONS));
    this.#application = isOverruled ? undefined : new Application(modules, config, options ?? {});
  }

  /** Nest calls this and the hooks below. */
  configure(): void {
    this.#application?.beforeRoutes();
  }

  onModuleInit(): void {
    this.#application?.report();
  }

  onApplicationBootstrap(): void {
    this.#application?.watchGraphql();
  }

  onApplicationShutdown(): void {
    this.#application?.close();
  }
}

Inject(ModulesContainer)(PropguardModule, undefined, 0);
Inject(ApplicationConfig)(PropguardModule, undefined, 1);
Inject(OPTIONS)(PropguardModule, undefined, 2);
Optional()(PropguardModule, undefined, 2);
Module({})(PropguardModule);
