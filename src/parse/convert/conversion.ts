// One conversion of one input. It holds the rules; generated code only takes shortcuts for the commonest values.
// Data may nest `maxDepth` deep, so the way from one level to the next takes few calls and no callbacks.

import { Memo } from '../../engine/memo.js';
import type { Node } from '../../engine/node.js';
import { CHEAP_WORK, type Walk } from '../../engine/walk.js';
import type { Fault, Faults, Problem } from '../../errors/fault.js';
import type { Key } from '../../errors/text.js';
import { mistake } from '../../options.js';
import type { Settings } from '../../settings.js';
import { type Fields, isNil, isReference } from '../../values.js';
import type { Sampler } from '../generated/sampler.js';
import { type Plan, type PlanOptions, readsBlanks } from '../plan/plan.js';
import { isTickedBox } from '../plan/scalars.js';
import { remember } from '../remember.js';
import { convertContents } from './collections.js';
import { isJsonText, mayBeRounded, ROUNDED, readJson } from './json-text.js';
import { convertAsList, convertList } from './lists.js';
import { convertObject } from './objects.js';
import type { Places } from './places.js';
import { isFlat, quickVerdict } from './quick-verdict.js';
import { runSteps, splitAtCommas } from './steps.js';
import { ConvertedWalk, SKIPPED, Unconverted } from './unconverted.js';
import { convertUnion } from './unions.js';

/** Whether `strip` leaves this undeclared key on this object all the same. */
export type KeepsKey = (object: object, key: string) => boolean;

/** What a conversion has done so far. A union compares its members by it. */
export interface Counts {
  /** Keys that were stripped. */
  dropped: number;
  /** Defaults that were filled in. */
  filled: number;
  /** Values that could not be converted. */
  failed: number;
  /** Issues that the check is expected to find. They decide only where conversion stops. */
  issues: number;
}

export interface Outcome extends Counts {
  readonly value: unknown;
}

/** One task on one object, between `enter` and `leave`. */
interface Visit {
  readonly known: Outcome | undefined;
  readonly done: Map<unknown, Outcome>;
  readonly value: object;
  readonly mark: Counts;
  readonly work: number;
}

export function isBlank(value: unknown): boolean {
  if (typeof value !== 'string') return false;
  const first = value.charCodeAt(0);
  return !(first > 32 && first < 127) && value.trim() === '';
}

export class Conversion implements Counts {
  dropped = 0;
  filled = 0;
  failed = 0;
  issues = 0;
  /** How many values it has been given, in all attempts. */
  work = 0;
  keepsKey: KeepsKey | undefined = undefined;
  /** Present while the members of a union are being tried. */
  places: Places | undefined = undefined;
  /** For generated code under a tracked spec. */
  sampler: Sampler | undefined = undefined;
  readonly options: PlanOptions;
  readonly settings: Settings;
  /** A verdict follows, so what cannot be converted is marked for it. Otherwise it stays as it was. */
  readonly hasVerdict: boolean;
  readonly root: Node;
  /** How many issues it takes to stop early. early-stop.ts tells how that stays safe. */
  readonly room: number;
  hasSkipped = false;
  stoppedTooEarly = false;
  #done: Map<unknown, Map<unknown, Outcome>> | undefined = undefined;
  #walk: Walk | undefined = undefined;
  /** The blanks for which a step has thrown. A throw is slow, and a client can send a blank in three bytes. */
  #failedBlanks: Map<Plan, Set<unknown>> | undefined = undefined;
  /** The plans whose defaults are being completed. A default is a finished value: it has no steps to go through. */
  #defaults: readonly Plan[] | undefined = undefined;
  /** A text has just been made a list, so its items are no lists in turn: `?a=1` is `[1]`, never `[[1]]`. */
  #isInText = false;
  /** The value comes from a JSON text that the parser has read itself. */
  #isInJson = false;

  /** Without `room`, no verdict follows. */
  constructor(root: Node, options: PlanOptions, settings: Settings, room: number | undefined) {
    this.root = root;
    this.options = options;
    this.settings = settings;
    this.hasVerdict = room !== undefined;
    this.room = room ?? Infinity;
  }

  /** The refusal seems to have all the issues that it has room for, so further work would be lost. */
  get isFull(): boolean {
    return this.issues >= this.room;
  }

  /** The result is whole, so the verdict is the check's. */
  get isSound(): boolean {
    return this.failed === 0 && !this.stoppedTooEarly;
  }

  /**
   * Whether to skip a value. The check judges keys and lengths before it reads a value, so a blank, which may be absent,
   * is never skipped. `counts`: nor is anything else that may be.
   */
  skips(plan: Plan, given: unknown, counts = false): boolean {
    if (!this.isFull || given === undefined || (isBlank(given) && readsBlanks(this.options))) return false;
    return !(counts && (plan.mayVanish || (isReference(given) && this.options.source.isAbsent?.(given))));
  }

  skip(): unknown {
    this.hasSkipped = true;
    this.failed++;
    return SKIPPED;
  }

  /** Whether the outcome of an attempt passes. If not, it will be dropped, so its failure must be more than a skip. */
  accepts(
    nodes: readonly Node[],
    { value, failed }: Outcome,
    depth: number,
    key: Key | null,
    parent: unknown,
  ): boolean {
    if (failed === 0) return nodes.every((node) => this.passes(node, value, depth, key, parent));
    const isUnproven = this.hasSkipped && !nodes.some((node) => this.faults(node, value, depth, key, parent));
    if (isUnproven) this.stoppedTooEarly = true;
    return false;
  }

  /** The value at one place: its steps, its default, and its own conversion. Gives `undefined` for one that is absent. */
  value(plan: Plan, given: unknown, depth: number, key: Key | null, parent: unknown): unknown {
    if (this.failed > 0 && Unconverted.is(given)) return given;
    if (given !== undefined) this.work++;
    if (this.#isInJson && !this.#defaults && mayBeRounded(plan, given)) return this.failWith(given, ROUNDED);
    const { places } = this;
    places?.enter(depth, key);
    if (isBlank(given) && readsBlanks(this.options) && !this.#defaults && !plan.isUndeclared) {
      return this.#blank(plan, given, depth, key, parent);
    }
    if (isReference(given) && this.options.source.isAbsent?.(given) && !this.#defaults) {
      // It is not null under `blanks: 'null'`, or every edit would clear the stored file.
      return this.member(plan, plan.absent, depth, key, parent);
    }
    if (places && plan.nests && (typeof given === 'string' || (isReference(given) && plan.steps.length > 0))) {
      const { made } = places.at(depth);
      let known = made.get(plan);
      if (!known || known.given !== given) {
        known = { given, outcome: this.setAside(this.mark(), this.member(plan, given, depth, key, parent)) };
        made.set(plan, known);
      }
      return this.adopt(known.outcome);
    }
    return this.member(plan, given, depth, key, parent);
  }

  /** The same for a member of a union, where a blank is the whole union's concern. */
  member(plan: Plan, given: unknown, depth: number, key: Key | null, parent: unknown): unknown {
    let value = given;
    if (plan.steps.length > 0 && !this.#defaults) {
      const { failed } = this;
      value = runSteps(this, plan, given);
      if (this.failed > failed) return value;
      if (plan.steps.at(-1) === 'json' && typeof given === 'string' && !isNil(value)) {
        return this.#fromJson(plan, value, depth, key, parent);
      }
    }
    if (!isNil(value)) return this.#present(plan, value, depth, key, parent);
    if (plan.omitsNull && given === null) value = undefined;
    if (!plan.makeDefault || (value === null && this.#takesNull(plan, depth, key, parent))) return value;
    this.filled++;
    value = plan.makeDefault();
    return isReference(value) ? this.#finishDefault(plan, value, depth, key, parent) : value;
  }

  /** The counts so far. */
  mark(): Counts {
    return { dropped: this.dropped, filled: this.filled, failed: this.failed, issues: this.issues };
  }

  /** Takes what was done since the mark off the counts, until the outcome is adopted. */
  setAside({ dropped, filled, failed, issues }: Counts, value: unknown): Outcome {
    const outcome = {
      value,
      dropped: this.dropped - dropped,
      filled: this.filled - filled,
      failed: this.failed - failed,
      issues: this.issues - issues,
    };
    this.dropped = dropped;
    this.filled = filled;
    this.failed = failed;
    this.issues = issues;
    return outcome;
  }

  adopt({ value, dropped, filled, failed, issues }: Outcome): unknown {
    this.dropped += dropped;
    this.filled += filled;
    this.failed += failed;
    this.issues += issues;
    return value;
  }

  /**
   * Begins a task on an object that may have been met before. If the visit has a `known` outcome, that is the result.
   * Otherwise the result goes through `leave`. A cycle finds the object as it was.
   */
  enter(task: unknown, value: object): Visit | undefined {
    if (!(this.root.isTracked || this.places) || isFlat(value)) return undefined;
    this.#done ??= new Map();
    const done = remember(this.#done, task, () => new Map<unknown, Outcome>());
    const known = done.get(value);
    if (!known) done.set(value, { value, dropped: 0, filled: 0, failed: 0, issues: 0 });
    return { known, done, value, mark: this.mark(), work: this.work };
  }

  /** Keeps the result of a visit, unless it is cheap to make again. */
  leave(visit: Visit | undefined, result: unknown): unknown {
    if (!visit) return result;
    if (this.work - visit.work < CHEAP_WORK) {
      visit.done.delete(visit.value);
      return result;
    }
    const outcome = this.setAside(visit.mark, result);
    visit.done.set(visit.value, outcome);
    return this.adopt(outcome);
  }

  passes(node: Node, value: unknown, depth: number, key: Key | null, parent: unknown): boolean {
    return quickVerdict(node, value, depth, this.settings) ?? !this.faults(node, value, depth, key, parent);
  }

  /** The first fault of a value under a node. Each object is judged once. */
  faults(node: Node, value: unknown, depth: number, key: Key | null, parent: unknown): Faults {
    this.#walk ??= Object.assign(new ConvertedWalk(this, 1, false), { memo: new Memo(undefined, CHEAP_WORK) });
    this.#walk.depth = depth;
    return this.#walk.place(node, value, key, parent);
  }

  fail(value: unknown, faults: readonly Fault[]): unknown {
    this.failed++;
    this.issues++;
    return this.hasVerdict ? new Unconverted(value, faults) : value;
  }

  /** Without the option `blanks`, a blank stays where the spec takes it. */
  #blank(plan: Plan, given: unknown, depth: number, key: Key | null, parent: unknown): unknown {
    if (!this.options.blanks && !this.#failedBlanks?.get(plan)?.has(given)) {
      const outcome = this.setAside(this.mark(), this.member(plan, given, depth, key, parent));
      if (this.accepts(plan.nodes, outcome, depth, key, parent)) return this.adopt(outcome);
      if (outcome.failed > 0 && plan.steps.length > 0 && !plan.isUnion) {
        this.#failedBlanks ??= new Map();
        remember(this.#failedBlanks, plan, () => new Set()).add(given);
      }
    }
    return this.member(plan, plan.blank, depth, key, parent);
  }

  #takesNull(plan: Plan, depth: number, key: Key | null, parent: unknown): boolean {
    if (!plan.mayRefuseNull) return !plan.refusesNull;
    return plan.nodes.every((node) => this.passes(node, null, depth, key, parent));
  }

  failWith(value: unknown, problem: Omit<Problem, 'value'>): unknown {
    return this.fail(value, [{ problem: { ...problem, value } }]);
  }

  /** A default gets the defaults of its fields and loses its undeclared keys, and its parts become instances. */
  #finishDefault(plan: Plan, value: object, depth: number, key: Key | null, parent: unknown): unknown {
    const outer = this.#defaults;
    if (outer?.includes(plan)) mistake(plan.where, 'a default is completed by itself, and so would have no end');
    this.#defaults = [...(outer ?? []), plan];
    const outcome = this.setAside(this.mark(), this.#present(plan, value, depth, key, parent));
    this.#defaults = outer;
    // What the default itself loses or gains says nothing of how well the input fits a union's member.
    return this.adopt({ ...outcome, dropped: 0, filled: 0 });
  }

  #present(plan: Plan, value: unknown, depth: number, key: Key | null, parent: unknown): unknown {
    if (!isReference(value)) {
      if (plan.isUnion) return convertUnion(this, plan, value, depth, key, parent);
      return typeof value === 'string' ? this.#text(plan, value, depth, key, parent) : value;
    }
    // The check refuses what is deeper.
    if (depth >= this.settings.maxDepth) return value;
    if (plan.isUnion) return convertUnion(this, plan, value, depth, key, parent);
    if (plan.read && isTickedBox(value, plan.read, this.options.source)) return true;
    const visit = this.enter(plan, value);
    if (visit?.known) return this.adopt(visit.known);
    let result: unknown;
    if (Array.isArray(value)) {
      if (plan.takesList) result = convertList(this, plan.list, value, depth);
    } else if (plan.takesCollection) {
      result = convertContents(this, plan, value, depth);
    } else {
      if (plan.takesList) result = convertAsList(this, plan.list, value, depth);
      if (plan.takesObject) result ??= convertObject(this, plan.object, value as Fields, depth);
    }
    return this.leave(visit, result ?? value);
  }

  #fromJson(plan: Plan, data: unknown, depth: number, key: Key | null, parent: unknown): unknown {
    if (mayBeRounded(plan, data)) return this.failWith(data, ROUNDED);
    const outer = this.#isInJson;
    this.#isInJson = true;
    const result = this.#present(plan, data, depth, key, parent);
    this.#isInJson = outer;
    return result;
  }

  #text(plan: Plan, text: string, depth: number, key: Key | null, parent: unknown): unknown {
    const scalar = plan.read?.(text);
    if (scalar !== undefined) return scalar;
    if (!plan.takesList && !plan.takesObject) return text;
    const { source } = this.options;
    const { hasBlanks, lists } = source;
    if (isJsonText(text, plan, this.options, depth)) {
      const { failed } = this;
      const note = lists && plan.takesList ? ' (a text that starts with [ or { is read as JSON)' : '';
      const data = readJson(this, text, note);
      return this.failed > failed ? data : this.#fromJson(plan, data, depth, key, parent);
    }
    if (!lists || !plan.takesList || this.#isInText || (hasBlanks && isBlank(text))) return text;
    if (lists === 'single' && plan.list.isTuple) return text;
    this.#isInText = true;
    const items = convertList(this, plan.list, lists === 'single' ? [text] : splitAtCommas(text, plan, source), depth);
    this.#isInText = false;
    return items;
  }
}
