import { checkProps, PropTypes as P } from 'propguard';
import { expect, test } from 'vitest';
import { problems, refusal, verdict } from '../support/outcomes.js';

const Payment = P.oneOfType([
  { kind: P.oneOf(['card']).isRequired, last4: P.stringLength(4, 4).isRequired, brand: P.oneOf(['visa', 'amex']) },
  P.lazy(() => ({ kind: P.oneOf(['bank']).isRequired, iban: P.string.isRequired, bic: P.string.isRequired })),
]);

test('the member with the matching tag explains the failure', () => {
  expect(problems(Payment, { kind: 'bank' })).toEqual(['required at 0/iban', 'required at 0/bic']);
  expect(problems(Payment, { kind: 'card', last4: '1234', brand: 'other' })).toEqual(['value at 0/brand']);
});

test('the only member of the same kind explains the failure', () => {
  const spec = P.oneOfType([P.oneOf(['auto']), P.integerRange(1, 9), P.arrayOf(P.string), { a: P.number }]);
  expect(refusal(spec, 50).issues).toMatchObject([{ code: 'value', expected: 'integer from 1 to 9' }]);
  expect(problems(spec, ['a', 1])).toEqual(['type at 0/1']);
  expect(problems(spec, { a: 'x' })).toEqual(['type at 0/a']);
});

test.each([
  [P.oneOfType([P.string, P.number]), true, 'type', 'string or number'],
  [P.oneOfType([P.oneOf(['auto']), P.number]), 'manual', 'value', "one of 'auto' or number"],
  [P.oneOfType([P.oneOf(['auto']), P.number]), true, 'type', "one of 'auto' or number"],
  [Payment, { kind: 'cash' }, 'type', "object with kind 'card' or object with kind 'bank'"],
  [P.oneOfType([{ a: P.any.isRequired }, { b: P.any.isRequired }]), {}, 'type', 'object {a} or object {b}'],
])('otherwise one issue lists what was expected (%#)', (spec, value, code, expected) => {
  expect(refusal(spec, value).issues).toMatchObject([{ code, expected, path: [0] }]);
});

test('an Error from one member does not stop the next from passing', () => {
  const spec = P.oneOfType([P.custom(() => JSON.parse('{')), P.number]);
  expect([verdict(spec, 1), verdict(spec, 'a')]).toEqual([true, false]);
  expect(checkProps(spec)('a')).toContain('Prop must be one of 2 given PropTypes');
});

test('a long union lists its first eight members', () => {
  const spec = P.oneOfType(Array.from({ length: 300 }, (_, n) => ({ k: P.oneOf([n]).isRequired })));
  expect(refusal(spec, { k: -1 }).issues[0].expected).toMatch(/^object with k 0 or .* or object with k 7 or \.\.\.$/);
});
