import { ClassSerializerInterceptor } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { Expose, instanceToPlain, plainToInstance, Transform } from 'class-transformer';
import mongoose from 'mongoose';
import { configure, guardFunction, PropTypes as P } from 'propguard';
import { toolOf } from 'propguard/schema';
import { map } from 'rxjs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { z } from 'zod';
import { createStripper } from '../../integrations/results/stripper.js';
import { unstrippedParts } from '../../integrations/results/unstripped.js';
import { toNode } from '../../src/checkers/spec.js';
import { Entity, Masking, Stored, serveResults } from './results-support.js';

configure({ onViolation() {} });

async function sent(returns, result, setUp?) {
  const app = await serveResults([returns], setUp);
  return app.ask(0, result).finally(app.close);
}

const mapping = (change) => ({ intercept: (_context, next) => next.handle().pipe(map(change)) });
const SERIALIZED = { onClass: [ClassSerializerInterceptor] };
const text = P.string;

class View {
  hidden = true;
  @Transform(({ obj, value }) => (obj.hidden ? 'masked' : value), { toPlainOnly: true }) c = 'card';

  @Expose() more() {
    return 'undeclared';
  }
}

test('what toJSON masks or hides stays so, and it brings back no key that was dropped', async () => {
  const result = new Masking({ a: 'hidden by toJSON', b: '4111111111111111', c: 'undeclared', hidden: true });
  expect(await sent({ a: text, b: text }, result)).toEqual({ b: 'masked' });
  expect(result).toEqual({ a: 'hidden by toJSON', b: '4111111111111111', c: 'undeclared', hidden: true });
});

test('the serializer hides a group, masks by an undeclared key, and reads a #private field', async () => {
  const result = new Entity({ a: 'excluded', b: 'for admins', c: 'card', hidden: true });
  const returns = { a: text, b: text, c: text, d: { a: text } };
  expect(await sent(returns, result, SERIALIZED)).toEqual({ c: 'masked', d: { a: 'private' } });
});

test("an interceptor's own instanceToPlain keeps the class's rules, and finds no undeclared getter", async () => {
  const result = new Entity({ a: 'excluded', b: 'for admins', c: 'shown', other: 1 });
  const global = [mapping((value) => instanceToPlain(value))];
  expect(await sent({ a: text, b: text, c: text }, result, { global })).toEqual({ c: 'shown' });
});

test.each([
  ['the serializer', () => new Entity({ c: 'card', f: 'secret', other: 1 }), SERIALIZED],
  [
    'toJSON',
    () => ({
      c: 'card',
      f: 'secret',
      other: 1,
      toJSON() {
        return { ...this };
      },
    }),
    {},
  ],
])('what an interceptor masks, removes or adds in place holds under %s', async (_, make, setUp) => {
  const change = mapping((result) => {
    delete result.f;
    return Object.assign(result, { c: '****', link: '/next' });
  });
  const response = await sent({ c: text, f: text }, make(), { ...setUp, onMethod: [change] });
  expect(response).toEqual({ c: '****', link: '/next' });
});

test('what an interceptor masks in the nested parts of a Mongoose document stays masked', async () => {
  const schema = new mongoose.Schema({
    name: String,
    card: { number: String },
    extra: Object,
    rows: [{ iban: String }],
  });
  const Customer = mongoose.model('Customer', schema);
  const customer = new Customer({
    name: 'Ada',
    card: { number: '4111' },
    extra: { pin: '1' },
    rows: [{ iban: 'NO1' }],
  });
  const mask = mapping((result) => {
    result.name = '*';
    result.card.number = '*';
    result.extra.pin = '*';
    result.rows[0].iban = '*';
    return result;
  });
  const returns = { name: text, card: { number: text }, extra: { pin: text }, rows: P.arrayOf({ iban: text }) };
  const masked = { name: '*', card: { number: '*' }, extra: { pin: '*' }, rows: [{ iban: '*' }] };
  expect(await sent(returns, customer, { global: [mask] })).toEqual(masked);
});

test('under warn, a union that no member passes sends the keys of the member with that tag', async () => {
  const tagged = (kind, fields) => ({ kind: P.oneOf([kind]).isRequired, ...fields });
  const returns = P.oneOfType([tagged('guest', { age: P.integer }), tagged('staff', { pay: text }), P.instanceOf(URL)]);
  const warn = { mode: 'warn' };
  expect(await sent(returns, { kind: 'guest', age: 'x', pay: '1', hash: 1 }, warn)).toEqual({
    kind: 'guest',
    age: 'x',
  });
  expect(await sent(returns, { kind: 'other', hash: 1 }, warn)).toEqual({ kind: 'other' });
});

test('a Mongoose document is stripped under a union, and its ids are sent as text', async () => {
  const returns = P.oneOfType([{ a: text.isRequired }, { c: text.isRequired }]);
  expect(await sent(returns, new Stored({ a: 'a', c: 'c', hidden: 1 }))).toEqual({ a: 'a', c: 'c' });

  const schema = new mongoose.Schema({ name: String, hash: String, pets: [{ name: String, chip: String }] });
  const user = new (mongoose.model('User', schema))({ name: 'Ada', hash: 'x', pets: [{ name: 'Bo', chip: '1' }] });
  const fields = { name: text, pets: P.arrayOf({ name: text }) };
  const expected = { _id: user.id, name: 'Ada', pets: [{ name: 'Bo' }] };
  expect(await sent({ ...fields, _id: P.instanceOf(mongoose.Types.ObjectId) }, user)).toEqual(expected);
  expect(await sent({ ...fields, _id: P.hex(24) }, user.toJSON({ flattenObjectIds: true }), SERIALIZED)).toEqual(
    expected,
  );
});

test("beside a shape, another library's schema declares its own keys", async () => {
  const returns = P.allOf([{ a: text }, z.object({ b: z.string() })]);
  expect(await sent(returns, { a: 'a', b: 'b', c: 'c' })).toEqual({ a: 'a', b: 'b' });
});

test.each([
  [
    'transformToPlain',
    class extends ClassSerializerInterceptor {
      transformToPlain(value, options) {
        return instanceToPlain(value, options);
      }
    },
  ],
  [
    'serialize',
    class extends ClassSerializerInterceptor {
      serialize(value, options) {
        return instanceToPlain(value, options);
      }
    },
  ],
  [
    'serialize, to convert first',
    class extends ClassSerializerInterceptor {
      serialize(value, options) {
        return super.serialize(plainToInstance(View, { ...value }), options);
      }
    },
  ],
  [
    'intercept and serialize',
    class extends ClassSerializerInterceptor {
      intercept(context, next) {
        const options = this.getContextOptions(context);
        return next.handle().pipe(map((value) => this.serialize(value, options)));
      }
      serialize(value, options) {
        return instanceToPlain(value, options);
      }
    },
  ],
])('a serializer that overrides %s keeps both rules', async (_, Serializer) => {
  expect(await sent({ c: text }, new View(), { global: [new Serializer(new Reflector())] })).toEqual({ c: 'masked' });
});

test('a serializer that puts an envelope around what super gives keeps it', async () => {
  class Wrapping extends ClassSerializerInterceptor {
    serialize(value, options) {
      return { data: super.serialize(value, options) };
    }
  }
  const global = [new Wrapping(new Reflector())];
  expect(await sent({ c: text }, new View(), { global })).toEqual({ data: { c: 'masked' } });
  expect(await sent(P.arrayOf({ c: text }), [new View()], { global })).toEqual({ data: [{ c: 'masked' }] });
});

test('an undeclared link back does not stop the serializer', async () => {
  const result = new View();
  expect(await sent({ c: text }, Object.assign(result, { owner: { result } }), SERIALIZED)).toEqual({ c: 'masked' });
});

const id = P.integer.isRequired;

test.each([
  [P.oneOfType([P.exact({ id }), { admin: id, pw: text.isRequired }]), { id: 1 }],
  [P.oneOfType([text, { id, name: id }, { admin: id, level: id, pw: text }]), { id: 1, name: 'a' }],
  [
    { id, pw: P.isForbidden, gone: P.isForbidden },
    { id: 1, gone: null },
  ],
  [P.objectOf(P.any, { keys: P.oneOf(['name']) }), { name: 'a' }],
  [P.allOf([P.objectOf(P.any), P.shape({}, { blacklist: ['pw', 'gone'] })]), { id: 1, name: 'a' }],
])('under warn, a result that breaks its spec sends no field that the spec is against (%#)', async (returns, json) => {
  const result = { id: 1, name: 'a', pw: 'secret', gone: null };
  expect(await sent(returns, result, { mode: 'warn' })).toEqual(json);
  expect(
    await toolOf(
      guardFunction(
        function give() {
          return result;
        },
        [],
        { returns, mode: 'warn' },
      ),
    ).execute({}),
  ).toEqual(json);
});

test('a bigint is sent once Express has a replacer for it', async () => {
  const replacer = (_key, value) => (typeof value === 'bigint' ? String(value) : value);
  const result = { id: 2n ** 70n, other: 1n };
  expect(await sent({ id: P.bigint }, result)).toBe(500);
  expect(await sent({ id: P.bigint }, result, { replacer })).toEqual({ id: '1180591620717411303424' });
});

test('a reader by name, as GraphQL and gRPC are, finds the declared getters and no others', async () => {
  const returns = toNode({ c: text, d: { a: text }, later: P.shape({ a: text }), at: P.date }, 'test');
  const at = new Date(0);
  const later = Promise.resolve({ a: 'a', hidden: 1 });
  const copy = createStripper(returns)(new Entity({ c: 'c', hidden: 1, later, at }));
  expect(copy).toBeInstanceOf(Entity);
  expect([copy.c, copy.d, copy.e, copy.hidden, copy.at]).toEqual(['c', { a: 'private' }, undefined, undefined, at]);
  expect(await copy.later).toEqual({ a: 'a' });
});

test('a getter that the spec forbids gives a reader by name nothing', () => {
  const copy = createStripper(toNode({ c: text, e: P.isForbidden }, 'test'))(new Entity({ c: 'c' }));
  expect([copy.c, copy.e]).toEqual(['c', undefined]);
});

test.each([Object.seal, Object.freeze])(
  'what an interceptor changes holds for a locked instance too (%#)',
  async (lock) => {
    const change = mapping((result) => {
      delete result.f;
      return Object.assign(result, { link: '/next' });
    });
    const result = lock(Object.assign(new View(), { f: 'secret' }));
    expect(await sent({ c: text, f: text }, result, { ...SERIALIZED, onMethod: [change] })).toEqual({
      c: 'masked',
      link: '/next',
    });
  },
);

test('a result that holds itself is stripped once', () => {
  const Link = P.shape({ next: P.lazy(() => Link) });
  const link = { hidden: 1 };
  const copy = createStripper(toNode(Link, 'test'))(Object.assign(link, { next: link }));
  expect([Object.keys(copy), copy.next === copy]).toEqual([['next'], true]);
});

test("closing the last application gives Nest's serializer its method back", async () => {
  const { transformToPlain } = ClassSerializerInterceptor.prototype;
  const [first, second] = [
    await serveResults([{ c: text }], SERIALIZED),
    await serveResults([{ c: text }], SERIALIZED),
  ];
  await first.close();
  expect(await second.ask(0, new Entity({ c: 'card', hidden: 1 }))).toEqual({ c: 'masked' });
  await second.close();
  expect(ClassSerializerInterceptor.prototype.transformToPlain).toBe(transformToPlain);
});

test.each(['serialize', 'transformToPlain', 'intercept'])(
  "someone else's patch of the serializer's %s outlasts the application, and the next one still strips",
  async (name) => {
    const { prototype } = ClassSerializerInterceptor;
    const before = Object.getOwnPropertyDescriptors(prototype);
    onTestFinished(() => void Object.defineProperties(prototype, before));
    const app = await serveResults([{ c: text }], SERIALIZED);
    const patch = vi.fn(prototype[name]);
    prototype[name] = patch;
    await app.close();
    expect(Object.getOwnPropertyDescriptors(prototype)).toEqual({
      ...before,
      [name]: { ...before[name], value: patch },
    });
    expect(await sent({ c: text }, new View(), SERIALIZED)).toEqual({ c: 'masked' });
    expect([prototype[name], patch.mock.calls.length]).toEqual([patch, 1]);
  },
);

test('the parts that go out whole are named, unless the spec says that anything may', () => {
  const returns = {
    owner: P.instanceOf(Entity),
    rows: P.arrayOf(P.oneOfType([z.object({ a: z.string() }), { a: text }])),
    closed: P.allOf([P.instanceOf(Entity), { c: text }]),
    error: P.error,
    call: P.func,
    meant: { any: P.any, object: P.object, name: z.string(), bytes: P.instanceOf(Buffer) },
  };
  expect(unstrippedParts(toNode(returns, 'test'))).toEqual([
    'result.owner (instance of Entity)',
    "result.rows[] (another library's schema)",
    'result.error (an Error)',
    'result.call (a function, which a serializer or GraphQL calls)',
  ]);
});
