import { runInThisContext } from 'node:vm';
import { checkProps, guardFunction, PropTypes as P } from 'propguard';
import { describe, expect, test, vi } from 'vitest';
import { passes, problems, refusal, summarise, throwingGetter, thrownBy, verdict } from '../support/outcomes.js';

const User = P.shape({ id: P.any });
const extra = { id: 1, extra: 1 };

describe('isExact', () => {
  test.each([
    ['a fields map', { id: P.any }, extra, 'extra'],
    ['arrayOf', P.arrayOf(User), [extra], '0/extra'],
    ['tuple', P.tuple([User]), [extra], '0/extra'],
    ['oneOfType', P.oneOfType([P.string, User]), extra, 'extra'],
    ['lazy', P.lazy(() => User), extra, 'extra'],
    ['validator', P.validator(checkProps({ id: P.any })), extra, 'extra'],
  ])('reaches through %s', (_name, spec, value, path) => {
    expect(problems(spec, value, { isExact: true })).toEqual([`extra-key at 0/${path}`]);
    expect([verdict(spec, value, { isExact: true }), verdict(spec, value)]).toEqual([false, true]);
  });

  test.each([
    ['a field', { user: User }, { user: extra }],
    ['objectOf', P.objectOf(User), { a: extra }],
    ['mapOf', P.mapOf(P.any, User), new Map([[1, extra]])],
    ['setOf', P.setOf(User), new Set([extra])],
  ])('reaches %s only when deep', (_name, spec, value) => {
    expect([passes(spec, value, { isExact: true }), passes(spec, value, { isExact: true, deep: true })]).toEqual([
      true,
      false,
    ]);
  });

  test('stops at object, at any, and at a shape that opts out', () => {
    for (const spec of [P.object, P.any, P.shape({}, { isExact: false })]) {
      expect(passes(spec, extra, { isExact: true, deep: true })).toBe(true);
    }
  });

  test('covers every level of a recursive spec when deep', () => {
    const List = P.shape({ next: P.lazy(() => List) });
    expect(problems(List, { next: { next: { a: 1 } } }, { isExact: true, deep: true })).toEqual([
      'extra-key at 0/next/next/a',
    ]);
    expect(passes(List, { next: { a: 1 } }, { isExact: true })).toBe(true);
  });

  test.each([
    ['(a) => {}', 1],
    ['a => {}', 1],
    ['async function f(a, b = 1, { c, d } = {}) {}', 3],
    ['function (a, /* x, y */ b = [1, ")"], c = (1, 2), d = /,\\)/,) {}', 4],
    ['({ ["f(" + 1](a, b) {} })["f(1"]', 2],
    ['(a, ...rest) => {}', Infinity],
    ['function (a) { return arguments[1]; }', Infinity],
    ['((a) => {}).bind(null)', Infinity],
  ])('lets `%s` take %s arguments', async (source, count) => {
    const guarded = guardFunction(runInThisContext(`(${source})`), [P.any], { isExact: true });
    const args = new Array(Math.min(count, 9)).fill({});
    await guarded(...args, undefined);
    const outcome = await (async () => guarded(...args, null))().catch(summarise);
    expect(Array.isArray(outcome) ? outcome : []).toEqual(count < 9 ? [`extra-argument at ${count}`] : []);
  });

  test('counts specs past the declared parameters, and finds no extra argument beside rest', () => {
    expect(guardFunction(() => 1, [P.any, P.any], { isExact: true })(1, 2)).toBe(1);
    expect(guardFunction(() => 1, [], { isExact: true, rest: P.any })(1, 2)).toBe(1);
  });
});

describe('blacklist', () => {
  const blacklist = ['isAdmin'];
  const admin = { isAdmin: false };

  test('covers every object argument and the items of arrays, with or without a spec', () => {
    const guarded = guardFunction(() => {}, [User, P.any], { blacklist });
    expect(summarise(thrownBy(() => guarded(admin, [1, admin], null, Object.create(admin))))).toEqual([
      'blacklisted at 0/isAdmin',
      'blacklisted at 1/1/isAdmin',
      'blacklisted at 3/isAdmin',
    ]);
    expect(guarded({ isAdmin: undefined }, 'isAdmin', { nested: admin })).toBeUndefined();
  });

  test.each([
    [{ a: [{ b: admin }] }, 'a/0/b'],
    [[[admin]], '0/0'],
    [new Map([['k', admin]]), '0'],
    [{ a: new Set([1, admin]) }, 'a/1'],
  ])('goes all the way down when deep (%#)', (value, path) => {
    expect(passes(P.any, value, { blacklist })).toBe(true);
    expect(problems(P.any, value, { blacklist, deep: true })).toEqual([`blacklisted at 0/${path}/isAdmin`]);
  });

  test('follows inherited data when deep, and calls no inherited getter', () => {
    const merged = Object.assign({}, JSON.parse('{"__proto__": {"user": {"isAdmin": true}}}'));
    expect(problems(P.any, merged, { blacklist, deep: true })).toEqual(['blacklisted at 0/user/isAdmin']);
    expect(passes(P.any, Object.create(throwingGetter('user')), { blacklist, deep: true })).toBe(true);
  });

  test('skips typed arrays, and the methods of arrays', () => {
    expect(passes(P.any, { bytes: new Uint8Array(5e7), list: [] }, { blacklist: ['0', 'filter'], deep: true })).toBe(
      true,
    );
  });

  test('takes an error source', () => {
    const error = new Error('no');
    const source = vi.fn(() => 'not yours to set');
    expect(refusal(P.any, admin, { blacklist, blacklistError: error })).toBe(error);
    expect(refusal(P.any, admin, { blacklist, blacklistError: source }).message).toContain(
      'input.isAdmin: not yours to set',
    );
    expect(source.mock.calls).toEqual([
      [{ prop: admin, propName: null, props: null, blacklistedPropsFound: blacklist }],
    ]);
  });
});

test('rest checks each argument past the list', () => {
  const sum = guardFunction((_label, ..._numbers) => {}, [P.string], { rest: P.number.isRequired });
  sum('a');
  expect(thrownBy(() => sum('a', 1, 'x', undefined)).message).toBe(`<anonymous>(): 2 problems with the arguments
  argument 3: expected number, received string
  argument 4: expected number, received undefined`);
});

test('names come from the option, else from the source, and never decide the binding', () => {
  const specs = [P.any, P.string, P.string];
  const labels = (fn, options?) =>
    thrownBy(() => guardFunction(fn, specs, options)(1, 1, 1)).issues.map((issue) => issue.parameter);
  const minified = runInThisContext('(function(e,t,{n}){})');
  expect(labels(minified)).toEqual(['t', undefined]);
  expect(labels(minified, { names: ['id', 'name', 'options'] })).toEqual(['name', 'options']);
  expect(labels(minified.bind(null))).toEqual([undefined, undefined]);
});

test("a constructor's names are found after other members", () => {
  const Type = runInThisContext(`(class extends Object {
    static constructor(no) {} quote() { return /['"{]/.test(\`\${1}\`) / 2; } constructor(yes) { super(); } })`);
  expect(thrownBy(() => new (guardFunction(Type, [P.string]))(1)).issues[0].parameter).toBe('yes');
});

describe('overrideError and defaultError', () => {
  const own = new Error('own');
  const fields = { a: P.string, b: P.string.error(own) };

  test('replace all refusals, or only the ordinary ones', () => {
    expect(refusal(fields, { b: 1 }, { overrideError: 'no', defaultError: 'other' })).toMatchObject({
      message: 'no',
      issues: [{}],
    });
    expect(refusal(fields, { a: 1 }, { defaultError: 'no' }).message).toBe('no');
    expect(refusal(fields, { a: 1, b: 1 }, { defaultError: 'no' })).toBe(own);
  });

  test('are told the issues', () => {
    const error = refusal(
      fields,
      { a: 1 },
      { defaultError: ({ metaErr }) => Object.assign(new RangeError(), { metaErr }) },
    );
    expect(error.metaErr).toMatchObject({ address: [0, 'a'], issues: [{ path: [0, 'a'], parameter: 'input' }] });
  });
});
