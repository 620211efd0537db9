import { type Fields, hasOwn, setOwn, tagOf } from '../../values.js';
import { mayHaveParts, nestBrackets } from './brackets.js';
import type { Failures, RootKeys, Source } from './source.js';
import { readNumber, TEXT_SOURCE } from './text.js';

/** What HTML calls a valid floating-point number, which `<input type="number">` sends as it was typed. */
const FLOAT = /^-?(?:\d+(?:\.\d+)?|\.\d+)(?:e[-+]?\d+)?$/i;

const BOOLEANS = new Map([
  ...['true', '1', 'on', 'yes'].map((word) => [word, true] as const),
  ...['false', '0', 'off', 'no'].map((word) => [word, false] as const),
]);

function boolean(text: string): boolean | undefined {
  return TEXT_SOURCE.boolean?.(text) ?? BOOLEANS.get(text.toLowerCase());
}

/**
 * A file input that was left alone sends a nameless file of no bytes. Next.js names it "undefined", and some servers
 * hand on only the bytes.
 */
function isEmptyFile(value: object): boolean {
  if (value instanceof Blob)
    return value.size === 0 && ((value as { name?: string }).name || 'undefined') === 'undefined';
  return ArrayBuffer.isView(value) && value.byteLength === 0;
}

/** A `URLSearchParams` or a `FormData`. Some runtimes and polyfills give them no `Symbol.toStringTag`. */
export function holdsEntries(value: object): value is URLSearchParams {
  return Symbol.iterator in value && typeof (value as URLSearchParams).getAll === 'function';
}

/** A repeated key becomes a list, as in a framework's parser. */
function fromEntries(entries: Iterable<readonly [string, unknown]>): Fields {
  const fields: Fields = {};
  for (const [key, value] of entries) {
    const known = hasOwn.call(fields, key) ? fields[key] : undefined;
    if (Array.isArray(known)) known.push(value);
    else setOwn(fields, key, known === undefined ? value : [known, value]);
  }
  return fields;
}

/** The input as an ordinary object, if it is one that holds fields. */
function fieldsOf(input: object): Fields | undefined {
  const prototype = Object.getPrototypeOf(input);
  if (prototype === Object.prototype) return input as Fields;
  if (prototype !== null && holdsEntries(input)) return fromEntries(input);
  if (prototype !== null && tagOf.call(input) !== '[object Object]') return undefined;
  const fields: Fields = {};
  for (const key of Object.keys(input)) setOwn(fields, key, (input as Fields)[key]);
  return fields;
}

function read(input: object, keys: RootKeys, failures: Failures): object {
  const fields = fieldsOf(input);
  for (const key in fields) if (mayHaveParts(key, keys)) return nestBrackets(fields, keys, failures);
  return fields ?? input;
}

/** Query strings and forms, as browsers and HTTP clients write them. */
export const FORM_SOURCE: Source = {
  ...TEXT_SOURCE,
  number: (text) => readNumber(text, FLOAT),
  boolean,
  hasIndexedLists: true,
  hasBlanks: true,
  hasBags: true,
  hasJsonText: true,
  hasCheckboxes: true,
  isAbsent: isEmptyFile,
  read,
  mayHaveParts,
};
