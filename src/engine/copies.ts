// The optimiser learns about each function as it is written, so two guards are fast only if each has a wrapper of its
// own, though the text is the same. One script with many copies costs far less than a script for each.
import { type Code, code } from './code.js';
import { generate } from './generate.js';

const MAX_BATCH = 32;

interface Stock {
  copies: unknown[];
  /** It doubles, so that an application with few guards pays for few. */
  nextBatch: number;
}

const stocks = new Map<Code, Stock>();

/** A function with that code which no one else has, or `undefined` where generated code is forbidden. */
export function generateCopy<T>(name: string, parameters: Code, body: Code): T | undefined {
  const text = code`(function (${parameters}) {
    ${body}
  }),`;
  const stock = stocks.get(text) ?? { copies: [], nextBatch: 1 };
  stocks.set(text, stock);
  if (stock.copies.length === 0) {
    const batch = code`return [
      ${new Array<Code>(stock.nextBatch).fill(text)}
    ];`;
    stock.copies = generate<unknown[]>(name, batch, {}) ?? [];
    stock.nextBatch = Math.min(stock.nextBatch * 2, MAX_BATCH);
  }
  return stock.copies.pop() as T | undefined;
}
