import { NODE, refuseDev } from '../checkers/checker.js';
import { toNode } from '../checkers/spec.js';
import type { Node } from '../engine/node.js';
import { type Issue, PropTypesError } from '../errors/classes.js';
import type { Fault } from '../errors/fault.js';
import { countOf, toIssue } from '../errors/issues.js';
import { createAtCaller } from '../errors/stack.js';
import { pathText } from '../errors/text.js';
import { jsonSchemaOf } from '../json-schema/converter.js';
import { BOOLEAN, type Rule, readOptions } from '../options.js';
import { currentSettings } from '../settings.js';
import type { Given, Infer, Spec } from '../types.js';
import { Parser } from './parser.js';
import { ENV_SOURCE } from './sources/env.js';
import { FORM_SOURCE } from './sources/form.js';
import { JSON_SOURCE } from './sources/source.js';
import { TEXT_SOURCE } from './sources/text.js';
import type { Parse, ParserInput } from './types.js';

export const SOURCES = { json: JSON_SOURCE, text: TEXT_SOURCE, form: FORM_SOURCE, env: ENV_SOURCE };

/** `From` and `Blanks` let the compiler see which words were given. */
export type ParseOptions<From = never, Blanks = never> = {
  /** What the input is: `'json'` (the default), `'text'`, a query or `'form'`, or `'env'` for `process.env`. */
  from: From | 'json' | 'text' | 'form' | 'env';
  /** Drops a shape's undeclared keys, but not those that `isExact` or a blacklist is there to refuse. */
  strip: boolean;
  /**
   * What a blank string means, even where the spec would take it: `'absent'`, or `'null'` where the spec passes null.
   * Without it, a blank in a form or the environment is absent only where the spec would refuse it.
   */
  blanks: Blanks | 'absent' | 'null';
};

export const PARSE_RULES: Record<keyof ParseOptions, Rule> = {
  from: ["'json', 'text', 'form' or 'env'", (word) => typeof word === 'string' && Object.hasOwn(SOURCES, word)],
  strip: BOOLEAN,
  blanks: ["'absent' or 'null'", (word) => word === 'absent' || word === 'null'],
};

function read(where: string, spec: Spec, options: unknown): [Node, Parser] {
  const node = toNode(spec, where);
  refuseDev(where, node);
  const { from = 'json', strip, blanks } = readOptions<ParseOptions>(where, options, PARSE_RULES);
  return [node, new Parser(where, node, { source: SOURCES[from], strip, blanks })];
}

function issuesOf(faults: readonly Fault[]): Issue[] {
  return faults.map((fault) => toIssue(fault, currentSettings().showValues));
}

function messageOf(faults: readonly Fault[], issues: readonly Issue[]): string {
  const lines = issues.map(({ path, message }, index) => {
    const { problem, ownError } = faults[index] as Fault;
    return `\n  ${pathText(path) || 'input'}: ${(!ownError && problem.detail) || message}`;
  });
  return `${countOf(issues, currentSettings().maxIssues)} with the input${lines.join('')}`;
}

/**
 * Makes a function that converts outside data towards a spec. It gives no verdict, and never changes its input.
 *
 * @example
 * coerceProps({ page: PropTypes.integer }, { from: 'text' })({ page: '2' }); // { page: 2 }
 */
export function coerceProps(spec: Spec, options?: Given<ParseOptions>): (value: unknown) => unknown {
  const [, parser] = read('coerceProps', spec, options);
  return (input) => parser.coerce(input);
}

/**
 * Makes a function that converts outside data, checks it, and returns the value. For bad input it throws a
 * `PropTypesError` with every issue, or your own Error. It never changes its input.
 *
 * @example
 * const parseQuery = parseProps({ page: PropTypes.integer.default(1) }, { from: 'form' });
 * parseQuery(new URLSearchParams('page=2')); // { page: 2 }
 */
export function parseProps<
  S extends Spec,
  From extends ParseOptions['from'] = never,
  Blanks extends ParseOptions['blanks'] = never,
>(spec: S, options?: Given<ParseOptions<From, Blanks>>): Parse<Infer<S>, ParserInput<S, From, Blanks>> {
  const where = 'parseProps';
  const [node, parser] = read(where, spec, options);
  function refuse(faults: readonly Fault[]): never {
    const own = faults.find(({ ownError }) => typeof ownError === 'object');
    if (own) throw own.ownError;
    const issues = issuesOf(faults);
    throw createAtCaller(parse, () => new PropTypesError(messageOf(faults, issues), issues));
  }
  const parse = parser.entry((value) => value, refuse);
  const standard: Parse<unknown>['~standard'] = {
    version: 1,
    vendor: 'propguard',
    jsonSchema: {
      input: ({ target, libraryOptions }) => jsonSchemaOf(where, node, { ...libraryOptions, target, coerced: true }),
      // OpenAPI describes what is sent, where a Date is a string.
      output: ({ target, libraryOptions }) =>
        jsonSchemaOf(where, node, { coerced: target === 'openapi-3.0', ...libraryOptions, target }),
    },
    validate: parser.entry<{ value: unknown } | { issues: Issue[] }>(
      (value) => ({ value }),
      (faults) => ({ issues: issuesOf(faults) }),
    ),
  };
  // As a spec it stands for its own, or a guard would pass what only parsing makes valid.
  return Object.defineProperties(parse, {
    '~standard': { value: standard, enumerable: true },
    [NODE]: { value: node },
  }) as never;
}
