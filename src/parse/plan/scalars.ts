// What a text becomes where the spec asks for a date, a bigint, a number, a boolean or one of a few values.
import type { Definition } from '../../engine/definition.js';
import { isIsoDate, isIsoDateTime, twoDigitsAt } from '../../formats.js';
import type { Source } from '../sources/source.js';

/** Gives the value that the text stands for, or `undefined`. */
export type TextReader = (text: string) => unknown;

/** Parsing a bigint takes more than linear time. */
const BIGINT = /^-?\d{1,1000}$/;
const MINUTE = 60_000;

function readBigint(text: string): bigint | undefined {
  return BIGINT.test(text) ? BigInt(text) : undefined;
}

/** The days since 1970. Years are counted from March, which puts a leap day at their end. */
function daysOf(text: string): number {
  const month = (twoDigitsAt(text, 5) + 9) % 12;
  const year = twoDigitsAt(text, 0) * 100 + twoDigitsAt(text, 2) - (month >= 10 ? 1 : 0);
  const leapDays = Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
  return year * 365 + leapDays + Math.floor((153 * month + 2) / 5) + twoDigitsAt(text, 8) - 719_469;
}

/** The time of day of a date-time in milliseconds, less its offset. */
function timeOf(text: string): number {
  const hasOffset = text.charCodeAt(text.length - 3) === 58 && text.length > 20;
  const end = text.length - (hasOffset ? 6 : 1);
  let minutes = twoDigitsAt(text, 11) * 60 + twoDigitsAt(text, 14);
  if (hasOffset)
    minutes -= (text[end] === '-' ? -1 : 1) * (twoDigitsAt(text, end + 1) * 60 + twoDigitsAt(text, end + 4));
  let fraction = 0;
  for (let at = 20; at < 23; at++) fraction = fraction * 10 + (at < end ? text.charCodeAt(at) - 48 : 0);
  return minutes * MINUTE + twoDigitsAt(text, 17) * 1000 + fraction;
}

/** The runtime's own parser is slower, and misreads a long fraction of a second. */
function readDate(text: string): Date | undefined {
  const isDay = text.length === 10;
  if (!(isDay ? isIsoDate(text) : isIsoDateTime(text))) {
    // ISO 8601 also writes an offset without its colon, as Java and AWS do.
    return /[+-]\d{4}$/.test(text) ? readDate(`${text.slice(0, -2)}:${text.slice(-2)}`) : undefined;
  }
  const day = daysOf(text) * 1440 * MINUTE;
  return new Date(isDay ? day : day + timeOf(text));
}

function readerOfType(type: string, source: Source): TextReader | undefined {
  if (type === 'date') return readDate;
  let read: TextReader | undefined;
  if (type === 'bigint') read = readBigint;
  if (type === 'number' || type === 'integer') read = source.number;
  if (type === 'boolean') read = source.boolean;
  return read && source.isPadded ? (text) => read(text.trim()) : read;
}

function enumReader(values: readonly unknown[], source: Source): TextReader | undefined {
  const types = ['bigint', 'number', 'boolean'].filter((type) => values.some((value) => typeof value === type));
  const readers = types.flatMap((type) => readerOfType(type, source) ?? []);
  const members = new Set(values);
  if (readers.length === 0) return undefined;
  return (text) => {
    if (members.has(text)) return text;
    return readers.map((read) => read(text)).find((value) => value !== undefined && members.has(value));
  };
}

/** Whether two texts are those of a ticked box and of its hidden partner, which is false or blank, in either order. */
export function isTickedBox(value: unknown, read: TextReader | undefined, source: Source): boolean {
  if (!source.hasCheckboxes || !Array.isArray(value) || value.length !== 2) return false;
  const isTicked = (text: unknown): boolean => typeof text === 'string' && read?.(text) === true;
  const isHidden = (text: unknown): boolean => typeof text === 'string' && (!text || source.boolean?.(text) === false);
  return value.some(isTicked) && value.some(isHidden);
}

/** The reader for a value that must fit all these definitions, if any of them reads text. */
export function readerFor(definitions: readonly Definition[], source: Source): TextReader | undefined {
  const readers = definitions.flatMap((definition) => {
    const read =
      definition.type === 'enum' ? enumReader(definition.values, source) : readerOfType(definition.type, source);
    return read ?? [];
  });
  return readers.length < 2 ? readers[0] : readers.reduce((first, second) => (text) => first(text) ?? second(text));
}
