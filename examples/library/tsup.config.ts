import { defineConfig, type Options } from 'tsup';

const common: Options = { format: ['esm', 'cjs'], target: 'es2022' };

export default defineConfig([
  // This build imports propguard, which is a dependency. Its errors need the names that bundlers would change.
  { ...common, entry: { development: 'src/index.ts' }, dts: true, keepNames: true },
  // This one imports nothing. Under the condition, `propguard/dev` is a few functions that do nothing.
  {
    ...common,
    entry: { production: 'src/index.ts' },
    noExternal: ['propguard'],
    esbuildOptions(options) {
      options.conditions = ['production'];
    },
  },
]);
