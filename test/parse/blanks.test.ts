import { PropTypes as P, SpecError } from 'propguard';
import { parseProps } from 'propguard/schema';
import { describe, expect, test } from 'vitest';
import { parseProblems } from '../support/outcomes.js';

describe.each(['json', 'text', 'form', 'env'])('from %s', (from) => {
  const spec = {
    text: P.string,
    any: P.any,
    kept: P.string.isOptional,
    region: P.string.default('eu'),
    rows: P.arrayOf({ at: P.date }),
    tags: P.arrayOf(P.string.isRequired),
  };
  const input = { text: '', any: ' ', kept: '', region: '\t', rows: [{ at: '' }], tags: ['a', '', 'b'] };

  test("'absent' drops a blank that the spec would take", () => {
    const options = { from, blanks: 'absent' };
    expect(parseProps(spec, options)(input)).toStrictEqual({ region: 'eu', rows: [{}], tags: ['a', 'b'] });
    expect(parseProblems(parseProps({ secret: P.string.isRequired }, options), { secret: '' })).toEqual([
      'required at secret',
    ]);
  });

  test("'null' clears a field that passes null", () => {
    expect(parseProps(spec, { from, blanks: 'null' })(input)).toStrictEqual({
      text: null,
      any: null,
      region: 'eu',
      rows: [{ at: null }],
      tags: ['a', 'b'],
    });
  });

  test('a blank inside a default stays', () => {
    const parse = parseProps({ in: P.shape({ prefix: P.string }).default({ prefix: '' }) }, { from, blanks: 'absent' });
    expect(parse({})).toStrictEqual({ in: { prefix: '' } });
  });
});

test('without the option, a blank is null only where nothing else would pass', () => {
  const spec = { due: P.date.isRequiredOrNull, at: P.date, n: P.integer.isRequiredOrNull.default(1), s: P.string };
  expect(parseProps(spec, { from: 'form' })({ due: '', at: '', n: '', s: '' })).toStrictEqual({
    due: null,
    n: 1,
    s: '',
  });
});

test('another word is a mistake', () => {
  expect(() => parseProps(P.any, { blanks: true })).toThrow(SpecError);
});
