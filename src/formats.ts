// Tests of text formats. None throws, and each takes time linear in the string: where a pattern can backtrack, the
// length is bounded first.

const LABEL = '[a-zA-Z0-9](?:[a-zA-Z0-9-]{0,61}[a-zA-Z0-9])?';
const ATOM = "[\\w!#$%&'*+/=?^`{|}~-]+";
const OCTET = '(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)';
const GROUP = '[0-9a-fA-F]{1,4}';
const GROUPS = `(?:${GROUP}(?::${GROUP})*)?`;
const DAY = '\\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\\d|3[01])';
const MINUTE = '(?:[01]\\d|2[0-3]):[0-5]\\d';
const SECOND = ':[0-5]\\d(?:\\.\\d+)?';
const OFFSET = `(?:[Zz]|[+-]${MINUTE})`;

const whole = (pattern: string): RegExp => new RegExp(`^${pattern}$`);

export const TIME = whole(`${MINUTE}(?:${SECOND})?${OFFSET}?`);
export const LOCAL_DATE_TIME = whole(`${DAY}[Tt]${MINUTE}(?:${SECOND})?`);
export const HEX = /^[0-9a-fA-F]+$/;
export const UUID = /^[0-9a-fA-F]{8}-[0-9a-fA-F]{4}-[0-9a-fA-F]{4}-[0-9a-fA-F]{4}-[0-9a-fA-F]{12}$/;
export const IPV4 = whole(`(?:${OCTET}\\.){3}${OCTET}`);
export const MAX_EMAIL = 254;

const DATE = whole(DAY);
const DATE_TIME = whole(`${DAY}[Tt]${MINUTE}${SECOND}${OFFSET}`);
const HOSTNAME = whole(`${LABEL}(?:\\.${LABEL})*`);
/** The last label is no number, or the domain would be an address. */
const EMAIL = whole(`${ATOM}(?:\\.${ATOM})*@(?:${LABEL}\\.)+(?!\\d+$)${LABEL}`);
/** Eight groups, or fewer around `::`. */
const IPV6 = whole(`(?:(?:${GROUP}:){7}${GROUP}|(?!(?::*\\w+\\b){8})${GROUPS}::${GROUPS})`);
/** A letter beyond ASCII that can be seen and is no emoji, or an accent or a vowel sign on a letter. */
const OTHER_LETTER = /(?![!-~\p{DI}\p{Me}\p{Emoji}])(?:\p{L}|(?<=[\p{L}\p{M}])\p{M})/gu;

/** The number that the two digits at the index spell. */
export function twoDigitsAt(text: string, index: number): number {
  return (text.charCodeAt(index) - 48) * 10 + text.charCodeAt(index + 1) - 48;
}

/** For text that begins with a date whose month and day are each in range. */
function dayExists(text: string): boolean {
  const day = twoDigitsAt(text, 8);
  if (day <= 28) return true;
  const month = twoDigitsAt(text, 5);
  if (month !== 2) return day <= 30 || ![4, 6, 9, 11].includes(month);
  const year = Number(text.slice(0, 4));
  return day === 29 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

export function isIsoDate(text: string): boolean {
  return DATE.test(text) && dayExists(text);
}

export function isIsoDateTime(text: string): boolean {
  return DATE_TIME.test(text) && dayExists(text);
}

export function isIsoLocalDateTime(text: string): boolean {
  return LOCAL_DATE_TIME.test(text) && dayExists(text);
}

export function isEmail(text: string): boolean {
  return text.length <= MAX_EMAIL && EMAIL.test(text);
}

export function isInternationalEmail(text: string): boolean {
  return text.length <= MAX_EMAIL && EMAIL.test(text.replace(OTHER_LETTER, 'a'));
}

export function isHostname(text: string): boolean {
  return text.length <= 253 && HOSTNAME.test(text);
}

export function isIpv6(text: string): boolean {
  if (text.length > 45) return false;
  if (!text.includes('.')) return IPV6.test(text);
  // An IPv4 address at the end stands for two groups.
  const end = text.lastIndexOf(':') + 1;
  return IPV4.test(text.slice(end)) && IPV6.test(`${text.slice(0, end)}0:0`);
}
