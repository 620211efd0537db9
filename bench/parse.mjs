// Measures one parser on one workload, and prints it as JSON: node --expose-gc parse.mjs <contender> <workload>
//
// Each fills in defaults, converts, drops undeclared keys and checks, and must give the very same result.
import assert from 'node:assert/strict';
import { parse as parseQuery } from 'node:querystring';
import { sink, time } from './timing.mjs';

const [name, workload] = process.argv.slice(2);
const viaJson = (value) => JSON.parse(JSON.stringify(value));
const rows = (count, n) =>
  Array.from({ length: count }, (_, id) => ({
    id,
    name: ` row-${n} `,
    price: id + 0.5,
    ...(id % 2 && { stock: 3 }),
    etag: 'a',
  }));
const parsedRows = (count) => rows(count, 0).map(({ id, price, stock = 0 }) => ({ id, name: 'row-0', price, stock }));

const QUERY = {
  input: (n) => parseQuery(`page=${n + 1}&open=true&utm_source=mail`),
  result: { page: 1, size: 20, open: true },
  bad: { page: '0', open: 'true' },
};

const WORKLOADS = {
  query: { ...QUERY, input: (n) => viaJson(QUERY.input(n)) },
  // What Express hands to a route has no prototype, which makes listing its keys slow.
  'bare query': QUERY,
  order: {
    input: (n) =>
      viaJson({
        email: ` Ada${n}@Shop.example`,
        due: new Date(n * 1e9).toISOString(),
        lines: [{ sku: 'tea', qty: 2 }, { sku: 'pot' }, { sku: 'cup', qty: 6, etag: 'a' }],
        source: 'web',
      }),
    result: {
      email: 'ada0@shop.example',
      due: new Date(0),
      plan: 'free',
      lines: [
        { sku: 'tea', qty: 2 },
        { sku: 'pot', qty: 1 },
        { sku: 'cup', qty: 6 },
      ],
    },
    bad: { email: 'ada', due: '2025-03-04T10:00:00Z', lines: [] },
  },
  rows: { input: (n) => viaJson(rows(100, n)), result: parsedRows(100), bad: [{ id: 1, name: 'a', price: '1' }] },
};

async function zodSchemas() {
  const z = await import('zod');
  const number = (min, max) => z.coerce.number().int().min(min).max(max);
  const line = z.object({ sku: z.string().min(1).max(20), qty: z.int().min(1).max(99).default(1) });
  const schemas = {
    query: z.object({
      page: number(1, 9999).default(1),
      size: number(1, 100).default(20),
      open: z.stringbool().optional(),
    }),
    order: z.object({
      email: z.string().trim().toLowerCase().pipe(z.email()),
      due: z.coerce.date(),
      plan: z.enum(['free', 'pro']).default('free'),
      lines: z.array(line),
    }),
    rows: z.array(z.object({ id: z.int(), name: z.string().trim(), price: z.number(), stock: z.int().default(0) })),
  };
  return [z, schemas];
}

const CONTENDERS = {
  async propguard(kind) {
    const [{ PropTypes: P }, { parseProps }] = await Promise.all([
      import('../dist/engine.js'),
      import('../dist/schema.js'),
    ]);
    const line = { sku: P.stringLength(1, 20).isRequired, qty: P.integerRange(1, 99).default(1) };
    const specs = {
      query: {
        page: P.integerRange(1, 9999).default(1),
        size: P.integerRange(1, 100).default(20),
        open: P.bool.isOptional,
      },
      order: {
        email: P.email.isRequired.coerce('trim', 'lowerCase'),
        due: P.date.isRequired,
        plan: P.oneOf(['free', 'pro']).default('free'),
        lines: P.arrayOf(line).isRequired,
      },
      rows: P.arrayOf({
        id: P.integer.isRequired,
        name: P.string.isRequired.coerce('trim'),
        price: P.number.isRequired,
        stock: P.integer.default(0),
      }).isRequired,
    };
    return parseProps(specs[kind], { from: kind === 'query' ? 'form' : 'json', strip: true });
  },
  async zod(kind) {
    const [, schemas] = await zodSchemas();
    return (input) => schemas[kind].parse(input);
  },
  async 'zod-compiled'(kind) {
    const [z, schemas] = await zodSchemas();
    const schema = z.compile(schemas[kind]);
    return (input) => schema.parse(input);
  },
  async arktype(kind) {
    const { type } = await import('arktype');
    const number = (range) => type('string.integer.parse').to(range);
    const line = type({ '+': 'delete', sku: '1 <= string <= 20', qty: '1 <= number.integer <= 99 = 1' });
    const types = {
      query: () =>
        type({
          '+': 'delete',
          page: number('1 <= number <= 9999').default('1'),
          size: number('1 <= number <= 100').default('20'),
          'open?': type("'true' | 'false'").pipe((text) => text === 'true'),
        }),
      order: () =>
        type({
          '+': 'delete',
          email: type('string.trim').to('string.lower').to('string.email'),
          due: 'string.date.iso.parse',
          plan: "'free' | 'pro' = 'free'",
          lines: line.array(),
        }),
      rows: () =>
        type({
          '+': 'delete',
          id: 'number.integer',
          name: 'string.trim',
          price: 'number',
          stock: 'number.integer = 0',
        }).array(),
    };
    return types[kind]().assert;
  },
  typia: async (kind) => (await import('./dist/typia-parsers.js')).PARSERS[kind],
};

/** Other parsers are hot too, as in an application. */
async function heatOthers(kind) {
  for (const other of ['query', 'order', 'rows'].filter((one) => one !== kind)) {
    const [parse, input] = [await CONTENDERS[name](other), WORKLOADS[other].input(0)];
    for (let call = 0; call < 2000; call++) sink.total += parse(input) ? 1 : 0;
  }
}

/** A number as the workload is a count of rows, parsed in one call. */
async function measureScale(count) {
  const [parse, input] = [await CONTENDERS[name]('rows'), viaJson(rows(count, 0))];
  let [ms, mb] = [Infinity, Infinity];
  for (let round = 0; round < 7; round++) {
    globalThis.gc();
    const [heap, start] = [process.memoryUsage().heapUsed, performance.now()];
    const result = parse(input);
    ms = Math.min(ms, performance.now() - start);
    globalThis.gc();
    if (round === 0) mb = (process.memoryUsage().heapUsed - heap) / 2 ** 20;
    assert.equal(result.length, count);
  }
  return { ms, mb };
}

async function measure() {
  const { input, result, bad } = WORKLOADS[workload];
  const kind = workload.replace('bare ', '');
  await heatOthers(kind);
  const parse = await CONTENDERS[name](kind);
  assert.deepEqual(structuredClone(parse(input(0))), result);
  assert.throws(() => parse(bad));
  const inputs = Array.from({ length: kind === 'rows' ? 64 : 1024 }, (_, n) => input(n));
  // Results are kept, so that the optimiser cannot leave them unmade.
  const results = [...inputs];
  const ns = time(() => {
    for (let n = 0; n < inputs.length; n++) results[n] = parse(inputs[n]);
    return results.length;
  });
  return { ns: ns / inputs.length };
}

console.log(JSON.stringify(await (workload in WORKLOADS ? measure() : measureScale(Number(workload)))));
