// The schema of a string. A validator compiles a pattern with the `u` flag and no other.
import type { Format, StringDefinition } from '../engine/definition.js';
import { HEX, MAX_EMAIL, TIME } from '../formats.js';
import type { Schema } from './dialect.js';

/** JSON Schema's `uri` and `time` are stricter than the checkers of those names, and it has no `hex`. */
const FORMATS: Partial<Record<Format, Schema>> = {
  email: { format: 'email', maxLength: MAX_EMAIL },
  uri: { pattern: '^[hH][tT][tT][pP][sS]?://[^\\s/\\\\?#]\\S*$' },
  time: { pattern: TIME.source },
  hex: { pattern: HEX.source },
};

const TOKEN = /\\.|\[(?:\\.|[^\]\\])*\]|./gs;
/** An atom that takes half of a surrogate pair without `u`, and the whole pair with it. */
const WIDE = /^(?:\.$|\[\^|\\[SWD])|^\[.*\\[SWD]/s;
const SURROGATE = /\\u[dD][89a-fA-F]|[\ud800-\udfff]|-\\u[efEF]/;

/** The hyphen in `[\w-.]` makes no range. Only the old syntax allows it unescaped. */
export function escapeLoneHyphens(source: string): string {
  return source.replace(TOKEN, (token) => (token[0] === '[' ? token.replace(/(?<=[^\\]\\[dsw])-/gi, '\\-') : token));
}

/** The source of a regex that has no `u` flag, for use with one. */
function withoutUnicode(source: string): string | undefined {
  if (/\\[pP]\{|\\u\{/.test(source)) return undefined;
  const tokens = source.match(TOKEN) ?? [];
  // `u` forbids an escape that is not needed.
  const plain = tokens.map((token) =>
    token.replace(/\\(.)/gs, (all, char) =>
      /[_ !"#%&',:;<=>@`~]/.test(char) || (all === token && char === '-') ? char : all,
    ),
  );
  const wide = tokens.flatMap((token, index) => (WIDE.test(token) ? [index] : []));
  const countsHalves = wide.some((index) => !/^[*+]$/.test(tokens[index + 1] ?? '') || wide.includes(index + 2));
  return escapeLoneHyphens(plain.join('')) + (countsHalves || SURROGATE.test(source) ? '|[^\\u0000-\\uffff]' : '');
}

/** The regex as a pattern that passes at least as much, if there is one. */
function patternOf({ source, flags, unicode, sticky }: RegExp): string | undefined {
  if (/[imsv]/.test(flags)) return undefined;
  const anchored = sticky ? `^(?:${source})` : source;
  const pattern = unicode ? anchored : withoutUnicode(anchored);
  try {
    return pattern !== undefined && new RegExp(pattern, 'u') ? pattern : undefined;
  } catch {
    return undefined;
  }
}

export function stringSchema({ minLength, maxLength, regex, format }: StringDefinition): Schema {
  return {
    type: 'string',
    minLength: minLength || undefined,
    maxLength: maxLength === Infinity ? undefined : maxLength,
    pattern: regex && patternOf(regex),
    ...(format && (FORMATS[format] ?? { format })),
  };
}
