import { code } from '../engine/code.js';
import type { Format } from '../engine/definition.js';
import { type Condition, leafKind } from '../engine/leaf.js';
import { HEX, IPV4, isEmail, isHostname, isIpv6, isIsoDate, isIsoDateTime, isUrl, TIME, UUID } from '../formats.js';
import { demand } from '../options.js';
import type { Checker } from '../types.js';
import { createChecker } from './checker.js';
import { STRING } from './primitives.js';

function matching(pattern: RegExp): Condition<string> {
  return {
    test: (text) => pattern.test(text),
    emit: GENERATES && ((text, emitter) => code`${emitter.constant(pattern, 'pattern')}.test(${text})`),
  };
}

function formatChecker(
  format: Format,
  expected: string,
  condition: Condition<string>,
  length?: number,
): Checker<string> {
  const params = { format, minLength: length, maxLength: length };
  return createChecker(
    leafKind<string>({
      ...STRING,
      definition: { type: 'string', ...params },
      expected,
      entries: [`string: ${expected}`],
      refinements: [{ ...condition, note: 'wrong format', broken: ['format', params] }],
    }),
  );
}

export const email = formatChecker('email', 'email address', { test: isEmail });
export const url = formatChecker('uri', 'http or https URL', { test: isUrl });
export const uuid = formatChecker('uuid', 'UUID', matching(UUID));
export const isoDate = formatChecker('date', 'ISO date', { test: isIsoDate });
export const isoDateTime = formatChecker('date-time', 'ISO date-time with an offset', { test: isIsoDateTime });
export const isoTime = formatChecker('time', 'ISO time', matching(TIME));
export const ipv4 = formatChecker('ipv4', 'IPv4 address', matching(IPV4));
export const ipv6 = formatChecker('ipv6', 'IPv6 address', { test: isIpv6 });
export const hostname = formatChecker('hostname', 'host name', { test: isHostname });

export function hex(length?: number): Checker<string> {
  if (length === undefined) return formatChecker('hex', 'hex string', matching(HEX));
  demand('PropTypes.hex', 'the length', length, [
    'a whole number, 1 or more',
    () => Number.isInteger(length) && length > 0,
  ]);
  const test = (text: string): boolean => text.length === length && HEX.test(text);
  return formatChecker('hex', `hex string of length ${length}`, { test }, length);
}
