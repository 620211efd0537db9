// Reads the manual, so that a test runs the text that a user would copy.
import { readFileSync } from 'node:fs';

const BLOCK = /^```ts\n(.*?)^```\n(?:\n?```text\n(.*?)^```$)?/gms;

/** Each `ts` block, with the `text` block right after it. */
export function samplesIn(text) {
  return Array.from(text.matchAll(BLOCK), ([, code, output = '']) => ({ code, output }));
}

/** The text from a heading of a page in docs/ to the next heading. */
export function sectionOf(page, heading) {
  const sections = readFileSync(`docs/${page}`, 'utf8').split(/^#+ /m);
  const section = sections.find((text) => text.startsWith(`${heading}\n`));
  if (!section) throw new Error(`docs/${page} has no heading "${heading}"`);
  return section;
}

/** The cells of each row of the first table in a text, without its head. */
export function rowsIn(text) {
  const [table] = text.match(/(?<=^\| --- .*\n)(\|.*\n)+/m);
  return table.match(/.+/g).map((line) => line.slice(2, -2).split(' | '));
}

/** What a text has between backticks. */
export const codeIn = (text) => Array.from(text.matchAll(/`(.*?)`/g), ([, code]) => code);
