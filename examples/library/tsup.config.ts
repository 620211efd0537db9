import { erase } from 'propguard/erase';
import { defineConfig, type Options } from 'tsup';

const common: Options = { format: ['esm', 'cjs'], target: 'es2022' };

export default defineConfig([
  // This build imports propguard, which is a dependency. Its errors need the names that bundlers would change.
  { ...common, entry: { development: 'src/index.ts' }, dts: true, keepNames: true },
  // This one is the library as if it had no guards.
  { ...common, entry: { production: 'src/index.ts' }, esbuildPlugins: [erase.esbuild()] },
]);
