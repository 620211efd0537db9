import type { Arbitrary } from 'fast-check';
import * as fc from 'fast-check';
import type { Format, StringDefinition } from '../../src/engine/definition.js';
import { escapeLoneHyphens } from '../../src/json-schema/patterns.js';
import { numbersFrom } from './sampling.js';

/** The longest string that is made to reach a bound. */
const LONGEST = 1_000_000;

const character = fc.oneof(
  { withCrossShrink: true },
  { weight: 4, arbitrary: fc.constantFrom(...'abcxyzABC0189') },
  { weight: 2, arbitrary: fc.string({ minLength: 1, maxLength: 1 }) },
  { weight: 2, arbitrary: fc.constantFrom(' ', '\n', 'é', 'ß', 'İ', '中', '😀', '\u0301') },
);

/** The text, cut or filled to that many UTF-16 units. A surrogate pair stays whole. */
function fit(text: string, length: number): string {
  const cut = text.slice(0, length).replace(/[\ud800-\udbff]$/, '');
  return cut.padEnd(length, /\w(?=\W*$)/.exec(cut)?.[0] ?? 'a');
}

function lengths(min: number, max: number): Arbitrary<number> {
  const short = fc.integer({ min, max: Math.min(max, min + 12) });
  const top = Math.max(min, Math.min(max, LONGEST));
  return numbersFrom([min, short, short, max === Infinity ? short : top], fc.integer({ min, max: top }));
}

function ofLengths(text: Arbitrary<string>, min: number, max: number): Arbitrary<string> {
  return fc.tuple(lengths(min, max), text).map(([length, given]) => {
    const fitted = fit(given, length);
    // JSON Schema counts a surrogate pair as one, so a text with some must have room for that.
    return [...fitted].length >= min ? fitted : fit(given.replace(/[\ud800-\udfff]/g, ''), length);
  });
}

const instant = fc.date({
  min: new Date('0001-01-01'),
  max: new Date('9999-12-31T23:59:59.999Z'),
  noInvalidDate: true,
});
const iso = fc.oneof(
  { weight: 4, arbitrary: instant.map((date) => date.toISOString()) },
  fc.constantFrom('2024-02-29T23:59:59.999Z', '1970-01-01T00:00:00.000Z'),
);
const offset = fc.constantFrom('Z', '+00:00', '+05:30', '-23:59');

const webUrl = (): Arbitrary<string> =>
  fc.oneof(
    { weight: 9, arbitrary: fc.webUrl({ withQueryParameters: true, withFragments: true }) },
    fc.constant('https://bücher.example/中'),
  );

/** What follows the protocol in connection strings. A web protocol takes only some of them. */
const CONNECTIONS = ['://:secret@cache_1:6379/0', '://a:1,b:2/db', ':///db?host=/run', '://[::1]:5432'];

function urls(protocols: readonly string[] = ['https', 'postgres', 'mongodb+srv']): Arbitrary<string> {
  const rest = fc.oneof(
    { weight: 4, arbitrary: webUrl().map((url) => url.slice(url.indexOf(':'))) },
    fc.constantFrom(...CONNECTIONS),
  );
  return fc.tuple(fc.constantFrom(...protocols), rest).map((parts) => parts.join(''));
}

const FORMATS: Record<Format, (definition: StringDefinition) => Arbitrary<string>> = {
  email: () => fc.emailAddress(),
  'idn-email': () =>
    fc.oneof(fc.emailAddress(), fc.constantFrom('josé@bücher.example', '用户@例子.example', 'अजय@डाटा.example')),
  uri: ({ protocols }) => urls(protocols),
  uuid: () => fc.mixedCase(fc.uuid()),
  date: () => iso.map((text) => text.slice(0, 10)),
  'date-time': () =>
    fc.tuple(iso, fc.constantFrom(19, 23), offset).map(([text, end, zone]) => text.slice(0, end) + zone),
  'date-time-local': () => fc.tuple(iso, fc.constantFrom(16, 19, 23)).map(([text, end]) => text.slice(0, end)),
  time: () =>
    fc
      .tuple(iso, fc.constantFrom(16, 19, 23), fc.oneof(fc.constant(''), offset))
      .map(([text, end, zone]) => text.slice(11, end) + zone),
  ipv4: () => fc.ipV4(),
  ipv6: () => fc.ipV6(),
  hostname: () => fc.oneof(fc.constant('localhost'), { weight: 9, arbitrary: fc.domain() }),
  hex: () =>
    fc.string({ unit: fc.constantFrom(...'0123456789abcdefABCDEF'), minLength: 1, maxLength: 64, size: 'max' }),
};

/** fast-check takes neither `i`, `y` nor `v`. It throws for a lookahead, `\b` and a backreference. */
function matching({ source, flags, sticky }: RegExp): Arbitrary<string> {
  const pattern = escapeLoneHyphens(source);
  return fc.stringMatching(
    new RegExp(sticky ? `^(?:${pattern})` : pattern, flags.replace(/[diy]/g, '').replace('v', 'u')),
  );
}

/** Strings for all the definitions at once. Under a pattern or a format, some may still fail. */
export function strings(all: readonly StringDefinition[]): Arbitrary<string> | undefined {
  const min = Math.max(...all.map(({ minLength = 0 }) => minLength));
  const max = Math.min(...all.map(({ maxLength = Infinity }) => maxLength));
  if (min > max || min === Infinity) return undefined;
  const choices = all.flatMap((definition) => {
    const { format, regex } = definition;
    return format ? [FORMATS[format](definition)] : regex ? [matching(regex)] : [];
  });
  if (choices.length === 0) return ofLengths(fc.string({ unit: character, size: 'small' }), min, max);
  const texts = fc.oneof(...choices);
  return min === 0 && max === Infinity ? texts : fc.oneof(texts, ofLengths(texts, min, max));
}

export const anyString = strings([{ type: 'string' }]) as Arbitrary<string>;
export const anyDate = fc.oneof(
  { weight: 4, arbitrary: instant },
  fc.constant(0).map((time) => new Date(time)),
);
