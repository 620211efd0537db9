// Builds and packs examples/library, installs it in an application, and runs that under Node and Vite.
import { cpSync, mkdirSync, readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { outputOf, scratchFolder, write } from '../support/programs.js';

const scratch = scratchFolder();
const [library, app] = [join(scratch, 'library'), join(scratch, 'app')];
const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));

function pack(cwd) {
  return join(cwd, outputOf('npm', ['pack', '--silent'], { cwd }).trim());
}

/** A copy without scripts is packed, since `prepare` would rebuild the dist/ that other tests are reading. */
function packCopy(name, folder, paths) {
  const copy = join(scratch, name);
  for (const path of paths) cpSync(join(folder, path), join(copy, path), { recursive: true });
  write(copy, 'package.json', JSON.stringify({ ...readJson(join(folder, 'package.json')), scripts: {} }));
  return pack(copy);
}

const USE = `const outcomeOf = (call) => {
    try {
      return call();
    } catch (error) {
      return error.message;
    }
  };
  const widened = (margin) => {
    const interval = new Interval(0, 2);
    interval.widen(margin);
    return interval.to;
  };
  console.log(JSON.stringify({
    good: [clamp(5, 0, 3), widened(1)],
    bad: [() => clamp('5', 0, 3), () => clamp(5, 3, 0), () => widened(-2)].map(outcomeOf),
    hasTraces: ['defineMetadata' in Reflect, Object.getOwnPropertySymbols(globalThis).some((key) => /propguard/.test(key.description))],
  }));`;

const DEVELOPMENT = {
  good: [3, 3],
  bad: [
    expect.stringMatching(/^clamp\(\): 1 problem.*\n {2}value: expected number, received string$/),
    expect.stringContaining('min is above max'),
    expect.stringMatching(/^Interval\.widen\(\): the invariant.*\n {2}it runs backwards$/),
  ],
  hasTraces: [true, true],
};
const PRODUCTION = { good: [3, 3], bad: [3, 0, 0], hasTraces: [false, false] };

beforeAll(() => {
  cpSync('examples/library', library, { recursive: true, filter: (path) => !/node_modules|dist$/.test(path) });
  mkdirSync(join(library, 'node_modules'));
  for (const [name, path] of Object.entries({
    propguard: '.',
    tsup: 'node_modules/tsup',
    typescript: 'node_modules/typescript',
  })) {
    symlinkSync(resolve(path), join(library, 'node_modules', name), 'junction');
  }
  outputOf(resolve('node_modules/.bin/tsup'), [], { cwd: library });
  // A published library names a version where the example names this checkout.
  const dependencies = { propguard: readJson('package.json').version };
  write(library, 'package.json', JSON.stringify({ ...readJson(join(library, 'package.json')), dependencies }));
  const tarballs = [
    pack(library),
    packCopy('propguard', '.', ['dist']),
    packCopy('reflect-metadata', realpathSync('node_modules/reflect-metadata'), ['.']),
  ];
  write(app, 'package.json', '{}');
  outputOf('npm', ['install', '--offline', '--no-audit', '--no-fund', ...tarballs], { cwd: app });
  write(app, 'main.mjs', `import { clamp, Interval } from 'propguard-example-library'; ${USE}`);
  write(app, 'main.cjs', `const { clamp, Interval } = require('propguard-example-library'); ${USE}`);
}, 180_000);

const runInApp = (args, env?) => JSON.parse(outputOf(process.execPath, args, { cwd: app, env }));

describe.each(['main.mjs', 'main.cjs'])('under Node, %s', (file) => {
  test('gets the checks', () => {
    expect(runInApp([file])).toEqual(DEVELOPMENT);
  });

  test('gets nothing of propguard with NODE_ENV=production', () => {
    expect(runInApp([file], { NODE_ENV: 'production' })).toEqual(PRODUCTION);
  });
});

test.each([
  ['development', DEVELOPMENT, true],
  ['production', PRODUCTION, false],
])('a build by Vite for %s', (NODE_ENV, expected, hasEngine) => {
  const build = {
    minify: false,
    modulePreload: false,
    outDir: NODE_ENV,
    rolldownOptions: { input: 'main.mjs', output: { entryFileNames: 'main.mjs' } },
  };
  write(app, 'vite.config.mjs', `export default ${JSON.stringify({ build })}`);
  outputOf(resolve('node_modules/.bin/vite'), ['build'], { cwd: app, env: { NODE_ENV } });
  const bundle = join(app, NODE_ENV, 'main.mjs');
  expect(runInApp([bundle])).toEqual(expected);
  expect(/GuardError|getOwnMetadata/.test(readFileSync(bundle, 'utf8'))).toBe(hasEngine);
});

test('the production build and the types import nothing', () => {
  for (const file of ['production.js', 'production.cjs', 'development.d.cts']) {
    expect(readFileSync(join(library, 'dist', file), 'utf8')).not.toMatch(/^import |require\(|import\(/m);
  }
});

test('the production build has no trace of a guard', () => {
  for (const file of ['production.js', 'production.cjs']) {
    expect(readFileSync(join(library, 'dist', file), 'utf8')).not.toMatch(
      /guard|decorate|PropTypes|above max|backwards/i,
    );
  }
});
