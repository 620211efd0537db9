import { PropTypes as P } from 'propguard';
import { toJsonSchema } from 'propguard/schema';
import { expect, test } from 'vitest';
import { verdict } from '../support/outcomes.js';

function plain(spec, options?) {
  const { $schema: _, ...schema } = toJsonSchema(spec, options);
  return schema;
}

const NOTHING = { not: {} };

test.each([
  ['a union of nil alone', P.oneOfType([P.undefined]), NOTHING],
  ['a oneOf of nil alone', P.oneOf([undefined]), NOTHING],
  ['a range without an end', P.numberRange(0, Infinity), { type: 'number', minimum: 0 }],
  ['a range past every number', P.numberRange(Infinity, Infinity), NOTHING],
  ['a range below every number', P.numberRange(-Infinity, -Infinity), NOTHING],
  ['any, which at the root takes null too', P.any, {}],
])('the schema of %s', (_name, spec, schema) => {
  expect(plain(spec)).toEqual(schema);
  expect(verdict(spec, 1)).toBe(schema !== NOTHING);
});

test('a coerced oneOf spells its bigints as text', () => {
  expect(plain(P.oneOf([1n, 'many']), { coerced: true })).toEqual({ type: 'string', enum: ['1', 'many'] });
});

test('what JSON cannot hold is refused without a path at the root', () => {
  expect(() => toJsonSchema(P.func)).toThrow(/^toJsonSchema: JSON Schema cannot describe/);
});

test.each([
  [/b/y, '^(?:b)'],
  [/^\p{L}$/u, '^\\p{L}$'],
  [/^.$/, '^.$|[^\\u0000-\\uffff]'],
  [/^a./, '^a.|[^\\u0000-\\uffff]'],
  [/a/i, undefined],
  [/\u{2}/, undefined],
])('%s has the pattern %s, which refuses nothing that it passes', (regex, pattern) => {
  expect(plain(P.stringMatching(regex)).pattern).toBe(pattern);
});

test("another library's reference may lead into one of its definitions", () => {
  const input = () => ({
    $ref: '#/$defs/Box/properties/size',
    $defs: { Box: { type: 'object', properties: { size: { type: 'integer' } } } },
  });
  const schema = {
    '~standard': { version: 1, vendor: 'other', validate: (value) => ({ value }), jsonSchema: { input } },
  };
  const { properties, $defs } = toJsonSchema({ size: schema });
  const [, name] = JSON.stringify(properties.size).match(/"#\/\$defs\/(\w+)\/properties\/size"/);
  expect($defs[name].properties.size).toEqual({ type: 'integer' });
});
