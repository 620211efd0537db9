// What guards cost the compiler: `tsc --noEmit` on 500 guarded methods, against the same methods without guards.
// Then the instantiations for 200, which are the same on any machine. `node bench/types.mjs counts` prints only those.
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const TIMED = 500;
const COUNTED = 200;
const COMPILERS = ['typescript', 'typescript-6', 'typescript-7'];
const at = (path) => fileURLToPath(new URL(path, import.meta.url));

// Every method has types of its own, so the compiler can reuse no result.
const parameters = (n) => `(id: string, order: { a${n}: number; lines: { sku${n}: string }[] })`;
const plain = (n) => `m${n}${parameters(n)} { return [id, order]; }`;
const guarded = (n) =>
  `@guard([P.string.isRequired, { a${n}: P.number.isRequired, lines: P.arrayOf({ sku${n}: P.string.isRequired }).isRequired }], { isExact: true }) ${plain(n)}`;
const implemented = (n) =>
  `m${n} = z.function({ input: [z.string(), z.strictObject({ a${n}: z.number(), lines: z.array(z.object({ sku${n}: z.string() })) })] }).implement(${parameters(n)} => [id, order]);`;

const PROPGUARD = "import { guard, PropTypes as P } from '../../dist/index.js';";
const withCheck = (name) => `${PROPGUARD} declare global { interface PropguardTypeChecks { ${name}: true } }`;
const LEGACY = ['--experimentalDecorators'];

const COLUMNS = {
  legacy: [PROPGUARD, guarded, LEGACY],
  standard: [PROPGUARD, guarded, []],
  'legacy, strict': [withCheck('strict'), guarded, LEGACY],
  'standard, strict': [withCheck('strict'), guarded, []],
  'legacy, complete': [withCheck('complete'), guarded, LEGACY],
  'standard, complete': [withCheck('complete'), guarded, []],
  'legacy, exhaustive': [withCheck('exhaustive'), guarded, LEGACY],
  'standard, exhaustive': [withCheck('exhaustive'), guarded, []],
  '`z.function`': ["import * as z from 'zod';", implemented, []],
};

/** Writes a service of `count` methods, and gives the arguments that compile it. */
function prepare(compiler, count, opening, method, flags) {
  const file = at('dist/service.ts');
  writeFileSync(
    file,
    `${opening}\nexport class Service {\n${Array.from({ length: count }, (_, n) => method(n)).join('\n')}\n}`,
  );
  const common = '--noEmit --strict --skipLibCheck --target es2022 --module nodenext'.split(' ');
  return [
    at(`../node_modules/${compiler}/bin/tsc`),
    ...common,
    ...flags,
    ...(compiler === 'typescript' ? [] : ['--ignoreConfig']),
    file,
  ];
}

function time(compiler, ...service) {
  const args = prepare(compiler, TIMED, ...service);
  const times = [1, 2, 3].map(() => {
    const start = performance.now();
    execFileSync(process.execPath, args, { stdio: 'inherit' });
    return performance.now() - start;
  });
  return Math.min(...times);
}

function instantiations(compiler, ...service) {
  // Each thread of TypeScript 7 would count the shared types again.
  const flags = ['--extendedDiagnostics', ...(compiler === 'typescript-7' ? ['--singleThreaded'] : [])];
  const output = execFileSync(process.execPath, [...prepare(compiler, COUNTED, ...service), ...flags]);
  return String(output).match(/Instantiations:\s*(\d+)/)[1];
}

function printTable(title, cellOf) {
  const names = Object.keys(COLUMNS);
  console.log(`| ${title} | ${names.join(' | ')} |\n| --- |${' ---: |'.repeat(names.length)}`);
  for (const compiler of COMPILERS) {
    const cells = Object.values(COLUMNS).map((service) => cellOf(compiler, ...service));
    console.log(`| ${compiler} | ${cells.join(' | ')} |`);
  }
  console.log();
}

const baselines = new Map();

function msPerGuard(compiler, opening, method, flags) {
  const key = compiler + opening;
  if (!baselines.has(key)) baselines.set(key, time(compiler, opening, plain, []));
  return ((time(compiler, opening, method, flags) - baselines.get(key)) / TIMED).toFixed(2);
}

mkdirSync(at('dist'), { recursive: true });
if (process.argv[2] !== 'counts') printTable('ms per guard', msPerGuard);
printTable(`instantiations for ${COUNTED} guards`, instantiations);
