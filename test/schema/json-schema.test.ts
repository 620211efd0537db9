import { Validator } from '@seriousme/openapi-schema-validator';
import Ajv from 'ajv';
import Ajv2020 from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { type } from 'arktype';
import fc from 'fast-check';
import { areValidProps, getContract, guardFunction, PropTypes as P, SpecError } from 'propguard';
import * as dev from 'propguard/dev';
import { toJsonSchema } from 'propguard/schema';
import { arbitraryOf } from 'propguard/testing';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { isLong, runs } from '../support/runs.js';
import { JSON_LEAVES, LOOSE_LEAVES, specsOf } from '../support/specs.js';

const DRAFTS = { 'draft-2020-12': Ajv2020, 'draft-07': Ajv };
// Ajv generates code, and gives the same answers whichever way the engine runs.
const withAjv = describe.runIf(process.env.ENGINE_PATH === 'generated');
const plain = (spec, options?) => {
  const { $schema: _, ...schema } = toJsonSchema(spec, options);
  return schema;
};

/** The value with one part replaced, dropped or added. */
function mutations(value) {
  const junk = fc.constantFrom(null, 0, 1, 1.5, -1, 3, '', 'a', 'ab', '😀', true, [], [1], {}, { z: 1 }, { a: 'a' });
  if (typeof value !== 'object' || value === null) return junk;
  const changes = Object.keys(value)
    .slice(0, 4)
    .map((key) => mutations(value[key]).map((part) => Object.assign(structuredClone(value), { [key]: part })));
  const sizes = Array.isArray(value)
    ? [value.slice(1), [...value, 1]]
    : [Object.fromEntries(Object.entries(value).slice(1)), { ...value, z: 1 }];
  return fc.oneof(junk, fc.constantFrom(...sizes), ...changes, ...changes);
}

withAjv.each(Object.entries(DRAFTS))('in %s', (target, Validator) => {
  const ajv = addFormats(new Validator({ ownProperties: true, strictTypes: false, strictTuples: false }));
  const compile = (spec, options?) => ajv.compile(toJsonSchema(spec, { target, ...options }));

  /** Pairs of verdicts, the checker's and Ajv's, on values at or near a generated spec. */
  function compare(seed, leaves, judge) {
    const seen = { true: 0, false: 0 };
    const options = fc.constantFrom(
      {},
      {},
      { isExact: true, deep: true },
      { blacklist: ['z'] },
      { blacklist: ['z'], deep: true },
    );
    const property = fc.property(specsOf(leaves), options, fc.nat(), (field, given, valueSeed) => {
      const [spec] = getContract(guardFunction((_value) => {}, [{ field }], given)).checks;
      const [passes, validate] = [areValidProps(spec), compile(spec)];
      const good = JSON.parse(JSON.stringify(fc.sample(arbitraryOf({ field }), { seed: valueSeed, numRuns: 6 })));
      for (const value of [
        ...good,
        ...good.flatMap((near) => fc.sample(mutations(near), { seed: valueSeed, numRuns: 4 })),
      ]) {
        if (value === null) continue;
        judge(passes(value), validate(value), JSON.stringify([value, validate.schema]));
        seen[passes(value)]++;
      }
    });
    const numRuns = runs(250, 12);
    fc.assert(property, { seed, numRuns, endOnFailure: true });
    expect(Math.min(seen.true, seen.false)).toBeGreaterThan(4 * numRuns);
  }

  test('Ajv gives the verdict of the checker', () => {
    compare(12, JSON_LEAVES, (own, theirs, details) => expect(theirs, details).toBe(own));
  });

  test('Ajv refuses nothing that the checker passes, where a schema cannot say as much', () => {
    compare(13, LOOSE_LEAVES, (own, theirs, details) => expect(theirs || !own, details).toBe(true));
  });

  test("another library's schema is embedded, with its references", () => {
    const List = z.object({ n: z.number(), next: z.lazy(() => List).optional() });
    const validate = compile({ list: List, name: P.schema(type('string > 1')) });
    const values = [
      { list: { n: 1, next: { n: 2 } }, name: null },
      { list: { n: 1, next: { n: 'x' } } },
      { list: { n: 1 }, name: 'a' },
    ];
    expect(values.map((value) => validate(value))).toEqual([true, false, false]);
  });
});

withAjv('in OpenAPI 3.0', () => {
  test('a real validator accepts the schemas', async () => {
    const specs = fc.sample(specsOf([...JSON_LEAVES, ...LOOSE_LEAVES, P.date, P.schema(z.string().nullable())]), {
      seed: 14,
      numRuns: runs(300, 30),
    });
    const schemas = specs.flatMap((field, index) => {
      const text = JSON.stringify(toJsonSchema({ field }, { target: 'openapi-3.0', coerced: true }));
      const { definitions = {}, ...root } = JSON.parse(
        text.replaceAll('#/definitions/', `#/components/schemas/S${index}.`),
      );
      return [
        [`S${index}`, root],
        ...Object.entries(definitions).map(([name, schema]) => [`S${index}.${name}`, schema]),
      ];
    });
    const document = {
      openapi: '3.0.3',
      info: { title: 'a', version: '1' },
      paths: {},
      components: { schemas: Object.fromEntries(schemas) },
    };
    expect(await new Validator().validate(document)).toEqual({ valid: true });
  });
});

test('OpenAPI 3.0 has its own words for null and for open bounds', () => {
  expect(
    plain({ n: P.numberRange.greaterThan(0), role: P.oneOf(['a']) }, { target: 'openapi-3.0' }).properties,
  ).toEqual({
    n: { type: 'number', minimum: 0, exclusiveMinimum: true, nullable: true },
    role: { type: 'string', enum: ['a', null], nullable: true },
  });
});

test('a schema reads as one would write it', () => {
  const Address = P.exact({ zip: P.allOf([P.stringLength(5, 5), P.stringMatching(/^\d+$/)]).isRequired }).describe({
    id: 'Address',
  });
  const User = P.shape({
    email: P.email.isRequired.describe({ examples: ['a@b.example'] }),
    nick: P.string,
    home: Address.isOptional.describe('Where'),
  });
  expect(toJsonSchema(User.describe({ id: 'User', title: 'A user' }))).toStrictEqual({
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    title: 'A user',
    type: 'object',
    properties: {
      email: { type: 'string', format: 'email', maxLength: 254, examples: ['a@b.example'] },
      nick: { type: ['string', 'null'] },
      home: { $ref: '#/$defs/Address', description: 'Where' },
    },
    required: ['email'],
    $defs: {
      Address: {
        type: 'object',
        properties: { zip: { type: 'string', minLength: 5, maxLength: 5, pattern: '^\\d+$' } },
        required: ['zip'],
        additionalProperties: false,
      },
    },
  });
  expect(areValidProps(User)({ email: 'a@b.example' })).toBe(true);
});

test('two specs with one id get two names only if they differ', () => {
  const named = (spec) => P.shape({ spec }).describe({ id: 'Part' }).isRequired;
  expect(Object.keys(plain({ a: named(P.string), b: named(P.string), c: named(P.bool) }).$defs)).toEqual([
    'Part',
    'Part_2',
  ]);
});

test('one checker under two descriptions keeps both', () => {
  const [a, b] = ['A', 'B'].map((title) => P.string.describe({ id: 'Name', title }));
  expect(Object.values(plain({ a, b }).$defs).map(({ title }) => title)).toEqual(['A', 'B']);
});

test.runIf(isLong)('a spec that reuses its parts is not written out in full', () => {
  const twins = Array.from({ length: 60 }).reduce((part) => P.shape({ left: part, right: part }), P.number);
  expect(JSON.stringify(toJsonSchema(twins)).length).toBeLessThan(1e6);
});

test.each([
  [P.date],
  [P.bigint],
  [P.func],
  [P.setOf(P.any)],
  [P.instanceOf(URL)],
  [P.oneOf([1n])],
  [v.string()],
  [z.date()],
])('what JSON cannot hold is a SpecError with its path, or {} (%#)', (spec) => {
  const list = { list: P.arrayOf({ at: spec }).isRequired };
  expect(() => toJsonSchema(list)).toThrow(/^toJsonSchema at \.list\[\]\.at: JSON Schema cannot describe/);
  expect(plain(list, { unrepresentable: 'any' }).properties.list.items.properties.at).toEqual({});
});

test('coerced describes the JSON that becomes a Date or a bigint', () => {
  expect([P.date, P.bigint].map((spec) => plain(spec, { coerced: true }))).toEqual([
    { type: 'string', format: 'date-time' },
    { type: 'string', pattern: '^-?\\d+$' },
  ]);
});

test('every checker is a Standard JSON Schema, which gives fresh objects', () => {
  const { input, output } = P.shape({ at: P.date, role: P.oneOf(['a']).isRequired })['~standard'].jsonSchema;
  const options = { target: 'draft-07', libraryOptions: { coerced: true } };
  input(options).properties.role.enum.push('b');
  expect(output(options)).toMatchObject({
    $schema: expect.stringContaining('draft-07'),
    properties: { role: { enum: ['a'] } },
  });
});

test.each([
  () => toJsonSchema(P.string, { target: 'draft-04' }),
  () => P.string['~standard'].jsonSchema.input({ target: 'draft-04' }),
  () => toJsonSchema(dev.PropTypes.string),
  () => {
    const listOf = () => P.shape({ next: P.lazy(listOf) });
    toJsonSchema(listOf());
  },
])('a mistake is a SpecError (%#)', (use) => {
  expect(use).toThrow(SpecError);
});

withAjv('references', () => {
  test.each(['a/b', 'a~1b', '100%', 'a b/ü'])('an embedded zod schema with the id %s resolves', (id) => {
    const part = z.string().min(2).meta({ id });
    const validate = new Ajv2020({ strict: false }).compile(
      toJsonSchema({ pair: z.object({ left: part, right: part }) }),
    );
    expect(
      [
        { left: 'ab', right: 'ab' },
        { left: 'ab', right: 'a' },
      ].map((pair) => validate({ pair })),
    ).toEqual([true, false]);
  });

  test('a long chain of named shapes has an end', () => {
    let spec = P.string;
    for (let link = 0; link < 210; link++) spec = P.shape({ next: spec }).describe({ id: `Link${link}` });
    expect(Object.keys(toJsonSchema(spec).$defs)).toHaveLength(209);
  });
});

withAjv.each([
  [P.hostname, 'example.com.', false, true],
  [P.isoDateTime, '2016-12-31T23:59:60Z', false, true],
  [P.isoDateTime, '2025-03-04 10:00:00Z', false, true],
  [P.isoDateTime, '2025-03-04T10:00:00+0100', false, true],
  [P.isoDateTime, `2025-03-04T10:00:59.${'9'.repeat(16)}Z`, true, false],
])('a format differs as the manual says (%#)', (spec, text, bySpec, byAjv) => {
  test(text, () => {
    const validate = addFormats(new Ajv2020()).compile(toJsonSchema(spec));
    expect([areValidProps(spec)(text), validate(text)]).toEqual([bySpec, byAjv]);
  });
});
