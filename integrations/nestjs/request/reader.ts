// The one way from an input's value to its parsed value or its faults. The module and the pipe both take it.

import { shapeKind } from '../../../src/checkers/shape-kind.js';
import { Inspector } from '../../../src/engine/inspector.js';
import { createNode, type Node } from '../../../src/engine/node.js';
import type { Fault } from '../../../src/errors/fault.js';
import type { KeepsKey, RootKeys, Source } from '../../../src/parse/index.js';
import { Parser, rootKeysOf, SOURCES, verifyDefaults } from '../../../src/parse/index.js';
import { currentSettings } from '../../../src/settings.js';
import { type Fields, hasOwn, isBag, isNil, isObject, isReference } from '../../../src/values.js';
import type { Guarded } from '../../guarded.js';
import type { ParsedInput } from '../handler.js';
import type { PipeSetUp, ReadOptions } from '../options.js';
import { withLists } from './indexed-lists.js';

/** Stands in the place of a bad value, so that the value itself goes no further. */
export class Refused {
  readonly faults: readonly Fault[];

  constructor(faults: readonly Fault[]) {
    this.faults = faults;
  }
}

function refused(faults: readonly Fault[]): Refused {
  return new Refused(faults);
}

const inspectors = new WeakMap<Node, Inspector>();

/** The value, or a `Refused`. */
export function checked(node: Node | undefined, value: unknown): unknown {
  if (!node) return value;
  const inspector = inspectors.get(node) ?? new Inspector(node);
  inspectors.set(node, inspector);
  return inspector.passes(value) ? value : refused(inspector.explain(value, currentSettings().maxIssues, true));
}

/** Whose input it is. */
interface Owner {
  /** Names the input in a `SpecError`. */
  readonly where: string;
  readonly guarded: Guarded | undefined;
  /** Asked at the first request, when the global pipes are known. */
  readonly defaults: () => ReadOptions;
  /** For a guard's spec, where the input has a pipe's `spec` too. */
  readonly next?: InputReader | undefined;
}

export class InputReader {
  readonly input: ParsedInput;
  /** The pipe that it reads for, if any. */
  readonly pipe: PipeSetUp | undefined;
  readonly owner: Owner;
  readonly #parsers = new Map<Source, Parser>();
  /** Weak, since a request-scoped pipe is made for each request. */
  #siblings: WeakMap<PipeSetUp, InputReader> | undefined;
  #options: ReadOptions | undefined;
  #keys: RootKeys | undefined;

  constructor(owner: Owner, input: ParsedInput, pipe?: PipeSetUp) {
    // A default that cannot work stops the start, and not the first request.
    verifyDefaults(owner.where, input.node);
    this.input = input;
    this.pipe = pipe;
    this.owner = owner;
  }

  get options(): ReadOptions {
    this.#options ??= { ...this.owner.defaults(), ...this.pipe?.options };
    return this.#options;
  }

  /** The reader of this input under a pipe's options. */
  at(pipe: PipeSetUp): InputReader {
    if (pipe === this.pipe) return this;
    this.#siblings ??= new WeakMap();
    const sibling = this.#siblings.get(pipe) ?? new InputReader(this.owner, this.input, pipe);
    this.#siblings.set(pipe, sibling);
    return sibling;
  }

  /** What Nest itself would hand to the first pipe. */
  raw(args: readonly unknown[]): unknown {
    const { origin } = this.input;
    const whole = origin.whole(args);
    const key = origin.key ?? origin.name;
    if (key === undefined || isNil(whole)) return whole;
    return hasOwn.call(whole, key) || (isObject(whole) && !(key in Object.prototype))
      ? (whole as Fields)[key]
      : undefined;
  }

  /** The raw value with a form's keys such as `ids[]` and `filter[name]` read as nested data, or a `Refused`. */
  nest(args: readonly unknown[], raw: unknown): unknown {
    const { origin, node } = this.input;
    const { name } = origin;
    const source = this.#source(args);
    if (!source.read || origin.binary || origin.skipsPipes) return raw;
    const whole = name === undefined ? raw : origin.whole(args);
    if (!isObject(whole) || (name !== undefined && !hasKeyBelow(whole, name))) return raw;

    const faults: Fault[] = [];
    const fail = (_value: unknown, found: readonly Fault[]): void => void faults.push(...found);
    this.#keys ??= rootKeysOf(
      name === undefined ? node : createNode(shapeKind({ type: 'shape', fields: [[name, node]] })),
    );
    const nested = source.read(whole, this.#keys, { fail }) as Fields;
    if (faults.length === 0) {
      if (name === undefined) return nested;
      return hasOwn.call(nested, name) ? nested[name] : raw;
    }
    if (this.#strictGuards()) return raw;
    // Parsing meets the same faults, and knows the field of each.
    return name === undefined ? this.#parserFor(source).parse(raw, refused) : refused(faults);
  }

  /** What the user's pipes get: the same, with a list for keys such as `ids[0]`. */
  forPipes(args: readonly unknown[], raw: unknown): unknown {
    const nested = this.nest(args, raw);
    return this.#source(args).hasIndexedLists ? withLists(nested, [this.input.node]) : nested;
  }

  /**
   * The parsed value, or a `Refused`. `isNested`: the value has been through `nest`, so a key such as `a[b]` is a
   * pipe's, and stays as it is. `keepsKey` tells the undeclared keys that pipes have added.
   */
  read(args: readonly unknown[], given: unknown, isNested = false, keepsKey?: KeepsKey): unknown {
    const { origin, index, node, specFrom } = this.input;
    const strict = this.#strictGuards();
    if (origin.binary) return checked(strict ? strict.nodes[index] : node, given);
    let value = isNested || origin.name === undefined ? given : this.nest(args, given);
    if (value instanceof Refused) return value;
    // As with `ValidationPipe`, the defaults then apply and each required field is named.
    const isDto = specFrom === 'class' || this.pipe?.isDto;
    if (this.pipe && isDto && isNil(value) && !origin.decidesPresence) value = {};

    const isMade =
      isNested || origin.name !== undefined || (isReference(value) && !isBag(value) && value !== origin.whole(args));
    const reworked = isMade || keepsKey ? { isMade, keepsKey } : undefined;
    const parser = this.#parserFor(this.#source(args));
    // Where a guard only warns or is off, the value is converted and left to it.
    if (strict) return checked(strict.nodes[index], parser.convert(value, reworked));
    return parser.parse(value, refused, reworked);
  }

  /** The guards that refuse, if the spec is a guard's and others only warn or are off. */
  #strictGuards(): Guarded | undefined {
    const { specFrom } = this.input;
    return specFrom === 'class' || specFrom === 'pipe' ? undefined : this.owner.guarded?.strictPart;
  }

  #source(args: readonly unknown[]): Source {
    const { origin } = this.input;
    const { from } = this.options;
    return from && !origin.skipsPipes ? SOURCES[from] : origin.source(args);
  }

  #parserFor(source: Source): Parser {
    let parser = this.#parsers.get(source);
    if (!parser) {
      const { strip, blanks } = this.options;
      const isField = this.input.origin.name !== undefined;
      parser = new Parser(this.owner.where, this.input.node, { source, strip, blanks, isField });
      this.#parsers.set(source, parser);
    }
    return parser;
  }
}

/** Whether there is a key such as `ids[]` or `ids.0` for the name `ids`. */
function hasKeyBelow(fields: object, name: string): boolean {
  for (const key in fields) {
    const next = key[name.length];
    if ((next === '[' || next === '.') && key.startsWith(name)) return true;
  }
  return false;
}
