// Tells a list or an object that was sent as JSON from plain text.
import { layersOf } from '../../engine/definition.js';
import type { Plan, PlanOptions } from '../plan/plan.js';
import type { Conversion } from './conversion.js';

export const ROUNDED = {
  code: 'type',
  subject: 'number up to 2^53',
  message: 'it has too many digits to be read exactly',
} as const;

const TAKE_TEXT = ['string', 'any', 'enum', 'callback', 'foreign'];

/** Whether the text begins as a JSON list or object does. */
export function looksLikeJson(text: string): boolean {
  const first = text.charCodeAt(0);
  return first === 91 || first === 123 || (first <= 32 && /^\s*[[{]/.test(text));
}

function takesText(item: Plan | undefined): boolean {
  return !item || layersOf(item.nodes, true).some(({ kind }) => TAKE_TEXT.includes(kind.definition.type));
}

function isListOfStrings(text: string): boolean {
  const inside = text.trim().slice(1, -1).trim();
  return text.trimEnd().endsWith(']') && (inside === '' || (inside.startsWith('"') && inside.endsWith('"')));
}

/** Whether a text for a list or an object is to be read as JSON. */
export function isJsonText(text: string, plan: Plan, { source, isField }: PlanOptions, depth: number): boolean {
  const { hasJsonText, lists } = source;
  if (!hasJsonText || !looksLikeJson(text)) return false;
  if (plan.takesObject || lists !== 'single') return true;
  // Here one text may also be the only item of the list: `rows={"id":1}`, or `tags=[urgent]`.
  if (text.trimStart().startsWith('{')) return false;
  if (plan.list.isTuple || !takesText(plan.list.item)) return true;
  // Clients repeat the key for a form's own list, and write JSON only for one inside an object: `filter[tags]=["a"]`.
  return depth > (isField ? 0 : 1) && isListOfStrings(text);
}

/** Whether `JSON.parse` may have rounded a value of which the spec wants the number. */
export function mayBeRounded({ read, isUnion, definitions }: Plan, value: unknown): boolean {
  if (typeof value !== 'number' || Math.abs(value) <= Number.MAX_SAFE_INTEGER) return false;
  return (
    !!read || isUnion || definitions.some(({ type }) => type === 'number' || type === 'integer' || type === 'enum')
  );
}

export function readJson(conversion: Conversion, text: string, note = ''): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const message = `expected JSON text, but it cannot be parsed${note}`;
    return conversion.failWith(text, { code: 'type', subject: 'JSON text', message });
  }
}
