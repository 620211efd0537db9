// Tells the sender of a text that was refused which form is wanted. No hint holds the value.
import { layersOf } from '../../engine/definition.js';
import type { Node } from '../../engine/node.js';
import { expectedOf, type Fault, type Problem, pathOf } from '../../errors/fault.js';
import { isIsoDateTime } from '../../formats.js';
import { isObject } from '../../values.js';
import { isBlank } from '../convert/conversion.js';
import { indexesOf, partAt } from '../convert/gaps.js';
import { type PlanOptions, readsBlanks } from '../plan/plan.js';
import type { Source } from '../sources/source.js';

/** How to write the formats whose names do not tell a sender. */
const FORMS = new Map<unknown, string>([
  ['date', 'a day of the calendar as YYYY-MM-DD'],
  ['date-time', 'YYYY-MM-DDTHH:MM:SS with Z or an offset'],
  ['date-time-local', 'YYYY-MM-DDTHH:MM'],
]);

function dateHint(text: string): string {
  if (/^\d{4}-\d\d-\d\d$/.test(text)) return 'the calendar has no such day; write YYYY-MM-DD';
  const [, minutes, seconds = ':00', zone] = /^(.{16})(:\d\d(?:\.\d+)?)?( \d\d:?\d\d)?$/.exec(text) ?? [];
  if (!isIsoDateTime(`${minutes}${seconds}Z`)) return 'write YYYY-MM-DD, or YYYY-MM-DDTHH:MM:SS with Z or an offset';
  if (zone) return 'its offset has lost its +, which in a URL is written %2B';
  return 'it has no time zone; write YYYY-MM-DDTHH:MM:SS with Z or an offset';
}

function numberHint(type: string, text: string): string {
  if (/^-?\d{16,}$/.test(text)) return 'it has too many digits to be read exactly';
  return type === 'integer' ? 'write it in digits' : 'write it in digits, with a point before any decimals';
}

function hintFor(type: string, text: string, source: Source): string | undefined {
  if (type === 'date') return dateHint(text);
  if (type === 'bigint') return 'write it in digits, at most 1,000';
  if (type === 'number' || type === 'integer') return source.number && numberHint(type, text);
  if (type === 'boolean') return source.boolean && 'write true or false';
  return (type === 'shape' || type === 'record') && source.hasJsonText ? 'as text, write a JSON object' : undefined;
}

function noteOn({ value, subject }: Problem, source: Source): string | undefined {
  if (typeof subject === 'string') return undefined;
  const types = layersOf([subject as Node], true).map(({ kind }) => kind.definition.type);
  if (source.hasIndexedLists && !types.includes('set') && !types.includes('map')) {
    if (Array.isArray(value) && value.length > 1) return 'send its key only once';
    if (isObject(value) && types.includes('array') && indexesOf(value)) return 'its indexes have gaps; send every item';
  }
  if (typeof value !== 'string') return undefined;
  if (isBlank(value)) return 'the value is blank';
  return [...new Set(types.flatMap((type) => hintFor(type, value, source) ?? []))].join('; or ') || undefined;
}

/** The fault with its hint, if it has one. `input` is as the source has read it. */
export function withHint(fault: Fault, input: unknown, options: PlanOptions): Fault {
  const { problem } = fault;
  if (problem.message !== undefined) return fault;
  if (problem.code === 'required' && readsBlanks(options) && isBlank(pathOf(fault).reduce(partAt, input))) {
    return { ...fault, problem: { ...problem, message: `expected ${expectedOf(problem)}, but the value is blank` } };
  }
  const form = problem.broken?.[0] === 'format' && FORMS.get((problem.broken[1] as { format: unknown }).format);
  if (form) return { ...fault, problem: { ...problem, note: `${problem.note}; write ${form}` } };
  const note = problem.code === 'type' && !problem.note && noteOn(problem, options.source);
  return note ? { ...fault, problem: { ...problem, note } } : fault;
}
