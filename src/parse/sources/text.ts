import type { Source } from './source.js';

const DECIMAL = /^-?\d+(?:\.\d+)?$/;

function number(text: string): number | undefined {
  const read = DECIMAL.test(text) ? Number(text) : Infinity;
  return Math.abs(read) <= Number.MAX_SAFE_INTEGER ? read : undefined;
}

function boolean(text: string): boolean | undefined {
  return text === 'true' || text === 'false' ? text === 'true' : undefined;
}

/** Plain decimal numbers, `true` and `false`, and one value for a list. */
export const TEXT_SOURCE: Source = { number, boolean, lists: 'single' };
