import { type } from 'arktype';
import { contender } from '../service.mjs';

const order = (more) => ({
  ...more,
  id: 'string',
  total: 'number',
  paid: 'boolean',
  customer: { ...more, name: 'string', age: 'number.integer', address: { ...more, city: 'string', zip: 'string' } },
});

const schemas = {
  primitives: () => [type('string'), type('number.integer'), type('boolean')],
  nested: () => type(order()),
  exact: () => type(order({ '+': 'reject' })),
  blacklist: () => type({ ...order(), 'isAdmin?': 'never', 'role?': 'never' }),
  rows: () => type({ id: 'number.integer', name: 'string', price: 'number' }).array(),
  union: () =>
    type.or(
      { type: "'click'", x: 'number', y: 'number' },
      { type: "'key'", code: 'string' },
      { type: "'scroll'", delta: 'number' },
      { type: "'focus'", active: 'boolean' },
    ),
  tree: () => type.module({ Tree: { value: 'number', children: 'Tree[]' } }).Tree,
  other: (key) => type({ [key]: 'string', nested: { count: 'number' } }),
};

export default contender(schemas, (schema) => schema.allows);
