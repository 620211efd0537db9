// The records of a report. Their fields and wording are interface: users of prop-validator read them.
import type { Node } from '../engine/node.js';
import { type Fault, isAboutKey } from '../errors/fault.js';
import { ownErrorText } from '../errors/issues.js';
import { className, clip, type Key } from '../errors/text.js';
import { isNil } from '../values.js';

/** What a report says about one checked prop. */
export type PropRecord = {
  /** Whether this prop passes. A shape stays valid when one of its fields fails. */
  isValid: boolean;
  /** Whether its spec is required. */
  isRequired: boolean;
  /** The name of the value's type. */
  valueType: string;
  /** `valueExpectedTypeList`, joined with ` | `. */
  valueExpectedType: string;
  /** What its spec accepts. */
  valueExpectedTypeList: string[];
  /** The path as text: `a[1].x`. The root is `<anonymous>`. */
  objectPath: string;
  /** The keys and indexes down to it. */
  objectPathList: Key[];
  /** The last of those. */
  key: Key;
  /** The value itself, so log `message` and not the record. */
  value: unknown;
  /** `null` when valid. */
  message: string | null;
  /** What a callback threw, or `null`. */
  exception: unknown;
};

interface Expectation {
  readonly isRequired: boolean;
  readonly entries: readonly string[];
  readonly text: string;
}

const ROOT = '<anonymous>';
const NO_KEY: Expectation = { isRequired: false, entries: ['undefined'], text: 'undefined' };
const expectations = new WeakMap<Node, Expectation>();

/** Options wrap a spec in nodes that leave presence to it. */
function presenceOf(node: Node): Node {
  const inner = node.presence === 'own' && node.kind.children?.at(-1);
  return inner ? presenceOf(inner) : node;
}

function expectationOf(subject: Node): Expectation {
  let expectation = expectations.get(subject);
  if (!expectation) {
    const { presence, kind } = presenceOf(subject);
    const entries = [...kind.entries(0)];
    const nil = presence === 'omittable' ? 'undefined' : (presence === 'optional' || presence === 'nullable') && 'null';
    const isSaid = entries.length === 1 && (entries[0] === '*' || entries[0] === 'undefined');
    if (nil && !isSaid && !entries.includes(nil)) entries.push(nil);
    const isRequired = presence === 'required' || presence === 'nullable';
    expectation = { isRequired, entries, text: entries.join(' | ') };
    expectations.set(subject, expectation);
  }
  return expectation;
}

function valueTypeOf(value: unknown): string {
  if (isNil(value)) return String(value);
  const type = typeof value;
  return type === 'string' || type === 'number' || type === 'boolean' ? type : className(value);
}

function joinPath(path: readonly Key[], show: (key: string) => string): string {
  let text = '';
  for (const [index, key] of path.entries())
    text += typeof key === 'number' ? `[${key}]` : `${index ? '.' : ''}${show(key)}`;
  return text;
}

/** A record that says the value is valid. A `subject` that is no node stands for a key that should not be there. */
export function createRecord(subject: Node | string, value: unknown, path: readonly Key[]): PropRecord {
  const { isRequired, entries, text } = typeof subject === 'string' ? NO_KEY : expectationOf(subject);
  const objectPathList = path.length > 0 ? [...path] : [ROOT];
  return {
    isValid: true,
    isRequired,
    valueType: valueTypeOf(value),
    valueExpectedType: text,
    valueExpectedTypeList: [...entries],
    objectPath: joinPath(objectPathList, String),
    objectPathList,
    key: objectPathList.at(-1) as Key,
    value,
    message: null,
    exception: null,
  };
}

function messageOf(record: PropRecord, { problem, ownError }: Fault): string {
  const property = `Property '${joinPath(record.objectPathList, clip)}'`;
  const found = `, but type '${record.valueType}' was found`;
  const own = ownErrorText(ownError);
  if (own) return own;
  if (isAboutKey(problem) && problem.message !== problem.description)
    return `${property} should not be defined${found}`;
  if (problem.message) return `${property} is invalid: ${problem.isForeign ? problem.description : problem.message}`;
  const isRightType = record.valueExpectedTypeList.some((entry) => entry.split(':', 1)[0] === record.valueType);
  return `${property} should be type '${record.valueExpectedType}'${isRightType ? '' : found}`;
}

/** Writes a fault into its record. */
export function markInvalid(record: PropRecord, fault: Fault): void {
  record.isValid = false;
  record.message = messageOf(record, fault);
  record.exception = fault.problem.thrown ?? null;
}
