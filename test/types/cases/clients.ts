// A parser's input type, as tRPC, Hono and react-hook-form read it.
import { sValidator } from '@hono/standard-validator';
import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
import { createTRPCClient } from '@trpc/client';
import { initTRPC } from '@trpc/server';
import { Hono } from 'hono';
import { hc } from 'hono/client';
import { dtoOf, PropTypes as P } from 'propguard';
import { parseProps } from 'propguard/schema';
import { useFieldArray, useForm } from 'react-hook-form';

const Line = P.exact({ sku: P.string.isRequired, qty: P.integer.default(1) }).isRequired;
const fields = {
  email: P.email.isRequired,
  due: P.date.isOptional,
  plan: P.oneOf(['free', 'pro']).default('free'),
  address: P.exact({ city: P.string.isRequired }).isOptional,
  lines: P.arrayOf(Line).isRequired,
};
class NewOrder extends dtoOf(fields) {
  get count(): number {
    return this.lines.length;
  }
}
const Search = {
  q: P.string.isRequired,
  page: P.integer.default(1),
  tags: P.arrayOf(P.string.isRequired),
  sort: P.string,
};

const t = initTRPC.create();
const router = t.router({
  add: t.procedure
    .input(parseProps(NewOrder, { strip: true }))
    .output(parseProps({ id: P.integer.isRequired }, { strip: true }))
    .mutation(({ input }) => ({ id: input.due?.getTime() ?? input.count, secret: 'a' })),
  search: t.procedure.input(parseProps(Search, { from: 'form' })).mutation(({ input }) => input.page.toFixed()),
  list: t.procedure.input(parseProps(P.shape({ page: P.integer.default(1) }).isOptional)).query(() => 1),
});
const trpc = createTRPCClient<typeof router>({ links: [] });
trpc.add.mutate({ email: 'a', lines: [{ sku: 'a' }] }).then(({ id }) => id.toFixed());
trpc.add.mutate({ email: 'a', due: '2026-01-01', plan: 'pro', lines: [], referrer: 'dropped' });
trpc.add.mutate({ lines: [] }); // error: 'email' is missing
trpc.add.mutate({ email: 'a', plan: 1, lines: [] }); // error: is not assignable
trpc.search.mutate(new FormData());
trpc.search.mutate({ q: 'a', page: '2' });
trpc.list.query();

const app = new Hono()
  .post('/orders', sValidator('json', parseProps(NewOrder)), (c) => c.json(c.req.valid('json').count))
  .get('/orders', sValidator('query', parseProps(Search, { from: 'form' })), (c) => c.json(c.req.valid('query').page))
  .put('/orders', sValidator('form', parseProps(Search, { from: 'form' })), (c) => c.json(c.req.valid('form').page))
  .get('/orders/:id', sValidator('param', parseProps({ id: P.integer.isRequired }, { from: 'text' })), (c) =>
    c.json(c.req.valid('param').id.toFixed()),
  );
const hono = hc<typeof app>('/');
hono.orders.$post({ json: { email: 'a', due: '2026-01-01', lines: [{ sku: 'a' }], referrer: 'a' } });
hono.orders.$post({ json: { email: 1, lines: [] } }); // error with strictNullChecks: 'number' is not assignable
hono.orders.$get({ query: { q: 'a' } });
hono.orders.$get({ query: { q: 'a', page: '2', tags: 'a', 'tags[]': ['b'] } });
hono.orders.$get({ query: { page: '2' } }); // error with strictNullChecks: is not assignable
hono.orders.$put({ form: { q: 'a', tags: ['a', 'b'] } });
hono.orders[':id'].$get({ param: { id: '1' } });

export function useOrderForm(): void {
  const resolver = standardSchemaResolver(parseProps(P.exact(fields).isRequired));
  const form = useForm({ resolver, defaultValues: { email: '', lines: [{ sku: '' }] } });
  form.register('lines.0.qty', { valueAsNumber: true });
  form.register('emial'); // error: '"emial"' is not assignable
  form.setValue('due', '2026-01-01');
  form.setValue('plan', 1); // error: is not assignable
  form.handleSubmit((order) => order.due?.getTime() ?? order.plan.length);
  form.formState.errors.address?.city?.message?.trim();
  form.formState.errors.lines?.[0]?.qty?.message?.trim();
  useFieldArray({ control: form.control, name: 'lines' }).append({ sku: 'a' });
}

export function useOpenForm(): void {
  const form = useForm({ resolver: standardSchemaResolver(parseProps(NewOrder)) });
  form.setValue('email', 1); // error: 'number' is not assignable
  form.handleSubmit((order) => order.count.toFixed());
  form.formState.errors.lines?.[0]?.qty?.message?.trim();
  useFieldArray({ control: form.control, name: 'lines' }).fields.map(({ sku }) => sku.trim());
}

export function useSearchForm(): void {
  const resolver = standardSchemaResolver(parseProps(Search, { from: 'form' }));
  const form = useForm({ resolver, defaultValues: { q: '', page: '1' } });
  form.setValue('page', true); // error: is not assignable
  form.watch('q')?.trim();
  form.handleSubmit((search) => search.page.toFixed());
  form.formState.errors.page?.message?.trim();
  form.formState.errors.sort?.message?.trim();
}
