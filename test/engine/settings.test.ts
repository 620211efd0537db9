import { areValidProps, checkProps, configure, PropTypes as P, reportProps, validateProps } from 'propguard';
import { parseProps } from 'propguard/schema';
import { expect, test } from 'vitest';
import { throws } from '../support/outcomes.js';

test.each([
  ['areValidProps', areValidProps, (check, value) => check(value)],
  ['checkProps', checkProps, (check, value) => check(value) === null],
  ['validateProps', validateProps, (check, value) => !throws(() => check(value))],
  ['reportProps', reportProps, (check, value) => check(value).isValid],
  ['parseProps', parseProps, (check, value) => !throws(() => check(value))],
])('a function from %s follows each change of the settings after its first call', (_name, create, passes) => {
  const check = create({ list: P.arrayOf(P.integer) });
  const verdicts = [3, 2, 3].map((maxItems) => {
    configure({ maxItems });
    return passes(check, { list: [1, 2, 3] });
  });
  expect(verdicts).toEqual([true, false, true]);
});

test('configure(null) changes nothing', () => {
  configure({ maxItems: 2 });
  configure(null);
  expect(configure().maxItems).toBe(2);
});
