// propguard/erase with webpack and ts-loader, and with Rollup's own TypeScript plugin.
import { createRequire, SourceMap } from 'node:module';
import { join } from 'node:path';
import { rollup } from 'rollup';
import { expect, inject, test } from 'vitest';
import { reportsOf, writeProgram } from '../support/erase/builds.js';
import { holdsPromise } from '../support/erase/modules.js';
import { runs } from '../support/runs.js';

const project = inject('erase');
const { erase, typescript, withWebpack } = createRequire(import.meta.url)(join(project, 'fixtures/build.cjs'));

const OPTIONS = { moduleResolution: 'bundler', sourceMap: true, skipLibCheck: true, types: [] };
const HEAD = `import { guard, guardFunction, type Infer, PropTypes as P } from 'propguard/dev';
  declare function report(value: unknown): void;\n`;
const program = (main, files = {}, options = {}) =>
  writeProgram(project, { 'main.ts': HEAD + main, ...files }, { ...OPTIONS, experimentalDecorators: true, ...options });

test.each(['legacy', 'standard'])('with %s decorators, webpack gives the bundle of the unguarded program', (style) => {
  const experimentalDecorators = style === 'legacy';
  const build = async (files, hasPlugin) =>
    (await withWebpack(writeProgram(project, files, { ...OPTIONS, experimentalDecorators }), hasPlugin)).code;
  return holdsPromise(build, experimentalDecorators, runs(10));
});

test('in the mode development, the checks stay', async () => {
  const root = program("try { guardFunction((n) => n, [P.number])('1'); } catch (error) { report(error.name); }");
  expect(reportsOf((await withWebpack(root, true, { mode: 'development' })).code)).toEqual(['GuardError']);
});

test('the stand-ins are bundled without the condition, and where propguard is external', async () => {
  const options = {
    externals: [/propguard/, /node_modules/],
    resolve: { extensions: ['.ts'], conditionNames: ['import'] },
  };
  const { code } = await withWebpack(program('report(typeof P.string);'), true, options);
  expect(reportsOf(code)).toEqual(['function']);
});

test('what is left of a file passes the type check of ts-loader, with the same types', async () => {
  const specs = `import { PropTypes } from 'propguard/dev';
    const { string } = PropTypes;
    export const user = PropTypes.shape({ name: string.isRequired, node: PropTypes.instanceOf(HTMLElement) }).isRequired;`;
  const main = `import { user } from './specs';
    const age = P.integer.isRequired;
    const enum Age { Adult = 18 }
    const isAdult = (years: number) => years > 0;
    class Users {
      @guard([user, age], { requires: (_user, years) => isAdult(years - Age.Adult) })
      add({ name }: Infer<typeof user>, years: Infer<typeof age>) { report([name.length, years + 1]); }
    }
    new Users().add({ name: 'Ada' }, 1);
    // @ts-expect-error
    () => new Users().add({ name: 1 }, 1);`;
  const root = program(main, { 'specs.ts': specs }, { strict: true, noUnusedLocals: true });
  const { code } = await withWebpack(root, true, { loader: {} });
  expect([reportsOf(code), /Proxy|HTMLElement/.test(code)]).toEqual([[[3, 2]], false]);
});

test("a constructor's types stay where the loader's options ask for them", async () => {
  const root = program(`Reflect.metadata = (key) => () => { report(key); };
    @guard([P.instanceOf(HTMLElement)]) class Service { constructor(store: Date) {} }`);
  const loader = { transpileOnly: true, compilerOptions: { emitDecoratorMetadata: true } };
  expect(reportsOf((await withWebpack(root, true, { loader })).code)).toEqual(['design:paramtypes']);
});

test("webpack's source map leads to the line and column as written", async () => {
  const { code, map } = await withWebpack(program("guardFunction(() => {}, [\n  P.any,\n]); report('here');"), true);
  const { originalLine, originalColumn } = new SourceMap(map).findEntry(0, code.indexOf('"here"'));
  expect([originalLine, originalColumn]).toEqual([4, 11]);
  expect(map.sourcesContent).toEqual([expect.stringContaining('P.any')]);
});

test('a compiler that reads the files itself leaves the stand-ins, with a warning', async () => {
  const root = program(`class Api { @guard([P.instanceOf(HTMLElement)]) get(node: any) { return node; } }
    report(new Api().get(1));`);
  const warnings = [];
  const bundle = await rollup({
    input: join(root, 'main.ts'),
    plugins: [erase.rollup(), typescript({ tsconfig: join(root, 'tsconfig.json'), filterRoot: root })],
    onwarn: ({ message }) => warnings.push(message),
  });
  expect(reportsOf((await bundle.generate({ format: 'iife' })).output[0].code)).toEqual([1]);
  expect(warnings).toContainEqual(expect.stringMatching(/main\.ts was compiled before it could be erased/));
});
