import { configure, dtoOf, guard, guardFunction, PropTypes as P, SpecError } from 'propguard';
import { toolOf } from 'propguard/schema';
import { expect, test, vi } from 'vitest';
import { z } from 'zod';
import { callThroughAi, compileSchema, echoTool, HAS_AJV, inputJson, mcpClientOf } from '../support/tools.js';

test.each([
  [P.integer, '3', 3],
  [P.number, ' -1.5', -1.5],
  [P.bool, 'true', true],
  [P.oneOf([1, 2]), '2', 2],
  [P.arrayOf(P.integer), '["1", 2]', [1, 2]],
  [{ at: P.date }, '{"at": "2025-03-04"}', { at: new Date('2025-03-04') }],
  [P.objectOf(P.arrayOf(P.bool)), { a: '[true]' }, { a: [true] }],
  [P.tuple([P.integer, P.string]), '["1", "1"]', [1, '1']],
  [P.string, '3', '3'],
  [P.string, '{"a": 1}', '{"a": 1}'],
  [P.any, '[1]', '[1]'],
  [P.oneOfType([P.integer, P.arrayOf(P.any), P.string]), '[1]', '[1]'],
  [P.string.coerce('trim').default('a'), ' b ', 'b'],
  [P.string.default('a'), null, 'a'],
  [P.string.isOptional, null, undefined],
  [{ a: P.string.isOptional, b: P.string, c: z.string().optional() }, { a: null, b: null, c: null }, { b: null }],
  [P.arrayOf(P.string.isOptional), [null], [undefined]],
])('what a model sends is converted (%#)', async (spec, value, expected) => {
  expect(await echoTool(spec).execute({ value })).toStrictEqual(expected);
});

test('null is undefined for a parameter with a default in the signature, unless the spec asks for null', async () => {
  function take(a, b = 'b', c = 'c', d = 'd', e = 'e') {
    return [a, b, c, d, e];
  }
  const specs = [P.string, P.string, P.string.isRequiredOrNull, P.oneOfType([P.string, P.null])];
  const made = toolOf(guardFunction(take, specs));
  expect(await made.execute({ a: null, b: null, c: null, d: null, e: null })).toEqual([null, 'b', null, null, 'e']);
});

test.each([
  [P.integer, '3 apples', 'value: expected integer, received string'],
  [P.arrayOf(P.integer), '[1, ', 'value: expected JSON text, but it cannot be parsed'],
  [{ ids: P.arrayOf(P.integer) }, '{"ids": ["x"]}', 'value.ids[0]: expected integer, received string'],
  [{ link: P.string.coerce((text) => new URL(text).href) }, { link: 'hunter2' }, 'value.link: it cannot be converted'],
])('a refusal names the field (%#)', async (spec, value, line) => {
  const message = `echo(): 1 problem with the arguments\n  ${line}`;
  configure({ showValues: true });
  await expect(echoTool(spec).execute({ value })).rejects.toMatchObject({ name: 'GuardError', message });
  expect(echoTool(spec).inputSchema['~standard'].validate({ value }).issues).toMatchObject([
    { message: expect.stringContaining(line.split(': ')[1]) },
  ]);
});

test('a guard that is off gets what could be converted', async () => {
  const made = echoTool({ a: P.integer, b: P.arrayOf(P.any) }, undefined, { mode: 'off' });
  expect(await made.execute({ value: { a: '1', b: '[' } })).toEqual({ a: 1, b: '[' });
});

test.runIf(HAS_AJV)('a step runs once, though an SDK parses before it calls', async () => {
  const double = vi.fn((n) => n * 2);
  const made = echoTool({ n: P.integer.coerce(double) });
  const client = await mcpClientOf(made);
  expect((await client.call({ value: { n: 1 } })).structuredContent).toEqual({ n: 2 });
  expect((await callThroughAi(made, { value: { n: 2 } })).outcome.output).toEqual({ n: 4 });
  expect(double).toHaveBeenCalledTimes(2);
  await client.close();
});

test('a DTO class is a required parameter, and arrives as an instance', async () => {
  class Guest extends dtoOf({ name: P.string.isRequired.coerce('trim'), beds: P.integer.default(1) }) {}
  class Hotel {
    @guard book(guest: Guest) {
      return guest;
    }
  }
  const made = toolOf(new Hotel(), 'book');
  expect(await made.execute({ guest: '{"name": " Ada "}' })).toStrictEqual(
    Object.assign(new Guest(), { name: 'Ada', beds: 1 }),
  );
  expect(inputJson(made)).toMatchObject({ required: ['guest'], $defs: { Guest: { required: ['name'] } } });
  await expect(made.execute({ guest: null })).rejects.toThrow(/input\.guest: /);
});

const Named = P.shape({ a: P.string, inner: { x: P.integer } }).describe({ id: 'Named' });

test.runIf(HAS_AJV).each([
  [P.object, { any: 1 }],
  [P.objectOf(P.plainObject), { a: { b: 1 } }],
  [P.allOf([{ a: P.string }, { b: P.string }]), { a: 'a', b: 'b' }],
  [P.allOf([Named, { inner: { y: P.integer } }]), { a: 'a', inner: { x: 1, y: 2 } }],
  [P.allOf([P.oneOfType([{ a: P.string }, { c: P.string }]), { b: P.string }]), { c: 'c', b: 'b' }],
  [z.intersection(z.object({ a: z.string() }), z.record(z.string(), z.string())), { a: 'a', b: 'b' }],
])('a valid value passes the schema that ai sends (%#)', async (spec, value) => {
  const { told, outcome } = await callThroughAi(echoTool(spec), { value });
  expect([compileSchema(told.inputSchema)({ value }), outcome.output]).toEqual([true, value]);
  expect(compileSchema(told.inputSchema)({ value, more: 1 })).toBe(false);
});

test.each([
  [/generator/, () => toolOf(guardFunction(async function* list() {}, [], { yields: P.string }))],
  [/generator/, () => toolOf(guardFunction(function* list(_n) {}, [P.integer]))],
  [/strcit/, () => echoTool(P.string, { strcit: true })],
  [/default/, () => echoTool(P.integer.default('one'))],
])('a tool that cannot work is a SpecError at once: %s', (message, make) => {
  expect(make).toThrow(SpecError);
  expect(make).toThrow(message);
});

test('toolOf can be handed to map', () => {
  const functions = ['a', 'b'].map((name) => guardFunction({ [name](_value) {} }[name], [P.any]));
  expect(functions.map(toolOf).map(({ name }) => name)).toEqual(['a', 'b']);
});
