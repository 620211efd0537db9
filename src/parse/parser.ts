// Outside data to a value: read the source, convert, and then check.
import { generateEntry } from '../engine/entry.js';
import { createVerdict, Inspector } from '../engine/inspector.js';
import type { Node } from '../engine/node.js';
import type { Fault } from '../errors/fault.js';
import { keepingFrame } from '../errors/stack.js';
import { currentSettings, type Settings } from '../settings.js';
import { isObject } from '../values.js';
import { Conversion, type KeepsKey } from './convert/conversion.js';
import { MAX_BUGS, rethrowMistake, whyRefused, whyUnread } from './explain/explain.js';
import { type Convert, generateBareConversion, generateConversion } from './generated/generate.js';
import { generateRun } from './generated/generate-run.js';
import { verifyDefaults } from './plan/defaults.js';
import type { Plan, PlanOptions } from './plan/plan.js';
import { Planner } from './plan/planner.js';
import { rootKeysOf } from './sources/key-parts.js';
import type { RootKeys } from './sources/source.js';

/** For an input that other code has worked on since it came in. */
export interface Reworked {
  /** It is no longer as the source spells it, so its keys are not read. */
  readonly isMade: boolean;
  /** Tells which undeclared keys that code has added. */
  readonly keepsKey: KeepsKey | undefined;
}

export type Refuse = (faults: readonly Fault[]) => unknown;

/** An early stop is seldom out by much, so the second attempt has some more room. The third has no limit. */
function moreRoom({ room, settings: { maxIssues } }: Conversion): number {
  return room === maxIssues ? maxIssues * 8 + MAX_BUGS : Infinity;
}

export class Parser {
  readonly #node: Node;
  readonly #planner: Planner;
  readonly #inspector: Inspector;
  // These are made at first use, as a `lazy` is looked up, and again when the settings have changed.
  #settings: Settings | undefined;
  #plan!: Plan;
  #keys!: RootKeys;
  #generated: Convert | undefined;

  constructor(where: string, node: Node, options: PlanOptions) {
    verifyDefaults(where, node);
    this.#node = node;
    this.#planner = new Planner(where, options);
    this.#inspector = new Inspector(node);
  }

  /** Converts without a verdict. What cannot be converted stays as it was. */
  coerce(input: unknown): unknown {
    try {
      return this.convert(input);
    } catch (thrown) {
      rethrowMistake(thrown);
      // A getter or a proxy threw, or the stack ran out. The check will say so.
      return input;
    }
  }

  /** Converts without a verdict, and throws where the input cannot be read. */
  convert(input: unknown, reworked?: Reworked): unknown {
    const conversion = this.#begin(undefined);
    return this.#convert(conversion, this.#read(conversion, input, reworked), reworked);
  }

  /** The converted value if it passes the check, and otherwise what `refuse` gives. */
  parse(input: unknown, refuse: Refuse, reworked?: Reworked): unknown {
    return this.#parse(input, (value) => value, refuse, reworked, true);
  }

  /** `parse` as a function for users to call, which gives what `accept` or `refuse` makes of the outcome. */
  entry<Result>(
    accept: (value: unknown) => Result,
    refuse: (faults: readonly Fault[]) => Result,
  ): (input: unknown) => Result {
    const general = (input: unknown): Result => keepingFrame(this.#parse(input, accept, refuse, undefined, true));
    const createRun = (settings: Settings): typeof general => {
      this.#prepare(settings);
      const convert = this.#generated;
      if (!convert) return general;
      const [node, { options }] = [this.#node, this.#planner];
      const run = generateRun<Result>({
        begin: () => new Conversion(node, options, settings, settings.maxIssues),
        read: options.source.read && ((conversion, input) => this.#read(conversion, input, undefined)),
        convert,
        convertBare: generateBareConversion(this.#plan, this.#keys, options, settings),
        passes: createVerdict(node, settings),
        accept,
        refuseUnread: (conversion, input, thrown) => refuse(whyUnread(conversion, input, thrown)),
        refuseValue: (conversion, input, nested, value) => {
          const faults = whyRefused(conversion, nested, value);
          return faults ? refuse(faults) : this.#parse(input, accept, refuse, undefined, true, moreRoom(conversion));
        },
      });
      return run ?? general;
    };
    return (GENERATES && generateEntry(createRun, (result) => result)) || general;
  }

  /** `parse` for a value that a guard will check: it is refused here only if it cannot be converted. */
  parseForGuard(input: unknown, refuse: Refuse): unknown {
    return this.#parse(input, (value) => value, refuse, undefined, false);
  }

  #parse<Result>(
    input: unknown,
    accept: (value: unknown) => Result,
    refuse: (faults: readonly Fault[]) => Result,
    reworked: Reworked | undefined,
    checks: boolean,
    room = currentSettings().maxIssues,
  ): Result {
    const conversion = this.#begin(room);
    let nested: unknown;
    let value: unknown;
    try {
      nested = this.#read(conversion, input, reworked);
      value = this.#convert(conversion, nested, reworked);
    } catch (thrown) {
      return refuse(whyUnread(conversion, input, thrown));
    }
    if (conversion.isSound && (!checks || this.#inspector.passes(value))) return accept(value);
    const faults = whyRefused(conversion, nested, value);
    return faults ? refuse(faults) : this.#parse(input, accept, refuse, reworked, checks, moreRoom(conversion));
  }

  #prepare(settings: Settings): void {
    if (settings === this.#settings) return;
    const { options } = this.#planner;
    this.#plan = this.#planner.plan([this.#node], !!(options.strip || options.source.isShared));
    this.#keys = rootKeysOf(this.#node);
    this.#generated = (GENERATES && settings.compile && generateConversion(this.#plan, options, settings)) || undefined;
    this.#settings = settings;
  }

  #begin(room: number | undefined): Conversion {
    const settings = currentSettings();
    this.#prepare(settings);
    return new Conversion(this.#node, this.#planner.options, settings, room);
  }

  #read(conversion: Conversion, given: unknown, reworked: Reworked | undefined): unknown {
    const { read } = conversion.options.source;
    return read && isObject(given) && !reworked?.isMade ? read(given, this.#keys, conversion) : given;
  }

  #convert(conversion: Conversion, input: unknown, reworked: Reworked | undefined): unknown {
    conversion.keepsKey = reworked?.keepsKey;
    if (this.#generated && !conversion.keepsKey) return this.#generated(input, conversion, null, null);
    return conversion.value(this.#plan, input, 0, null, null);
  }
}
