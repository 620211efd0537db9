// The plugin where erasing could change a program, and in the set-ups that users have.
import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { join, resolve } from 'node:path';
import * as esbuild from 'esbuild';
import { describe, expect, onTestFinished, test } from 'vitest';
import { erase } from '../../dist/erase.js';
import { BUILDS, BUNDLERS, linkPackage, reportsOf, writeProgram } from '../support/erase/builds.js';
import { outputOf, run, scratchFolder, write } from '../support/programs.js';
import { isLong } from '../support/runs.js';

const scratch = linkPackage(scratchFolder());
const LEGACY = { experimentalDecorators: true };
const METADATA = { ...LEGACY, emitDecoratorMetadata: true };
const DEV = "import { arg, dtoOf, guard, guardFunction, PropTypes as P } from 'propguard/dev';\n";

const program = (main, files = {}, options = LEGACY) => writeProgram(scratch, { 'main.ts': main, ...files }, options);
const hasStandIns = (code) => code.includes('new Proxy');

describe('a program does the same with the plugin as without', () => {
  test.each([
    [
      'a method that is handed to guardFunction has no this',
      `${DEV}const owner = { who() { return this === owner; } }
      guardFunction(() => report('called'), [])()
      report(guardFunction(owner.who, [P.any])())`,
      ['called', false],
    ],
    [
      'statements and members without semicolons stay apart',
      `${DEV}let list = [1]
      const spec = P.number
      ;[2].forEach((n) => report(n))
      class Box {
        size = 3
        @guard([spec]) *items() { yield this.size }
        depth = 4
        @guard([spec]) ['volume']() { return this.depth }
      }
      report([...list, ...new Box().items(), new Box().volume()])`,
      [2, [1, 3, 4]],
    ],
    [
      'a module that only a spec uses is still loaded',
      `${DEV}import { Widget } from './widget'; import type { Gone } from './gone'; import { Shape } from './types';
      class Page { @guard([P.instanceOf(Widget), P.custom((one: Shape | Gone) => true)]) add() {} }`,
      ['registered'],
      { 'widget.ts': "export class Widget {}; report('registered');" },
    ],
    [
      'a constant that a guard only reads is still made',
      `${DEV}const start = (name) => { report(name); return { port: 1 }; };
      const server = start('server'), limit = start('limit'), config = { spec: P.number, store: start('store') };
      class Api { @guard([P.oneOf([limit]), config.spec], { requires: () => server.port > 0 }) get() {} }`,
      ['server', 'limit', 'store'],
    ],
    [
      'a spec that assigns is still evaluated',
      `${DEV}let count = 0;
      class Api { @guard([P.oneOf([count++])]) get() {} }
      guardFunction(() => {}, [P.oneOf([(count += 2)])]);
      const spec = P.oneOf([count++]);
      report(count);`,
      [4],
    ],
    [
      'what it cannot follow gets the stand-ins',
      `${DEV}import { check, Types } from './barrel'; import * as dev from 'propguard/dev';
      const checked = guard([P.number]), { guardFunction: wrap } = dev, parts = [(n) => n, [P.number]];
      class Api { @checked a(n) { return n; } @check([Types.number]) b(n) { return n; } }
      report([new Api().a('a'), new Api().b('b'), wrap((n) => n, [])('c'), guardFunction(...parts)('d')]);
      report(require('propguard/dev').guardFunction((n) => n, [P.number])('e'));`,
      [['a', 'b', 'c', 'd'], 'e'],
      { 'barrel.ts': "export { guard as check, PropTypes as Types } from 'propguard/dev';" },
    ],
    [
      'a spec that is exported can still be chained and spread',
      `import { name, fields } from './specs'; report([typeof name.isOptional.describe('x'), Object.keys({ ...fields })]);`,
      [['function', ['name', 'age']]],
      { 'specs.ts': `${DEV}export const name = P.string.isRequired, fields = { name, age: P.integerRange(0, 150) };` },
    ],
    [
      'a CommonJS file that only mentions the import stays CommonJS',
      "report(require('./old.js'));",
      [7],
      { 'old.js': "// import { guard } from 'propguard/dev';\nmodule.exports = 7;" },
    ],
    [
      'a default export that starts with `function` stays an expression',
      "import bound from './bound'; import cast from './cast'; report([bound(), cast()]);",
      [[1, 2]],
      {
        'bound.ts': `${DEV}export default guardFunction(function () { return this.n; }.bind({ n: 1 }), []);`,
        'cast.ts': `${DEV}export default guardFunction(function two() { return 2; } as () => number, []);`,
      },
    ],
    [
      'a name is looked up as the language does it',
      `${DEV}const own = () => { report('own'); };
      function hoisted() { { var guard = () => own; } class A { @guard() run() {} } }
      function caught() { try { throw () => 1; } catch (guardFunction) { return guardFunction(2); } }
      const named = function P(again) { return again ? P(false) + 1 : 1; };
      enum Kind { P = 5, Next = P.valueOf() }
      hoisted(); report([caught(), named(true), Kind.Next, { guard: 1, P: 2 }.P]);`,
      ['own', [1, 2, 5, 2]],
    ],
  ])('%s', async (_name, main, expected, files = {}) => {
    const root = program(main, files);
    const builds = await Promise.all([BUILDS.esbuild(root), BUILDS.esbuild(root, erase)]);
    expect(builds.map(({ code }) => reportsOf(code))).toEqual([expected, expected]);
  });
});

test('the decorators of propguard stay', async () => {
  const root = program(`${DEV}import * as always from 'propguard';
    const id = always.PropTypes.integer.isRequired;
    class Api { @guard([id]) @always.guard([id]) get(n) {} }
    try { new Api().get('1'); } catch (error) { report(error.name); }`);
  for (const plugin of isLong ? [undefined, erase] : [erase]) {
    expect(reportsOf((await BUILDS.esbuild(root, plugin)).code)).toEqual(['GuardError']);
  }
});

test('a DTO class stays, and its specs are not evaluated', async () => {
  const root = program(`${DEV}class Draft extends dtoOf({ node: P.instanceOf(HTMLElement) }) { title = 'new'; }
    report(new Draft());`);
  const { code } = await BUILDS.esbuild(root, erase);
  expect([reportsOf(code), code.includes('HTMLElement')]).toEqual([[{ title: 'new' }], false]);
});

test("lazy keeps an exported spec that the program's own function makes from running", async () => {
  const specs = `${DEV}const element = (type) => P.instanceOf(type).isRequired;
    export const node = P.lazy(() => element(HTMLElement));`;
  const main = `${DEV}import { node } from './specs'; report(guardFunction((n) => n, [node])(1));`;
  const { code } = await BUILDS.esbuild(program(main, { 'specs.ts': specs }), erase);
  expect([reportsOf(code), hasStandIns(code), code.includes('HTMLElement')]).toEqual([[1], false, false]);
});

test('an accessor and the options of a class work with the stand-ins and with the plugin', async () => {
  const main = `${DEV}@guard({ invariant: () => true, inPlace: true, concurrent: true })
    class Box { @guard([P.number]) accessor size = 1; }
    const box = new Box(); report(box.size); box.size = 'two'; report(box.size);`;
  const root = program(main, {}, {});
  for (const plugin of [undefined, erase])
    expect(reportsOf((await BUILDS.esbuild(root, plugin)).code)).toEqual([1, 'two']);
});

test.runIf(isLong)('a library for servers that Vite builds imports no propguard', async () => {
  const root = program(`${DEV}export class Draft extends dtoOf({ id: P.uuid }) {}`);
  const build = { ssr: join(root, 'main.ts'), write: false, rolldownOptions: { external: [/^propguard/] } };
  const { code, imports } = await BUILDS.vite(root, erase, { build });
  expect([hasStandIns(code), imports]).toEqual([true, []]);
});

describe("a library's external packages leave no path of its author's machine in it", () => {
  const patterns = [/propguard/, /node_modules/, /dist/, /^[^./\0]/];
  const byPattern = (bundler, external) => (root) => {
    const rolldownOptions = { input: join(root, 'main.ts'), external, output: { format: 'iife' } };
    return BUILDS[bundler](
      root,
      erase,
      bundler === 'vite' ? { build: { write: false, rolldownOptions } } : { external },
    );
  };
  const byFunction = (id) => patterns.some((pattern) => pattern.test(id) && !id.endsWith('.ts'));
  const onDisk = (root) => BUILDS.esbuild(root, erase, { external: [resolve('dist/*'), 'propguard*'] });
  const others = ['rollup', 'vite'].flatMap((bundler) => [
    [`${bundler} and patterns`, byPattern(bundler, patterns)],
    [`${bundler} and a function`, byPattern(bundler, byFunction)],
  ]);

  test.each([['esbuild', onDisk], ...(isLong ? others : [])])('with %s', async (_name, build) => {
    const { code } = await build(program(`${DEV}report(typeof P.string);`));
    expect([code.includes('dev-production'), reportsOf(code)]).toEqual([false, ['function']]);
  });
});

describe.runIf(isLong)("a constructor's emitted types", () => {
  const main = (onClass, onParameter = '') => `${DEV}
    Reflect.metadata = (key, types) => (target) => { report([target.size, key, types.length]); };
    class Store {}
    ${onClass} class Service { static size = 1; constructor(${onParameter} store: Store) {} }
    class Plain { @guard([P.instanceOf(HTMLElement)]) run(node: object) {} }
    globalThis.Service = Service;`;
  const onClass = main('@guard([P.instanceOf(HTMLElement)])');
  const KEPT = [[1, 'design:paramtypes', 1]];

  test.each([
    ['the class', onClass],
    ['a parameter', main('', '@arg(P.instanceOf(HTMLElement))')],
    ['both', main('@guard', '@arg(P.instanceOf(HTMLElement))')],
  ])('stay where the only decorator was on %s', async (_name, source) => {
    expect(reportsOf((await BUILDS.vite(program(source, {}, METADATA), erase)).code)).toEqual(KEPT);
  });

  test('stay where the option is inherited', async () => {
    const files = {
      'tsconfig.json': '{ "extends": ["./config/base.json"], "compilerOptions": { "experimentalDecorators": true } }',
      'config/base.json': `/* shared */ ${JSON.stringify({ compilerOptions: METADATA })}`,
    };
    expect(reportsOf((await BUILDS.vite(program(onClass, files), erase)).code)).toEqual(KEPT);
  });

  test("stay where the option is Vite's", async () => {
    const oxc = { decorator: { legacy: true, emitDecoratorMetadata: true } };
    expect(reportsOf((await BUILDS.vite(program(onClass), erase, { oxc })).code)).toEqual(KEPT);
  });

  test('keep no decorator where the option is only a comment', async () => {
    const tsconfig = '{ "compilerOptions": { "experimentalDecorators": true\n// "emitDecoratorMetadata": true\n} }';
    const { code } = await BUILDS.vite(program(onClass, { 'tsconfig.json': tsconfig }), erase);
    expect(code).not.toContain('Reflect.decorate');
  });
});

describe.runIf(isLong)("a member's emitted types", () => {
  const main = (onClass) => `${DEV}const types = [];
    Reflect.metadata = (key, value) => (_target, name) => { if (key === 'design:paramtypes') types.push(name, value.length); };
    const service = () => {};
    ${onClass} class Api {
      size = 1
      @guard([P.any]) ['find'](id: string) {}
      @guard static *list(@arg(P.any) from: number, @arg(P.any) to: number) {}
      @guard([P.any]) set name(name: string) {}
    }
    report(types);`;

  test.each(['rollup', 'vite'])('stay under %s where a decorator of the class may read them', async (bundler) => {
    const root = program(main('@service'), {}, METADATA);
    const expected = [['find', 1, 'name', 1, 'list', 2]];
    for (const plugin of [undefined, erase]) {
      expect(reportsOf((await BUILDS[bundler](root, plugin)).code)).toEqual(expected);
    }
  });

  test('go where the class keeps no decorator, so that it can be dropped', async () => {
    const { code } = await BUILDS.vite(program(main('@guard({ invariant: () => true })'), {}, METADATA), erase);
    expect([reportsOf(code), code.includes('Reflect.decorate')]).toEqual([[[]], false]);
  });
});

describe('an always-on guard on the subclass of a class with a dev-only invariant', () => {
  const files = {
    'account.ts': `${DEV}@guard({ invariant: () => true }) export class Account {}`,
    'savings.ts': "import { Account as Base } from './account'; export class Savings<T> extends Base {}",
  };
  const subclass = (decorator) => `import { guard as always, PropTypes } from 'propguard';
    import { Savings } from './savings';
    ${decorator}
    export class Junior extends Savings<number> {}
    report(Junior.prototype instanceof Savings);`;

  // To bundle the engine takes long.
  const build = (decorator) => BUILDS.esbuild(program(subclass(decorator), files), erase, { external: ['propguard'] });

  test.each(['@always', '@always()', "@always({ mode: 'warn' })"])('stops the build as %s', async (decorator) => {
    await expect(build(decorator)).rejects.toThrow(
      /main\.ts:3: this @guard has nothing to check once the dev-only invariant that Junior inherits is erased from .*account\.ts/,
    );
  });

  test('stops a watched build only until the parent is mended', async () => {
    const root = program(subclass('@always'), files);
    const options = { entryPoints: [join(root, 'main.ts')], bundle: true, external: ['propguard'], write: false };
    const context = await esbuild.context({ ...options, logLevel: 'silent', plugins: [erase.esbuild()] });
    onTestFinished(() => context.dispose());
    await expect(context.rebuild()).rejects.toThrow(/nothing to check/);
    write(root, 'account.ts', files['account.ts'].replace('propguard/dev', 'propguard'));
    expect((await context.rebuild()).outputFiles[0].text).toContain('invariant');
  });

  test.runIf(isLong).each(['@always([PropTypes.number])', '@always({ invariant: () => true })', '// @always'])(
    'works as %s',
    async (decorator) => {
      expect(reportsOf((await BUILDS.esbuild(program(subclass(decorator), files), erase)).code)).toEqual([true]);
    },
  );
});

test('a file that cannot be parsed is reported by the compiler', async () => {
  const failure = await BUILDS.esbuild(program(`${DEV}class { @guard(`), erase).catch((error) => error);
  expect(failure.errors).toMatchObject([{ pluginName: '', location: { file: 'main.ts', line: 2 } }]);
});

test.each(BUNDLERS)("%s's source map leads to the line and column as written", async (bundler) => {
  const source = `${DEV}const spec = P.shape({
      note: P.string.describe('é😀'),
    });
    class Api {
      @guard([spec], {
        requires: () => true,
      }) first(/* 😀 */ @arg(spec) n) { report('one'); }
    }
    new Api().first();
    guardFunction(() => report('two'), [
      spec,
    ])(); report('three');`.replaceAll('\n', '\r\n');
  const { code, map } = await BUILDS[bundler](program(source), erase);
  const placeOf = (text, word) => {
    const lines = text.slice(0, text.search(new RegExp(`.${word}\\b`))).split('\n');
    return [lines.length - 1, lines.at(-1).length];
  };
  for (const word of ['one', 'two', 'three']) {
    const { originalLine, originalColumn } = new SourceMap(map).findEntry(...placeOf(code, word));
    expect([originalLine, originalColumn]).toEqual(placeOf(source, word));
  }
  expect([map.sources, map.sourcesContent]).toEqual([[expect.stringMatching(/main\.ts$/)], [source]]);
});

describe.runIf(isLong)('under Vite, the checks stay', () => {
  const main = `${DEV}try { guardFunction((n) => n, [P.number])('1'); } catch (error) { report(error.name); }`;

  test('in a build for development', async () => {
    expect(reportsOf((await BUILDS.vite(program(main), erase, {}, 'development')).code)).toEqual(['GuardError']);
  });

  test('in the dev server', async () => {
    const server = { middlewareMode: true, ws: false, watch: null, preTransformRequests: false };
    const options = { configFile: false, logLevel: 'silent', optimizeDeps: { noDiscovery: true }, server };
    const vite = await import('vite');
    const dev = await vite.createServer({ ...options, root: program(main), plugins: [erase.vite()] });
    const result = await dev.transformRequest('/main.ts').finally(() => dev.close());
    expect(result.code).toMatch(/guardFunction\(.*P\.number/);
  });
});

describe('under esbuild', () => {
  test('the stand-ins are bundled even where packages are external', async () => {
    const root = program(`${DEV}report(typeof P.string);`);
    const { code } = await BUILDS.esbuild(root, erase, { packages: 'external' });
    expect([hasStandIns(code), reportsOf(code)]).toEqual([true, ['function']]);
  });

  test('a file keeps its loader', async () => {
    const files = { 'view.js': `${DEV}export const view = guardFunction(() => <b />, [P.any]);` };
    const options = { loader: { '.js': 'jsx' }, jsxFactory: 'String' };
    const root = program("import { view } from './view.js'; report(view());", files);
    const { code } = await BUILDS.esbuild(root, erase, options);
    expect([hasStandIns(code), reportsOf(code)]).toEqual([false, ['b']]);
  });

  test('a stand-in that cannot be bundled stops the build', async () => {
    const build = (main) => BUILDS.esbuild(program(DEV + main), erase, { bundle: false });
    expect(reportsOf((await build('report(guardFunction((n) => n, [P.number])(1));')).code)).toEqual([1]);
    await expect(build('\nreport(P.number);')).rejects.toThrow(/main\.ts:3: .* needs the option bundle/);
  });

  test('it warns that later plugins miss the files that it loads', async () => {
    const entryPoints = [join(program(`${DEV}guardFunction(() => {}, []);`), 'main.ts')];
    const warningsOf = async (plugins) =>
      (await esbuild.build({ entryPoints, plugins, write: false, logLevel: 'silent' })).warnings;
    const other = { name: 'other', setup() {} };
    expect(await warningsOf([erase.esbuild(), other])).toMatchObject([{ text: expect.stringMatching(/list it last/) }]);
    expect(await warningsOf([other, erase.esbuild()])).toEqual([]);
  });
});

describe.runIf(isLong).each([
  ['module', "import { erase } from 'propguard/erase'; import esbuild from 'esbuild';"],
  ['commonjs', "const { erase } = require('propguard/erase'), esbuild = require('esbuild');"],
])('a configuration of the type %s', (type, imports) => {
  const configuration = [
    `--input-type=${type}`,
    '-e',
    `${imports} esbuild.build({ entryPoints: ['main.ts'], bundle: true, minify: true, plugins: [erase.esbuild()] });`,
  ];

  /** A copy of the package, since through a link it would find the checkout's peers. */
  function projectWith(...peers) {
    const cwd = program(`${DEV}const spec = P.instanceOf(HTMLElement); report(typeof spec);`);
    mkdirSync(join(cwd, 'node_modules'));
    for (const name of ['esbuild', ...peers])
      symlinkSync(resolve('node_modules', name), join(cwd, 'node_modules', name));
    const filter = (path) => !/browser$|\.(map|ts|cts)$/.test(path);
    for (const path of ['package.json', 'dist']) {
      cpSync(path, join(cwd, 'node_modules/propguard', path), { recursive: true, filter });
    }
    return { cwd };
  }

  test('gets the plugin', () => {
    expect(reportsOf(outputOf(process.execPath, configuration, projectWith('unplugin', 'oxc-parser')))).toEqual([
      'function',
    ]);
  });

  test('is told how to install a missing peer', () => {
    const [missing, present] = type === 'module' ? ['unplugin', 'oxc-parser'] : ['oxc-parser', 'unplugin'];
    expect(run(process.execPath, configuration, projectWith(present)).stderr).toContain(
      `propguard/erase needs ${missing}; run: npm install --save-dev unplugin oxc-parser`,
    );
  });
});
