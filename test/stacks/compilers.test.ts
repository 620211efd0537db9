import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import * as esbuild from 'esbuild';
import * as vite from 'vite';
import { describe, expect, inject, test } from 'vitest';
import { outputOf, run, write } from '../support/programs.js';
import { COMPILERS, compile } from '../support/tsc.js';
import { EXPECTED } from './expected.js';

const project = inject('project');
const installed = createRequire(join(project, 'package.json'));
const FIXTURES = {
  legacy: ['service', 'parameters', 'inferred', 'classes'],
  standard: ['service', 'classes', 'members'],
};
const optionsFor = (isLegacy) => ({ experimentalDecorators: isLegacy, emitDecoratorMetadata: isLegacy });

/** The fixtures make too few calls to reach the generated tests by themselves. */
const GENERATE_AT_ONCE = "import { configure } from 'propguard'; configure({ compile: true });";

/** Writes the fixtures, with a tsconfig for the style, into a folder of their own. */
function prepare(tool, style) {
  const folder = join(project, `${tool}-${style}`);
  for (const name of [...FIXTURES[style], 'report']) {
    const source = readFileSync(join(project, `fixtures/${name}.ts`), 'utf8');
    write(folder, `${name}.ts`, name === 'report' ? source + GENERATE_AT_ONCE : source);
  }
  const compilerOptions = { target: 'es2022', ...optionsFor(style === 'legacy') };
  write(folder, 'tsconfig.json', JSON.stringify({ compilerOptions }));
  write(folder, 'deno.json', JSON.stringify({ compilerOptions: optionsFor(style === 'legacy') }));
  write(folder, 'package.json', JSON.stringify({ type: 'module', dependencies: { propguard: '*' } }));
  return folder;
}

const sourcesIn = (folder) => readdirSync(folder).filter((name) => name.endsWith('.ts'));

/** A tool that compiles one file at a time. */
const perFile = (transform) => async (folder, isLegacy) => {
  for (const name of sourcesIn(folder)) {
    const file = join(folder, name);
    const { code } = await transform(readFileSync(file, 'utf8'), file, isLegacy);
    write(folder, name.replace(/ts$/, 'js'), code);
  }
};

const tsc = (compiler) => (folder, isLegacy) =>
  compile(compiler, isLegacy ? ['--experimentalDecorators', '--emitDecoratorMetadata'] : [], sourcesIn(folder), folder);

const swc = (decoratorVersion) =>
  perFile((code, filename, isLegacy) =>
    installed('@swc/core').transform(code, {
      filename,
      jsc: {
        target: 'es2022',
        parser: { syntax: 'typescript', decorators: true },
        transform: isLegacy ? { legacyDecorator: true, decoratorMetadata: true } : { decoratorVersion },
      },
    }),
  );

const BUILDS = {
  ...Object.fromEntries(COMPILERS.map((compiler) => [compiler, tsc(compiler)])),
  'typescript-5.0': tsc(join(project, 'node_modules/typescript-5.0')),
  esbuild: perFile((code, _file, isLegacy) =>
    esbuild.transform(code, { loader: 'ts', target: 'es2022', tsconfigRaw: { compilerOptions: optionsFor(isLegacy) } }),
  ),
  swc: swc('2023-11'),
  'swc-2022': swc('2022-03'),
  babel: perFile((code, filename, isLegacy) =>
    installed('@babel/core').transformAsync(code, {
      filename,
      cwd: project,
      presets: ['@babel/preset-typescript'],
      plugins: [
        ...(isLegacy ? ['babel-plugin-transform-typescript-metadata'] : []),
        ['@babel/plugin-proposal-decorators', { version: isLegacy ? 'legacy' : '2023-11' }],
      ],
    }),
  ),
  vite(root) {
    const build = { ssr: true, outDir: root, emptyOutDir: false, rolldownOptions: { input: sourcesIn(root) } };
    return vite.build({ root, configFile: false, logLevel: 'error', build });
  },
  bun: undefined,
  deno: undefined,
};

const [bun, deno] = ['bun', 'deno'].map((name) => join(project, 'node_modules/.bin', name));
const DENO = { DENO_NO_UPDATE_CHECK: '1', DENO_DIR: join(project, 'deno-cache') };
// With standard decorators, Deno breaks a private method that has parameters, and Babel's TypeScript preset a class
// that has a static field. Any decorator shows it.
const MISCOMPILED = { deno: 'members', babel: 'classes' };
const STYLES = { vite: ['legacy'], 'swc-2022': ['standard'] };

/** Deno gets no permission at all. */
const RUNS = {
  bun: (name) => [bun, [`${name}.ts`]],
  deno: (name) => [
    deno,
    ['run', '--sloppy-imports', '--node-modules-dir=manual', '--config', 'deno.json', `${name}.ts`],
  ],
};

describe.each(Object.keys(BUILDS))('%s', (tool) => {
  test.each(STYLES[tool] ?? ['legacy', 'standard'])('runs the fixtures with %s decorators', async (style) => {
    const cwd = prepare(tool, style);
    await BUILDS[tool]?.(cwd, style === 'legacy');
    for (const name of FIXTURES[style].filter((fixture) => style === 'legacy' || fixture !== MISCOMPILED[tool])) {
      const [command, args] = RUNS[tool]?.(name) ?? [process.execPath, [`${name}.js`]];
      const outcomes = JSON.parse(outputOf(command, args, { cwd, env: DENO }));
      if (tool === 'esbuild' && name === 'inferred')
        expect(outcomes.good).toMatch(/^SpecError: .*no types were emitted/);
      else expect(outcomes).toEqual(EXPECTED[name]);
    }
  });
});

test('a guard whose @args Bun has dropped says so', () => {
  const cwd = prepare('bun-without-flag', 'standard');
  const source = `import { arg, guard, PropTypes } from 'propguard';
    class Users { @guard rename(@arg(PropTypes.string) name: string) {} }
    new Users().rename('a');`;
  const { status, stderr } = run(bun, [write(cwd, 'dropped.ts', source)], { cwd });
  expect(stderr).toContain('Users.rename: this guard has nothing to check');
  expect(status).toBe(1);
});

test('Deno, with a `this:` parameter and no metadata, gets a SpecError for an @arg that fits no parameter', () => {
  const cwd = prepare('deno-without-metadata', 'legacy');
  write(cwd, 'deno.json', '{ "compilerOptions": { "experimentalDecorators": true } }');
  const { stderr } = run(...RUNS.deno('parameters'), { cwd, env: DENO });
  expect(stderr).toContain('Users.bound: the compiler put an @arg at index 2, which fits no parameter');
});

test('Deno reads the environment only if it may do so without asking', () => {
  const cwd = prepare('deno-permissions', 'standard');
  const source = `import process from 'node:process';
    const reads: string[] = [];
    const { guardFunction, PropTypes } = await import('propguard');
    const { env } = process;
    Object.defineProperty(process, 'env', { value: new Proxy({}, { get: (_, name: string) => (reads.push(name), env[name]) }) });
    guardFunction((n: number) => n, [PropTypes.number], { devOnly: true })(1);
    console.log(reads.join());`;
  write(cwd, 'reads.ts', source);
  const [command, [verb, ...args]] = RUNS.deno('reads');
  const reads = (flags) => outputOf(command, [verb, ...flags, ...args], { cwd, env: DENO });
  expect([reads([]), reads(['--allow-env'])]).toEqual(['\n', 'NODE_ENV,PROPGUARD_MODE\n']);
});
