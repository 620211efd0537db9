import { runInNewContext } from 'node:vm';
import { PropTypes as P } from 'propguard/engine';
import { parseProps } from 'propguard/schema';
import { expect, onTestFinished, test } from 'vitest';
import { thrownBy } from '../support/outcomes.js';

test('a key that Object.prototype has been given is not copied', () => {
  const parse = parseProps({ id: P.integer.default(1) });
  parse({});
  onTestFinished(() => delete Object.prototype.injected);
  Object.prototype.injected = true;
  expect(Object.keys(parse({ other: 2 })).sort()).toEqual(['id', 'other']);
});

test('a plain object of another realm is read as a query', () => {
  const parse = parseProps({ page: P.integer.isRequired }, { from: 'form' });
  expect(parse(runInNewContext("({ page: '2' })"))).toEqual({ page: 2 });
});

test('a default that fails a check only once is still a mistake', () => {
  let calls = 0;
  const spec = {
    paging: P.shape({})
      .custom(() => calls++ > 0)
      .default({}),
  };
  expect(thrownBy(() => parseProps(spec)({})).name).toBe('SpecError');
});
