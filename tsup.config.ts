import { rmSync } from 'node:fs';
import type { Plugin } from 'esbuild';
import { defineConfig, type Options } from 'tsup';
import { browserBuild } from './scripts/browser-build.js';
import { buildConstants } from './scripts/build-constants.js';
import { bundledMetadata } from './scripts/bundled-metadata.js';
import { writeCommonJs } from './scripts/commonjs.js';
import { declarationsOf } from './scripts/declarations.js';
import { dropOwnSources } from './scripts/source-maps.js';

const typed = {
  index: 'decorators/index.ts',
  dev: 'decorators/dev.ts',
  engine: 'src/index.ts',
  'prop-validator': 'src/props/prop-validator.ts',
  schema: 'integrations/schema/index.ts',
  nestjs: 'integrations/nestjs/index.ts',
  testing: 'integrations/testing/index.ts',
  erase: 'integrations/erase/index.ts',
};

const entry = {
  ...typed,
  'dev-production': 'decorators/dev-production.ts',
  polyfill: 'decorators/attach/polyfill.ts',
  // No export leads to these two. As entries they get chunks of their own, which a bundler can take alone.
  errors: 'src/errors/classes.ts',
  'guard-error': 'src/errors/guard-error.ts',
};

/** Keeps the module that changes the process in a file that `sideEffects` can name. */
const polyfillsApart: Plugin = {
  name: 'polyfills-apart',
  setup(build) {
    build.onResolve({ filter: /\/polyfill\.js$/ }, () => ({ path: './polyfill.js', external: true }));
  },
};

/** A chunk has no side effects, and bundlers warn about an import that asks only for those. Its line stays, for the map. */
const noBareChunks = {
  name: 'no-bare-chunks',
  renderChunk: (code: string) => ({ code: code.replace(/^import "\.\/chunk-.*$/gm, '') }),
};

const common: Options = {
  sourcemap: true,
  target: 'es2022',
  platform: 'neutral',
  external: [/^node:/],
  removeNodeProtocol: false,
};

const types = (): Options => ({ entry: declarationsOf(typed), format: ['esm', 'cjs'], dts: { only: true } });

// The builds run side by side, so neither may clean up by itself.
rmSync('dist', { recursive: true, force: true });

export default defineConfig(({ dts }) => [
  {
    ...common,
    entry,
    define: buildConstants('node'),
    format: 'esm',
    // To import it as CommonJS would take Node longer than all the rest. Its copies share one registry.
    noExternal: ['reflect-metadata'],
    plugins: [noBareChunks],
    esbuildPlugins: [polyfillsApart, bundledMetadata],
    async onSuccess() {
      await writeCommonJs('dist', Object.keys(entry));
      dropOwnSources('dist');
    },
  },
  {
    ...common,
    entry: ['{src,decorators,integrations}/**/*.ts', '!**/*.d.ts', '!integrations/erase/**'],
    define: buildConstants('browser'),
    bundle: false,
    format: 'esm',
    outDir: 'dist/browser',
    esbuildPlugins: [browserBuild],
    esbuildOptions(options) {
      options.sourcesContent = false;
    },
  },
  ...(dts === false ? [] : [types()]),
]);
