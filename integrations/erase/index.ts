// The entry `propguard/erase`.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import type { UnpluginContextMeta, UnpluginOptions } from 'unplugin';
import { DEV } from './imports.js';
import { asksForMetadata, folderAsksForMetadata } from './metadata.js';
import { type Bundler, name, peer, pluginFor, SCRIPT } from './transform.js';

/**
 * The name under which the stand-ins are imported. A library's build must not take it for external, so it is no bare name,
 * and has neither `propguard` nor `node_modules` in it.
 */
const STAND_INS = '/dev-only-stand-ins';
const EITHER_NAME = new RegExp(`^(${DEV}|${STAND_INS})$`);
const standInsFile = (): string => fileURLToPath(new URL('dev-production.js', import.meta.url));

function forRollupAndVite(): UnpluginOptions {
  let options = '';
  // The resolved id is held against `external` too, so it cannot be the file's path.
  const virtual = { id: `\0${STAND_INS}`, moduleSideEffects: false };
  const hooks = {
    resolveId: { order: 'pre' as const, handler: (id: string) => (EITHER_NAME.test(id) ? virtual : null) },
    load: (id: string) => (id === virtual.id ? readFileSync(standInsFile(), 'utf8') : null),
  };
  return {
    ...pluginFor({
      standIns: () => STAND_INS,
      mayHaveCompiled: true,
      emitsMetadata: (folder) => asksForMetadata(options) || folderAsksForMetadata(folder),
    }),
    rollup: hooks,
    vite: {
      ...hooks,
      apply: 'build',
      applyToEnvironment: ({ config }) => config.isProduction,
      configResolved(config) {
        options = inspect(config.oxc);
      },
    },
  };
}

function forEsbuild(): UnpluginOptions {
  let options: import('esbuild').BuildOptions = {};
  const bundler: Bundler = {
    emitsMetadata: () => false,
    standIns(where) {
      if (options.bundle) return STAND_INS;
      throw new Error(`${where}: this use of ${DEV} cannot be erased, and its stand-in needs the option bundle`);
    },
  };
  return {
    ...pluginFor(bundler),
    esbuild: {
      onLoadFilter: SCRIPT,
      // The one that esbuild and its option `loader` have for the file.
      loader: 'default',
      setup(build) {
        options = build.initialOptions;
        const text = `the plugins after ${name} cannot load a file that imports ${DEV}; list it last`;
        if (options.plugins?.at(-1)?.name !== name) build.onStart(() => ({ warnings: [{ text }] }));
        build.onResolve({ filter: EITHER_NAME }, () => ({ path: standInsFile(), sideEffects: false }));
      },
    },
  };
}

interface WebpackRequest {
  request: string;
  dependencies: { request: string }[];
}

function forWebpack({ options, hooks }: Extract<UnpluginContextMeta, { framework: 'webpack' }>['webpack']['compiler']) {
  if ((options.mode ?? 'production') !== 'production') return { name };
  const rules = inspect(options.module.rules, { depth: 12, maxArrayLength: null });
  // The import keeps its name, for ts-loader to find its types. `externals` reads the dependency's request.
  hooks.normalModuleFactory.tap(name, (factory: typeof hooks) => {
    factory.hooks.beforeResolve.tap(name, (data: WebpackRequest) => {
      if (!EITHER_NAME.test(data.request)) return;
      data.request = standInsFile();
      for (const dependency of data.dependencies) dependency.request = STAND_INS;
    });
  });
  return pluginFor({
    standIns: () => DEV,
    emitsMetadata: (folder) => asksForMetadata(rules) || folderAsksForMetadata(folder),
  });
}

function unplugin() {
  peer('oxc-parser');
  return peer('unplugin').createUnplugin<undefined, false>((_, meta) => {
    if (meta.framework === 'webpack') return forWebpack(meta.webpack.compiler);
    return meta.framework === 'esbuild' ? forEsbuild() : forRollupAndVite();
  });
}

/**
 * Build plugins that take the guards and specs of `propguard/dev` out of a production bundle.
 * They need the packages unplugin and oxc-parser.
 *
 * @example
 * export default defineConfig({ plugins: [erase.vite()] });
 */
export const erase = {
  /** The plugin for Vite. It acts only in a production build. */
  vite: (): { name: string } => unplugin().vite(),
  /** The plugin for Rollup. It acts whenever it is listed. */
  rollup: (): { name: string } => unplugin().rollup(),
  /** The plugin for esbuild and tsup. It acts whenever it is listed, and goes last in the list. */
  esbuild: (): { name: string; setup(build: unknown): void | Promise<void> } => unplugin().esbuild(),
  /** The plugin for webpack. It acts only in the mode `production`. */
  webpack: (): { apply(compiler: unknown): void } => unplugin().webpack(),
};
