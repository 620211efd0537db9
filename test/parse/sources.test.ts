import { parse as parseQuery } from 'node:querystring';
import fc from 'fast-check';
import { PropTypes as P, PropTypesError } from 'propguard';
import { coerceProps, parseProps } from 'propguard/schema';
import { describe, expect, test, vi } from 'vitest';
import { parseProblems } from '../support/outcomes.js';
import { runs } from '../support/runs.js';

describe('a form', () => {
  const Query = {
    page: P.integer,
    name: P.string,
    sort: P.oneOf(['up', 'down']).isOptional,
    on: P.bool,
    ids: P.arrayOf(P.integer.isRequired),
    filter: P.shape({ name: P.string, at: P.date, tags: P.arrayOf(P.string) }),
    rows: P.arrayOf({ n: P.integer }),
    counts: P.objectOf(P.integer),
    free: P.plainObject,
    'raw[]': P.string,
  };
  const parse = parseProps(Query, { from: 'form' });
  const forms = (query) => {
    const data = new FormData();
    for (const entry of new URLSearchParams(query)) data.append(...entry);
    return [
      parseQuery(query),
      new URLSearchParams(query),
      data,
      Object.assign(Object.create(Object.create(null)), parseQuery(query)),
    ];
  };

  test.each([
    ['page=&name=&sort=+&on=&ids=&filter=', { name: '' }],
    ['on=ON', { on: true }],
    ['on=No', { on: false }],
    ['on=0', { on: false }],
    ['ids=1', { ids: [1] }],
    ['ids[]=1', { ids: [1] }],
    ['ids=1&ids[]=2&ids[]=3', { ids: [1, 2, 3] }],
    ['ids[1]=2&ids[0]=1', { ids: [1, 2] }],
    ['ids[999999999]=1', { ids: [1] }],
    ['ids[0]=1&ids[2]=3', { ids: [1, 3] }],
    ['ids=1&ids=&ids=2', { ids: [1, 2] }],
    ['filter[name]=a&filter[at]=&filter[tags][]=b', { filter: { name: 'a', tags: ['b'] } }],
    ['rows[0][n]=1&rows[1][n]=2', { rows: [{ n: 1 }, { n: 2 }] }],
    ['rows[][n]=1&rows[][n]=2', { rows: [{ n: 1 }, { n: 2 }] }],
    ['counts[0]=1&counts[b]=', { counts: { 0: 1 } }],
    ['free[a][b]=1', { free: { a: { b: '1' } } }],
    ['raw[]=a&other[999999999]=1&ids[=1', { 'raw[]': 'a', 'other[999999999]': '1', 'ids[': '1' }],
  ])('%s', (query, expected) => {
    for (const form of forms(query)) expect(parse(form)).toStrictEqual(expected);
  });

  test.each([
    ['page=1&page=2&name=a&name=b', ['type at page', 'type at name']],
    ['page[]=1&on=banana', ['type at page', 'type at on']],
    ['page=+1', ['type at page']],
    ['ids[0]=1&ids[01]=3', ['type at ids']],
    ['ids[0]=1&ids[]=2&page=x', ['type at page', 'type at ids']],
    ['free[a]=1&free[a][b]=2', ['type at free']],
    [`free${'[a]'.repeat(17)}=1`, ['limit at free']],
  ])('%s is refused', (query, expected) => {
    for (const form of forms(query)) expect(parseProblems(parse, form)).toEqual(expected);
  });

  test('sixteen pairs of brackets are read', () => {
    expect(JSON.stringify(parse({ [`free${'[a]'.repeat(16)}`]: '1' })).match(/"a"/g)).toHaveLength(16);
  });

  test('a blank gets the default, also once it is trimmed, and is otherwise missing', () => {
    const spec = {
      page: P.integer.default(1),
      name: P.stringLength(1).coerce('trim').default('x'),
      n: P.integer.isRequired,
    };
    expect(coerceProps(spec, { from: 'form' })({ page: '', name: '  ', n: '' })).toStrictEqual({ page: 1, name: 'x' });
    expect(parseProblems(parseProps(spec, { from: 'form' }), { n: '' })).toEqual(['required at n']);
  });

  test('one file is a list of one', () => {
    const data = new FormData();
    data.append('files', new Blob(['a']));
    expect(parseProps({ files: P.arrayOf(P.instanceOf(Blob)) }, { from: 'form' })(data).files).toHaveLength(1);
  });

  test('any keys give a value or a refusal, set no prototype, and lose no value', () => {
    const part = fc.constantFrom(
      '[]',
      '[0]',
      '[1]',
      '[a]',
      '[__proto__]',
      '[constructor]',
      '[prototype]',
      '[length]',
      '[4294967294]',
      '[',
      ']',
      'a',
    );
    const key = fc
      .tuple(fc.constantFrom('a', 'b', '__proto__', 'constructor', ''), fc.array(part, { maxLength: 4 }))
      .map((parts) => parts.flat().join(''));
    const parsers = [
      { a: P.any, constructor: P.any, ['__proto__']: P.any },
      P.objectOf(P.oneOfType([P.string, P.array, P.object])),
    ].map((spec) => parseProps(spec, { from: 'form' }));
    const leaves = (value) => {
      if (typeof value === 'string') return [value];
      expect([Object.prototype, Array.prototype]).toContain(Object.getPrototypeOf(value));
      return Object.values(value).flatMap(leaves);
    };
    const seen = { passed: 0, refused: 0 };
    const property = fc.property(fc.array(key, { maxLength: 5 }), fc.constantFrom(...parsers), (keys, read) => {
      const form = new URLSearchParams(keys.map((name, index) => [name, `v${index}`]));
      let result: unknown;
      try {
        result = read(form);
      } catch (error) {
        seen.refused++;
        return error instanceof PropTypesError;
      }
      seen.passed++;
      expect(leaves(result).sort()).toEqual([...form.values()]);
      return Object.keys(Object.prototype).length === 0;
    });
    const numRuns = runs(3000, 300);
    fc.assert(property, { seed: 17, numRuns });
    expect(Math.min(seen.passed, seen.refused)).toBeGreaterThan(numRuns / 30);
  });
});

describe('the environment', () => {
  const Env = P.exact({
    PORT: P.integer.default(3000),
    DEBUG: P.bool,
    LEVEL: P.oneOf([1, 2]),
    NAME: P.string,
    HOSTS: P.arrayOf(P.hostname.isRequired),
    RANGE: P.tuple([P.integer, P.integer]),
    DB: P.shape({ pool: P.integer, since: P.date }),
  });
  const parse = parseProps(Env, { from: 'env' });

  test.each([
    [{ PORT: '', DEBUG: ' ', HOSTS: '', PATH: '/bin' }, {}],
    [
      { PORT: ' 80\r', DEBUG: ' Yes ', LEVEL: '2 ', NAME: ' [a] ' },
      { PORT: 80, DEBUG: true, LEVEL: 2, NAME: ' [a] ' },
    ],
    [
      { HOSTS: 'a, b,', RANGE: '1,2' },
      { HOSTS: ['a', 'b'], RANGE: [1, 2] },
    ],
    [
      { HOSTS: ' ["a"]', DB: '{"pool": 5, "since": "2025-03-04"}' },
      { HOSTS: ['a'], DB: { pool: 5, since: new Date('2025-03-04') } },
    ],
  ])('%j', (env, expected) => {
    expect(parse(env)).toStrictEqual({ PORT: 3000, ...expected });
  });

  test('every mistake is named', () => {
    expect(parseProblems(parse, { PORT: '80 80', HOSTS: 'a,b c', DB: '{pool: 5}' })).toEqual([
      'type at PORT',
      'value at HOSTS/1',
      'type at DB',
    ]);
  });

  test('process.env gives an ordinary object with only the keys of the member that passes', () => {
    vi.stubEnv('PROPGUARD_A', '1');
    vi.stubEnv('PROPGUARD_B', 'x');
    const spec = P.oneOfType([{ PROPGUARD_B: P.integer.isRequired }, { PROPGUARD_A: P.integer.isRequired }]);
    expect(parseProps(spec, { from: 'env' })(process.env)).toStrictEqual({ PROPGUARD_A: 1 });
  });
});
