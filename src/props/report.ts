import { refuseDev } from '../checkers/checker.js';
import { readRoot, rootNode } from '../checkers/root.js';
import { type Known, Memo } from '../engine/memo.js';
import { type Kind, type Node, nests, partsOf } from '../engine/node.js';
import { Walk } from '../engine/walk.js';
import { type Faults, type Problem, pathOf } from '../errors/fault.js';
import type { Key } from '../errors/text.js';
import { currentSettings, type Settings } from '../settings.js';
import type { Spec } from '../types.js';
import type { Unnamed } from '../unnamed.js';
import { isNil } from '../values.js';
import type { PropsOptions } from './check-props.js';
import { createRecord, markInvalid, type PropRecord } from './record.js';

/** Every checked prop of a value, with its verdict. */
export type Report = Unnamed<{
  /** Whether the whole value passes. */
  isValid: boolean;
  /** A record for each checked prop, depth first with parents first. */
  results: PropRecord[];
  /** The invalid records. */
  errors: PropRecord[];
  /** Present when the value was too large to list in full. `isValid` still covers all of it. */
  isTruncated?: true;
}>;

// A report holds all it finds, so hostile data could fill the heap. These bound the errors, and the keys in the
// paths of the valid records.
const MAX_ERRORS = 10_000;
const MAX_PATH_KEYS = 1_000_000;
/** An array of arrays can go on for ever through `lazy`. */
const MAX_SEARCH = 32;

const expanding = new WeakMap<Kind, boolean>();

/** Whether a kind leads to a shape whose fields get records. A union never does. */
function expands(kind: Kind, depth = 0): boolean {
  if (kind.form === 'fields') return true;
  if (kind.form === 'leaf' || kind.form === 'union' || depth > MAX_SEARCH) return false;
  const answer = expanding.get(kind) ?? partsOf(kind).some((part) => expands(part.kind, depth + 1));
  expanding.set(kind, answer);
  return answer;
}

/** The walk, making a record at each place. What gets a single record is left to a plain walk. */
class ReportWalk extends Walk {
  readonly #plain: Walk;
  readonly #results: PropRecord[] = [];
  readonly #records = new Map<Problem, PropRecord>();
  readonly #path: Key[] = [];
  #budget = MAX_PATH_KEYS;
  /** Whether the next place gets a record even if it is valid: a field does, an item does not. */
  #listsValid: boolean;
  #wasMetBefore = false;

  constructor(settings: Settings, listsRoot: boolean) {
    super(settings, Math.max(MAX_ERRORS, settings.maxIssues));
    this.memo = new Memo();
    this.#plain = new Walk(settings, 1);
    this.#listsValid = listsRoot;
  }

  report(node: Node, value: unknown): Report {
    if (node.isTracked) this.#plain.memo = new Memo(this.memo);
    const { room } = this;
    const faults = this.run(node, value) ?? [];
    const results = this.#results;
    // Only now is it known which own error, at whatever level, words each fault.
    for (const fault of faults) {
      let record = this.#records.get(fault.problem);
      if (!record) {
        record = createRecord(node, value, pathOf(fault));
        results.push(record);
      }
      if (record.isValid) markInvalid(record, fault);
    }
    const report: Report = { isValid: faults.length === 0, results, errors: results.filter(({ isValid }) => !isValid) };
    if (faults.length >= room || this.#budget < 0) report.isTruncated = true;
    return report;
  }

  override visit(node: Node, value: unknown, key: Key | null, parent: unknown): Faults {
    const { kind } = node;
    const isOpened = kind.form === 'alias' || (!isNil(value) && expands(kind));
    if (!isOpened || this.#budget < 0) {
      this.#plain.depth = this.depth;
      return this.#plain.visit(node, value, key, parent);
    }
    if (nests(kind)) this.#listsValid = kind.form === 'fields';
    return super.visit(node, value, key, parent);
  }

  override recall(known: Known): Faults {
    this.#wasMetBefore = true;
    // Its faults have their records already; one is enough to carry the verdict.
    return super.recall(known)?.slice(0, 1);
  }

  override place(node: Node, value: unknown, key: Key | null, parent: unknown): Faults {
    const index = this.#results.length;
    const listsValid = this.#listsValid;
    const hasBudget = this.#budget >= 0;
    if (key !== null) this.#path.push(key);
    const faults = this.visit(node, value, key, parent);
    this.#record(index, node, value, faults, hasBudget && (listsValid || this.#wasMetBefore));
    this.#wasMetBefore = false;
    this.#listsValid = listsValid;
    if (key !== null) this.#path.pop();
    return faults;
  }

  /** Makes this place's record, at `index`, and gives a record to each fault that has none yet. */
  #record(index: number, node: Node, value: unknown, faults: Faults, isListed: boolean): void {
    let own = isListed ? createRecord(node, value, this.#path) : undefined;
    for (const fault of faults ?? []) {
      const { problem } = fault;
      if (this.#records.has(problem)) continue;
      if (fault.path && (problem.code === 'blacklisted' || expands(node.kind))) {
        const record = createRecord(problem.subject as Node | string, problem.value, [...this.#path, ...pathOf(fault)]);
        this.#records.set(problem, record);
        this.#results.push(record);
      } else {
        own ??= createRecord(node, value, this.#path);
        this.#records.set(problem, own);
      }
    }
    if (!own) return;
    this.#results.splice(index, 0, own);
    this.#budget -= own.objectPathList.length;
  }
}

/** The reporting function for a spec; `where` names the caller for a `SpecError`. */
export function createReporter(where: string, spec: unknown, options?: unknown): (value: unknown) => Report {
  const root = readRoot(where, spec, options);
  const node = rootNode(root);
  refuseDev(where, node);
  return (value) => new ReportWalk(currentSettings(), !root.isFieldsMap).report(node, value);
}

/**
 * Makes a function that gives a record for every checked prop of a value. No value makes it throw.
 * @example
 * const { isValid, errors } = reportProps({ name: PropTypes.string.isRequired })(input);
 */
export function reportProps<S extends Spec, Nullable extends boolean = false, Nilable extends boolean = false>(
  spec: S,
  options?: PropsOptions<S, Nullable, Nilable>,
): (value: unknown) => Report {
  return createReporter('reportProps', spec, options);
}
