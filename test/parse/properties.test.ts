// Parsing over random specs, with inputs near to what each would pass.
import { inspect } from 'node:util';
import fc from 'fast-check';
import { areValidProps, configure, PropTypes as P } from 'propguard';
import { coerceProps, parseProps, toJsonSchema } from 'propguard/schema';
import { expect, test } from 'vitest';
import { runs } from '../support/runs.js';

const DAY = '2025-03-04';
const noise = fc.constantFrom(undefined, null, '', ' ', 'x', '1', 1, [], {});
const pair = (spec, near) => ({ spec, input: fc.oneof({ weight: 14, arbitrary: near }, noise) });
const leaf = (spec, ...inputs) => pair(spec, fc.constantFrom(...inputs));

const PLAIN = [
  leaf(P.string, 'x'),
  leaf(P.integer, 1, 2, '2'),
  leaf(P.bool, true, false, 'true'),
  leaf(P.date, DAY, new Date(0)),
  leaf(P.bigint, '1', 1n),
  leaf(P.oneOf(['x', 1]), 'x', 1, '1'),
  leaf(P.integer.default(7), 1, undefined),
  leaf(P.arrayOf(P.integer).default([7]), [1], undefined),
  leaf(
    P.shape({ a: P.integer.default(7).isOptional }).default(() => ({ junk: 1 })),
    {},
    undefined,
  ),
];
const STEPPED = [
  leaf(P.stringLength(1).coerce('trim', 'upperCase'), ' x ', 'x'),
  leaf(P.arrayOf(P.string).coerce('split'), 'a,b'),
  leaf(P.shape({ a: P.date }).coerce('json'), `{"a":"${DAY}","junk":1}`),
  leaf(
    P.integer.coerce((value) => value.length),
    'ab',
    [1],
  ),
];
const CHAINS = [
  (spec) => spec,
  (spec) => spec.isRequired,
  (spec) => spec.isOptional,
  (spec) => spec,
  (spec) => P.lazy(() => spec),
];

function shapeOf(fields, isExact = false) {
  const spec = P.shape(Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, field.spec])), {
    isExact,
  });
  const inputs = Object.fromEntries(Object.entries(fields).map(([key, { input }]) => [key, input]));
  const input = fc.tuple(fc.record(inputs, { noNullPrototype: true }), fc.nat(3)).map(([own, n]) => {
    const entries = Object.entries(own).filter(([, value]) => value !== undefined || n === 0);
    return Object.fromEntries(n < 2 && !isExact ? [['junk', 1], ...entries.reverse()] : entries);
  });
  return pair(spec, input);
}

function casesOf(leaves) {
  const { chained } = fc.letrec((tie) => {
    const part = tie('chained');
    const fields = fc.dictionary(fc.constantFrom('a', 'b', 'c', 'constructor'), part, { maxKeys: 3 });
    const shapes = fc.array(
      fields.map((given) => shapeOf(given)),
      { minLength: 2, maxLength: 3 },
    );
    const merged = (members) => fc.tuple(...members.map(({ input }) => input)).map((all) => Object.assign({}, ...all));
    const specs = (members) => members.map(({ spec }) => spec);
    const union = (members) => pair(P.oneOfType(specs(members)), fc.oneof(...members.map(({ input }) => input)));
    return {
      chained: fc
        .tuple(tie('base'), fc.constantFrom(...CHAINS))
        .map(([base, chain]) => ({ ...base, spec: chain(base.spec) })),
      base: fc.oneof(
        { maxDepth: 3 },
        { weight: 3, arbitrary: fc.noBias(fc.constantFrom(...leaves)) },
        { weight: 3, arbitrary: fc.tuple(fields, fc.nat(5)).map(([given, n]) => shapeOf(given, n === 0)) },
        part.map(({ spec, input }) => pair(P.arrayOf(spec), fc.array(input, { maxLength: 2 }))),
        part.map(({ spec, input }) => pair(P.tuple([spec]), fc.tuple(input))),
        part.map(({ spec, input }) => pair(P.objectOf(spec), fc.record({ a: input }))),
        fc.array(part, { minLength: 1, maxLength: 3 }).map(union),
        fc
          .array(fields, { minLength: 2, maxLength: 2 })
          .map((all) =>
            union(all.map((own, n) => shapeOf({ ...own, kind: leaf(P.oneOf([`k${n}`]).isRequired, `k${n}`) }))),
          ),
        shapes.map((members) => pair(P.oneOfType(specs(members)), merged(members))),
        shapes.map((members) => pair(P.allOf([...specs(members), P.object]), merged(members))),
      ),
    };
  });
  const options = fc.record(
    { from: fc.constantFrom('json', 'text', 'form', 'env'), strip: fc.boolean() },
    { noNullPrototype: true },
  );
  return fc.tuple(chained, options).chain(([field, given]) => {
    const { spec, input } = shapeOf({ field });
    return fc.tuple(fc.constant(spec), fc.constant(given), fc.array(input, { minLength: 4, maxLength: 4 }));
  });
}

const picture = (value) => inspect(value, { depth: null });
const schemaOf = (spec) => JSON.stringify(toJsonSchema(spec, { coerced: true }));
const outcomeOf = (spec, options, input) => parseProps(spec, options)['~standard'].validate(input);

/** Runs a property on each input, and shows that both outcomes were common. */
function check(seed, leaves, property) {
  const verdicts = [];
  for (const [spec, options, inputs] of fc.sample(casesOf(leaves), {
    seed,
    numRuns: runs(400, 25),
  })) {
    for (const input of inputs) {
      const before = picture(input);
      const outcome = outcomeOf(spec, options, input);
      try {
        property(spec, options, input, outcome);
      } catch (cause) {
        throw new Error(`${JSON.stringify(options)} ${schemaOf(spec)}\n${before}\n${picture(outcome)}`, { cause });
      }
      expect(picture(input)).toBe(before);
      verdicts.push(!outcome.issues);
    }
  }
  const share = verdicts.filter(Boolean).length / verdicts.length;
  expect([share > 0.4, share < 0.9]).toEqual([true, true]);
}

test('a result passes the check, is what coerceProps gives, and under strip has no undeclared key', () => {
  check(1, [...PLAIN, ...STEPPED], (spec, options, input, { value, issues }) => {
    if (issues) return expect(JSON.stringify(issues)).not.toContain('and then passed');
    expect(areValidProps(spec)(value)).toBe(true);
    expect(picture(coerceProps(spec, options)(input))).toBe(picture(value));
    // Only an objectOf declares every key.
    if (options.strip && !schemaOf(spec).includes('"additionalProperties":{'))
      expect(picture(value)).not.toContain('junk: ');
  });
});

test('without steps, parsing a result again changes nothing', () => {
  check(2, PLAIN, (spec, options, _input, { value, issues }) => {
    if (!issues) expect(picture(outcomeOf(spec, options, value).value)).toBe(picture(value));
  });
});

test.runIf(process.env.ENGINE_PATH === 'generated')('generated code and closures agree', () => {
  check(3, [...PLAIN, ...STEPPED], (spec, options, input, outcome) => {
    configure({ compile: false });
    const other = outcomeOf(spec, options, input);
    configure({ compile: true });
    expect(picture(other)).toBe(picture(outcome));
    expect(other.value === input).toBe(outcome.value === input);
  });
});
