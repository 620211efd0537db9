// Production builds of a program that imports the built package.
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import * as esbuild from 'esbuild';
import * as vite from 'vite';

const BUILDS = {
  async esbuild(entry, _root, plugins) {
    const options = { bundle: true, minify: true, format: 'esm', write: false, conditions: ['production'] };
    return (await esbuild.build({ entryPoints: [entry], plugins, ...options })).outputFiles[0].text;
  },
  async vite(entry, root, plugins) {
    const build = { write: false, modulePreload: false, rolldownOptions: { input: entry } };
    return (await vite.build({ root, configFile: false, logLevel: 'error', plugins, build })).output[0].code;
  },
};

export const BUNDLERS = Object.keys(BUILDS);

/** `erase` is the export of propguard/erase, for a build with the plugin. */
export async function bundle(source, bundler, erase) {
  // Vite takes its export condition from here.
  process.env.NODE_ENV = 'production';
  const root = mkdtempSync(join(tmpdir(), 'propguard-bundle-'));
  try {
    mkdirSync(join(root, 'node_modules'));
    for (const [name, path] of Object.entries({ propguard: '..', zod: '../node_modules/zod' })) {
      symlinkSync(fileURLToPath(new URL(path, import.meta.url)), join(root, 'node_modules', name), 'junction');
    }
    const entry = join(root, 'main.ts');
    writeFileSync(entry, source);
    const compilerOptions = { experimentalDecorators: true, verbatimModuleSyntax: true };
    writeFileSync(join(root, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
    return await BUILDS[bundler](entry, root, erase ? [erase[bundler]()] : []);
  } finally {
    rmSync(root, { recursive: true });
  }
}

export async function sizeOfProgram(source, bundler, erase) {
  const code = await bundle(source, bundler, erase);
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

/** Twenty classes of five methods, of which the program uses ten. Each method may have a dev-only guard. */
export function hundredMethods(hasGuards) {
  const methodOf = (number) => {
    const guard = `@guard([P.shape({ id: P.uuid.isRequired, size${number}: P.integerRange(0, ${number}).isRequired })],
      { requires: (item) => item.size${number} !== ${number} || 'size${number} is taken' })`;
    return `${hasGuards ? guard : ''} step${number}(item) { return item.id + item.size${number} * ${number}; }`;
  };
  const numbers = (length) => Array.from({ length }, (_, index) => index);
  const classOf = (index) =>
    `class Part${index} { ${numbers(5)
      .map((at) => methodOf(index * 5 + at))
      .join('\n')} }`;
  return `${hasGuards ? "import { guard, PropTypes as P } from 'propguard/dev';" : ''}
    ${numbers(20).map(classOf).join('\n')}
    globalThis.parts = [${numbers(10).map((index) => `Part${index}`)}];`;
}
