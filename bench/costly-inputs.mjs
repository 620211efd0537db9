// What a client can send to make a parser work hard. limits.mjs times each.
import { dtoOf, PropTypes as P } from '../dist/index.js';

/** As many pieces as fill about this many bytes. */
function fill(bytes, piece, separator = ',') {
  const pieces = [];
  for (let used = 0; used < bytes; used += pieces.at(-1).length + separator.length) pieces.push(piece(pieces.length));
  return pieces.join(separator);
}

const list = (item) => (bytes) => JSON.parse(`[${fill(bytes, () => item)}]`);
const form = (pair) => (bytes) => new URLSearchParams(fill(bytes, pair, '&'));
const commas = (item) => (bytes) => ({ a: fill(bytes, () => item) });
const ten = (make) => Array.from({ length: 10 }, (_, index) => make(index));

class Row extends dtoOf({ name: P.string }) {}
const Tagged = P.oneOfType(ten((index) => ({ kind: P.oneOf([`k${index}`]).isRequired, at: P.date.isRequired })));
const Untagged = P.oneOfType(ten((index) => ({ [`k${index}`]: P.date.isRequired })));
const Scalar = P.oneOfType([P.integer, P.boolean, P.date, P.bigint]);
const json = P.lazy(() => Json);
const Json = P.oneOfType([P.date, P.string, P.number, P.boolean, P.arrayOf(json), P.objectOf(json)]);
const filters = P.arrayOf(P.lazy(() => Filter).isRequired).isRequired;
const Filter = P.oneOfType([{ and: filters }, { or: filters }, { not: filters }, { since: P.date }]);
const nested = (values) => {
  const union = P.oneOfType(values.map((a) => ({ a, of: P.arrayOf(P.lazy(() => union)) })));
  return union;
};
const typed = nested([P.string, P.boolean, P.date, P.number]);
const checked = nested([P.string, P.boolean, P.date, P.number.custom(() => true)]);
const Branch = P.shape({
  url: P.any.coerce((text) => new URL(text)),
  a: P.lazy(() => Branch),
  b: P.lazy(() => Branch),
});
const branches = (bytes) =>
  bytes < 40 ? { url: 1 } : { url: 1, a: branches(bytes / 2 - 9), b: branches(bytes / 2 - 9) };
const Defaults = Object.fromEntries(ten((index) => [`k${index}`, P.integer.default(index % 2 ? () => 1 : 1)]));
const Wide = Object.fromEntries(Array.from({ length: 100 }, (_, index) => [`k${index}`, P.date.isRequired]));
const deepIndexes = form((index) => `a[k${index}]${'[1023]'.repeat(15)}=1`);

/** The spec, the source, a function that makes an input of a size, and whether that input is valid. */
export const COSTLY_INPUTS = {
  'keys like `a[k0][1023][1023]…`, for a string': [{ a: P.string }, 'form', deepIndexes, false],
  'the same keys, for any object': [{ a: P.object }, 'form', deepIndexes, true],
  '`{"1023":1}` for a list of DTOs': [P.arrayOf(Row), 'json', list('{"1023":1}'), true],
  '`{}` for at most 100 of ten tagged shapes': [P.arrayOf(Tagged, { maxLength: 100 }), 'json', list('{}'), false],
  '`{}` for any number of ten untagged shapes': [P.arrayOf(Untagged), 'json', list('{}'), false],
  '`{}` for shapes of 100 required fields': [P.arrayOf(Wide), 'json', list('{}'), false],
  '`{}` for shapes of ten defaults': [P.arrayOf(Defaults), 'json', list('{}'), true],
  'commas, split into a union': [{ a: P.arrayOf(Scalar).coerce('split') }, 'form', commas(''), true],
  'letters, split into a union': [{ a: P.arrayOf(Scalar).coerce('split') }, 'form', commas('x'), false],
  'digits, split into a union': [{ a: P.arrayOf(Scalar).coerce('split') }, 'form', commas('1'), true],
  'blanks for a union': [{ a: P.arrayOf(Scalar) }, 'form', form(() => 'a='), true],
  'items whose step throws': [P.arrayOf(P.any.coerce('json')), 'json', list('"x"'), false],
  'blanks whose step throws': [{ a: P.arrayOf(P.any.coerce('json')) }, 'form', form(() => 'a='), true],
  'a tree whose steps throw': [Branch, 'json', branches, false],
  'numbers under a recursive union': [Json, 'json', list('1'), true],
  'strings under a recursive union': [Json, 'json', list('""'), true],
  'lists under a recursive union': [Json, 'json', list('[[]]'), true],
  'objects under a recursive union of four shapes': [filters, 'json', list('{}'), true],
  'the same, with a last one that is bad': [filters, 'json', (bytes) => [...list('{}')(bytes), 1], false],
  'objects that only the last of four shapes takes': [typed, 'json', (bytes) => ({ of: list('{"a":1}')(bytes) }), true],
  'the same, where a field has a custom check': [checked, 'json', (bytes) => ({ of: list('{"a":1}')(bytes) }), true],
  'rows with dots and gaps': [
    { a: P.arrayOf({ b: P.integer }) },
    'form',
    form((index) => `a.${index * 999}.b=1`),
    true,
  ],
  'unique multiples of 2^64': [
    P.arrayOf(P.bigint, { unique: true }),
    'json',
    (bytes) => fill(bytes, (index) => String(BigInt(index) << 64n)).split(','),
    true,
  ],
};
