// Production builds of a few files, with the real bundlers.
import { mkdirSync, mkdtempSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { runInNewContext } from 'node:vm';
import * as esbuild from 'esbuild';
import { write } from '../programs.js';
import { isLong } from '../runs.js';

// The quick run has esbuild alone, and does not pay for loading the others.
const typescript = () => createRequire(import.meta.url)('typescript');
export const BUNDLERS = isLong ? ['esbuild', 'rollup', 'vite'] : ['esbuild'];

/** Writes a program whose entry is main.ts to a new folder in `parent`. */
export function writeProgram(parent, files, compilerOptions = {}) {
  const root = mkdtempSync(join(parent, 'program-'));
  const tsconfig = JSON.stringify({ compilerOptions: { target: 'es2022', module: 'esnext', ...compilerOptions } });
  const all = { 'package.json': '{}', 'tsconfig.json': tsconfig, ...files };
  for (const [name, text] of Object.entries(all)) write(root, name, text);
  return root;
}

/** Lets the programs in this folder import the checkout's build. */
export function linkPackage(folder) {
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(resolve('.'), join(folder, 'node_modules/propguard'), 'junction');
  return folder;
}

function optionsOf(root) {
  const { readConfigFile, sys } = typescript();
  return readConfigFile(join(root, 'tsconfig.json'), sys.readFile).config.compilerOptions;
}

function tsc(root) {
  const compilerOptions = { ...optionsOf(root), sourceMap: true };
  return {
    name: 'tsc',
    enforce: 'pre',
    transform(code, fileName) {
      if (!fileName.endsWith('.ts')) return undefined;
      const { outputText, sourceMapText } = typescript().transpileModule(code, { fileName, compilerOptions });
      return { code: outputText.replace(/\/\/# sourceMappingURL=.*/, ''), map: sourceMapText };
    },
  };
}

const resolver = {
  name: 'resolver',
  resolveId(id, importer) {
    if (id === 'propguard') return resolve('dist/browser/decorators/index.js');
    if (id === 'propguard/dev') return resolve('dist/dev-production.js');
    return importer?.endsWith('.ts') && id.startsWith('.') ? resolve(importer, '..', `${id}.ts`) : null;
  },
};

/** Each gives a minified script and its map. With the plugin, esbuild is not given the condition `production`. */
export const BUILDS = {
  async esbuild(root, erase, options = {}) {
    const { outputFiles } = await esbuild.build({
      absWorkingDir: root,
      entryPoints: ['main.ts'],
      outfile: 'out.js',
      bundle: true,
      minify: true,
      format: 'iife',
      target: 'es2022',
      sourcemap: 'external',
      write: false,
      logLevel: 'silent',
      ...(erase ? { plugins: [erase.esbuild()] } : { conditions: ['production'] }),
      ...options,
    });
    return { code: outputFiles[1].text, map: JSON.parse(outputFiles[0].text) };
  },

  async rollup(root, erase, options = {}) {
    const { rollup } = await import('rollup');
    // The compiler is listed first, and must still come second.
    const plugins = [tsc(root), resolver, erase?.rollup()];
    const bundle = await rollup({ input: join(root, 'main.ts'), plugins, onwarn() {}, ...options });
    // Rollup would guess an indentation from the sources, and licence comments keep theirs through the minifier.
    const [{ code, map }] = (await bundle.generate({ format: 'iife', indent: false, sourcemap: 'hidden' })).output;
    const inline = `${code}//# sourceMappingURL=${map.toUrl()}`;
    const small = await esbuild.transform(inline, { minify: true, sourcemap: true });
    return { code: small.code, map: JSON.parse(small.map) };
  },

  async vite(root, erase, options = {}, NODE_ENV = 'production') {
    const vite = await import('vite');
    const before = process.env.NODE_ENV;
    process.env.NODE_ENV = NODE_ENV;
    // Vite does not compile standard decorators.
    const plugins = [optionsOf(root).experimentalDecorators ? undefined : tsc(root), erase?.vite()];
    const rolldownOptions = { input: join(root, 'main.ts'), output: { format: 'iife' } };
    const build = { write: false, modulePreload: false, sourcemap: 'hidden', rolldownOptions };
    try {
      return (await vite.build({ root, configFile: false, logLevel: 'silent', plugins, build, ...options })).output[0];
    } finally {
      process.env.NODE_ENV = before;
    }
  },
};

/** What a script passes to `report`. */
export function reportsOf(code) {
  const reports = [];
  runInNewContext(code, { report: (value) => reports.push(JSON.parse(JSON.stringify(value ?? null))), queueMicrotask });
  return reports;
}

/** A minified script without the names that the minifier picked. */
export const withoutNames = (code) => code.replace(/(?<![\w$])[A-Za-z_$][\w$]?(?![\w$])/g, '_');
