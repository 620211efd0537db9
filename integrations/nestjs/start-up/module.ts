import { type DynamicModule, Inject, Module, Optional } from '@nestjs/common';
import { ApplicationConfig, InitializeOnPreviewAllowlist, ModuleRef, ModulesContainer } from '@nestjs/core';
import { readOptions } from '../../../src/options.js';
import type { Given } from '../../../src/types.js';
import { modulesOf } from '../internals.js';
import { MODULE_RULES, type PropguardModuleOptions } from '../options.js';
import { Application } from './application.js';

const OPTIONS = Symbol('PropguardModule options');

/** Parses each input that has a DTO class or a spec, describes it to Swagger, and names at start-up what nothing checks. */
export class PropguardModule {
  /** Nest's `instanceDecorator` may put a proxy around the module and its fields, which would hide `#private` ones. */
  private readonly application: () => Application | undefined;

  /**
   * The module with options, for the `imports` of the root module. Without options, import the class itself.
   *
   * @example
   * PropguardModule.forRoot({ unchecked: 'throw' })
   */
  static forRoot(options?: Given<PropguardModuleOptions>): DynamicModule {
    const useValue = readOptions<PropguardModuleOptions>('PropguardModule.forRoot', options, MODULE_RULES);
    return { module: PropguardModule, providers: [{ provide: OPTIONS, useValue }] };
  }

  constructor(given: ModulesContainer, config: ApplicationConfig, options?: PropguardModuleOptions, ref?: ModuleRef) {
    const modules = modulesOf(ref) ?? given;
    // Where the module is imported both ways, `forRoot` wins.
    const isOverruled = !options && [...modules.values()].some(({ providers }) => providers.has(OPTIONS));
    const application = isOverruled ? undefined : new Application(modules, config, options ?? {});
    this.application = () => application;
  }

  /** Nest calls this and the hooks below. */
  configure(): void {
    this.application()?.beforeRoutes();
  }

  async onModuleInit(): Promise<void> {
    await this.application()?.afterRoutes();
  }

  onApplicationBootstrap(): void {
    this.application()?.watchGraphql();
  }

  onApplicationShutdown(): void {
    this.application()?.close();
  }
}

Inject(ModulesContainer)(PropguardModule, undefined, 0);
Inject(ApplicationConfig)(PropguardModule, undefined, 1);
Inject(OPTIONS)(PropguardModule, undefined, 2);
Optional()(PropguardModule, undefined, 2);
Inject(ModuleRef)(PropguardModule, undefined, 3);
Module({})(PropguardModule);
// So that Swagger has its schemas under `preview: true`.
InitializeOnPreviewAllowlist.add(PropguardModule);
