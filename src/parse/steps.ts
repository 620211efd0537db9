// The steps of `.coerce`.
import type { CoercionStep } from '../engine/node.js';

export function splitAtCommas(text: string): string[] {
  return text.trim() === '' ? [] : text.split(',').map((item) => item.trim());
}

/** Whether the text begins as a JSON list or object does. */
export function looksLikeJson(text: string): boolean {
  const first = text.charCodeAt(0);
  return first === 91 || first === 123 || (first <= 32 && /^\s*[[{]/.test(text));
}

/** The named steps that give a string, each with the method of strings that it calls. */
export const TEXT_STEPS = { trim: 'trim', lowerCase: 'toLowerCase', upperCase: 'toUpperCase' } as const;

export function isTextStep(step: CoercionStep): step is keyof typeof TEXT_STEPS {
  return typeof step === 'string' && step in TEXT_STEPS;
}

/** Runs a step on a value that is not nil. It throws what the step throws. */
export function runStep(step: CoercionStep, value: unknown, readJson: { json(text: string): unknown }): unknown {
  if (typeof step === 'function') return step(value as never);
  if (typeof value !== 'string') return value;
  if (step === 'trim') return value.trim();
  if (step === 'split') return splitAtCommas(value);
  return step === 'json' ? readJson.json(value) : value[TEXT_STEPS[step]]();
}
