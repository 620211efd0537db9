// Reads one input: from the request, or from what the pipes have made of it, to the value that the handler gets.
import { Inspector } from '../../../src/engine/inspector.js';
import type { Node } from '../../../src/engine/node.js';
import type { Fault } from '../../../src/errors/fault.js';
import type { Spares } from '../../../src/parse/conversion.js';
import { Parser, type Refuse, type Reworked } from '../../../src/parse/parser.js';
import { hasBrackets, nestBrackets } from '../../../src/parse/sources/brackets.js';
import { JSON_SOURCE } from '../../../src/parse/sources/json.js';
import type { Source } from '../../../src/parse/sources/source.js';
import { currentSettings } from '../../../src/settings.js';
import { type Fields, hasOwn, isBag, isNil, isObject, isReference } from '../../../src/values.js';
import type { Handler, ParsedInput } from '../handler.js';

const inspectors = new WeakMap<Node, Inspector>();

/** Gives the value, and hands the faults of one that does not pass to `refuse`. */
export function checked(node: Node | undefined, value: unknown, refuse: Refuse): unknown {
  if (!node) return value;
  const inspector = inspectors.get(node) ?? new Inspector(node);
  inspectors.set(node, inspector);
  if (!inspector.passes(value)) refuse(inspector.explain(value, currentSettings().maxIssues, true));
  return value;
}

export class InputReader {
  readonly input: ParsedInput;
  readonly #handler: Handler;
  readonly #strip: boolean | undefined;
  readonly #parsers = new Map<Source, Parser>();

  constructor(handler: Handler, input: ParsedInput, strip: boolean | undefined) {
    this.input = input;
    this.#handler = handler;
    this.#strip = strip;
    // A default that cannot work stops the start, and not the first request.
    this.#parserFor(JSON_SOURCE);
  }

  /** What Nest itself would hand to the first pipe. */
  raw(args: readonly unknown[]): unknown {
    const { origin } = this.input;
    const [whole, key] = [origin.whole(args), origin.key ?? origin.name];
    if (key === undefined || isNil(whole)) return whole;
    return hasOwn.call(whole, key) || (isObject(whole) && !(key in Object.prototype))
      ? (whole as Fields)[key]
      : undefined;
  }

  /** What the client sent for the input, with the keys in brackets that belong to it. */
  sent(args: readonly unknown[]): unknown {
    return this.#withBrackets(args, this.raw(args), () => {});
  }

  /** The parsed value. For a bad one it calls `refuse`. `spares` is given if pipes may have worked on the value. */
  read(args: readonly unknown[], given: unknown, spares: Spares | undefined, refuse: Refuse): unknown {
    const { origin, index, specFrom, node } = this.input;
    const strict = specFrom === 'class' ? undefined : this.#handler.guarded?.strictPart;
    if (origin.binary) return checked(strict ? strict.nodes[index] : node, given, refuse);
    const value = this.#withBrackets(args, given, strict ? () => {} : refuse);
    const parser = this.#parserFor(origin.source(args));
    const isMade = origin.name !== undefined || (isReference(value) && value !== origin.whole(args) && !isBag(value));
    const reworked: Reworked | undefined =
      isMade || spares ? { isMade, sparesIn: spares && (() => spares) } : undefined;
    // Where a guard only warns or is off, the value is converted and left to it.
    if (strict) return checked(strict.nodes[index], parser.convert(value, reworked), refuse);
    return parser.parse(value, refuse, reworked);
  }

  /** Nest finds nothing under `ids` if the client wrote `ids[]`. */
  #withBrackets(args: readonly unknown[], given: unknown, refuse: Refuse): unknown {
    const { origin } = this.input;
    const { name } = origin;
    const whole = name !== undefined && origin.source(args).hasIndexedLists && origin.whole(args);
    if (name === undefined || !isObject(whole) || !hasBrackets(whole)) return given;
    const entries = Object.entries(whole).filter(([key]) => key.startsWith(`${name}[`));
    if (entries.length === 0) return given;
    // What a pipe has made of nothing is only a default.
    if (hasOwn.call(whole, name)) entries.unshift([name, given]);
    const failures = { fail: (_value: unknown, faults: readonly Fault[]) => void refuse(faults) };
    const nested = nestBrackets(Object.fromEntries(entries), { named: new Set([name]), others: 'none' }, failures);
    return hasOwn.call(nested, name) ? nested[name] : given;
  }

  #parserFor(source: Source): Parser {
    let parser = this.#parsers.get(source);
    if (!parser) {
      const where = `${this.#handler.name}(), parameter ${this.input.index + 1}`;
      parser = new Parser(where, this.input.node, { source, strip: this.#strip });
      this.#parsers.set(source, parser);
    }
    return parser;
  }
}
