// Bundles reflect-metadata as a function, and without its fallbacks for runtimes before ES2020. Each guard's bundle has it.
import { readFile } from 'node:fs/promises';
import type { Plugin } from 'esbuild';

const NOTICE = '/*! Changed for propguard: tests for the features of ES2020 are left out. */';

/** The original also makes a `Reflect` for a runtime that has none. */
const DEFINE =
  '(key, value) => Object.defineProperty(root.Reflect, key, { configurable: true, writable: true, value })';

function withoutFallbacks(source: string): string {
  return source
    .replace(/var exporter = .*?(?=\}\)\(function \(exporter)/s, `factory(${DEFINE}, root);`)
    .replace(/(var \w+ = )(?:typeof|supportsSymbol)[^;?]*\? ([\w.]+(?:\(".*?"\))?) :[^;]*;/g, '$1$2;')
    .replace(/return Array\.isArray\s+\? (.*)[^;]*;/, 'return $1;')
    .replace(/var supportsSymbol = .*|function fail\([^}]*\}/g, '');
}

export const bundledMetadata: Plugin = {
  name: 'bundled-metadata',
  setup(build) {
    build.onLoad({ filter: /ReflectLite\.js$/ }, async ({ path }) => ({
      contents: `${NOTICE} export function install() { ${withoutFallbacks(await readFile(path, 'utf8'))} }`,
    }));
    build.onLoad({ filter: /polyfill\.ts$/ }, async ({ path }) => {
      const source = (await readFile(path, 'utf8')).replace("require('reflect-metadata/lite')", 'install()');
      return { contents: `${source}import { install } from 'reflect-metadata/lite';`, loader: 'ts' };
    });
  },
};
