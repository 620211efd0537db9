// The steps of `.coerce`.

import { dropPromise } from '../../engine/callbacks.js';
import type { CoercionStep } from '../../engine/node.js';
import { isNil } from '../../values.js';
import type { Plan } from '../plan/plan.js';
import type { Source } from '../sources/source.js';
import type { Conversion } from './conversion.js';
import { readJson } from './json-text.js';

const STEP_FAILED = { code: 'custom', subject: 'value that its step can convert' } as const;

/** Splits as RFC 9110 does: a quoted string may hold commas, and in it a backslash escapes what follows. */
function splitOutsideQuotes(text: string): string[] {
  const items: string[] = [];
  let start = 0;
  let isQuoted = false;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '"') isQuoted = !isQuoted;
    else if (isQuoted && text[at] === '\\') at++;
    else if (!isQuoted && text[at] === ',') {
      items.push(text.slice(start, at));
      start = at + 1;
    }
  }
  items.push(text.slice(start));
  return items;
}

/** The trimmed items between commas. A blank one is no item, except in a tuple, where it holds a position. */
export function splitAtCommas(text: string, plan: Plan, { hasQuotes }: Source): string[] {
  if (text.trim() === '') return [];
  const items = (hasQuotes ? splitOutsideQuotes(text) : text.split(',')).map((item) => item.trim());
  return plan.takesList && plan.list.isTuple ? items : items.filter((item) => item !== '');
}

/** The named steps that give a string, each with the method of strings that it calls. */
export const TEXT_STEPS = { trim: 'trim', lowerCase: 'toLowerCase', upperCase: 'toUpperCase' } as const;

export function isTextStep(step: CoercionStep): step is keyof typeof TEXT_STEPS {
  return typeof step === 'string' && step in TEXT_STEPS;
}

/** Runs a step on a value that is not nil. It throws what the step throws. */
function runStep(step: CoercionStep, value: unknown, plan: Plan, conversion: Conversion): unknown {
  if (typeof step === 'function') return step(value as never);
  const { source } = conversion.options;
  if (step === 'split' && source.lists && Array.isArray(value)) {
    // A key that is repeated, as in `?t=a,b&t=c`.
    return value.flatMap((item) => (typeof item === 'string' ? splitAtCommas(item, plan, source) : [item]));
  }
  if (typeof value !== 'string') return value;
  // The commonest step is called by name, since the look-up below would slow the parse of every row.
  if (step === 'trim') return value.trim();
  if (step === 'split') return splitAtCommas(value, plan, source);
  return step === 'json' ? readJson(conversion, value) : value[TEXT_STEPS[step]]();
}

/** Runs the plan's steps in order, until one fails or gives a nil. */
export function runSteps(conversion: Conversion, plan: Plan, given: unknown): unknown {
  const { failed } = conversion;
  let value = given;
  for (const step of plan.steps) {
    if (isNil(value)) break;
    try {
      value = runStep(step, value, plan, conversion);
    } catch (thrown) {
      // What it threw may quote the data, so its text stays out of the message.
      return conversion.failWith(given, { ...STEP_FAILED, message: 'it cannot be converted', thrown });
    }
    if (conversion.failed > failed) return conversion.hasVerdict ? value : given;
    if (typeof step === 'function' && dropPromise(value)) {
      const message = 'a step returned a Promise, but parsing is synchronous';
      return conversion.failWith(given, { ...STEP_FAILED, message, isBug: true });
    }
  }
  return value;
}
