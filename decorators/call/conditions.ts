// The faults of `requires`, `ensures` and invariants.
import { type Callback, judge, type Reply } from '../../src/engine/callbacks.js';
import type { Fault, Problem } from '../../src/errors/fault.js';
import { clip, list, MAX_SENTENCE, preview } from '../../src/errors/text.js';
import { currentSettings } from '../../src/settings.js';
import { sourceOf } from '../../src/values.js';

/** What a condition was asked about. */
interface Seen {
  readonly args?: readonly unknown[];
  readonly result?: unknown;
  readonly old?: unknown;
}

const MAX_ARGUMENTS = 8;
const quotes = new WeakMap<Callback, string>();

/** The condition on one line, or nothing if its source cannot be read. */
function quoteOf(condition: Callback): string {
  let quote = quotes.get(condition);
  if (quote === undefined) {
    const text = sourceOf(condition).replace(/\s+/g, ' ');
    quote = text && `: ${clip(text, MAX_SENTENCE)}`;
    quotes.set(condition, quote);
  }
  return quote;
}

function previews(seen: Seen): string {
  if (!currentSettings().showValues) return '';
  const show = (name: string, value: unknown): string =>
    name === 'args' ? `[${list(value as unknown[], preview, MAX_ARGUMENTS)}]` : preview(value);
  return Object.entries(seen)
    .map(([name, value]) => `\n    ${name}: ${show(name, value)}`)
    .join('');
}

/** The fault, if the condition that the user knows as `name` has objected to `value`. */
export function objection(
  name: string,
  condition: Callback,
  reply: Reply,
  value: unknown,
  seen: Seen,
): Fault | undefined {
  const message = `${name} returned false`;
  const refusal: Problem = { code: 'custom', value, subject: `${name} to hold`, message };
  const isFalse = 'answer' in reply && reply.answer === false;
  return judge(reply, isFalse ? { ...refusal, detail: message + quoteOf(condition) + previews(seen) } : refusal);
}
