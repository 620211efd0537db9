// Erases the files of one build.
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import type { UnpluginOptions } from 'unplugin';
import { applyEdits, lineOf } from './edits.js';
import { Eraser } from './eraser.js';
import { Heirs } from './heirs.js';
import { DEV } from './imports.js';
import { Tree } from './tree.js';

interface Peers {
  unplugin: typeof import('unplugin');
  'oxc-parser': typeof import('oxc-parser');
}

/** What differs between the bundlers. */
export interface Bundler {
  /** Whether another plugin may have made JavaScript of a .ts file as it loaded it. */
  readonly mayHaveCompiled?: true;
  emitsMetadata(folder: string): boolean;
  /** What a file is to import for the stand-ins. `where` is the file and line that need them. */
  standIns(where: string): string;
}

export const name = 'propguard/erase';
export const SCRIPT = /\.[cm]?[jt]sx?$/;
const IMPORTS_DEV = /\b(from|import)\s*['"]propguard\/dev['"]/;

/** Loads an optional peer. That is done at once, since a CommonJS configuration cannot wait. */
export function peer<Name extends keyof Peers>(name: Name): Peers[Name] {
  const load = createRequire(import.meta.url);
  try {
    load.resolve(name);
  } catch (cause) {
    throw new Error(`propguard/erase needs ${name}; run: npm install --save-dev unplugin oxc-parser`, { cause });
  }
  if (!process.features.require_module) {
    throw new Error(`propguard/erase needs Node 20.19, 22.12 or later to load ${name}`);
  }
  return load(name);
}

function eraserOf(source: string, file: string, bundler: Bundler): Eraser | undefined {
  const isTypeScript = /\.[cm]?tsx?$/.test(file);
  const lang = isTypeScript ? (file.endsWith('x') ? 'tsx' : 'ts') : 'jsx';
  const { program, errors } = peer('oxc-parser').parseSync(file, source, { lang, sourceType: 'module' });
  // The compiler has the last word on syntax.
  if (errors.length > 0) return undefined;
  const tree = new Tree(program);
  return new Eraser(source, tree, {
    isTypeScript: tree.hasTypes || (isTypeScript && !bundler.mayHaveCompiled),
    emitsMetadata: () => isTypeScript && bundler.emitsMetadata(dirname(file)),
    standIns: (offset) => bundler.standIns(`${file}:${lineOf(source, offset)}`),
  });
}

export function pluginFor(bundler: Bundler): UnpluginOptions {
  const heirs = new Heirs();
  function handler(this: { warn(message: string): void }, source: string, file: string) {
    const eraser = IMPORTS_DEV.test(source) ? eraserOf(source, file, bundler) : undefined;
    const isOwn = !file.includes('node_modules');
    if (isOwn || source.includes('propguard')) heirs.add(file, source, eraser?.invariants ?? []);
    if (isOwn && eraser?.keepsDecorators && /\b__(esD|d)ecorate\(/.test(source)) {
      this.warn(`${file} was compiled before it could be erased, so its guards from ${DEV} stay, as stand-ins`);
    }
    return eraser && applyEdits(source, file, eraser.edits);
  }
  // Rollup knows no `enforce`.
  const transform = { order: 'pre', filter: { id: SCRIPT }, handler };
  return { name, enforce: 'pre', transform };
}
