// Turns untrusted data into short, single-line text. Nothing here throws.
import type { Unnamed } from '../unnamed.js';

export type Key = Unnamed<string | number>;

const MAX_TEXT = 60;
/** For `clip`, where the text is a sentence and no key. */
export const MAX_SENTENCE = 200;
const MAX_PATH = 24;
const PLAIN = /^[ -~]*$/;
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** Cuts text short, and escapes it. */
export function clip(text: string, max = MAX_TEXT): string {
  return escaped(text.length > max ? `${text.slice(0, max)}…` : text);
}

/** Escapes what could forge a log line or drive a terminal. */
export function escaped(text: string): string {
  if (PLAIN.test(text)) return text;
  return text.replace(UNPRINTABLE, (char) =>
    char === '\n' ? '\\n' : `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** The name of an object's class. It comes from the prototype, because an own `constructor` key is data. */
export function className(value: unknown): string {
  try {
    const maker: unknown = Object.getPrototypeOf(value)?.constructor;
    return (typeof maker === 'function' && clip(maker.name)) || 'Object';
  } catch {
    return 'Object';
  }
}

/** The name of a value's type, as issues give it. */
export function typeName(value: unknown): string {
  if (value === null) return 'null';
  if (typeof value !== 'object') return Number.isNaN(value) ? 'NaN' : typeof value;
  const name = className(value);
  return name === 'Object' || name === 'Array' ? name.toLowerCase() : name;
}

/** A primitive as source code would spell it; anything else by its type. */
export function literal(value: unknown): string {
  if (typeof value === 'string') return `'${clip(value)}'`;
  if (Object(value) === value) return typeName(value);
  return clip(String(value)) + (typeof value === 'bigint' ? 'n' : '');
}

/** Joins the first `max` items, with `...` for the rest. */
export function list<T>(items: readonly T[], show: (item: T) => string, max = 3, separator = ', '): string {
  const shown = items.slice(0, max).map((item) => show(item));
  return shown.join(separator) + (items.length > max ? `${separator}...` : '');
}

/** A glimpse of a value, one level deep. */
export function preview(value: unknown): string {
  try {
    if (Array.isArray(value)) return `[${list(value, literal)}]`;
    if (typeName(value) !== 'object') return literal(value);
    const fields = value as Record<string, unknown>;
    return `{${list(Object.keys(fields), (key) => `${clip(key)}: ${literal(fields[key])}`)}}`;
  } catch {
    return 'object';
  }
}

function step(key: Key): string {
  if (typeof key === 'number') return `[${key}]`;
  const text = clip(key);
  return /^[A-Za-z_$][\w$]*$/.test(text) ? `.${text}` : `["${text.replaceAll('"', '\\"')}"]`;
}

/** A path as the accessors that would reach it: `.lines[2]["a.b"]`. The middle of a long one is left out. */
export function accessors(path: readonly Key[]): string {
  if (path.length <= MAX_PATH) return path.map(step).join('');
  const kept = MAX_PATH / 2;
  return `${accessors(path.slice(0, kept))} …${path.length - MAX_PATH} more… ${accessors(path.slice(-kept))}`;
}

/** A path that begins with a field's name: `lines[2].sku`, or `x-limit`. */
export function pathText(path: readonly Key[]): string {
  return accessors(path).replace(/^\.|^\["([\w-]+)"\]/, '$1');
}

/** An Error's message, if it has one. */
export function messageOf(error: Error): string | undefined {
  try {
    return String(error.message) || undefined;
  } catch {
    return undefined;
  }
}
