import fc from 'fast-check';
import { standardFunction } from 'openai/helpers/standard-schema';
import { PropTypes as P, SpecError } from 'propguard';
import { arbitraryOf } from 'propguard/testing';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { runs } from '../support/runs.js';
import { JSON_LEAVES, LOOSE_LEAVES, specsOf } from '../support/specs.js';
import { callThroughAi, compileSchema, echoTool, HAS_AJV, inputJson } from '../support/tools.js';

const strictTool = (spec, guardOptions?) => echoTool(spec, { strict: true }, guardOptions);
const askOpenAi = ({ name, inputSchema }) => standardFunction({ name, parameters: inputSchema });
const Room = P.shape({ beds: P.integer.default(1), note: P.string.isOptional }).describe({ id: 'Room' });

test("OpenAI's own check refuses optional fields, and takes the strict form", async () => {
  const spec = { room: Room.describe('Which room'), tags: P.arrayOf(P.string.isRequired, { unique: true }) };
  expect(() => askOpenAi(echoTool(spec))).toThrow();
  const made = strictTool(spec, { blacklist: ['isAdmin'], deep: true });
  expect(askOpenAi(made).function).toMatchObject({ strict: true, parameters: { required: ['value'] } });
  expect(inputJson(made).$defs).toEqual({
    Room: {
      type: 'object',
      properties: { beds: { type: ['integer', 'null'] }, note: { type: ['string', 'null'] } },
      required: ['beds', 'note'],
      additionalProperties: false,
    },
  });
  const { told, outcome } = await callThroughAi(made, { value: { room: { beds: null, note: null }, tags: null } });
  expect([told.strict, outcome.output]).toStrictEqual([true, { room: { beds: 1 } }]);
  await expect(made.execute({ value: { tags: ['a', 'a'] } })).rejects.toThrow('value.tags[1]');
});

test.each([
  [
    { a: P.string, b: P.string.isRequiredOrNull, c: P.oneOf([null, 1]) },
    { a: null, b: null, c: null },
    { b: null, c: null },
  ],
  [P.oneOfType([{ a: P.string.isRequired, x: P.bool }, { b: P.string.isRequired }]), { a: 'a', x: null }, { a: 'a' }],
  [P.allOf([Room, { floor: P.integer }]), { beds: null, note: null, floor: null }, { beds: 1 }],
  [z.object({ a: z.string().nullish() }), { a: null }, { a: null }],
])('null is absent, unless the spec asks for it (%#)', async (spec, value, expected) => {
  askOpenAi(strictTool(spec));
  expect(await strictTool(spec).execute({ value })).toStrictEqual(expected);
});

test.each([
  [P.tuple([P.string]), 'at .value: strict mode cannot describe a tuple'],
  [{ all: P.objectOf(P.string) }, 'at .value.all: strict mode cannot describe an object whose keys are not declared'],
  [P.array, 'at .value[]: strict mode cannot describe a value without a type'],
  [P.any.isRequired, 'at .value: strict mode cannot describe a value without a type'],
  [
    z.object({ a: z.string().optional() }),
    "at .value.a: strict mode cannot describe an optional field of another library's",
  ],
])('what strict mode cannot say is a SpecError at once (%#)', (spec, message) => {
  expect(() => strictTool(spec)).toThrow(SpecError);
  expect(() => strictTool(spec)).toThrow(message);
});

test.each([
  [/^(?=.*\d)\w+$/, false],
  [/^\w+(?<!x)$/, false],
  [/^(\w)\1$/, false],
  [/^[(?=]+\(?=(?:a)(?<b>b)$/, true],
])('a pattern that looks around or refers back is left to the guard: %s', async (regex, isKept) => {
  const made = strictTool(P.stringMatching(regex).isRequired);
  expect('pattern' in inputJson(made).properties.value).toBe(isKept);
  await expect(made.execute({ value: 'ax' })).rejects.toThrow('value');
});

const words = (count, length = 1) => Array.from({ length: count }, (_, at) => String(at).padStart(length, 'w'));
const nested = (levels) => (levels === 0 ? P.bool.isRequired : P.arrayOf({ a: nested(levels - 1) }).isRequired);
const wide = (names) => Object.fromEntries(names.map((name) => [name, P.bool.isRequired]));

test.each([
  ['1000 enum values', (over) => ({ a: P.oneOf(words(500)).isRequired, b: P.oneOf(words(500 + over)).isRequired })],
  ['10 levels', (over) => nested(9 + over)],
  ['10 levels', (over) => ({ a: nested(8 + over).describe({ id: 'Deep' }) })],
  ['5000 fields', (over) => wide(words(4999 + over))],
  ['15000 characters', (over) => P.oneOf(words(300 + over, 50)).isRequired],
  ['120000 characters', (over) => wide(words(119 + over, 1000))],
])('a schema may have %s, and no more', (limit, specOf) => {
  expect(strictTool(specOf(0)).strict).toBe(true);
  expect(() => strictTool(specOf(1))).toThrow(SpecError);
  expect(() => strictTool(specOf(1))).toThrow(`more than ${limit}`);
});

test('an allOf keeps the tighter of two bounds', () => {
  const spec = P.allOf([P.integerRange(1, 9).isRequired, P.integerRange(3, 20).isRequired]).isRequired;
  expect(inputJson(strictTool(spec)).properties.value).toEqual({ type: 'integer', minimum: 3, maximum: 9 });
});

describe.runIf(HAS_AJV)('whatever arbitraryOf makes, written as JSON, passes the schema and is accepted', () => {
  const leaves = [
    ...[...JSON_LEAVES, ...LOOSE_LEAVES, P.date, P.bigint, P.stringLength(2, 5), P.integer.default(1), Room],
    ...[Room, { c: P.bool }].map((more) =>
      P.allOf([P.oneOfType([{ a: P.bool.isRequired }, { b: P.bool.isRequired }]), more]),
    ),
  ];
  const asJson = (value) =>
    JSON.parse(JSON.stringify(value, (_key, part) => (typeof part === 'bigint' ? String(part) : part)));

  /** The ways for a model in strict mode to write the value: every key is there, and null stands for an absent one. */
  function withNulls(value, schema, root) {
    if (schema.$ref) return withNulls(value, root.$defs[schema.$ref.split('/').at(-1)], root);
    if (schema.anyOf) {
      const forms = schema.anyOf.map((member) => [member, withNulls(value, member, root)]);
      return (forms.find(([member, form]) => compileSchema({ ...member, $defs: root.$defs ?? {} })(form)) ?? [
        0,
        value,
      ])[1];
    }
    if (Array.isArray(value)) return schema.items ? value.map((item) => withNulls(item, schema.items, root)) : value;
    if (!schema.properties || typeof value !== 'object' || value === null) return value;
    const fieldAt = (key) => (Object.hasOwn(value, key) ? withNulls(value[key], schema.properties[key], root) : null);
    return { ...value, ...Object.fromEntries(schema.required.map((key) => [key, fieldAt(key)])) };
  }

  test.each([false, true])('strict: %s', async (strict) => {
    let described = 0;
    const property = fc.asyncProperty(specsOf(leaves), fc.nat(), async (spec, seed) => {
      let made: ReturnType<typeof echoTool>;
      try {
        made = echoTool(spec, { strict });
      } catch (error) {
        if (strict && error.message.includes('strict mode cannot describe')) return;
        throw error;
      }
      described++;
      if (strict) askOpenAi(made);
      const schema = inputJson(made);
      const validate = compileSchema(schema);
      for (const json of asJson(fc.sample(arbitraryOf({ value: spec }), { seed, numRuns: 5 }))) {
        const input = strict ? withNulls(json, schema, schema) : json;
        expect(validate(input), JSON.stringify([input, schema])).toBe(true);
        await made.execute(input);
      }
    });
    const numRuns = runs(150, 12);
    await fc.assert(property, { seed: 20, numRuns });
    expect(described).toBeGreaterThan(numRuns / 3);
  });
});
