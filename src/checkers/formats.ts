import { code } from '../engine/code.js';
import type { Format, StringDefinition } from '../engine/definition.js';
import { type Condition, leafKind } from '../engine/leaf.js';
import {
  HEX,
  IPV4,
  isEmail,
  isHostname,
  isInternationalEmail,
  isIpv6,
  isIsoDate,
  isIsoDateTime,
  isIsoLocalDateTime,
  LOCAL_DATE_TIME,
  MAX_EMAIL,
  TIME,
  UUID,
} from '../formats.js';
import { demand, mistake } from '../options.js';
import type { StringChecker } from '../types.js';
import { isUrl, isUrlOf, PROTOCOL } from '../urls.js';
import { createChecker } from './checker.js';
import { STRING } from './primitives.js';

function matching(pattern: RegExp): Condition<string> {
  return {
    test: (text) => pattern.test(text),
    emit: GENERATES && ((text, emitter) => code`${emitter.constant(pattern, 'pattern')}.test(${text})`),
  };
}

interface FormatDetails extends Pick<StringDefinition, 'keywords' | 'protocols'> {
  /** What an issue's `params` hold beside the format. */
  readonly params?: Pick<StringDefinition, 'minLength' | 'maxLength' | 'protocols'>;
}

function patternOf({ source }: RegExp): FormatDetails {
  return { keywords: { pattern: source } };
}

/** Give `keywords` where JSON Schema's format of that name is stricter, or validators do not know it. */
function formatChecker(
  format: Format,
  expected: string,
  condition: Condition<string>,
  { keywords = { format }, protocols, params }: FormatDetails = {},
): StringChecker {
  return createChecker(
    leafKind<string>({
      ...STRING,
      definition: { type: 'string', format, keywords, protocols, ...params },
      expected,
      entries: [`string: ${expected}`],
      refinements: [{ ...condition, note: 'wrong format', broken: ['format', { format, ...params }] }],
    }),
  );
}

export const email = formatChecker(
  'email',
  'email address',
  { test: isEmail },
  { keywords: { format: 'email', maxLength: MAX_EMAIL } },
);
export const internationalEmail = formatChecker(
  'idn-email',
  'email address',
  { test: isInternationalEmail },
  { keywords: { maxLength: MAX_EMAIL, pattern: '^[^\\s@]+@[^\\s@.]+\\.[^\\s@]+$' } },
);
export const url = formatChecker(
  'uri',
  'http or https URL',
  { test: isUrl },
  { keywords: { pattern: '^[hH][tT][tT][pP][sS]?://[^\\s/\\\\?#]\\S*$' }, protocols: ['http', 'https'] },
);
export const uuid = formatChecker('uuid', 'UUID', matching(UUID));
export const isoDate = formatChecker('date', 'ISO date', { test: isIsoDate });
export const isoDateTime = formatChecker('date-time', 'ISO date-time with an offset', { test: isIsoDateTime });
export const isoLocalDateTime = formatChecker(
  'date-time-local',
  'ISO date-time without an offset',
  { test: isIsoLocalDateTime },
  patternOf(LOCAL_DATE_TIME),
);
export const isoTime = formatChecker('time', 'ISO time', matching(TIME), patternOf(TIME));
export const ipv4 = formatChecker('ipv4', 'IPv4 address', matching(IPV4));
export const ipv6 = formatChecker('ipv6', 'IPv6 address', { test: isIpv6 });
export const hostname = formatChecker('hostname', 'host name', { test: isHostname });

export function hex(length?: number): StringChecker {
  if (length === undefined) return formatChecker('hex', 'hex string', matching(HEX), patternOf(HEX));
  demand('PropTypes.hex', 'the length', length, [
    'a whole number, 1 or more',
    () => Number.isInteger(length) && length > 0,
  ]);
  const test = (text: string): boolean => text.length === length && HEX.test(text);
  const params = { minLength: length, maxLength: length };
  return formatChecker('hex', `hex string of length ${length}`, { test }, { ...patternOf(HEX), params });
}

function demandProtocols(protocols: readonly string[]): void {
  const where = 'PropTypes.urlOf';
  demand(where, 'the protocols', protocols, ["an array, such as ['redis']", Array.isArray]);
  if (protocols.length === 0) mistake(where, 'the list is empty; leave it out to allow any protocol');
  const isName = (name: unknown): boolean => typeof name === 'string' && PROTOCOL.test(name);
  for (const name of protocols) demand(where, 'a protocol', name, ['a name without the colon', isName]);
}

/** A pattern for the text in any case, since JSON Schema has no flags. */
function inAnyCase(text: string): string {
  return text.replace(/[+.]/g, '\\$&').replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`);
}

export function urlOf(protocols?: readonly string[]): StringChecker {
  if (protocols !== undefined) demandProtocols(protocols);
  const names = protocols?.map((name) => name.toLowerCase());
  const pattern = `^(?:${names?.map(inAnyCase).join('|') ?? '[a-zA-Z][a-zA-Z0-9+.-]*'}):\\S+$`;
  return formatChecker(
    'uri',
    `${names?.join(' or ') ?? 'absolute'} URL`,
    { test: (text) => isUrlOf(text, names) },
    { keywords: { pattern }, params: { protocols: names } },
  );
}
