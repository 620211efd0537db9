// What guards cost the compiler: `tsc --noEmit` on 500 guarded methods, against the same methods without guards.
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const COUNT = 500;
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
  '`z.function`': ["import * as z from 'zod';", implemented, []],
};

function compile(compiler, opening, method, flags) {
  const file = at('dist/service.ts');
  writeFileSync(
    file,
    `${opening}\nexport class Service {\n${Array.from({ length: COUNT }, (_, n) => method(n)).join('\n')}\n}`,
  );
  const common = '--noEmit --strict --skipLibCheck --target es2022 --module nodenext'.split(' ');
  const args = [
    at(`../node_modules/${compiler}/bin/tsc`),
    ...common,
    ...flags,
    ...(compiler === 'typescript' ? [] : ['--ignoreConfig']),
    file,
  ];
  const times = [1, 2, 3].map(() => {
    const start = performance.now();
    execFileSync(process.execPath, args, { stdio: 'inherit' });
    return performance.now() - start;
  });
  return Math.min(...times);
}

mkdirSync(at('dist'), { recursive: true });
console.log(
  `| ms per guard | ${Object.keys(COLUMNS).join(' | ')} |\n| --- |${' ---: |'.repeat(Object.keys(COLUMNS).length)}`,
);
for (const compiler of ['typescript', 'typescript-6', 'typescript-7']) {
  const baselines = new Map();
  const cells = Object.values(COLUMNS).map(([opening, method, flags]) => {
    if (!baselines.has(opening)) baselines.set(opening, compile(compiler, opening, plain, []));
    return ((compile(compiler, opening, method, flags) - baselines.get(opening)) / COUNT).toFixed(2);
  });
  console.log(`| ${compiler} | ${cells.join(' | ')} |`);
}
