import { isIPv4, isIPv6 } from 'node:net';
import fc from 'fast-check';
import { areValidProps, checkProps, PropTypes as P, SpecError } from 'propguard';
import { describe, expect, test } from 'vitest';
import { problems, verdict } from '../support/outcomes.js';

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

  test('refuses 10 MB plainly', () => {
    for (const start of ['', passed[0], 'a@', 'http://', '2024-01-01T00:00:00.', '00:00:00.']) {
      for (const filler of ['a', '1', 'a.', ':']) {
        expect(problems(checker, `${start}${filler.repeat(1e7 / filler.length)} `)).toEqual(['value at 0']);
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
