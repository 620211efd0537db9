// Tests of URLs. None throws, and each takes time linear in the string.
import { isIpv6 } from './formats.js';

const MAX_AUTHORITY = 2048;
/** The protocol and an authority of at most that length. Whatever follows them parses. */
const ORIGIN = /^\w+:\/\/[^/\\?#]{1,2048}(?=[/\\?#]|$)/;
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
const BLANK = /[\s\x00-\x1f\x7f-\x9f]/;

/** Whether the URL has a host that a browser can read. */
function hasWebHost(text: string): boolean {
  const origin = ORIGIN.exec(text)?.[0];
  try {
    return !!origin && !!new URL(origin).hostname;
  } catch {
    return false;
  }
}

/**
 * Most URLs, and only such as surely parse: no user, no punycode, a last label that cannot be read as a number, and a
 * port below 60000. It takes a small part of the time that `new URL` does.
 */
const ORDINARY = /^https?:\/\/(?:(?!xn--)[a-z\d-]+\.)*(?!xn--)[a-z][a-z\d-]*(?::[1-5]?\d{1,4})?(?:[/?#][!-~]*)?$/i;

export function isUrl(text: string): boolean {
  if (text.length <= MAX_AUTHORITY && ORDINARY.test(text)) return true;
  return /^https?:/i.test(text) && !BLANK.test(text) && hasWebHost(text);
}

export const PROTOCOL = /^[a-z][a-z\d+.-]*$/i;
const WEB_PROTOCOL = /^(?:https?|wss?|ftp)$/;
/** Any other protocol needs its `//`, or `localhost:5432` and `redis:6379` would be URLs. */
const HOSTLESS_PROTOCOL = /^(?:mailto|tel|sms|urn|data|magnet|file|sqlite|jdbc)$/;
const SERVER = /^(?:\[([^\]]*)\]|[\w.~%*\u00a1-\uffff-]*)(?::(\d*))?$/;

/** A host, a port, or both. */
function isServer(text: string): boolean {
  const match = SERVER.exec(text);
  if (!text || !match) return false;
  const [, address, port = 0] = match;
  return Number(port) <= 65_535 && (address === undefined || isIpv6(address));
}

/** What follows the protocol of a connection string: `//`, any number of servers, and whatever the driver reads. */
function isConnection(text: string): boolean {
  const authority = /^\/\/(?!$)([^/?#]*)/.exec(text)?.[1];
  if (authority === undefined) return false;
  const [servers] = authority.slice(authority.lastIndexOf('@') + 1).split(';', 1);
  return !servers || (servers.length <= MAX_AUTHORITY && servers.split(',').every(isServer));
}

/** SQL Server's options, which may hold an `@`, and the name of its instance: `//host\SQLEXPRESS;password=P@ss`. */
function withoutSqlServerParts(text: string): string {
  const [start = ''] = text.split(/(?<=;)\w+=/, 1);
  return start.replace(/(?<=[\w.\]])\\[\w$]+/, '');
}

/** `protocols` are in lower case. Without them, any will do. */
export function isUrlOf(text: string, protocols?: readonly string[]): boolean {
  const [start = ''] = text.split(':', 1);
  const [protocol, rest] = [start.toLowerCase(), text.slice(start.length + 1)];
  if (!PROTOCOL.test(start) || protocols?.includes(protocol) === false || !rest || BLANK.test(rest)) return false;
  if (protocol === 'sqlserver') return isConnection(withoutSqlServerParts(rest));
  return WEB_PROTOCOL.test(protocol) ? hasWebHost(text) : HOSTLESS_PROTOCOL.test(protocol) || isConnection(rest);
}
