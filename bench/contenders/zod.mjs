import * as z from 'zod';
import { contender } from '../service.mjs';

const order = (object) =>
  object({
    id: z.string(),
    total: z.number(),
    paid: z.boolean(),
    customer: object({ name: z.string(), age: z.int(), address: object({ city: z.string(), zip: z.string() }) }),
  });

export const schemas = {
  primitives: () => [z.string(), z.int(), z.boolean()],
  nested: () => order(z.object),
  exact: () => order(z.strictObject),
  blacklist: () => order(z.object).extend({ isAdmin: z.never().optional(), role: z.never().optional() }),
  rows: () => z.array(z.object({ id: z.int(), name: z.string(), price: z.number() })),
  union: () =>
    z.discriminatedUnion('type', [
      z.object({ type: z.literal('click'), x: z.number(), y: z.number() }),
      z.object({ type: z.literal('key'), code: z.string() }),
      z.object({ type: z.literal('scroll'), delta: z.number() }),
      z.object({ type: z.literal('focus'), active: z.boolean() }),
    ]),
  tree() {
    const Tree = z.object({ value: z.number(), children: z.array(z.lazy(() => Tree)) });
    return Tree;
  },
  other: (key) => z.object({ [key]: z.string(), nested: z.object({ count: z.number() }) }),
};

export default contender(schemas, (schema) => z.validate.bind(undefined, z.compile(schema)));
