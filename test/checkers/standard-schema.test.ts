import { sValidator } from '@hono/standard-validator';
import { type } from 'arktype';
import { Hono } from 'hono';
import { guardFunction, PropTypes as P } from 'propguard';
import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { problems, refusal, verdict } from '../support/outcomes.js';

describe.each([
  ['zod', z.object({ tags: z.array(z.string()) })],
  ['valibot', v.object({ tags: v.array(v.string()) })],
  ['arktype', type({ tags: 'string[]' })],
])('a %s schema', (_name, schema) => {
  test('is a spec, with its paths joined', () => {
    expect(verdict({ post: schema }, { post: { tags: ['a'] } })).toBe(true);
    expect(verdict({ post: schema }, { post: { tags: ['a', 1] } })).toBe(false);
    expect(refusal({ post: schema }, { post: { tags: ['a', 1] } }).issues).toMatchObject([
      { code: 'custom', path: [0, 'post', 'tags', 1], received: 'number' },
    ]);
  });

  test('decides about nil when bare, and is optional when wrapped', () => {
    expect([schema, P.schema(schema), P.schema(schema).isRequired].map((spec) => verdict(spec, null))).toEqual([
      false,
      true,
      false,
    ]);
  });

  test('brings no input into the issues', () => {
    expect(JSON.stringify(refusal(schema, { tags: [{}], password: 'hunter2' }))).not.toContain('hunter2');
  });

  test('is not reached by isExact', () => {
    expect(verdict(schema, { tags: [], extra: 1 }, { isExact: true })).toBe(true);
  });
});

test('a bare schema that allows nil passes it, also in a required union', () => {
  expect(verdict(z.string().optional(), undefined)).toBe(true);
  expect(verdict(P.oneOfType([z.null(), P.string]).isRequired, null)).toBe(true);
  expect(verdict(P.oneOfType([z.number(), P.string]).isRequired, null)).toBe(false);
});

test('the body gets the input, not the output', () => {
  const input = { count: '3', extra: true };
  expect(guardFunction((value) => value, [z.object({ count: z.coerce.number() })])(input)).toBe(input);
  expect(input).toEqual({ count: '3', extra: true });
});

test('an async schema fails, and leaves no unhandled rejection', async () => {
  const unhandled = vi.fn();
  process.on('unhandledRejection', unhandled);
  const schemas = [
    z.string().refine(async () => true),
    z.string().refine(() => JSON.parse('{')),
    v.pipeAsync(
      v.string(),
      v.checkAsync(async () => true),
    ),
  ];
  for (const schema of schemas) {
    expect(verdict(schema, 'a')).toBe(false);
    expect(refusal(schema, 'a').message).toContain('checks must be synchronous');
  }
  await new Promise((resolve) => setTimeout(resolve));
  process.off('unhandledRejection', unhandled);
  expect(unhandled).not.toHaveBeenCalled();
});

test.each([() => undefined, () => true, () => ({ issues: [] }), () => JSON.parse('{')])(
  'a broken schema never passes (%#)',
  (validate) => {
    const schema = { '~standard': { version: 1, vendor: 'broken', validate } };
    expect(verdict(schema, 1)).toBe(false);
    expect(problems(schema, 1)).toEqual(['custom at 0']);
  },
);

describe('a checker as a Standard Schema', () => {
  const Order = P.exact({ sku: P.string.isRequired, qty: P.integer.isRequired.error('how many?') }).isRequired;

  test('gives the value or the issues', () => {
    const order = { sku: 'a', qty: 1 };
    expect(Order['~standard']).toMatchObject({ version: 1, vendor: 'propguard' });
    expect(Order['~standard'].validate(order).value).toBe(order);
    expect(Order['~standard'].validate({ sku: 1 }).issues).toMatchObject([
      { path: ['sku'], message: 'expected string, received number' },
      { path: ['qty'], message: 'how many?' },
    ]);
  });

  test("validates a request in Hono's standard validator", async () => {
    const app = new Hono().post('/', sValidator('json', Order), (c) => c.json(c.req.valid('json')));
    const post = (body) =>
      app.request('/', { method: 'POST', body: JSON.stringify(body), headers: { 'content-type': 'application/json' } });
    expect(await (await post({ sku: 'a', qty: 1 })).json()).toEqual({ sku: 'a', qty: 1 });
    const refused = await post({ sku: 'a', qty: 1, coupon: 'x' });
    expect([refused.status, (await refused.json()).error]).toMatchObject([
      400,
      [{ code: 'extra-key', path: ['coupon'] }],
    ]);
  });
});
