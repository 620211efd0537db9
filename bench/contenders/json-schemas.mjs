// TypeBox and ajv both compile JSON Schema.
const [string, number, integer, boolean] = ['string', 'number', 'integer', 'boolean'].map((type) => ({ type }));
const object = (properties, more) => ({ type: 'object', required: Object.keys(properties), properties, ...more });

const order = (more) =>
  object(
    {
      id: string,
      total: number,
      paid: boolean,
      customer: object({ name: string, age: integer, address: object({ city: string, zip: string }, more) }, more),
    },
    more,
  );

export const events = [
  object({ type: { const: 'click' }, x: number, y: number }),
  object({ type: { const: 'key' }, code: string }),
  object({ type: { const: 'scroll' }, delta: number }),
  object({ type: { const: 'focus' }, active: boolean }),
];

export const schemas = {
  primitives: () => [string, integer, boolean],
  nested: () => order(),
  exact: () => order({ additionalProperties: false }),
  blacklist: () => ({ ...order(), properties: { ...order().properties, isAdmin: false, role: false } }),
  rows: () => ({ type: 'array', items: object({ id: integer, name: string, price: number }) }),
  union: () => ({ anyOf: events }),
  tree: () => object({ value: number, children: { type: 'array', items: { $ref: '#' } } }),
  other: (key) => object({ [key]: string, nested: object({ count: number }) }),
};
