// What guards cost the compiler: `tsc --noEmit` on 500 guarded methods, against the same methods without decorators.
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const COUNT = 500;
const at = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Every method has types of its own, so the compiler can reuse no result. */
function source(isGuarded) {
  const methods = Array.from({ length: COUNT }, (_, n) => {
    const specs = `[P.string.isRequired, { a${n}: P.number.isRequired, lines: P.arrayOf({ sku${n}: P.string.isRequired }).isRequired }]`;
    const method = `m${n}(id: string, order: { a${n}: number; lines: { sku${n}: string }[] }) { return [id, order]; }`;
    return isGuarded ? `@guard(${specs}, { isExact: true }) ${method}` : method;
  });
  return `import { guard, PropTypes as P } from '../../dist/index.js';\nexport class Service {\n${methods.join('\n')}\n}`;
}

function compile(compiler, flags, isGuarded) {
  const file = at('dist/service.ts');
  writeFileSync(file, source(isGuarded));
  const common = '--noEmit --strict --skipLibCheck --target es2022 --module nodenext'.split(' ');
  const times = [1, 2, 3].map(() => {
    const start = performance.now();
    execFileSync(process.execPath, [at(`../node_modules/${compiler}/bin/tsc`), ...common, ...flags, file], {
      stdio: 'inherit',
    });
    return performance.now() - start;
  });
  return Math.min(...times);
}

mkdirSync(at('dist'), { recursive: true });
console.log('| ms per guard | legacy | standard |\n| --- | --- | --- |');
for (const compiler of ['typescript', 'typescript-6', 'typescript-7']) {
  const cells = [['--experimentalDecorators'], []].map((style) => {
    const flags = compiler === 'typescript' ? style : [...style, '--ignoreConfig'];
    return ((compile(compiler, flags, true) - compile(compiler, flags, false)) / COUNT).toFixed(2);
  });
  console.log(`| ${compiler} | ${cells.join(' | ')} |`);
}
