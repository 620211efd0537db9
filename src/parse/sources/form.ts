import { type Fields, hasOwn, isBag, setOwn, tagOf } from '../../values.js';
import { nestBrackets } from './brackets.js';
import type { Failures, RootKeys, Source } from './source.js';
import { TEXT_SOURCE } from './text.js';

const BOOLEANS = new Map([
  ...['true', '1', 'on', 'yes'].map((word) => [word, true] as const),
  ...['false', '0', 'off', 'no'].map((word) => [word, false] as const),
]);

function boolean(text: string): boolean | undefined {
  return BOOLEANS.get(text) ?? BOOLEANS.get(text.toLowerCase());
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

function read(input: object, keys: RootKeys, failures: Failures): object {
  if (isBag(input)) return nestBrackets(input as Fields, keys, failures);
  const tag = tagOf.call(input);
  if (tag === '[object URLSearchParams]' || tag === '[object FormData]') {
    return nestBrackets(fromEntries(input as URLSearchParams), keys, failures);
  }
  return tag === '[object Object]' ? nestBrackets({ ...input }, keys, failures) : input;
}

/** Query strings and forms, as browsers and HTTP clients write them. */
export const FORM_SOURCE: Source = {
  ...TEXT_SOURCE,
  boolean,
  hasIndexedLists: true,
  hasBlanks: true,
  hasBags: true,
  read,
};
