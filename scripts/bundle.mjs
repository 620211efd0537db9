// Production builds of a program that imports the built package.
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import * as esbuild from 'esbuild';
import * as vite from 'vite';

const BUILDS = {
  async esbuild(entry) {
    const options = { bundle: true, minify: true, format: 'esm', write: false, conditions: ['production'] };
    return (await esbuild.build({ entryPoints: [entry], ...options })).outputFiles[0].text;
  },
  async vite(entry, root) {
    const build = { write: false, modulePreload: false, rolldownOptions: { input: entry } };
    return (await vite.build({ root, configFile: false, logLevel: 'error', build })).output[0].code;
  },
};

export const BUNDLERS = Object.keys(BUILDS);

export async function bundle(source, bundler) {
  // Vite takes its export condition from here.
  process.env.NODE_ENV = 'production';
  const root = mkdtempSync(join(tmpdir(), 'propguard-bundle-'));
  try {
    mkdirSync(join(root, 'node_modules'));
    symlinkSync(fileURLToPath(new URL('..', import.meta.url)), join(root, 'node_modules/propguard'), 'junction');
    const entry = join(root, 'main.js');
    writeFileSync(entry, source);
    return await BUILDS[bundler](entry, root);
  } finally {
    rmSync(root, { recursive: true });
  }
}

/** What an entry adds to a bundle. Every export is kept, so no program can need more. */
export async function sizeOf(entry, bundler) {
  const code = await bundle(`import * as all from '${entry}'; globalThis.all = { ...all };`, bundler);
  return {
    bytes: gzipSync(code, { level: 9 }).length,
    hasEngine: code.includes('PropType validation error'),
    hasMetadata: code.includes('defineMetadata'),
  };
}
