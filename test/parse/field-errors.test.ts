import { PropTypes as P, SpecError } from 'propguard';
import { fieldErrors, parseProps } from 'propguard/schema';
import { expect, test } from 'vitest';
import { thrownBy } from '../support/outcomes.js';

const errorsOf = (spec, input) => fieldErrors(thrownBy(() => parseProps(spec)(input)).issues);
const wrong = P.integer.error('wrong');

test('messages are grouped by the name that a form gives the field', () => {
  const long = 'k'.repeat(100);
  const spec = { lines: P.arrayOf({ qty: wrong }), 'first-name': wrong, 'a.b': wrong, '': wrong, [long]: wrong };
  const input = { lines: [{ qty: 'x' }], 'first-name': 'x', 'a.b': 'x', '': 'x', [long]: 'x' };
  expect(Object.keys(errorsOf(spec, input))).toEqual(['lines[0].qty', 'first-name', '["a.b"]', '[""]', long]);
  expect({ ...errorsOf(wrong, 'x') }).toEqual({ '': ['wrong'] });
  const issues = [
    { path: ['a'], message: 'one' },
    { path: [{ key: 'a' }], message: 'two' },
  ];
  expect({ ...fieldErrors(issues) }).toEqual({ a: ['one', 'two'] });
});

test('no key can harm the result, and a field without issues has no entry', () => {
  const errors = errorsOf(P.objectOf(wrong), JSON.parse('{"__proto__":"x","constructor":"x"}'));
  expect(JSON.stringify(errors)).toBe('{"__proto__":["wrong"],"constructor":["wrong"]}');
  expect(errors.toString).toBeUndefined();
});

test('an error in place of its issues is a mistake', () => {
  expect(() => fieldErrors(new Error('x'))).toThrow(SpecError);
});
