// Verdicts and messages on the objects of real libraries.
import { Writable } from 'node:stream';
import { runInNewContext } from 'node:vm';
import { reactive, readonly, shallowReactive } from '@vue/reactivity';
import Decimal from 'decimal.js';
import OlderDecimal from 'decimal-9';
import { enableMapSet, produce } from 'immer';
import Joi from 'joi';
import { observable } from 'mobx';
import { checkProps, configure, guardFunction, PropTypes as P, reportProps, SpecError } from 'propguard';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import winston from 'winston';
import * as yup from 'yup';
import { passes, problems, refusal, thrownBy, verdict } from '../support/outcomes.js';

enableMapSet();

const DEEP = { blacklist: ['isAdmin'], deep: true };

describe.each([
  ['an Immer draft', (collection, use) => produce(collection, (draft) => void use(draft))],
  ["Vue's reactive", (collection, use) => use(reactive(collection))],
  ["Vue's shallowReactive", (collection, use) => use(shallowReactive(collection))],
  ["Vue's readonly", (collection, use) => use(readonly(collection))],
  ['a MobX observable', (collection, use) => use(observable(collection))],
])('%s', (_name, through) => {
  test.each([
    [P.mapOf(P.string, P.number), new Map([['a', 1]]), true],
    [P.mapOf(P.string, P.number), new Map(), true],
    [P.mapOf(P.string, P.number), new Map([['a', 'x']]), false],
    [P.setOf(P.number), new Set([1]), true],
    [P.setOf(P.number), new Set([1, 'x']), false],
    [P.objectOf(P.any), new Map([['a', 1]]), false],
  ])('is judged by what it holds (%#)', (spec, collection, isValid) => {
    expect.assertions(2);
    through(collection, (value) => expect(verdict(spec, value)).toBe(isValid));
  });

  test.each([
    [new Map([['a', { isAdmin: true }]]), false],
    [new Set([{ isAdmin: true }]), false],
    [new Map([['a', { id: 1 }]]), true],
  ])('is searched by a deep blacklist (%#)', (collection, isValid) => {
    expect.assertions(1);
    through(collection, (value) => expect(passes(P.any, { value }, DEEP)).toBe(isValid));
  });
});

test('a subclass of Map can neither hide its entries nor go on for ever', () => {
  class Hiding extends Map {
    *entries() {}
  }
  class Endless extends Map {
    *entries() {
      while (true) yield ['a', 1];
    }
  }
  const spec = P.mapOf(P.string, P.number);
  expect([verdict(spec, new Hiding([['a', 'x']])), verdict(spec, new Endless())]).toEqual([false, false]);
});

describe('a forgotten await', () => {
  class Query {
    // biome-ignore lint/suspicious/noThenProperty: a library's promise
    then() {}
    catch() {}
    finally() {}
  }
  const promises = [Promise.resolve({ age: 1 }), runInNewContext('Promise.resolve()'), new Query()];

  test.each([[{ age: P.number }], [P.exact({})], [P.objectOf(P.number)]])('is refused, and named (%#)', (spec) => {
    for (const promise of promises) {
      expect([verdict(spec, promise), problems(spec, promise)]).toEqual([false, ['type at 0']]);
      expect(refusal(spec, promise).message).toContain('a Promise; is an await missing?');
    }
  });

  test('passes a shape that it has a field of', () => {
    expect(verdict({ age: P.number, pid: P.number }, Object.assign(Promise.resolve(), { pid: 1 }))).toBe(true);
    expect([verdict({ catch: P.func }, Promise.resolve()), verdict(P.object, Promise.resolve())]).toEqual([true, true]);
  });

  test('is not looked for by a shape with a required field', () => {
    const asked = [];
    const spy = new Proxy({ id: 1 }, { has: (_target, key) => asked.push(key) });
    expect([passes({ id: P.number.isRequired }, spy), asked]).toEqual([true, []]);
  });
});

test.each([[new Map()], [new Set([1])], [new WeakMap()], [new Headers({ a: 'b' })], [new URLSearchParams('a=1')]])(
  'objectOf refuses a collection, whose contents it would not see (%#)',
  (collection) => {
    expect(verdict(P.objectOf(P.number), collection)).toBe(false);
    expect(refusal(P.objectOf(P.number), collection).message).toContain('mapOf');
  },
);

describe('a value with millions of indexes gets its verdict in a small heap', () => {
  const Source = P.oneOfType([P.exact({ url: P.string }), P.instanceOf(Buffer)]);

  test.each([[Buffer.alloc(2e7)], [new Float32Array(5e6)], [new String('x'.repeat(5e6))]])('(%#)', (wide) => {
    expect(verdict(Source, wide)).toBe(Buffer.isBuffer(wide));
    expect([verdict(P.exact({ 0: P.any }), wide), problems(P.exact({ 0: P.any }), wide)[0]]).toEqual([
      false,
      'extra-key at 0/1',
    ]);
    expect([verdict(P.objectOf(P.any), wide), problems(P.objectOf(P.any), wide)]).toEqual([false, ['limit at 0']]);
    expect(passes(P.any, { wide }, DEEP)).toBe(true);
  });

  test('and a short one is still read', () => {
    expect([P.number, P.string].map((item) => verdict(P.objectOf(item), Buffer.alloc(3)))).toEqual([true, false]);
  });
});

test("a deep blacklist does not follow data on a class's prototype", () => {
  class Model {}
  Model.prototype.schema = { isAdmin: Boolean };
  expect([passes(P.any, new Model(), DEEP), passes(P.any, Object.create({ user: { isAdmin: 1 } }), DEEP)]).toEqual([
    true,
    false,
  ]);
});

test.each([
  ['shapes', (next) => next],
  ['a union', (next) => P.oneOfType([P.string, next])],
])('every way of asking agrees on a ring of about maxDepth objects, through %s', (_name, around) => {
  const Link = P.shape({ next: around(P.lazy(() => Link)) });
  const ring = (length) => {
    const links = Array.from({ length }, () => ({}));
    for (const [index, link] of links.entries()) link.next = links[(index + 1) % length];
    return links[0];
  };
  configure({ maxDepth: 20 });
  expect([19, 20, 21].map((length) => verdict(Link, ring(length)))).toEqual([true, true, false]);
});

describe('a check that would be dropped is a SpecError', () => {
  const Base = P.shape({ a: P.string });

  test.each([
    () => guardFunction(() => {}, [{ ...Base, qty: P.integer.isRequired }]),
    () => P.shape({ ...Base, qty: P.integer }),
    () => P.shape({ line: { ...Base, ...P.shape({ b: P.string }) } }),
    () => P.arrayOf({ ...v.object({}), qty: P.integer }),
  ])('a spread (%#)', (use) => {
    expect(thrownBy(use)).toMatchObject({ name: 'SpecError', message: expect.stringContaining('PropTypes.extend') });
  });

  test.each([
    () => P.objectOf(P.string, P.number),
    () => P.setOf(P.string, P.number),
    () => P.mapOf(P.string, P.number, P.number),
    () => P.tuple([P.string], P.number),
    () => P.instanceOf(Date, Map),
    () => P.oneOfType([P.string], [P.number]),
    () => P.arrayOf(P.string, {}, P.number),
    () => P.shape({}, {}, { a: P.string }),
    () => P.stringMatching(/a/, /b/),
    () => P.enumOf({ A: 1 }, { B: 2 }),
    () => P.lazy(() => P.string, P.number),
    () => P.string.custom(Boolean, Number),
  ])('a surplus argument (%#)', (use) => {
    expect(use).toThrow(SpecError);
  });

  test('but not the arguments that map passes', () => {
    for (const members of [[Date, Map].map(P.instanceOf), Array.from([Date, Map], P.instanceOf)]) {
      expect([new Map(), new Set()].map((value) => verdict(P.oneOfType(members), value))).toEqual([true, false]);
    }
    expect([P.string, P.number].map(P.objectOf).map((spec) => verdict(spec, { a: 1 }))).toEqual([false, true]);
  });
});

describe('messages', () => {
  test('a union is told apart by the tag that differs, not by one that its members share', () => {
    const currency = P.oneOf(['EUR', 'USD']).isRequired;
    const Payment = P.oneOfType([
      { currency, kind: P.oneOf(['card']).isRequired, last4: P.string.isRequired },
      { currency, kind: P.oneOf(['bank', 'sepa']).isRequired },
    ]);
    expect(refusal(Payment, { currency: 'EUR', kind: 'cash' }).issues[0].expected).toBe(
      "object with kind 'card' or object with kind 'bank', 'sepa'",
    );
    expect(problems(Payment, { currency: 'GBP', kind: 'sepa' })).toEqual(['value at 0/currency']);
  });

  test('a class from a second copy of a package is called that', () => {
    expect(refusal(P.instanceOf(Decimal), new OlderDecimal(1)).message).toContain('another class of that name');
    expect(refusal(P.instanceOf(Decimal), new Date()).message).not.toContain('another class');
  });

  test("winston's line has its level, the method and the phase", () => {
    const lines = [];
    const stream = new Writable({ write: (line, _encoding, done) => done(void lines.push(JSON.parse(line))) });
    const transports = [new winston.transports.Stream({ stream })];
    winston.createLogger({ defaultMeta: { service: 'shop' }, transports }).error(refusal(P.string, 1));
    expect(lines).toMatchObject([
      { level: 'error', service: 'shop', method: 'take', phase: 'arguments', name: 'GuardError' },
    ]);
  });

  test.each([
    ['valibot', v.number()],
    ['Joi', Joi.string().pattern(/^\d+$/)],
  ])('a value that %s quotes is cut short and escaped', (_name, schema) => {
    const value = 'line\n'.repeat(200_000);
    const [heading, ...lines] = refusal(schema, value).message.split('\n');
    expect([heading, lines.length]).toEqual(['take(): 1 problem with the arguments', 1]);
    for (const text of [lines[0], checkProps(schema)(value), reportProps(schema)(value).errors[0].message]) {
      expect(text).toMatch(/^[^\n]{1,320}line\\n[^\n]{1,320}$/);
    }
  });

  test("Joi passes '5' as a number, and yup is always async", () => {
    expect(passes(Joi.number(), '5')).toBe(true);
    expect(refusal(yup.number(), 5).message).toContain('must be synchronous');
  });

  test('a named custom check is named in the message, and not in the issue', () => {
    const isEven = ({ prop }) => prop % 2 === 0;
    expect(refusal(P.number.custom(isEven), 1)).toMatchObject({
      message: expect.stringContaining('input: the custom check isEven failed'),
      issues: [{ message: 'the custom check failed' }],
    });
  });
});
