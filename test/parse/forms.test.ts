// What browsers, form libraries and people send. test/stacks/forms.test.ts has a real browser send it.
import { parse as parseQuery } from 'node:querystring';
import { configure, PropTypes as P } from 'propguard';
import { parseProps } from 'propguard/schema';
import { describe, expect, test } from 'vitest';
import { parseProblems, thrownBy } from '../support/outcomes.js';

const form = (spec, options?) => parseProps(spec, { from: 'form', ...options });
const messages = (parse, input) => thrownBy(() => parse(input)).issues.map(({ message }) => message);

const parse = form(
  {
    n: P.finite,
    news: P.boolean,
    terms: P.oneOf([true]),
    either: P.oneOfType([P.integer, P.boolean]),
    address: P.shape({ city: P.string, geo: P.shape({ lat: P.number }), 'a.b': P.string, a: P.shape({ b: P.string }) }),
    'x.y': P.string,
    x: P.shape({ y: P.string }),
    name: P.string,
    labels: P.objectOf(P.string),
    rows: P.arrayOf({ q: P.integer, s: P.string, tags: P.arrayOf(P.string) }),
    pair: P.tuple([P.integer, P.integer]),
    filter: P.shape({ ids: P.arrayOf(P.integer), tags: P.arrayOf(P.string), at: P.date }),
    tags: P.arrayOf(P.string),
    grid: P.arrayOf(P.arrayOf(P.integer)),
    t: P.arrayOf(P.string).coerce('split'),
    local: P.isoLocalDateTime,
  },
  { strip: true },
);

test.each([
  ['n=.5', { n: 0.5 }],
  ['n=-.5', { n: -0.5 }],
  ['n=5e-7', { n: 5e-7 }],
  ['n=1E3', { n: 1000 }],
  ['local=2026-03-04T09:30', { local: '2026-03-04T09:30' }],
  ['news=0&news=1', { news: true }],
  ['news=true&news=false', { news: true }],
  ['news=&news=on', { news: true }],
  ['news=0', { news: false }],
  ['terms=0&terms=1&either=off&either=on', { terms: true, either: true }],
  ['address.city=Oslo&address.geo.lat=1&address.junk=1', { address: { city: 'Oslo', geo: { lat: 1 } } }],
  ['address[geo].lat=1&address.a.b=c', { address: { geo: { lat: 1 }, 'a.b': 'c' } }],
  ['x.y=a&name.first=b&other.key=c', { 'x.y': 'a' }],
  ['labels.app.example.io=a', { labels: { 'app.example.io': 'a' } }],
  ['rows[0].q=1&rows.1.q=2&rows[1].tags[]=a', { rows: [{ q: 1 }, { q: 2, tags: ['a'] }] }],
  ['rows[2][q]=3&rows[0][q]=1', { rows: [{ q: 1 }, { q: 3 }] }],
  ['rows[1700000000002][q]=3&rows[1700000000001][q]=2&rows[0][q]=1', { rows: [{ q: 1 }, { q: 2 }, { q: 3 }] }],
  [
    'rows[][q]=1&rows[][s]=a&rows[][q]=2&rows[][s]=b',
    {
      rows: [
        { q: 1, s: 'a' },
        { q: 2, s: 'b' },
      ],
    },
  ],
  ['pair[1]=5', { pair: [undefined, 5] }],
  ['filter={"at":"2025-03-04","junk":1}', { filter: { at: new Date('2025-03-04') } }],
  ['filter[ids]=[1,2]&filter[tags]=["a","b"]', { filter: { ids: [1, 2], tags: ['a', 'b'] } }],
  ['rows={"q":1}&grid=[[1],[2]]', { rows: [{ q: 1 }], grid: [[1], [2]] }],
  ['rows={"q":1}&rows={"q":2}', { rows: [{ q: 1 }, { q: 2 }] }],
  ['rows=[{"q":1}]&filter[tags]=[]', { rows: [{ q: 1 }], filter: { tags: [] } }],
  ['tags=["a"]&filter[tags]=[urgent]', { tags: ['["a"]'], filter: { tags: ['[urgent]'] } }],
  ['tags=[urgent]&name={a}', { tags: ['[urgent]'], name: '{a}' }],
  ['tags=a&tags.count=1', { tags: ['a'] }],
  ['tags=[1]', { tags: ['[1]'] }],
  ['t=a,+,b,', { t: ['a', 'b'] }],
  ['t=a,b&t=c', { t: ['a', 'b', 'c'] }],
])('%s', (query, expected) => {
  for (const input of [new URLSearchParams(query), parseQuery(query)]) expect(parse(input)).toStrictEqual(expected);
});

test.each([
  ['n=1e999', 'n', /digits/],
  ['n=1,5', 'n', /with a point/],
  ['n=9007199254740993', 'n', /too many digits/],
  ['news=1&news=1', 'news', /only once/],
  ['news=maybe', 'news', /true or false/],
  ['either=x', 'either', /in digits; or write true or false/],
  ['pair[2]=5', 'pair', /tuple/],
  ['address=Oslo', 'address', /JSON/],
  ['address={"city"', 'address', /JSON text/],
  ['address=x&address.city=Oslo', 'address', /both/],
  ['rows[][q]=1&rows[][q]=2&rows[][s]=a', 'rows', /number the rows/],
  ['rows[0][q]=1&rows[][s]=a', 'rows', /number the rows/],
  ['rows[][tags][]=a&rows[][tags][]=b', 'rows', /number the rows/],
  ['filter.at=2026-02-30', 'filter/at', /no such day/],
  ['filter.at=2026-03-04T09:30', 'filter/at', /no time zone/],
  ['filter.at=2026-03-04T09:30:00+01:00', 'filter/at', /%2B/],
  ['filter.at=4.3.2026', 'filter/at', /write YYYY-MM-DD/],
])('%s is refused with its cause', (query, path, cause) => {
  const input = new URLSearchParams(query);
  expect(parseProblems(parse, input)).toEqual([`type at ${path}`]);
  const [message] = messages(parse, input);
  expect(message).toMatch(cause);
  for (const value of input.values()) if (value.length > 2) expect(message).not.toContain(value);
});

test.each(['form', 'env'])('a number that JSON text would round is refused, from %s', (from) => {
  const read = parseProps({ ids: P.arrayOf(P.number), name: P.shape({ id: P.string }) }, { from });
  expect(parseProblems(read, { ids: '[1,9007199254740993]' })).toEqual(['type at ids/1']);
  expect(read({ ids: '[1e15]', name: '{"id":"9007199254740993"}' }).ids).toEqual([1e15]);
});

test.each(['9007199254740993', '1e17', '-1E+30'])('%s is refused in all JSON text that the parser reads', (big) => {
  const places = [
    [P.shape({ n: P.integer }), `{"n":${big}}`, '/n'],
    [P.arrayOf(P.shape({ n: P.lazy(() => P.number) })), `[{"n":1},{"n":${big}}]`, '/1/n'],
    [P.oneOfType([{ n: P.number.isRequired }, P.boolean]), `{"n":${big}}`, '/n'],
    [P.objectOf(P.oneOfType([P.string, P.number])), `{"n":${big}}`, '/n'],
  ];
  for (const [spec, a, path] of places) {
    const parsers = [form({ a: spec }), form({ a: spec.coerce('json') }), parseProps({ a: spec.coerce('json') })];
    for (const read of parsers) expect(parseProblems(read, { a })).toEqual([`type at a${path}`]);
  }
  expect(parseProblems(parseProps(P.number.coerce('json')), big)).toEqual(['type at ']);
});

test('a large number passes where the parser has not read it, or the spec does not ask for it', () => {
  const fields = { n: P.number, any: P.any, nanos: P.number.coerce((n) => n * 1e9), far: P.number.default(1e20) };
  const read = parseProps(P.shape(fields).coerce('json'), { strip: true });
  expect(read({ n: 1e17 }).n).toBe(1e17);
  expect(read('{"any":1e17,"nanos":1e9,"junk":1e17}')).toEqual({ any: 1e17, nanos: 1e18, far: 1e20 });
});

test('an issue in a list has the index that was sent', () => {
  const qty = P.integer.isRequired;
  const read = form({ rows: P.arrayOf({ qty, more: P.arrayOf(qty) }), ids: P.arrayOf(qty) });
  const query = 'rows[0][qty]=1&rows[7][qty]=x&rows[7][more][3]=&rows[7][more][5]=x&ids=&ids=1&ids=x';
  expect(parseProblems(read, new URLSearchParams(query))).toEqual([
    'type at rows/7/qty',
    'type at rows/7/more/5',
    'type at ids/2',
  ]);
});

test('a gap among numbered boxes is refused, as closing it would tick another box', () => {
  const read = form({ days: P.arrayOf(P.boolean.isRequired) });
  expect(messages(read, { 'days[2]': 'on' })).toEqual([expect.stringContaining('gaps')]);
  expect(read({ 'days[0]': '0', 'days[1]': 'on' })).toEqual({ days: [false, true] });
});

test.each([
  [P.isoDate, 'as YYYY-MM-DD)'],
  [P.isoDateTime, 'with Z or an offset)'],
  [P.isoLocalDateTime, 'write YYYY-MM-DDTHH:MM)'],
])('a date that stays a string is refused with its form (%#)', (spec, ending) => {
  expect(messages(form(spec), '4.3.2026')).toEqual([expect.stringContaining(ending)]);
});

test('a blank for a required field is called blank, and a missing one is not', () => {
  const spec = {
    PORT: P.integer.isRequired,
    HOST: P.hostname.isRequired,
    rows: P.arrayOf({ q: P.integer.isRequired }),
  };
  expect(messages(form(spec), new URLSearchParams('PORT=&rows[3][q]=+'))).toEqual([
    'expected integer, but the value is blank',
    expect.stringMatching(/received undefined$/),
    'expected integer, but the value is blank',
  ]);
  expect(messages(parseProps(spec, { from: 'env' }), { PORT: '', HOST: 'a' })).toEqual([
    'expected integer, but the value is blank',
  ]);
});

test('JSON has numbers of its own, so a string for one gets no hint', () => {
  configure({ showValues: true });
  expect(messages(parseProps(P.integer), '1')).toEqual(["expected integer, received string '1'"]);
  expect(messages(form(P.integer), 'x')).toEqual(["expected integer, received string 'x' (write it in digits)"]);
});

test('the environment reads the numbers of a form and drops blank items, and plain text does neither', () => {
  const spec = { n: P.number, list: P.arrayOf(P.string), pair: P.tuple([P.integer, P.integer]) };
  expect(parseProps(spec, { from: 'env' })({ n: ' .5', list: 'a, ,b,', pair: ',2' })).toStrictEqual({
    n: 0.5,
    list: ['a', 'b'],
    pair: [undefined, 2],
  });
  expect(parseProblems(parseProps(spec, { from: 'text' }), { n: '.5' })).toEqual(['type at n']);
});

test('a lone text is one item of a list, and no tuple', () => {
  expect(form(P.arrayOf(P.integer))('1')).toEqual([1]);
  expect(parseProblems(form(P.tuple([P.integer])), '1')).toEqual(['type at ']);
});

test("a step makes a textarea's line breaks count once", () => {
  const text = P.stringLength(0, 3).coerce((value) => value.replaceAll('\r\n', '\n'));
  expect(form({ text })({ text: 'a\r\nb' })).toEqual({ text: 'a\nb' });
});

describe.each([
  ['a nameless File', new File([], '', { type: 'application/octet-stream' }), new File([], 'empty.txt'), Blob],
  ['an empty Buffer', Buffer.alloc(0), Buffer.from('a'), Buffer],
])('a file input that was left alone, as %s', (_name, untouched, chosen, Class) => {
  const file = P.instanceOf(Class);

  test.each([undefined, 'absent', 'null'])('is absent under blanks: %s', (blanks) => {
    const spec = { image: file.custom(({ prop }) => !prop), any: P.any, one: P.arrayOf(file), many: P.arrayOf(file) };
    const input = { image: untouched, any: untouched, one: untouched, many: [untouched, chosen] };
    expect(form(spec, { blanks })(input)).toStrictEqual({ many: [chosen] });
  });

  test('is no required file, and a chosen one is', () => {
    const required = form({ cv: file.isRequired, all: P.arrayOf(file) });
    expect(parseProblems(required, { cv: untouched })).toEqual(['required at cv']);
    expect(required({ cv: chosen, all: chosen })).toStrictEqual({ cv: chosen, all: [chosen] });
  });
});

test.each([URLSearchParams, FormData])('a %o without a tag is read as one with it', (Entries) => {
  class Untagged extends Entries {}
  Object.defineProperty(Untagged.prototype, Symbol.toStringTag, { value: undefined });
  const input = new Untagged();
  input.append('page', '7');
  const spec = { page: P.integer.default(1) };
  expect(form(spec)(input)).toEqual({ page: 7 });
  for (const from of ['json', 'env']) expect(parseProblems(parseProps(spec, { from }), input)).toEqual(['type at ']);
});

test('the empty file that Next.js names "undefined" is absent', () => {
  const read = form({ file: P.instanceOf(File).isRequired });
  expect(parseProblems(read, { file: new File([], 'undefined') })).toEqual(['required at file']);
  for (const file of [new File(['a'], 'undefined'), new File([], 'empty.txt')]) expect(read({ file }).file).toBe(file);
});

test('an offset without its colon is read for a Date, and is no isoDateTime', () => {
  const read = form({ at: P.date, text: P.isoDateTime });
  expect(read({ at: '2024-03-01T10:00:00.490+0000' }).at).toEqual(new Date('2024-03-01T10:00:00.490Z'));
  expect(read({ at: '2024-03-01T10:00:00-0530' }).at).toEqual(new Date('2024-03-01T15:30:00Z'));
  for (const at of ['2024-03-01T10:00:00+2400', '2024-03-01T10:00:00+0060', '2024-03-01+0000', '2024-0301'])
    expect(parseProblems(read, { at })).toEqual(['type at at']);
  expect(messages(read, new URLSearchParams('at=2024-03-01T10:00:00+0100'))[0]).toContain('%2B');
  expect(parseProblems(read, { text: '2024-03-01T10:00:00+0000' })).toEqual(['value at text']);
});
