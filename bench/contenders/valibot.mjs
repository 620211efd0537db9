import * as v from 'valibot';
import { contender } from '../service.mjs';

const integer = v.pipe(v.number(), v.integer());
const order = (object) =>
  object({
    id: v.string(),
    total: v.number(),
    paid: v.boolean(),
    customer: object({ name: v.string(), age: integer, address: object({ city: v.string(), zip: v.string() }) }),
  });
const Tree = v.object({ value: v.number(), children: v.array(v.lazy(() => Tree)) });

const schemas = {
  primitives: () => [v.string(), integer, v.boolean()],
  nested: () => order(v.object),
  exact: () => order(v.strictObject),
  blacklist: () =>
    v.object({ ...order(v.object).entries, isAdmin: v.optional(v.never()), role: v.optional(v.never()) }),
  rows: () => v.array(v.object({ id: integer, name: v.string(), price: v.number() })),
  union: () =>
    v.variant('type', [
      v.object({ type: v.literal('click'), x: v.number(), y: v.number() }),
      v.object({ type: v.literal('key'), code: v.string() }),
      v.object({ type: v.literal('scroll'), delta: v.number() }),
      v.object({ type: v.literal('focus'), active: v.boolean() }),
    ]),
  tree: () => Tree,
  other: (key) => v.object({ [key]: v.string(), nested: v.object({ count: v.number() }) }),
};

export default contender(schemas, (schema) => v.is.bind(undefined, schema));
