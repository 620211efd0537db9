// `url` answers for ordinary URLs from a pattern. The rule that the pattern must agree with is spelt out here.
import fc from 'fast-check';
import { areValidProps, PropTypes as P } from 'propguard';
import { afterEach, expect, test, vi } from 'vitest';
import { runs } from '../support/runs.js';

function fullRule(text) {
  const origin = /^https?:\/\/[^/\\?#]{1,2048}(?=[/\\?#]|$)/i.exec(text)?.[0];
  return !!origin && !/[\s\p{Cc}]/u.test(text) && !!URL.parse(origin)?.hostname;
}

const mostly = (usual, rare) => fc.oneof({ weight: 5, arbitrary: fc.constantFrom(...usual) }, fc.constantFrom(...rare));

const label = mostly(
  ['a', 'shop', 'EXAMPLE', 'a-b', 'a1', '1a', '-', '-a', 'a-', 'ab--c', 'axn--a', 'x', '1', 'f'],
  [
    ...[
      'xn--',
      'xn--a',
      'XN--A',
      'xN--0',
      'xn--bcher-kva',
      'xn---',
      '0',
      '09',
      '256',
      '4294967296',
      '0x',
      '0x1f',
      '0XF',
    ],
    ...['', '_', 'é', 'ſ', '\u212a', '\u00ad', '%41', '%', 'a b', '[::1]', 'a@b', 'a'.repeat(64), 'a'.repeat(1020)],
  ],
);
const urls = fc
  .tuple(
    mostly(['http://', 'https://', 'HTTPS://'], ['http:/', 'http:///', 'httpſ://', 'ftp://', ' http://', 'http:\\\\']),
    fc.array(label, { minLength: 1, maxLength: 4 }).map((labels) => labels.join('.')),
    fc.oneof(
      mostly(['', '', ':0', ':80', ':59999'], [':', ':65535', ':65536', ':99999', ':000080', ':-1', ':1:2', ':x', '.']),
      fc.nat(120_000).map((port) => `:${port}`),
    ),
    mostly(
      ['', '/', '/a/b?c=d#e', '?', '#', '/@a', '/%', '/[<|>]'],
      ['\\a', '/é', '/ ', '/\n', '\n', '/\x7f', '/\u2028'],
    ),
  )
  .map((parts) => parts.join(''));

/** The same with one character put in or replaced. */
const mistyped = fc
  .tuple(urls, fc.nat(40), fc.nat(127), fc.nat(1))
  .map(([text, at, char, cut]) => text.slice(0, at) + String.fromCharCode(char) + text.slice(at + cut));

const isUrl = areValidProps(P.url);

afterEach(() => vi.unstubAllGlobals());

test.each([
  ['url', isUrl],
  ["urlOf(['http', 'https'])", areValidProps(P.urlOf(['http', 'https']))],
])('%s gives the verdict of the full rule', (_name, passes) => {
  const samples = fc.sample(fc.oneof(urls, mistyped), { seed: 28, numRuns: runs(30_000, 3000), unbiased: true });
  expect(samples.filter((text) => passes(text) !== fullRule(text))).toEqual([]);
  const passed = samples.filter(passes).length;
  expect(Math.min(passed, samples.length - passed)).toBeGreaterThan(samples.length / 6);
});

test('the bound on the authority holds for ordinary URLs too', () => {
  expect([2048, 2049].map((length) => isUrl(`http://${'a'.repeat(length)}`))).toEqual([true, false]);
});

test('an ordinary URL is not parsed', () => {
  vi.stubGlobal('URL', undefined);
  const texts = ['https://cdn.shop.example/1.png?w=2#a', 'http://localhost:3000', 'https://bücher.example'];
  expect(texts.map(isUrl)).toEqual([true, true, false]);
});

test.each([
  ['sqlserver://db:1433;user=sa;password=P@ss', true],
  ['sqlserver://db;password={a@b:c/d}', true],
  ['sqlserver://host\\SQLEXPRESS;database=a', true],
  ['sqlserver://host\\SQLEXPRESS:1433', true],
  ['sqlserver://;serverName=db', true],
  ['sqlserver://sa:a;b@db:1433?database=a', true],
  ['postgres://ada:a;b=c@db/shop', true],
  ['sqlserver://$HOST:99999;user=a@b', false],
  ['sqlserver://db:99999;user=a@b', false],
  ['sqlserver://$HOST\\SQLEXPRESS', false],
  ['sqlserver://\\SQLEXPRESS', false],
  ['postgres://host\\SQLEXPRESS', false],
])('urlOf judges the server of a connection string, and not its options: %s', (text, isValid) => {
  expect(areValidProps(P.urlOf())(text)).toBe(isValid);
});
