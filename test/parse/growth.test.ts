// Wide and deep specs take other generated code than small ones do.
import fc from 'fast-check';
import { areValidProps, configure, dtoOf, PropTypes as P } from 'propguard';
import { parseProps } from 'propguard/schema';
import { expect, test, vi } from 'vitest';
import { isLong, runs } from '../support/runs.js';

const KINDS = [
  [P.string.isRequired.coerce('trim'), ' a'],
  [P.integer.default(1), 2],
  [P.boolean.isOptional, true],
  [P.date, new Date(0)],
];
const entriesOf = (count, part) => Array.from({ length: count }, (_, n) => [`key${n}`, KINDS[n % 4][part]]);

function outcomes(spec, input, compile) {
  configure({ compile });
  const bare = Object.assign(Object.create(null), input);
  const parsed = [{}, { strip: true }].flatMap((options) =>
    [input, bare].map((given) => {
      const { validate } = parseProps(spec, { ...options, from: given === bare ? 'form' : 'json' })['~standard'];
      // Generated code leaves the first instance of a class to the conversion.
      validate({});
      return validate(given);
    }),
  );
  const prototypes = parsed.map(({ value }) => value && Object.getPrototypeOf(value));
  return [
    JSON.stringify(parsed),
    prototypes,
    parsed.map(({ value }) => value === input),
    areValidProps(P.exact(spec))(input),
  ];
}

test.runIf(process.env.ENGINE_PATH === 'generated').each(isLong ? [5, 13, 30, 200] : [5, 13])(
  'with %i fields, generated code gives what closures give, keys in the same order',
  (count) => {
    const fields = Object.fromEntries(entriesOf(count, 0));
    const place = fc.nat(count - 1);
    const edit = fc.oneof(
      fc.tuple(place, place).map(
        ([from, to]) =>
          (entries) =>
            entries.splice(to, 0, ...entries.splice(from, 1)),
      ),
      place.map((at) => (entries) => entries.splice(at, 1)),
      place.map((at) => (entries) => entries.splice(at, 0, [['extra', 'key1[a]', 'valueOf', '7'][at % 4], 1])),
      fc.tuple(place, fc.constantFrom(undefined, null, Number.NaN, '', '3')).map(
        ([at, value]) =>
          (entries) =>
            entries.push([`key${at}`, value]),
      ),
    );
    const property = fc.property(fc.array(edit, { maxLength: 3 }), fc.boolean(), (edits, isClass) => {
      const entries = entriesOf(count, 1);
      for (const apply of edits) apply(entries);
      const [spec, input] = [isClass ? dtoOf(fields) : fields, Object.fromEntries(entries)];
      expect(outcomes(spec, input, true)).toEqual(outcomes(spec, input, false));
    });
    fc.assert(property, { seed: count, numRuns: runs(40) });
  },
);

test.runIf(process.env.ENGINE_PATH === 'generated').each([
  ['500 fields', (leaf) => [{ ...Object.fromEntries(entriesOf(499, 0)), last: leaf }, (last) => ({ last })]],
  [
    '8 levels of lists',
    (leaf) => [
      Array(8)
        .fill()
        .reduce((inner) => P.arrayOf({ inner }), leaf),
      (value) =>
        Array(8)
          .fill()
          .reduce((inner) => [{ inner }], value),
    ],
  ],
])('a spec of %s is converted by generated code', (_name, around) => {
  const [spec, wrap] = around({ n: P.integer.default(1) });
  const read = vi.fn(() => new Error().stack.split('\n').find((frame) => !/node_modules|Error|growth/.test(frame)));
  parseProps(spec)['~standard'].validate(wrap(Object.defineProperty({}, 'n', { get: read, enumerable: true })));
  expect(read.mock.results[0].value).toContain('/generated/convert-');
});

test.each([
  ['objects', (inner) => P.shape({ left: inner, right: inner }), (inner) => ({ left: inner, right: inner })],
  ['lists', (inner) => P.arrayOf(inner), (inner) => [inner, inner]],
])('50 levels of shared %s are not converted once for each way to them', (_name, nestSpec, nestValue) => {
  let reads = 0;
  const leaf = {
    get text() {
      if (++reads > 1e6) throw new Error('too many reads');
      return ' a';
    },
  };
  const levels = Array.from({ length: 50 });
  const spec = levels.reduce((inner) => nestSpec(inner), { text: P.string.coerce('trim') });
  const result = parseProps(spec)(levels.reduce((inner) => nestValue(inner), leaf));
  for (const side of [0, -1])
    expect(levels.reduce((outer) => Object.values(outer).at(side), result)).toEqual({ text: 'a' });
});
