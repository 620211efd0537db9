// Measures a check or a parser that is called directly, and prints it as JSON: node standalone.mjs <library> <workload>
import assert from 'node:assert/strict';
import { LIBRARIES } from './standalone-schemas.mjs';
import { sink, time } from './timing.mjs';

const [name, workload] = process.argv.slice(2);

const post = (n, more) => ({
  id: n,
  score: -n - 0.5,
  views: n * 1e9,
  title: `Post ${n}`,
  body: 'Tea is a drink. '.repeat(20),
  isPublic: n % 2 === 0,
  author: { name: 'Ada', karma: n, isStaff: false, ...more },
  ...more,
});

const picture = (id) => ({
  id,
  taken: new Date(id * 1e9),
  caption: 'From above',
  url: `https://img.shop.example/p/${id}.jpg`,
  width: 800,
});

const review = (id) => ({ id, stars: 4.5, title: 'Pours well', text: 'It does not drip.', pictures: [picture(id)] });

const product = (n, more) => ({
  id: n,
  listed: new Date(n * 1e9),
  name: `Teapot ${n}`,
  maker: 'Kiln',
  summary: 'Stoneware, for six cups.',
  price: 39.9,
  rebate: n % 2 ? 10 : null,
  stock: n % 1000,
  state: 'listed',
  page: `https://shop.example/products/${n}?ref=feed`,
  tags: ['tea', 'kitchen', 'gift'],
  pictures: [picture(n), picture(n + 1)],
  reviews: [review(n + 2), review(n + 3)],
  ...more,
});

const DATA = {
  post: { make: post, spoil: (value) => ({ ...value, author: { ...value.author, karma: '1' } }) },
  product: {
    make: product,
    spoil: (value) => ({ ...value, price: 0, reviews: [review(1), { ...review(2), stars: 6 }] }),
  },
};

/** Each has a schema, what it does about undeclared keys, and how it is called. */
const WORKLOADS = {
  loose: ['post', 'loose', 'check'],
  exact: ['post', 'exact', 'check'],
  stripped: ['post', 'stripped', 'parse'],
  check: ['product', 'loose', 'check'],
  parse: ['product', 'stripped', 'parse'],
  standard: ['product', 'stripped', 'standard'],
};

const library = await LIBRARIES[name]();

/** Gives the function to time, and its inputs. Those of a parser have a key to strip. */
function prepare(title, isValid, count) {
  const [schema, keys, form] = WORKLOADS[title];
  const { make, spoil } = DATA[schema];
  const made = library[form](library.build(schema, keys));
  const standard = made['~standard'];
  const run = form === 'standard' ? (input) => standard.validate(input) : made;
  const extra = { etag: 'a' };
  if (form === 'check') {
    assert.deepEqual(
      [make(1), spoil(make(1)), make(1, extra)].map((input) => run(input)),
      [true, false, keys === 'loose'],
    );
  } else if (form === 'parse') {
    assert.deepEqual(structuredClone(run(make(1, extra))), make(1));
    assert.throws(() => run(spoil(make(1))));
  } else {
    assert.deepEqual(structuredClone(run(make(1, extra)).value), make(1));
    assert.ok(run(spoil(make(1))).issues.length > 0);
  }
  const inputs = Array.from({ length: count }, (_, n) => make(n, form === 'check' ? undefined : extra));
  // A clone has the layouts and the flat strings of data that has come from outside.
  return [run, structuredClone(isValid ? inputs : inputs.map(spoil))];
}

// The other workloads are hot too, as in an application.
for (const title of Object.keys(WORKLOADS)) {
  const [run, [input]] = prepare(title, true, 1);
  for (let call = 0; call < 2000; call++) sink.total += run(input) ? 1 : 0;
}

const isValid = !workload.endsWith(', invalid');
const [run, inputs] = prepare(workload.replace(', invalid', ''), isValid, isValid ? 512 : 64);
// Results are kept, so that the optimiser cannot leave them unmade.
const results = [...inputs];
function batch() {
  for (let n = 0; n < inputs.length; n++) results[n] = run(inputs[n]);
  return results.length;
}
function throwingBatch() {
  for (let n = 0; n < inputs.length; n++) {
    try {
      run(inputs[n]);
    } catch (error) {
      results[n] = error.message;
    }
  }
  return results.length;
}
console.log(JSON.stringify({ ns: time(workload === 'parse, invalid' ? throwingBatch : batch) / inputs.length }));
