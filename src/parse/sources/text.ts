import type { Source } from './source.js';

const DECIMAL = /^-?\d+(?:\.\d+)?$/;

/** The number that a text of this form stands for. Past 2^53 it would lose digits. */
export function readNumber(text: string, form: RegExp): number | undefined {
  // Most are a few digits, which a loop reads in a fraction of the time.
  let whole = 0;
  let at = 0;
  for (; at < text.length && at < 9; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) break;
    whole = whole * 10 + digit;
  }
  if (at > 0 && at === text.length) return whole;
  const read = form.test(text) ? Number(text) : Infinity;
  return Math.abs(read) <= Number.MAX_SAFE_INTEGER ? read : undefined;
}

function boolean(text: string): boolean | undefined {
  return text === 'true' || text === 'false' ? text === 'true' : undefined;
}

/** Plain decimal numbers, `true` and `false`, and one value for a list. */
export const TEXT_SOURCE: Source = { number: (text) => readNumber(text, DECIMAL), boolean, lists: 'single' };
