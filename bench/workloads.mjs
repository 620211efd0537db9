// The arguments of each workload. They pass through JSON, as those of a request or a queue do.

const order = (n) => ({
  id: `order-${n}`,
  total: n + 0.5,
  paid: n % 2 === 0,
  customer: { name: `name-${n}`, age: n % 90, address: { city: `city-${n}`, zip: `${n}` } },
});
const badOrder = { ...order(1), customer: { ...order(1).customer, address: { city: 'a', zip: 1 } } };

export const rows = (count, n = 0) =>
  Array.from({ length: count }, (_, id) => ({ id, name: `row-${n}`, price: id + 0.5 }));

/** The same rows from twelve sources, each of which sends a key of its own, and its keys in its own order. */
const mixedRows = (count, n) =>
  rows(count, n).map(({ id, name, price }) => {
    const own = { [`source${id % 12}`]: true };
    return id % 2 === 0 ? { ...own, id, name, price } : { name, price, ...own, id };
  });

const events = [
  (n) => ({ type: 'click', x: n, y: n + 1 }),
  (n) => ({ type: 'key', code: `key-${n}` }),
  (n) => ({ type: 'scroll', delta: n + 0.5 }),
  (n) => ({ type: 'focus', active: n % 8 > 3 }),
];

const tree = (depth, value) => ({
  value,
  children: depth === 0 ? [] : [1, 2, 3].map((n) => tree(depth - 1, value + n)),
});

export const WORKLOADS = {
  primitives: { good: (n) => [`id-${n}`, n, n % 2 === 0], bad: ['id', 1.5, true] },
  nested: { good: (n) => [order(n)], bad: [badOrder] },
  exact: { good: (n) => [order(n)], bad: [{ ...order(1), customer: { ...order(1).customer, extra: 1 } }] },
  blacklist: { good: (n) => [order(n)], bad: [{ ...order(1), role: 'admin' }] },
  rows: { good: (n) => [rows(100, n)], bad: [[...rows(99), { id: 1, name: 'a', price: '1' }]] },
  layouts: { good: (n) => [mixedRows(100, n)], bad: [[...mixedRows(99, 0), { id: 1, name: 'a', price: '1' }]] },
  union: { good: (n) => [events[n % 4](n)], bad: [{ type: 'scroll', delta: '1' }] },
  tree: { good: (n) => [tree(3, n)], bad: [{ value: 1, children: [{ value: '1', children: [] }] }] },
};

/** The workload whose schema this one uses. */
export const schemaOf = (workload) => (workload === 'layouts' ? 'rows' : workload);

export function inputsOf(workload) {
  return Array.from({ length: 1024 }, (_, n) => JSON.parse(JSON.stringify(WORKLOADS[workload].good(n))));
}
