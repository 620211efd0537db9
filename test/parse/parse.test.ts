import { sValidator } from '@hono/standard-validator';
import fc from 'fast-check';
import { Hono } from 'hono';
import { configure, getContract, guardFunction, PropTypes as P, SpecError } from 'propguard';
import * as dev from 'propguard/dev';
import { coerceProps, parseProps } from 'propguard/schema';
import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { parseProblems, passes, revokedProxy, throwingGetter, thrownBy } from '../support/outcomes.js';
import { runs } from '../support/runs.js';

const DAY = '2025-03-04';
const strip = { strip: true };

test('every issue is in one error, each on a line, and no value is', () => {
  const parse = parseProps({
    port: P.integer.isRequired,
    lines: P.arrayOf({ at: P.date }),
    name: P.string.isRequired.error('say who'),
  });
  expect(thrownBy(() => parse({ port: 'hunter2', lines: [{ at: DAY }, { at: 'hunter2' }] })).message).toBe(
    '3 problems with the input\n  port: expected integer, received string\n  lines[1].at: expected valid Date, received string (write YYYY-MM-DD, or YYYY-MM-DDTHH:MM:SS with Z or an offset)\n  name: say who',
  );
  configure({ maxIssues: 2 });
  expect(thrownBy(() => parse({ lines: 1 })).message).toMatch(/^at least 2 problems/);
});

test('an Error of your own is thrown as it is, for a failed step too', () => {
  const own = new RangeError('own');
  expect(thrownBy(() => parseProps({ a: P.string.error(own) })({ a: 1 }))).toBe(own);
  expect(thrownBy(() => parseProps(P.shape({ a: P.any.coerce('json') }).error(own))({ a: '{' }))).toBe(own);
});

test.each([
  ['2025-01-01T00:00:00.0123456789Z', '2025-01-01T00:00:00.012Z'],
  ['2025-01-01T00:00:00.5+05:30', '2024-12-31T18:30:00.500Z'],
  ['2025-01-01t23:59:59-23:59', '2025-01-02T23:58:59.000Z'],
  ['0001-02-28T00:00:00.99999999999999999999z', '0001-02-28T00:00:00.999Z'],
  ['0000-02-29', '0000-02-29T00:00:00.000Z'],
])('the date %s', (text, expected) => {
  expect(parseProps(P.date)(text).toISOString()).toBe(expected);
});

test('any date is read as the runtime writes it', () => {
  const dates = fc.date({ min: new Date('0000-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
  const parse = parseProps(P.date);
  for (const date of fc.sample(dates, { seed: 1, numRuns: runs(2000, 200) }))
    expect(parse(date.toISOString())).toEqual(date);
});

describe('a default', () => {
  test.each([
    [P.integer.default(1), [1, 1]],
    [P.integer.default(() => 1).isOptional, [1, 1]],
    [P.integer.isRequiredOrNull.default(1), [1, null]],
    [P.oneOf([1, null]).default(1), [1, null]],
    [P.allOf([P.integer.default(1), P.numberRange(0, 9)]).isRequired, [1, 1]],
    [P.lazy(() => P.integer.default(1)), [1, null]],
  ])('stands for undefined, and for a null that is refused (%#)', (n, expected) => {
    expect([{}, { n: null }].map((input) => parseProps({ n })(input).n)).toEqual(expected);
  });

  test('is filled in at the root, in a list and in a tuple, and an absent key stays absent', () => {
    const one = P.integer.default(1);
    expect([parseProps(one)(), parseProps(P.arrayOf(one))([null, 2]), parseProps(P.tuple([one, one]))([2])]).toEqual([
      1,
      [1, 2],
      [2, 1],
    ]);
    expect(parseProps({ one, at: P.date, constructor: one })({})).toStrictEqual({ one: 1, constructor: 1 });
  });

  test('shares no mutable part with another result', () => {
    class Money {
      parts = [1];
    }
    const given = {
      list: [{}],
      at: new Date(0),
      set: new Set([[]]),
      money: new Money(),
      bytes: Buffer.from('a'),
      url: new URL('https://a.example'),
    };
    const parse = parseProps(P.object.default(given));
    const [first, second] = [parse(), parse()];
    expect(first).toStrictEqual(given);
    for (const key of Object.keys(given)) expect(new Set([first[key], second[key], given[key]]).size).toBe(3);
    expect([first.list[0] === second.list[0], first.money.parts === second.money.parts]).toEqual([false, false]);
  });

  test('goes through no step, and may depend on its siblings', () => {
    const to = P.integer.default(9).custom(({ prop, props }) => prop > props.from);
    expect(parseProps({ from: P.integer, to, name: P.string.coerce('upperCase').default('a') })({ from: 1 })).toEqual({
      from: 1,
      to: 9,
      name: 'a',
    });
  });

  test('is dropped by partial, and kept by pick, omit and extend; all keep the steps', () => {
    const base = { plan: P.string.coerce('trim').default('free'), n: P.allOf([P.integer.default(1)]) };
    const derived = [P.partial(base), P.pick(base, ['plan']), P.omit(base, ['n']), P.extend(base, { n: P.any })];
    expect(derived.map((spec) => parseProps(spec)({}))).toStrictEqual([{}, ...new Array(3).fill({ plan: 'free' })]);
    expect(derived.map((spec) => parseProps(spec)({ plan: ' a ' }).plan)).toEqual(['a', 'a', 'a', 'a']);
  });

  test('that cannot work is a SpecError, as early as can be known', () => {
    class Secret {
      #key = 1;
      key = () => this.#key;
    }
    const bad = P.integerRange(1, 9).default(0);
    expect(() => parseProps({ rows: P.arrayOf({ bad }) })).toThrow(
      /^parseProps at \.rows\[\]\.bad: a default is refused/,
    );
    expect(() => coerceProps(P.object.default(new Secret()))).toThrow(/cannot be copied/);
    for (const n of [
      P.lazy(() => bad),
      P.integer.default(() => 'a'),
      P.any.default(async () => 1),
      P.any.default(() => JSON.parse('{')),
    ]) {
      const parse = parseProps({ n });
      expect(() => parse({})).toThrow(SpecError);
    }
  });
});

describe('steps', () => {
  test.each([
    [P.email.coerce('trim', 'lowerCase'), ' Ada@Shop.example\n', 'ada@shop.example'],
    [P.string.coerce('upperCase').isRequired.coerce((text) => `${text}x`), 'a', 'Ax'],
    [P.arrayOf(P.date).coerce('split'), `${DAY} , ${DAY}`, [new Date(DAY), new Date(DAY)]],
    [P.arrayOf(P.string).coerce('split'), '', []],
    [P.shape({ at: P.date }).coerce('json'), `{"at":"${DAY}"}`, { at: new Date(DAY) }],
    [P.any.coerce('trim', 'json', 'split'), 5, 5],
    [
      P.string
        .coerce(
          (text) => text || undefined,
          () => 'seen',
        )
        .default('none'),
      '',
      'none',
    ],
    [P.string.coerce(() => 'seen'), null, null],
    [P.allOf([P.string.coerce('trim'), P.lazy(() => P.string.coerce('upperCase'))]), ' a', 'A'],
  ])('run in order, before the conversion (%#)', (spec, input, expected) => {
    expect(parseProps({ spec })({ spec: input }).spec).toStrictEqual(expected);
  });

  test('one that throws is an issue at its path beside the others, and quotes nothing', () => {
    const spec = { a: P.arrayOf(P.any.coerce('trim', 'json')), b: P.integer, c: P.any.coerce(BigInt) };
    const input = { a: ['1', ' hunter2'], b: 'x', c: 'hunter2' };
    expect(parseProblems(parseProps(spec), input)).toEqual(['type at a/1', 'type at b', 'custom at c']);
    expect(JSON.stringify(thrownBy(() => parseProps(spec)(input)))).not.toContain('hunter2');
    expect(coerceProps(spec)(input)).toEqual({ ...input, a: [1, ' hunter2'] });
  });

  test('an async one is refused', () => {
    expect(() => parseProps(P.any.coerce(async () => Promise.reject(1)))(1)).toThrow(/parsing is synchronous/);
  });

  test('a function runs once per value, in a refusal and under stacked guards too', () => {
    const step = vi.fn((value) => value);
    const spec = { a: P.integer.coerce(step), b: P.integer };
    const stacked = guardFunction(
      guardFunction((_value) => {}, [spec], { isExact: true, deep: true }),
      [spec],
    );
    expect(parseProblems(parseProps(getContract(stacked).checks[0], { from: 'form' }), { a: '1', b: 'x' })).toContain(
      'type at b',
    );
    expect(step.mock.calls).toEqual([['1']]);
  });
});

describe('strip', () => {
  const input = { a: 'a', b: 1, isAdmin: true };

  test.each([
    [P.predicate(() => true), {}],
    [P.object, {}],
    [P.plainObject, {}],
    [P.custom(() => true), {}],
    [z.object({ b: z.number() }), { b: 1 }],
    [v.object({ b: v.number() }), { b: 1 }],
    [z.record(z.string(), z.any()), input],
    [P.objectOf(P.any), input],
  ])('in an allOf keeps only what the other member declares (%#)', (other, kept) => {
    expect(parseProps(P.allOf([{ a: P.string }, other]), strip)(input)).toStrictEqual({ a: 'a', ...kept });
  });

  test("keeps the input's order, and an undefined that it holds", () => {
    const result = parseProps(
      { a: P.any, b: P.any, c: P.any.default(1), d: P.any },
      strip,
    )({ x: 1, b: undefined, a: 1 });
    expect(Object.entries(result)).toEqual([
      ['b', undefined],
      ['a', 1],
      ['c', 1],
    ]);
  });

  test("leaves a blacklisted key of an array's item to be refused", () => {
    const [spec] = getContract(
      guardFunction((_rows) => {}, [P.arrayOf({ a: P.string })], { blacklist: ['isAdmin'] }),
    ).checks;
    expect(parseProblems(parseProps(spec, strip), [input])).toEqual(['blacklisted at 0/isAdmin']);
  });
});

test("another library's schema gives only its verdict", () => {
  expect(parseProps({ name: z.string().trim(), n: z.number().default(1) })({ name: ' a ' })).toStrictEqual({
    name: ' a ',
  });
});

describe('limits', () => {
  test('exactly maxItems items are converted, and one more is refused unread', () => {
    configure({ maxItems: 2 });
    const step = vi.fn((value) => value);
    for (const item of [P.date, P.date.coerce(step)]) {
      expect(parseProps(P.arrayOf(item))([DAY, DAY])).toEqual([new Date(DAY), new Date(DAY)]);
      expect(parseProblems(parseProps(P.arrayOf(item)), [DAY, DAY, DAY])).toEqual(['limit at ']);
    }
    expect(step).toHaveBeenCalledTimes(2);
  });

  test.each([500, Infinity])('data 100,000 deep is refused under a maxDepth of %d', (maxDepth) => {
    configure({ maxDepth });
    const List = P.shape({ next: P.lazy(() => List) });
    const deep = Array.from({ length: 100_000 }).reduce((next) => ({ next, junk: 1 }), null);
    expect(thrownBy(() => parseProps(List, strip)(deep)).issues).toMatchObject([{ code: 'limit' }]);
  });

  test('a value that cannot be read, or is not awaited, is refused', () => {
    const parse = parseProps({ a: P.date.default(() => new Date()) }, strip);
    expect([throwingGetter('a'), revokedProxy()].map((input) => parseProblems(parse, input))).toEqual([
      ['type at a'],
      ['type at '],
    ]);
    expect(() => parse(Promise.resolve({}))).toThrow(/problem/);
    expect(() => parseProps({ a: P.date }, strip)(new Proxy({ junk: 1 }, { ownKeys: () => JSON.parse('{') }))).toThrow(
      /cannot be converted/,
    );
  });
});

test('a parser is a Standard Schema of the parsed value, and a Standard JSON Schema', async () => {
  const parse = parseProps({ page: P.integer.default(1), ids: P.arrayOf(P.integer) }, { from: 'form' });
  const app = new Hono().get('/', sValidator('query', parse), (c) => c.json(c.req.valid('query')));
  expect(await (await app.request('/?ids[]=1&ids[]=2&page=')).json()).toEqual({ page: 1, ids: [1, 2] });
  expect((await app.request('/?page=x')).status).toBe(400);
  const { input, output } = parse['~standard'].jsonSchema;
  expect([input, output].map((side) => side({ target: 'draft-07' }).required)).toEqual([undefined, ['page']]);
});

test('as a spec, a parser passes only what needs no parsing', () => {
  const parse = parseProps(P.integer, { from: 'text' });
  expect([passes(parse, 1), passes(parse, '1')]).toEqual([true, false]);
});

test.each([() => parseProps(P.any, { from: 'xml' }), () => parseProps(dev.PropTypes.any), () => parseProps(undefined)])(
  'a mistake is a SpecError (%#)',
  (use) => {
    expect(use).toThrow(SpecError);
  },
);
