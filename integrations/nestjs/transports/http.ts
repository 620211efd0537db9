import type { Paramtype } from '@nestjs/common';
import type { RootKeys, Source } from '../../../src/parse/index.js';
import { FORM_SOURCE, JSON_SOURCE, TEXT_SOURCE } from '../../../src/parse/index.js';
import { type Fields, hasOwn, setOwn } from '../../../src/values.js';
import { HTTP, METHOD, metadataOf } from '../internals.js';
import { nameOf, type Origin, type Transport } from './transport.js';

/** What Express and Fastify agree on. */
interface Request extends Fields {
  readonly headers: Fields;
}

/** Node gives header names in lower case. They arrive as the spec spells them. */
function respell(headers: object, { named }: RootKeys): object {
  const fields: Fields = { ...headers };
  for (const name of named) {
    const sent = name.toLowerCase();
    if (sent === name || !hasOwn.call(headers, sent)) continue;
    setOwn(fields, name, (headers as Fields)[sent]);
    if (!named.has(sent)) delete fields[sent];
  }
  return fields;
}

const PLAIN_TEXT: Source = { ...TEXT_SOURCE, hasBags: true };
const PATH: Source = { ...PLAIN_TEXT, lists: 'commas' };
const HEADERS: Source = { ...PATH, hasQuotes: true, read: respell };

function requestOf(args: readonly unknown[]): Request {
  return args[0] as Request;
}

function bodySource(args: readonly unknown[]): Source {
  const type = requestOf(args).headers['content-type'];
  if (typeof type !== 'string' || type === 'application/json') return JSON_SOURCE;
  return /^\s*(multipart\/|application\/x-www-form-urlencoded)/i.test(type) ? FORM_SOURCE : JSON_SOURCE;
}

function part(place: Origin['in'], field: string, source: Source, name?: string): Origin {
  return { in: place, name, whole: (args) => requestOf(args)[field], source: () => source };
}

const ORIGINS: Record<number, (name: string | undefined) => Origin> = {
  [HTTP.body]: (name) => ({ ...part('body', 'body', JSON_SOURCE, name), source: bodySource }),
  [HTTP.query]: (name) => part('query', 'query', FORM_SOURCE, name),
  [HTTP.path]: (name) => part('path', 'params', PATH, name),
  [HTTP.header]: (name) => ({
    ...part('header', 'headers', HEADERS, name),
    key: name?.toLowerCase(),
    skipsPipes: true,
  }),
  [HTTP.host]: (name) => ({
    ...part('host', 'hosts', PLAIN_TEXT, name),
    whole: (args) => requestOf(args).hosts ?? {},
    skipsPipes: true,
  }),
  [HTTP.cookie]: (name) => ({ ...part('cookie', 'cookies', PLAIN_TEXT, name), isReadByNest: true }),
  [HTTP.signedCookie]: (name) => ({ ...part('cookie', 'signedCookies', PLAIN_TEXT, name), isReadByNest: true }),
  [HTTP.file]: (name) => ({ ...part('body', name ?? 'file', JSON_SOURCE), binary: 'file' }),
  [HTTP.files]: () => ({ ...part('body', 'files', JSON_SOURCE), binary: 'files' }),
  [HTTP.rawBody]: () => ({ ...part('body', 'rawBody', JSON_SOURCE), binary: 'bytes' }),
};

/** The origin of a value that a pipe is handed without a request. It stands first in `args`. */
export function originToldAs(type: Paramtype, name: string | undefined): Origin {
  const whole = (args: readonly unknown[]): unknown => (name === undefined ? args[0] : undefined);
  if (type === 'query') return { in: 'query', name, whole, source: () => FORM_SOURCE };
  if (type === 'param') return { in: 'path', name, whole, source: () => PATH };
  return { in: 'body', name, whole, source: () => JSON_SOURCE };
}

/** Removes what multer has stored on the disk, as Nest does when a pipe refuses. */
async function removeUploads(args: readonly unknown[]): Promise<unknown> {
  const { file, files } = requestOf(args);
  const stored = [file, ...Object.values(files ?? [])].flat().filter((upload) => Object(upload).destination);
  if (stored.length === 0) return undefined;
  const { unlink } = await import('node:fs/promises');
  return Promise.allSettled(stored.map(({ path }) => unlink(path)));
}

export const http: Transport = {
  type: 'http',
  knowsPipes: true,
  handles: (fn) => metadataOf(METHOD.path, fn) !== undefined,
  defaultEntries: () => ({}),
  originOf: (type, entry) => ORIGINS[type]?.(nameOf(entry)),
  readOther(type) {
    if (type === HTTP.session) return (args) => requestOf(args).session;
    return type === HTTP.request ? requestOf : undefined;
  },
  callKey: requestOf,
  discard: removeUploads,
};
