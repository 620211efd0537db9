// What a user meets in a debugger, asked through the protocol that debuggers use.
import { cpSync, existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import manifest from '../../package.json';
import { outputOf, scratchFolder, write } from '../support/programs.js';

const cwd = join(realpathSync(scratchFolder()), 'my app');
const installed = join(cwd, 'node_modules/propguard');

beforeAll(() => {
  for (const entry of ['package.json', ...manifest.files]) cpSync(entry, join(installed, entry), { recursive: true });
});

/** Steps into a guarded call until the body is reached, at the first call and at a later one. */
const STEPPING = `
  const session = new Session();
  session.connect();
  const scripts = new Map();
  session.on('Debugger.scriptParsed', ({ params }) => scripts.set(params.scriptId, params.url));
  session.post('Debugger.enable');
  session.post('Debugger.setBlackboxPatterns', { patterns: ['/my(%20| )app/node_modules/', '^node:'] });
  const presses = [];
  session.on('Debugger.paused', ({ params: { callFrames: [{ functionName, location }] } }) => {
    if (functionName === 'reserve') return session.post('Debugger.resume');
    // No pattern skips the scripts of Node's snapshot, so debuggers step on through those by themselves.
    if (!scripts.get(location.scriptId).startsWith('node:')) presses[presses.length - 1]++;
    session.post('Debugger.stepInto');
  });
  const spec = { sku: PropTypes.string.isRequired, sizes: PropTypes.arrayOf(PropTypes.integer) };
  const guarded = guardFunction(function reserve(line) { return line.sku; }, [spec], { returns: PropTypes.string });
  const line = { sku: 'tea', sizes: [1] };
  function call() { presses.push(-1); debugger; guarded(line); }
  call();
  for (let count = 0; count < 100; count++) guarded(line);
  call();
  const generated = [];
  for (const [scriptId, url] of scripts) {
    if (url.includes('/generated/'))
      session.post('Debugger.getScriptSource', { scriptId }, (_, { scriptSource }) => generated.push({ url, scriptSource }));
  }
  console.log(JSON.stringify({ presses, generated }));`;

describe.each([
  ['mjs', "import { Session } from 'node:inspector'; import { guardFunction, PropTypes } from 'propguard';"],
  ['cjs', "const { Session } = require('node:inspector'); const { guardFunction, PropTypes } = require('propguard');"],
])('in a .%s file', (extension, opening) => {
  const runProgram = (code, ...flags) =>
    outputOf(process.execPath, [...flags, write(cwd, `main.${extension}`, opening + code)], { cwd });

  test('one press steps into a guarded function, past generated code that can be read', () => {
    const { presses, generated } = JSON.parse(runProgram(STEPPING));
    expect(presses).toEqual([1, 1]);
    const folder = `${pathToFileURL(installed)}/`;
    expect(generated.filter(({ url }) => !url.startsWith(folder))).toEqual([]);
    expect(generated.map(({ scriptSource }) => scriptSource).join()).toMatch(
      /\n {4}const (sku_\d+) = arg0\["sku"\];\n {4}if \(!\(typeof \1 === 'string'\)\) return false;\n/,
    );
  });

  test.each([
    ['dist', []],
    ['src/engine', ['--enable-source-maps']],
  ])('generated scripts are in the folder that the manual names: %s', (folder, flags) => {
    const code = 'guardFunction(() => console.log(new Error().stack), [PropTypes.any])();';
    expect(runProgram(code, ...flags)).toContain(`/propguard/${folder}/generated/`);
  });

  test('source maps lead to the line of the source', () => {
    const code = 'try { PropTypes.stringLength(2, 1); } catch ({ stack }) { console.log(stack); }';
    const [, line] = runProgram(code, '--enable-source-maps').match(/propguard\/src\/options\.ts:(\d+)/);
    expect(readFileSync(join(installed, 'src/options.ts'), 'utf8').split('\n')[line - 1]).toContain('new SpecError');
  });
});

test('each source that a map names is in that map, or a file of the package', () => {
  const maps = readdirSync(installed, { recursive: true }).filter((name) => name.endsWith('.map'));
  const lost = maps.flatMap((name) => {
    const { sources, sourcesContent = [] } = JSON.parse(readFileSync(join(installed, name), 'utf8'));
    return sources.filter((source, at) => !sourcesContent[at] && !existsSync(join(installed, dirname(name), source)));
  });
  expect([maps.length > 100, lost]).toEqual([true, []]);
});
