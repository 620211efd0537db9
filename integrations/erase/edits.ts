// Changes to a text, and the source map of the result.

/** Puts `text` in place of the range, which is empty for an insertion. */
export type Edit = readonly [start: number, end: number, text: string];

export interface Edited {
  code: string;
  map: { version: 3; sources: string[]; sourcesContent: string[]; names: string[]; mappings: string };
}

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

/** A number as source maps write it: the sign in the lowest bit, then five bits to a digit. */
function vlq(number: number): string {
  let digits = '';
  let rest = Math.abs(number) * 2 + (number < 0 ? 1 : 0);
  for (; rest > 31; rest >>= 5) digits += DIGITS[32 + (rest & 31)];
  return digits + DIGITS[rest];
}

export function lineOf(source: string, offset: number): number {
  return source.slice(0, offset).split('\n').length;
}

/** An edit inside a range that another has replaced is left out. Each word and sign that stays is mapped. */
export function applyEdits(source: string, file: string, edits: readonly Edit[]): Edited {
  const order = ([start, end]: Edit): number => (start === end ? -Infinity : -end);
  const sorted = edits.toSorted((a, b) => a[0] - b[0] || order(a) - order(b) || 0);
  let [code, mappings, offset] = ['', '', 0];
  const from = { line: 0, column: 0 };
  const mapped = { line: 0, column: 0, at: 0 };
  let at = 0;

  const write = (token: string): void => {
    code += token;
    if (token === '\n') {
      mappings += ';';
      at = mapped.at = 0;
      return;
    }
    if (token.trim()) {
      mappings += `,${vlq(at - mapped.at)}A${vlq(from.line - mapped.line)}${vlq(from.column - mapped.column)}`;
      Object.assign(mapped, from, { at });
    }
    at += token.length;
  };
  const tokensOf = (text: string): string[] => text.match(/[\w$]+|[^\w$]/gu) ?? [];
  const advance = (end: number, isKept: boolean): void => {
    for (const token of tokensOf(source.slice(offset, end))) {
      if (isKept) write(token);
      Object.assign(from, token === '\n' ? { line: from.line + 1, column: 0 } : { column: from.column + token.length });
    }
    offset = end;
  };

  for (const [start, end, text] of sorted) {
    if (start < offset) continue;
    advance(start, true);
    tokensOf(text).forEach(write);
    advance(end, false);
  }
  advance(source.length, true);
  mappings = mappings.replace(/(^|;),/g, '$1');
  return { code, map: { version: 3, sources: [file], sourcesContent: [source], names: [], mappings } };
}
