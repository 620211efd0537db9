// Measures the time per field as a spec grows, and prints it as JSON: node growth.mjs <form> "<n> fields"|"<n> levels"
import assert from 'node:assert/strict';
import { areValidProps, guardFunction, PropTypes as P } from '../dist/index.js';
import { parseProps } from '../dist/schema.js';
import { time } from './timing.mjs';

const [form, size] = process.argv.slice(2);
const count = Number.parseInt(size, 10);

const KINDS = [
  [P.string.isRequired, 'tea'],
  [P.integerRange(0, 99).isRequired, 7],
  [P.boolean.isRequired, true],
  [P.stringLength(1, 20).isOptional, 'pot'],
  [P.number.default(1), 2.5],
];

/** The specs, or with `part` 1 the values, of that many fields. */
const flat = (length, part) => Object.fromEntries(Array.from({ length }, (_, n) => [`field${n}`, KINDS[n % 5][part]]));

/** Each level has five fields and a list with the next. */
function nested(levels, part) {
  if (levels === 1) return flat(5, part);
  const next = nested(levels - 1, part);
  return { ...flat(5, part), children: part === 0 ? P.arrayOf(next).isRequired : [next] };
}

const isFlat = size.endsWith('fields');
const [spec, value] = [0, 1].map((part) => (isFlat ? flat : nested)(count, part));
const fields = isFlat ? count : count * 6 - 1;

/** The least that any check must do: it reads each field once. */
function reader() {
  const reads = (at, object) =>
    Object.keys(object).flatMap((key) =>
      key === 'children' ? reads(`${at}.children[0]`, object.children[0]) : `${at}.${key} !== undefined`,
    );
  return new Function('input', `if (${reads('input', value).join(' && ')}) return true; throw new Error();`);
}

/** What a hand-written loop takes to copy an object in the order of its keys. */
function copy(input) {
  if (input.field0 === undefined) throw new Error();
  const result = {};
  for (const key of Object.keys(input)) result[key] = key === 'children' ? input[key].map(copy) : input[key];
  return result;
}

const FORMS = {
  guard: () => guardFunction((_input) => true, [spec]),
  check: () => areValidProps(spec),
  parser: () => parseProps(spec, { strip: true }),
  'reading each field': reader,
  'copying in a loop': () => copy,
};
const run = FORMS[form]();
if (form === 'check') assert.equal(run({}), false);
else assert.throws(() => run({}));
const text = JSON.stringify({ ...value, ...(form === 'parser' && { etag: 'a' }) });
const inputs = Array.from({ length: Math.ceil(2000 / fields) }, () => JSON.parse(text));
assert.deepEqual(run(inputs[0]), form === 'parser' || form === 'copying in a loop' ? value : true);
const results = [...inputs];
const ns = time(() => {
  for (let n = 0; n < inputs.length; n++) results[n] = run(inputs[n]);
  return results.length;
});
console.log(JSON.stringify({ ns: ns / inputs.length / fields }));
