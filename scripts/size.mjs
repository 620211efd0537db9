// Prints what a production bundle for browsers weighs, in bytes after gzip.
import { erase } from 'propguard/erase';
import { BUNDLERS, hundredMethods, PROGRAMS, sizeOfProgram } from './bundle.mjs';

const ROWS = [
  ...Object.entries(PROGRAMS),
  ['a program of 100 methods, half of them unused', hundredMethods(false)],
  ['the same with 100 dev-only guards', hundredMethods(true)],
  ['the same with those and `propguard/erase`', hundredMethods(true), erase],
];

console.log(`| Bytes, gzipped | ${BUNDLERS.join(' | ')} |\n| --- |${' ---: |'.repeat(BUNDLERS.length)}`);
for (const [name, source, plugin] of ROWS) {
  const cells = [];
  for (const bundler of BUNDLERS) cells.push((await sizeOfProgram(source, bundler, plugin)).bytes.toLocaleString('en'));
  console.log(`| ${name} | ${cells.join(' | ')} |`);
}
