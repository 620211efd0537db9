import { isIPv4, isIPv6 } from 'node:net';
import Ajv from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import fc from 'fast-check';
import { areValidProps, checkProps, PropTypes as P, SpecError } from 'propguard';
import { toJsonSchema } from 'propguard/schema';
import { arbitraryOf } from 'propguard/testing';
import validator from 'validator';
import { describe, expect, test } from 'vitest';
import { testWithAjv } from '../support/ajv.js';
import { problems, verdict } from '../support/outcomes.js';
import { isLong } from '../support/runs.js';

const label = (length) => 'a'.repeat(length);
const ID = '6f9619ff-8b86-d011-b42d-00c04fc964ff';

// Each row: a checker, strings that it passes, and strings that it refuses.
const CASES = {
  email: [
    P.email,
    ['ada@shop.example', "o'hara+tag@mail.shop.example", 'A.B@XN--BCHER-KVA.EXAMPLE', `${label(244)}@a.example`],
    [
      'ada@shop',
      'ada',
      '@a.example',
      'a..b@a.example',
      '.a@a.example',
      'a.@a.example',
      '"a b"@a.example',
      'a@[10.0.0.1]',
      'a@10.0.0.1',
      'a@-a.example',
      'a@a..example',
      'é@a.example',
      'a@b@a.example',
      `${label(245)}@a.example`,
      `a@${label(64)}.example`,
    ],
  ],
  internationalEmail: [
    P.internationalEmail,
    [
      'ada@shop.example',
      'josé@bücher.example',
      'jose\u0301@a.example',
      '用户@例子.广告',
      'अजय@डाटा.भारत',
      '𠮷田@a.example',
    ],
    [
      ...['é@bücher', 'é..é@a.example', 'é＠a.example', 'é@a。example', 'é@-ü.example', 'é@10.0.0.1', '😀@a.example'],
      ...['a\u202e@a.example', 'a\u200b@a.example', '\u3164@a.example', 'a\ufe0f@a.example', '\u0301@a.example'],
      ...['a\u00a0@a.example', '\ud800@a.example', `${'é'.repeat(245)}@a.example`, `a@${'é'.repeat(64)}.example`],
    ],
  ],
  'urlOf()': [
    P.urlOf(),
    [
      ...['redis://:pw@cache_1:6379/0', 'mongodb://a:1,b:2/db', 'postgres:///db?host=/run', 'postgres://u@/db'],
      ...[
        'mongodb+srv://u:p%40ss@c0.shop.example/?w=majority',
        'mysql://root:p@ss!@127.0.0.1:3306/db',
        'redis://:6379',
      ],
      ...['postgresql://%2Fvar%2Frun/db', 'postgresql://[::1]:5432,[2001:db8::1]/db', 'amqps://u:p@mq/%2f', 's3://b/k'],
      ...['sqlserver://db:1433;database=shop;encrypt=true', 'jdbc:postgresql://db/shop', 'unix:///run/a.sock'],
      ...['file:./dev.db', 'sqlite::memory:', 'mailto:ada@shop.example', 'tel:+4712345678', 'wss://shop.example/feed'],
    ],
    [
      ...['localhost:5432', 'redis:6379', 'user:pw@db/shop', 'db', '//db/shop', '://db', '1a://db', 'postgres:/db'],
      ...['redis://', 'mailto:', 'redis://a:65536', 'redis://a:port', 'redis://u:p#w@a', 'mongodb://a,,b', 'x://[::1'],
      ...['x://[a]', 'x://<host>/db', 'x://$HOST/db', 'x://a/b c', 'http:///a', 'ws://a,b:x', 'javascript:alert(1)'],
      ...['\u212aafka://a', '"redis://a"'],
    ],
  ],
  'urlOf(protocols)': [
    P.urlOf(['postgres', 'MongoDB+SRV']),
    ['postgres://db', 'POSTGRES://db', 'mongodb+srv://db'],
    ['postgresql://db', 'mongodb://db', 'https://db', 'postgres:5432', 'postgres'],
  ],
  isoLocalDateTime: [
    P.isoLocalDateTime,
    ['2024-02-29T09:30', '2024-01-01T23:59:59', '2024-01-01T00:00:00.123'],
    [
      ...['2023-02-29T09:30', '2024-01-01', '2024-01-01T09', '2024-01-01 09:30', '2024-01-01T24:00'],
      ...['2024-01-01T09:30Z', '2024-01-01T09:30:00+01:00', '2024-01-01T09:30.5'],
    ],
  ],
  url: [
    P.url,
    ['http://localhost', 'HTTPS://shop.example:8443/a?b=c#d', 'https://user:pw@[::1]/', 'https://bücher.example/ä'],
    [
      'shop.example',
      '//shop.example',
      'ftp://shop.example',
      'javascript:alert(1)',
      'http://',
      'http:///a',
      'http:a',
      'http://a:99999',
      'http://a/b c',
      'http://a/\u0000',
      'http://a/\u00a0',
      'http://[::1',
    ],
  ],
  uuid: [
    P.uuid,
    [ID, ID.toUpperCase(), ID.replace(/\w/g, '0')],
    [ID.replaceAll('-', ''), `{${ID}}`, `${ID}0`, ID.replace('6', 'g')],
  ],
  isoDate: [
    P.isoDate,
    ['2024-02-29', '2000-02-29', '0000-12-31'],
    [
      '2023-02-29',
      '1900-02-29',
      '2024-04-31',
      '2024-13-01',
      '2024-1-01',
      '20240101',
      '2024-01-01T00:00:00Z',
      '२०२४-01-01',
    ],
  ],
  isoDateTime: [
    P.isoDateTime,
    ['2024-02-29T23:59:59Z', '2024-01-01t00:00:00.123456789z', '2024-01-01T00:00:00-23:59'],
    [
      '2024-01-01T00:00:00',
      '2024-01-01 00:00:00Z',
      '2024-01-01T00:00Z',
      '2016-12-31T23:59:60Z',
      '2024-01-01T24:00:00Z',
      '2023-02-29T00:00:00Z',
      '2024-01-01T00:00:00+0100',
      '2024-01-01T00:00:00.Z',
    ],
  ],
  isoTime: [
    P.isoTime,
    ['09:30', '23:59:59', '00:00:00.5Z', '09:30+01:00'],
    ['9:30', '24:00', '09:60', '09:30.5', '09:30:60', '09'],
  ],
  ipv4: [P.ipv4, ['0.0.0.0', '255.255.255.255'], ['256.0.0.1', '1.2.3', '1.2.3.4.5', '01.2.3.4', '1.2.3.4/8']],
  ipv6: [
    P.ipv6,
    ['::', '::1', '1:2:3:4:5:6:7::', '1:2:3:4:5:6:7:8', '::ffff:1.2.3.4'],
    [':::', '1::2::3', '1:2:3:4:5:6:7', '1:2:3:4::5:6:7:8', 'fe80::1%eth0', '[::1]', '::12345', '1.2.3.4'],
  ],
  hostname: [
    P.hostname,
    ['localhost', 'a-b.1.example', label(63)],
    ['a.', '.a', '-a', 'a-', 'a_b', label(64), new Array(4).fill(label(63)).join('.')],
  ],
  hex: [P.hex(), ['0', 'deadBEEF'], ['0x1', 'g']],
  'hex(24)': [P.hex(24), [label(24)], [label(23), label(25), `${label(23)}g`]],
};

describe.each(Object.entries(CASES))('%s', (_name, [checker, passed, refused]) => {
  test('passes its strings, and null and undefined', () => {
    expect([...passed, null, undefined].filter((value) => !verdict(checker, value))).toEqual([]);
  });

  test('refuses the others, and a good one with a blank or a line break on it', () => {
    const all = [...refused, '', ...passed.flatMap((text) => [`${text}\n`, ` ${text}`])];
    expect(all.filter((text) => verdict(checker, text))).toEqual([]);
    expect([problems(checker, ''), problems(checker, 1)]).toEqual([['value at 0'], ['type at 0']]);
  });

  testWithAjv('has a JSON Schema that passes its strings and its generated values, and no other text', () => {
    const isValid = addFormats(new Ajv()).compile(toJsonSchema(checker));
    const made = fc.sample(arbitraryOf(checker.isRequired), { seed: 3, numRuns: 100 });
    expect([...passed, ...made].filter((text) => !isValid(text))).toEqual([]);
    expect(['', 'some text'].filter((text) => isValid(text))).toEqual([]);
  });

  test.runIf(isLong)('refuses 10 MB plainly', () => {
    for (const start of ['', passed[0], 'a@', 'http://', '2024-01-01T00:00:00.', '00:00:00.']) {
      for (const filler of ['a', '1', 'a.', ':']) {
        const { issues } = checker['~standard'].validate(`${start}${filler.repeat(1e7 / filler.length)} `);
        expect(issues.map(({ rule }) => rule)).toEqual(['format']);
      }
    }
  });
});

test('a format is named in messages, and hex needs a sensible length', () => {
  expect([P.email, P.uuid].map((format) => checkProps(format)('x'))).toEqual([
    'PropType validation error: Prop must be an email address when included',
    'PropType validation error: Prop must be a UUID when included',
  ]);
  for (const length of [0, 1.5, '24']) expect(() => P.hex(length)).toThrow(SpecError);
});

test.runIf(isLong)('urlOf refuses 10 MB of servers', () => {
  const passes = areValidProps(P.urlOf());
  for (const start of ['x://', 'x://[', 'x://a:', 'x://@']) {
    for (const filler of ['a,', '1', ':', 'é']) expect(passes(start + filler.repeat(1e7 / filler.length))).toBe(false);
  }
});

testWithAjv('the JSON Schema of urlOf names its protocols', () => {
  const isValid = new Ajv().compile(toJsonSchema(P.urlOf(['mongodb+srv', 'a.b'])));
  const texts = ['MongoDB+SRV://db', 'a.b://db', 'mongodbsrv://db', 'axb://db', 'redis://a.b:1'];
  expect(texts.map((text) => isValid(text))).toEqual([true, true, false, false, false]);
});

test('urlOf needs a list of protocols', () => {
  expect(() => P.urlOf('redis')).toThrow("the protocols must be an array, such as ['redis'], but is 'redis'");
  expect(() => P.urlOf(null)).toThrow('but is null');
  expect(() => P.urlOf([])).toThrow('the list is empty');
  for (const name of ['redis:', 'redis://', '', 1]) {
    expect(() => P.urlOf(['amqp', name])).toThrow(new RegExp(`a name without the colon, but is '?${name}'?$`));
  }
  expect(() => P.urlOf(['redis'], ['rediss'])).toThrow('it takes 1 argument');
});

test('finite refuses what JSON makes of 1e999', () => {
  expect([0, -0.5, Number.MAX_VALUE].map((value) => verdict(P.finite, value))).toEqual([true, true, true]);
  const refused = [JSON.parse('1e999'), -Infinity, Number.NaN, '1', 1n];
  expect(refused.flatMap((value) => problems(P.finite, value)).join()).toBe(
    'value at 0,value at 0,type at 0,type at 0,type at 0',
  );
});

test.each([
  [P.finite, Infinity, 'finite number', 'range', { minimum: -Number.MAX_VALUE, maximum: Number.MAX_VALUE }],
  [P.url, '', 'http or https URL', 'format', { format: 'uri' }],
  [P.urlOf(), '', 'absolute URL', 'format', { format: 'uri' }],
  [
    P.urlOf(['redis', 'rediss']),
    '',
    'redis or rediss URL',
    'format',
    { format: 'uri', protocols: ['redis', 'rediss'] },
  ],
  [P.internationalEmail, '', 'email address', 'format', { format: 'idn-email' }],
  [P.isoLocalDateTime, '', 'ISO date-time without an offset', 'format', { format: 'date-time-local' }],
])('an issue has its rule and params: %#', (checker, value, expected, rule, params) => {
  const [issue] = checker['~standard'].validate(value).issues;
  expect([issue.expected, issue.rule, issue.params]).toEqual([expected, rule, params]);
});

describe('a comparison with', () => {
  const joined = (parts, separator, minLength, maxLength) =>
    fc.array(fc.constantFrom(...parts), { minLength, maxLength, size: 'max' }).map((items) => items.join(separator));
  const padded = (max, width = 2) => fc.nat(max).map((n) => String(n).padStart(width, '0'));
  const day = fc
    .tuple(fc.constantFrom('1900', '2000', '2023', '2024'), padded(13), padded(32))
    .map((parts) => parts.join('-'));
  const isDay = (text) => new Date(`${text}T00:00:00Z`).toJSON()?.startsWith(text) ?? false;
  const time = fc.tuple(padded(23), padded(61), padded(61), fc.constantFrom('Z', '.5Z', '+01:30', '+24:00', '-00:60'));
  const urlParts = [
    ['http://', 'https://', 'ws://'],
    ['', 'u:p@', '@'],
    ['a.example', '[::1]', '1.2.3.999', 'a%b', 'é', 'a<'],
    ['', ':80', ':x', ':70000'],
    ['', '/', '?a#b', '\\a'],
  ];

  test.each([
    [
      'node:net on IPv4',
      P.ipv4,
      joined(['0', '9', '10', '199', '249', '255', '1', '2', '256', '00', ''], '.', 3, 5),
      isIPv4,
    ],
    [
      'node:net on IPv6',
      P.ipv6,
      joined(['0', 'a', 'ffff', 'F0', '1', '2', '', '', '12345', '1.2.3.4'], ':', 2, 9),
      isIPv6,
    ],
    ['Date on days', P.isoDate, day, isDay],
    [
      'Date on date-times',
      P.isoDateTime,
      fc.tuple(day, time).map(([date, [hour, minute, second, zone]]) => `${date}T${hour}:${minute}:${second}${zone}`),
      (text) => isDay(text.slice(0, 10)) && !Number.isNaN(Date.parse(text)),
    ],
    [
      'Date on local date-times',
      P.isoLocalDateTime,
      fc.tuple(day, padded(23), padded(70)).map(([date, hour, minute]) => `${date}T${hour}:${minute}`),
      (text) => isDay(text.slice(0, 10)) && !Number.isNaN(Date.parse(text)),
    ],
    [
      'validator.js on international addresses',
      P.internationalEmail,
      fc
        .tuple(
          joined(['a', 'é', '中', 'ж', 'ש', '1', '+', '.', ','], '', 0, 4),
          joined(['a', 'ü', '例', 'ελ', 'b', 'ñ', '-', '.', '_'], '', 0, 3),
          fc.constantFrom('.example', '.рф', '.中国', '.1'),
        )
        .map(([user, domain, end]) => `${user}@${domain}${end}`),
      (text) => validator.isEmail(text),
    ],
    [
      'URL on other protocols',
      P.urlOf(),
      fc
        .tuple(
          ...[['redis://', 'wss://'], ...urlParts.slice(1, -1), ['/', '?a#b']].map((all) => fc.constantFrom(...all)),
        )
        .map((parts) => parts.join('')),
      (text) => !!URL.parse(text),
    ],
    [
      'URL',
      P.url,
      fc.tuple(...urlParts.map((choices) => fc.constantFrom(...choices))).map((parts) => parts.join('')),
      (text) => text.startsWith('http') && !!URL.parse(text),
    ],
  ])('%s', (_name, checker, texts, oracle) => {
    const passes = areValidProps(checker);
    const samples = fc.sample(texts, { seed: 11, numRuns: 3000 });
    expect(samples.filter((text) => passes(text) !== oracle(text))).toEqual([]);
    expect(Math.min(samples.filter(passes).length, samples.filter((text) => !passes(text)).length)).toBeGreaterThan(
      100,
    );
  });
});

test.each(['\u2139@example.com', 'a\u20e3@example.com', 'a@b\u20dd.com'])(
  '%s has a symbol that is no letter',
  (text) => {
    expect(verdict(P.internationalEmail, text)).toBe(false);
  },
);
