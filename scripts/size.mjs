// Prints what a production bundle for browsers weighs, in bytes after gzip.
import { BUNDLERS, PROGRAMS, sizeOfProgram } from './bundle.mjs';

console.log(`| Bytes, gzipped | ${BUNDLERS.join(' | ')} |\n| --- |${' ---: |'.repeat(BUNDLERS.length)}`);
for (const [name, source] of Object.entries(PROGRAMS)) {
  const cells = [];
  for (const bundler of BUNDLERS) cells.push((await sizeOfProgram(source, bundler)).bytes.toLocaleString('en'));
  console.log(`| ${name} | ${cells.join(' | ')} |`);
}
