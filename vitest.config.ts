import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { defineConfig, type Plugin } from 'vitest/config';
import { buildConstants } from './scripts/build-constants.js';

type Style = 'legacy' | 'standard';
type Path = 'generated' | 'closures' | 'forbidden' | 'browser';

// To `import` so large a CommonJS file, Node would first search it for its exports.
const ts: typeof import('typescript') = createRequire(import.meta.url)('typescript');

/** What packs, installs or bundles the package, or starts many processes. The quick run leaves it out. */
const LONG_PROGRAMS = 'test/programs/{bundles,debugging,entries,library,memory,polyfill,unused-checkers}.test.ts';

const FORGET_GUARDS = 'test/support/forget-guards.ts';

const ENTRIES = {
  'propguard/engine': 'src/index.ts',
  'propguard/prop-validator': 'src/props/prop-validator.ts',
  'propguard/dev': 'decorators/dev.ts',
  'propguard/schema': 'integrations/schema/index.ts',
  'propguard/nestjs': 'integrations/nestjs/index.ts',
  'propguard/testing': 'integrations/testing/index.ts',
  propguard: 'decorators/index.ts',
};

/** In the quick run files share a process, since to load the source and the libraries for each costs more than its tests. */
const isQuick = () => !!process.env.QUICK;

/** Leads each entry to its source, or to the build for browsers. */
function aliasesFor(path: Path) {
  return Object.entries(ENTRIES).map(([find, source]) => {
    const file = path === 'browser' ? `dist/browser/${source.replace(/ts$/, 'js')}` : source;
    return { find, replacement: fileURLToPath(new URL(file, import.meta.url)) };
  });
}

/** Vite does not compile standard decorators, so tsc compiles the tests that may have a decorator, in either style. */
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
      if (!/\.test\.ts$|\/test\/nestjs\/.*\.ts$/.test(fileName) || !/(?<!['"])@/.test(code)) return undefined;
      const { outputText, sourceMapText } = ts.transpileModule(code, { fileName, compilerOptions });
      return { code: outputText, map: sourceMapText };
    },
  };
}

function suite(path: Path, style: Style, folders = 'checkers,engine,errors,props,parse,decorators,schema,testing') {
  // A process tries only once to generate code where that is forbidden, and each file is to see it try.
  const isolate = !isQuick() || path === 'forbidden';
  return {
    plugins: [decorators(style)],
    resolve: { alias: aliasesFor(path) },
    define: buildConstants('node'),
    test: {
      name: `${path}, ${style}`,
      include: folders.split(',').map((folder) => `test/${folder}/*.test.ts`),
      exclude: [`**/*.${style === 'legacy' ? 'standard' : 'legacy'}.test.ts`],
      setupFiles: ['test/support/setup.ts', FORGET_GUARDS],
      env: { ENGINE_PATH: path, PROPGUARD_MODE: '' },
      isolate,
      execArgv: [
        ...(isolate ? ['--max-old-space-size=512'] : []),
        ...(path === 'forbidden' ? ['--disallow-code-generation-from-strings'] : []),
      ],
      testTimeout: 60_000,
    },
  };
}

export default defineConfig(({ mode }) => {
  // A script cannot set a variable in every shell. The workers inherit it from here.
  if (mode === 'quick') process.env.QUICK = '1';
  const projects = [
    suite('generated', 'legacy'),
    suite('generated', 'standard', 'decorators'),
    suite('closures', 'legacy'),
    suite('forbidden', 'standard'),
    suite('browser', 'legacy'),
    {
      plugins: [decorators('legacy')],
      resolve: { alias: aliasesFor('generated') },
      define: buildConstants('node'),
      test: {
        name: 'nestjs',
        include: ['test/nestjs/*.test.ts'],
        setupFiles: [FORGET_GUARDS],
        isolate: !isQuick(),
        env: { PROPGUARD_MODE: '' },
        testTimeout: 60_000,
      },
    },
    {
      test: {
        name: 'built',
        include: ['test/{types,programs}/*.test.ts'],
        exclude: isQuick() ? [LONG_PROGRAMS] : [],
        isolate: !isQuick(),
        testTimeout: 180_000,
      },
    },
  ];
  return {
    test: {
      maxWorkers: '100%',
      coverage: { include: ['{src,decorators,integrations}/**/*.ts'], reporter: ['text', 'html'], skipFull: true },
      projects,
    },
  };
});
