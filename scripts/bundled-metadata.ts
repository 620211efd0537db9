// Bundles reflect-metadata as a function, and without what it does by hand for old runtimes. Each guard's bundle has it.
import { readFile } from 'node:fs/promises';
import type { Plugin } from 'esbuild';

const NOTICE = '/*! reflect-metadata, changed for propguard */';

const DEFINE = 'Object.defineProperty(root.Reflect, key, { configurable: true, writable: true, value })';

/** Each leaves the behaviour as it is on any runtime that has ES2020. */
const CHANGES: readonly (readonly [RegExp, string])[] = [
  // A `Reflect` for a runtime that has none.
  [/var exporter = .*?(?=\}\)\(function \(exporter)/s, `factory((key, value) => ${DEFINE}, root);`],
  // Tests for `globalThis`, symbols, collections and `Array.isArray`.
  [/(var \w+ = )(?:typeof|supportsSymbol)[^;?]*\? ([\w.]+(?:\(".*?"\))?) :[^;]*;/g, '$1$2;'],
  [/return Array\.isArray\s+\? (.*)[^;]*;/, 'return $1;'],
  // The language's own conversion to a key.
  [
    /var key = ToPrimitive.*?ToString\(key\);/s,
    "return typeof argument === 'string' ? argument : root.Reflect.ownKeys({ [argument]: 0 })[0];",
  ],
  // What is unused after those.
  [/var (?:supports|toPrimitive)Symbol = .*/g, ''],
  [/function (?:fail|IsSymbol|ToString|(?:Ordinary)?ToPrimitive)\(.*?\n {8}\}/gs, ''],
];

function changed(source: string): string {
  return CHANGES.reduce((text, [pattern, replacement]) => {
    if (text.search(pattern) < 0) throw new Error(`reflect-metadata has changed, and no longer matches ${pattern}`);
    return text.replace(pattern, replacement);
  }, source);
}

export const bundledMetadata: Plugin = {
  name: 'bundled-metadata',
  setup(build) {
    build.initialOptions.legalComments = 'inline';
    build.onLoad({ filter: /ReflectLite\.js$/ }, async ({ path }) => ({
      contents: `${NOTICE} export function install() { ${changed(await readFile(path, 'utf8'))} }`,
    }));
    build.onLoad({ filter: /polyfill\.ts$/ }, async ({ path }) => {
      const source = (await readFile(path, 'utf8')).replace("require('reflect-metadata/lite')", 'install()');
      return { contents: `${source}import { install } from 'reflect-metadata/lite';`, loader: 'ts' };
    });
  },
};
