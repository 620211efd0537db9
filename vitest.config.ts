import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { defineConfig, type Plugin } from 'vitest/config';
import { buildConstants } from './scripts/build-constants.js';

type Style = 'legacy' | 'standard';
type Path = 'generated' | 'closures' | 'forbidden' | 'browser';

const ENTRIES = {
  'propguard/engine': 'src/index.ts',
  'propguard/prop-validator': 'src/props/prop-validator.ts',
  'propguard/dev': 'decorators/dev.ts',
  'propguard/schema': 'integrations/schema/index.ts',
  'propguard/nestjs': 'integrations/nestjs/index.ts',
  'propguard/testing': 'integrations/testing/index.ts',
  propguard: 'decorators/index.ts',
};

/** Leads each entry to its source, or to the build for browsers. */
function aliasesFor(path: Path) {
  return Object.entries(ENTRIES).map(([find, source]) => {
    const file = path === 'browser' ? `dist/browser/${source.replace(/ts$/, 'js')}` : source;
    return { find, replacement: fileURLToPath(new URL(file, import.meta.url)) };
  });
}

/** Vite does not compile standard decorators, so tsc compiles the tests, in either style. */
function decorators(style: Style): Plugin {
  const isLegacy = style === 'legacy';
  const compilerOptions = {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ESNext,
    experimentalDecorators: isLegacy,
    emitDecoratorMetadata: isLegacy,
    sourceMap: true,
  };
  return {
    name: 'decorators',
    enforce: 'pre',
    transform(code, fileName) {
      if (!/\.test\.ts$|\/test\/nestjs\/.*\.ts$/.test(fileName)) return undefined;
      const { outputText, sourceMapText } = ts.transpileModule(code, { fileName, compilerOptions });
      return { code: outputText, map: sourceMapText };
    },
  };
}

function suite(path: Path, style: Style, folders = 'checkers,engine,errors,props,parse,decorators,schema,testing') {
  return {
    plugins: [decorators(style)],
    resolve: { alias: aliasesFor(path) },
    define: buildConstants('node'),
    test: {
      name: `${path}, ${style}`,
      include: folders.split(',').map((folder) => `test/${folder}/*.test.ts`),
      exclude: [`**/*.${style === 'legacy' ? 'standard' : 'legacy'}.test.ts`],
      setupFiles: ['test/support/setup.ts'],
      env: { ENGINE_PATH: path, PROPGUARD_MODE: '' },
      execArgv: [
        '--max-old-space-size=512',
        ...(path === 'forbidden' ? ['--disallow-code-generation-from-strings'] : []),
      ],
      testTimeout: 60_000,
    },
  };
}

export default defineConfig({
  test: {
    maxWorkers: '100%',
    coverage: { include: ['{src,decorators,integrations}/**/*.ts'], reporter: ['text', 'html'], skipFull: true },
    projects: [
      suite('generated', 'legacy'),
      suite('generated', 'standard', 'decorators'),
      suite('closures', 'legacy'),
      suite('forbidden', 'standard'),
      suite('browser', 'legacy'),
      {
        plugins: [decorators('legacy')],
        resolve: { alias: aliasesFor('generated') },
        define: buildConstants('node'),
        test: { name: 'nestjs', include: ['test/nestjs/*.test.ts'], env: { PROPGUARD_MODE: '' }, testTimeout: 60_000 },
      },
      { test: { name: 'built', include: ['test/{types,programs}/*.test.ts'], testTimeout: 180_000 } },
    ],
  },
});
