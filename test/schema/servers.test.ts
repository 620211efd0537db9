// A parser as the schema of a route.
import { sValidator } from '@hono/standard-validator';
import Fastify from 'fastify';
import { Hono } from 'hono';
import { PropTypes as P } from 'propguard';
import { parseProps } from 'propguard/schema';
import { expect, test } from 'vitest';

const Page = { page: P.integerRange(1, 99).default(1), ids: P.arrayOf(P.integer.isRequired) };

// Fastify generates code for its routes.
test.skipIf(process.env.ENGINE_PATH === 'forbidden')(
  "Fastify parses with the manual's validatorCompiler, and its Ajv changes nothing",
  async () => {
    const app = Fastify();
    app.setValidatorCompiler(({ schema, httpPart }) => {
      const parse = parseProps(schema, { from: httpPart === 'body' ? 'json' : 'form' });
      return (data) => {
        try {
          return { value: parse(data) };
        } catch (error) {
          return { error };
        }
      };
    });
    const schema = { body: P.exact({ qty: P.integer.isRequired }).isRequired, querystring: P.shape(Page) };
    app.post('/', { schema }, ({ body, query }) => ({ body, query }));
    const post = async (url, payload) => (await app.inject({ method: 'POST', url, payload })).json();

    expect(await post('/?ids=3', { qty: 1 })).toEqual({ body: { qty: 1 }, query: { page: 1, ids: [3] } });
    for (const payload of [{ qty: '1' }, { qty: null }, { qty: 1, isAdmin: true }, undefined]) {
      expect(await post('/', payload)).toMatchObject({ statusCode: 400 });
    }
    expect(await post('/?page=0', { qty: 1 })).toMatchObject({
      statusCode: 400,
      message: expect.stringContaining('page: '),
    });
  },
);

test('Hono hands its handler the parsed value', async () => {
  const app = new Hono().get('/', sValidator('query', parseProps(Page, { from: 'form' })), (c) =>
    c.json(c.req.valid('query')),
  );
  expect(await (await app.request('/?ids[]=1&ids[]=2&page=')).json()).toEqual({ page: 1, ids: [1, 2] });
  expect((await app.request('/?page=x')).status).toBe(400);
});
