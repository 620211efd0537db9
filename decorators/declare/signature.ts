// Reads a function's parameter list from its source. Names serve messages only; binding is always by position.
import { sourceOf } from '../../src/values.js';
import type { Callable } from './declaration.js';

export interface Signature {
  /** One entry per declared parameter, without a rest parameter; `undefined` for a destructuring pattern. */
  readonly names: readonly (string | undefined)[];
  /** For each of those, whether it has a default value. */
  readonly defaults: readonly boolean[];
  readonly hasRest: boolean;
  readonly restName?: string | undefined;
  /** The body mentions `arguments`, so it may take more than it declares. Compilers do this to defaults and rests. */
  readonly usesArguments: boolean;
}

const TOKEN =
  /\s+|\/\/[^\n]*|\/\*.*?\*\/|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`(?:\\.|[^`\\])*`|[\p{ID_Continue}$#\\]+|\.\.\.|=>|./suy;
const REGEX = /\/(?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\\n])+\/\w*/y;
const NAME = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;
const BEFORE_REGEX = /^(?:[(,=:[!&|?{;+\-*%<>~^]|=>|return|typeof|case)$/;

/** The tokens of the source with their bracket depth. It stops at a nested template, which it cannot follow. */
function* tokensOf(text: string): Generator<[token: string, depth: number, previous: string]> {
  let [at, depth, previous] = [0, 0, ''];
  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = at;
    return pattern.exec(text)?.[0];
  };
  while (at < text.length) {
    let token = take(TOKEN) as string;
    if (token === '/' && BEFORE_REGEX.test(previous)) token = take(REGEX) ?? token;
    at += token.length;
    if (/^\s|^\/[/*]/.test(token)) continue;
    if (token[0] === '`' && /\$\{[^}]*$/.test(token)) return;
    if (/^[)\]}]$/.test(token)) depth--;
    yield [token, depth, previous];
    if (/^[([{]$/.test(token)) depth++;
    previous = token;
  }
}

/** The tokens at the top level of each parameter. */
function parametersOf(text: string, ofClass: boolean): string[][] | undefined {
  const level = ofClass ? 1 : 0;
  let parameters: string[][] | undefined;
  let mayOpen = !ofClass;
  for (const [token, depth, previous] of tokensOf(text)) {
    if (parameters) {
      if (depth === level) return parameters.filter((tokens) => tokens.length > 0);
      if (depth > level + 1) continue;
      if (token === ',') parameters.push([]);
      else parameters.at(-1)?.push(token);
    } else if (depth === level) {
      if (mayOpen && token === '(') parameters = [[]];
      else if (ofClass) mayOpen = token === 'constructor' && previous !== 'static' && previous !== '.';
      else if (token === '=>') return [[previous]];
    }
  }
  return undefined;
}

function nameIn(token = ''): string | undefined {
  return NAME.test(token) ? token : undefined;
}

/** The declared parameters, or `undefined` where the source leaves any doubt about them. */
export function signatureOf(fn: Callable): Signature | undefined {
  return readSignature(sourceOf(fn), fn.length);
}

export function readSignature(text: string, length: number): Signature | undefined {
  // A method may be named `class`.
  const parameters = parametersOf(text, /^class\b(?!\$|\s*\()/.test(text));
  if (!parameters) return undefined;
  const hasRest = parameters.at(-1)?.[0] === '...';
  const restName = hasRest ? nameIn(parameters.pop()?.[1]) : undefined;
  // The runtime has counted the parameters before the first default. Another count means a misread or a disguise.
  const defaults = parameters.map((tokens) => tokens.includes('='));
  const firstDefault = defaults.indexOf(true);
  if ((firstDefault < 0 ? parameters.length : firstDefault) !== length) return undefined;
  const names = parameters.map(([first]) => nameIn(first));
  return { names, defaults, hasRest, restName, usesArguments: /\barguments\b/.test(text) };
}
