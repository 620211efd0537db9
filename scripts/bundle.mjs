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
    for (const [name, path] of Object.entries({ propguard: '..', zod: '../node_modules/zod' })) {
      symlinkSync(fileURLToPath(new URL(path, import.meta.url)), join(root, 'node_modules', name), 'junction');
    }
    const entry = join(root, 'main.js');
    writeFileSync(entry, source);
    return await BUILDS[bundler](entry, root);
  } finally {
    rmSync(root, { recursive: true });
  }
}

export async function sizeOfProgram(source, bundler) {
  const code = await bundle(source, bundler);
  return {
    bytes: gzipSync(code, { level: 9 }).length,
    hasEngine: code.includes('PropType validation error'),
    hasMetadata: code.includes('defineMetadata'),
  };
}

const everythingOf = (entry) => `import * as all from '${entry}'; globalThis.all = { ...all };`;

/** What an entry adds to a bundle. Every export is kept, so no program can need more. */
export const sizeOf = (entry, bundler) => sizeOfProgram(everythingOf(entry), bundler);

export const PROGRAMS = {
  'one guard': `import { guard, PropTypes } from 'propguard';
    globalThis.decorator = guard([{ id: PropTypes.string.isRequired, qty: PropTypes.integer.isRequired }]);`,
  'the same with `z.function`': `import * as z from 'zod';
    globalThis.wrap = z.function({ input: [z.object({ id: z.string(), qty: z.int() })] }).implement;`,
  'one `checkProps`': `import { checkProps, PropTypes } from 'propguard/engine';
    globalThis.check = checkProps({ id: PropTypes.string.isRequired });`,
  'only an error class from `propguard/engine`': `import { PropTypesError } from 'propguard/engine';
    globalThis.Refusal = PropTypesError;`,
  'all of `propguard`': everythingOf('propguard'),
  'all of `propguard/dev`': everythingOf('propguard/dev'),
};
