// A regex as a pattern. A validator compiles one with the `u` flag and no other.
import type { StringDefinition } from '../engine/definition.js';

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
  const tokens = source.match(TOKEN) as string[];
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

/** The definition brings the translation along, so that a bundle without such a checker does not carry it. */
export function matchingDefinition(regex: RegExp): StringDefinition {
  return { type: 'string', regex, toPattern: () => patternOf(regex) };
}
