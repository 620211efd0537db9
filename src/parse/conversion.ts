// One conversion of one input. It holds the rules; generated code only takes shortcuts for the commonest values.
import { dropPromise } from '../engine/callbacks.js';
import { Memo } from '../engine/memo.js';
import type { CoercionStep, Node } from '../engine/node.js';
import { Walk } from '../engine/walk.js';
import type { Fault, Faults, Problem } from '../errors/fault.js';
import type { Key } from '../errors/text.js';
import type { Settings } from '../settings.js';
import { type Fields, isNil, isReference } from '../values.js';
import { convertList, listOf } from './lists.js';
import { convertObject } from './objects.js';
import { type Plan, type PlanOptions, readsBlanks } from './plan.js';
import { runStep, splitAtCommas } from './steps.js';
import { Unconverted } from './unconverted.js';
import { convertUnion } from './unions.js';

/** Whether `strip` leaves this undeclared key on this object all the same. */
export type Spares = (object: object, key: string) => boolean;

/** What a conversion has done so far. A union compares its members by it. */
export interface Tally {
  /** Keys that were stripped. */
  dropped: number;
  /** Defaults that were filled in. */
  filled: number;
  /** Values that could not be converted. */
  failed: number;
}

export interface Outcome extends Tally {
  readonly value: unknown;
}

const NOT_JSON = {
  code: 'type',
  subject: 'JSON text',
  message: 'expected JSON text, but it cannot be parsed',
} as const;
// What a step threw may quote the data, so its text stays out of the message.
const STEP_THREW = {
  code: 'custom',
  subject: 'value that its step can convert',
  message: 'it cannot be converted',
} as const;

export function isBlank(value: unknown): boolean {
  if (typeof value !== 'string') return false;
  const first = value.charCodeAt(0);
  return !(first > 32 && first < 127) && value.trim() === '';
}

export class Conversion implements Tally {
  dropped = 0;
  filled = 0;
  failed = 0;
  spares: Spares | undefined = undefined;
  /** How many members of unions are being tried. */
  attempts = 0;
  readonly options: PlanOptions;
  readonly settings: Settings;
  /** A verdict follows, so what cannot be converted is marked for it. Otherwise it stays as it was. */
  readonly #marksFailures: boolean;
  /** Shared or cyclic data could multiply the work. */
  readonly #isTracked: boolean;
  #done: Map<unknown, Map<unknown, Outcome>> | undefined = undefined;
  #walk: Walk | undefined = undefined;
  /** A default is a finished value: it has no steps to go through. */
  #isInDefault = false;
  /** A lone text is put in one list, and not in a second. */
  #isInText = false;

  constructor(options: PlanOptions, settings: Settings, marksFailures: boolean, isTracked: boolean) {
    this.options = options;
    this.settings = settings;
    this.#marksFailures = marksFailures;
    this.#isTracked = isTracked;
  }

  /** The value at one place: its steps, its default, and its own conversion. Gives `undefined` for one that is absent. */
  value(plan: Plan, given: unknown, depth: number, key: Key | null, parent: unknown): unknown {
    if (this.failed > 0 && Unconverted.is(given)) return given;
    const isRead = readsBlanks(this.options) && isBlank(given) && !this.#isInDefault && !plan.isUndeclared;
    if (!isRead) return this.member(plan, given, depth, key, parent);
    if (this.options.blanks) return this.member(plan, plan.blank, depth, key, parent);
    const outcome = this.attempt(() => this.member(plan, given, depth, key, parent));
    const passes =
      outcome.failed === 0 && plan.nodes.every((node) => !this.faults(node, outcome.value, depth, key, parent));
    return passes ? this.adopt(outcome) : this.member(plan, plan.blank, depth, key, parent);
  }

  /** The same for a member of a union, where a blank is the whole union's concern. */
  member(plan: Plan, given: unknown, depth: number, key: Key | null, parent: unknown): unknown {
    let value = given;
    if (plan.steps.length > 0 && !this.#isInDefault) {
      const { failed } = this;
      value = this.#runSteps(plan.steps, given);
      if (this.failed > failed) return value;
    }
    if (!isNil(value)) return this.#present(plan, value, depth, key, parent);
    if (plan.omitsNull && given === null) value = undefined;
    if (!plan.makeDefault || (value === null && !plan.refusesNull)) return value;
    this.filled++;
    value = plan.makeDefault();
    return isReference(value) ? this.#finishDefault(plan, value, depth, key, parent) : value;
  }

  /** Runs `convert` aside: what it does counts only once its outcome is adopted. */
  attempt(convert: () => unknown): Outcome {
    const { dropped, filled, failed } = this;
    const value = convert();
    const outcome = {
      value,
      dropped: this.dropped - dropped,
      filled: this.filled - filled,
      failed: this.failed - failed,
    };
    this.dropped = dropped;
    this.filled = filled;
    this.failed = failed;
    return outcome;
  }

  adopt({ value, dropped, filled, failed }: Outcome): unknown {
    this.dropped += dropped;
    this.filled += filled;
    this.failed += failed;
    return value;
  }

  /** Runs `convert` once for each task and value. A cycle finds the value as it was. */
  once(task: unknown, value: unknown, convert: () => unknown): unknown {
    this.#done ??= new Map();
    let done = this.#done.get(task);
    if (!done) {
      done = new Map();
      this.#done.set(task, done);
    }
    if (!done.has(value))
      done.set(value, { value, dropped: 0, filled: 0, failed: 0 }).set(value, this.attempt(convert));
    return this.adopt(done.get(value) as Outcome);
  }

  /** The first fault of a value under a node. Each object is judged once. */
  faults(node: Node, value: unknown, depth: number, key: Key | null, parent: unknown): Faults {
    this.#walk ??= Object.assign(new Walk(this.settings, 1), { memo: new Memo() });
    this.#walk.depth = depth;
    return this.#walk.place(node, value, key, parent);
  }

  fail(value: unknown, faults: readonly Fault[]): unknown {
    this.failed++;
    return this.#marksFailures ? new Unconverted(value, faults) : value;
  }

  /** The members of a union get the same objects from a text, so that their work on those is shared. */
  json(text: string): unknown {
    const parse = (): unknown => {
      try {
        return JSON.parse(text);
      } catch {
        return this.#failWith(text, NOT_JSON);
      }
    };
    return this.attempts > 0 ? this.once(JSON, text, parse) : parse();
  }

  #failWith(value: unknown, problem: Omit<Problem, 'value'>): unknown {
    return this.fail(value, [{ problem: { ...problem, value } }]);
  }

  #runSteps(steps: readonly CoercionStep[], given: unknown): unknown {
    const { failed } = this;
    let value = given;
    for (const step of steps) {
      if (isNil(value)) break;
      try {
        value = runStep(step, value, this);
      } catch (thrown) {
        return this.#failWith(given, { ...STEP_THREW, thrown });
      }
      if (this.failed > failed) return this.#marksFailures ? value : given;
      if (typeof step === 'function' && dropPromise(value)) {
        return this.#failWith(given, {
          ...STEP_THREW,
          message: 'a step returned a Promise, but parsing is synchronous',
          isBug: true,
        });
      }
    }
    return value;
  }

  /** A default still loses its undeclared keys, and its parts become instances. */
  #finishDefault(plan: Plan, value: object, depth: number, key: Key | null, parent: unknown): unknown {
    const wasInDefault = this.#isInDefault;
    this.#isInDefault = true;
    const { value: finished } = this.attempt(() => this.#present(plan, value, depth, key, parent));
    this.#isInDefault = wasInDefault;
    return finished;
  }

  #present(plan: Plan, value: unknown, depth: number, key: Key | null, parent: unknown): unknown {
    if (!isReference(value)) {
      if (plan.isUnion) return convertUnion(this, plan, value, depth, key, parent);
      return typeof value === 'string' ? this.#text(plan, value, depth, key, parent) : value;
    }
    // The check refuses what is deeper.
    if (depth >= this.settings.maxDepth) return value;
    if (!this.#isTracked && this.attempts === 0) return this.#container(plan, value, depth, key, parent);
    return this.once(plan, value, () => this.#container(plan, value, depth, key, parent));
  }

  #container(plan: Plan, value: object, depth: number, key: Key | null, parent: unknown): unknown {
    if (plan.isUnion) return convertUnion(this, plan, value, depth, key, parent);
    if (plan.takesList) {
      const items = listOf(value, this.options.source);
      if (items) return convertList(this, plan.list, items, depth);
    }
    return plan.takesObject && !Array.isArray(value) ? convertObject(this, plan.object, value as Fields, depth) : value;
  }

  #text(plan: Plan, text: string, depth: number, key: Key | null, parent: unknown): unknown {
    const scalar = plan.read?.(text);
    if (scalar !== undefined) return scalar;
    if (!plan.takesList && !plan.takesObject) return text;
    const { jsonText, hasBlanks, lists } = this.options.source;
    const mayBeJson = jsonText === 'objects' ? plan.takesObject : jsonText;
    if (mayBeJson && /^\s*[[{]/.test(text)) {
      const { failed } = this;
      const data = this.json(text);
      return this.failed > failed ? data : this.#present(plan, data, depth, key, parent);
    }
    if (!lists || !plan.takesList || this.#isInText || (hasBlanks && isBlank(text))) return text;
    if (lists === 'single' && plan.list.isTuple) return text;
    this.#isInText = true;
    const items = convertList(this, plan.list, lists === 'single' ? [text] : splitAtCommas(text), depth);
    this.#isInText = false;
    return items;
  }
}
