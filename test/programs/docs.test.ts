// Compiles and runs each `ts` block of the manual. A `text` block right after one is what it prints, or throws.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { buildConstants } from '../../scripts/build-constants.js';
import { samplesIn } from '../support/manual.js';
import { outputOf, scratchFolder, write } from '../support/programs.js';
import { isLong } from '../support/runs.js';
import { compile } from '../support/tsc.js';

const pages = ['README.md', 'CONTRIBUTING.md', ...readdirSync('docs').map((name) => `docs/${name}`)];

const samples = pages.flatMap((page) =>
  samplesIn(readFileSync(page, 'utf8')).map(({ code, output }, index) => ({
    name: `${page}, sample ${index + 1}`,
    // A sample may name its file in a first-line comment.
    file: code.match(/^\/\/ (\S+\.ts)\n/)?.[1] ?? `${page.replace(/\W/g, '-')}-${index + 1}.ts`,
    code,
    output,
  })),
);

const END = '\0';

// Runs its arguments in turn, each until nothing is pending. The sample of docs/architecture.md runs the source, which
// needs its build constants.
const RUNNER = `import { once } from 'node:events';
  console.warn = console.log;
  ${Object.entries(buildConstants('node'))
    .map(([name, value]) => `globalThis.${name} = ${value};`)
    .join('')}
  for (const file of process.argv.slice(2)) {
    await import(file).catch((error) => console.log(String(error)));
    setImmediate(() => {});
    await once(process, 'beforeExit');
    process.stdout.write(${JSON.stringify(END)});
  }`;

/** Loading the libraries is most of a sample's cost, so the quick run shares a process where no global state is used. */
const needsOwnProcess = ({ code }) => isLong || /configure\(|listGuards\(|process\.env\S* = /.test(code);

const cwd = scratchFolder();

beforeAll(() => {
  mkdirSync(join(cwd, 'node_modules'));
  for (const name of readdirSync('node_modules').filter((entry) => !entry.startsWith('.'))) {
    symlinkSync(resolve('node_modules', name), join(cwd, 'node_modules', name), 'junction');
  }
  symlinkSync(resolve('.'), join(cwd, 'node_modules/propguard'), 'junction');
  cpSync('src', join(cwd, 'src'), { recursive: true });
  write(cwd, 'package.json', '{ "type": "module" }');
  write(cwd, 'run.js', RUNNER);
  write(cwd, 'level.d.ts', 'interface PropguardTypeChecks { exhaustive: true }');
  for (const { file, code } of samples) write(cwd, file, code);
});

test('every ts block is found', () => {
  const fences = pages.flatMap((page) => readFileSync(page, 'utf8').match(/^ *```(ts|js|typescript)$/gm) ?? []);
  expect([samples.length > 0, samples.length]).toEqual([true, fences.length]);
});

describe.each([
  ['legacy', ['--experimentalDecorators', '--emitDecoratorMetadata'], samples],
  ['standard', [], samples.filter(({ code }) => code.includes('@guard') && !/@arg|@Body|inferTypes/.test(code))],
])('with %s decorators', (style, flags, chosen) => {
  const sharing = chosen.filter((sample) => !needsOwnProcess(sample));
  let sharedOutputs = [];

  function outputsOf(group) {
    const files = group.map(({ file }) => `./${style}/${file.replace(/ts$/, 'js')}`);
    return outputOf(process.execPath, ['run.js', ...files], { cwd }).split(END);
  }

  beforeAll(() => {
    const files = [...chosen.map(({ file }) => file), 'level.d.ts', 'src/build-constants.d.ts'];
    compile(isLong ? 'typescript' : 'typescript-7', [...flags, '--rootDir', '.', '--outDir', style], files, cwd);
    sharedOutputs = outputsOf(sharing);
  }, 180_000);

  test.each(chosen)('$name prints what the page says', (sample) => {
    const printed = needsOwnProcess(sample) ? outputsOf([sample])[0] : sharedOutputs[sharing.indexOf(sample)];
    expect(printed).toBe(sample.output);
  });
});

test.runIf(isLong)("the set-up page's Vite plugin makes standard decorators work in Vitest", () => {
  const source = `import { guard, PropTypes } from 'propguard';
    import { expect, test } from 'vitest';
    class Users { @guard([PropTypes.string]) rename(name: unknown) {} }
    test('refuses', () => expect(() => new Users().rename(1)).toThrow('Users.rename()'));`;
  write(cwd, 'users.test.ts', source);
  expect(outputOf(resolve('node_modules/.bin/vitest'), ['run'], { cwd })).toMatch(/Tests +1 passed/);
});

test.each(pages)('the links of %s lead somewhere', (page) => {
  const isBroken = ([, path, anchor]) => {
    const file = path ? join(dirname(page), path) : page;
    if (!existsSync(file)) return true;
    const headings = anchor && readFileSync(file, 'utf8').match(/(?<=^#+ ).*/gm);
    return (
      anchor &&
      !headings.some(
        (text) =>
          text
            .toLowerCase()
            .replace(/[^\w -]/g, '')
            .replaceAll(' ', '-') === anchor,
      )
    );
  };
  const links = [...readFileSync(page, 'utf8').matchAll(/\]\((?!https:)([^)#\s]*)(?:#([^)]+))?\)/g)];
  expect(links.filter(isBroken).map(([link]) => link)).toEqual([]);
});
