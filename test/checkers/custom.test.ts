import { checkProps, guardFunction, PropTypes as P, validateProps } from 'propguard';
import { describe, expect, test, vi } from 'vitest';
import { problems, refusal, thrownBy, verdict } from '../support/outcomes.js';

const boom = new RangeError('boom');
const thrower = (thrown) => () => {
  throw thrown;
};

describe('a custom check', () => {
  test('gets the value, its key and its container', () => {
    const check = vi.fn();
    const value = { a: 1, list: [2] };
    guardFunction(() => {}, [P.shape({ a: P.custom(check), list: P.arrayOf(P.custom(check)) }).custom(check)])(value);
    expect(check.mock.calls.flat()).toEqual([
      { prop: 1, propName: 'a', props: value },
      { prop: 2, propName: 0, props: [2] },
      { prop: value, propName: null, props: null },
    ]);
  });

  test('runs after presence and type, whatever the order of the chain', () => {
    const check = vi.fn(() => false);
    const spec = P.string.custom(check).isRequired;
    expect([problems(spec, null), problems(spec, 1)]).toEqual([['required at 0'], ['type at 0']]);
    expect(check).not.toHaveBeenCalled();
  });

  test('sees an allowed nil, and so can demand a field', () => {
    const spec = { kind: P.string, vat: P.string.custom(({ prop, props }) => props.kind !== 'firm' || !!prop) };
    expect([verdict(spec, {}), verdict(spec, { kind: 'firm' })]).toEqual([true, false]);
  });

  test('can be chained', () => {
    const spec = P.number.custom(({ prop }) => prop > 0 || 'low').custom(({ prop }) => prop < 9 || 'high');
    expect([0, 9].map((value) => refusal(spec, value).issues[0].message)).toEqual(['low', 'high']);
  });

  test.each([true, null, undefined])('passes on %s', (answer) => {
    expect(
      verdict(
        P.custom(() => answer),
        1,
      ),
    ).toBe(true);
  });

  test.each([
    ['false', () => false, 'the custom check failed'],
    ['an empty string', () => '', 'the custom check failed'],
    ['a string', () => 'too odd', 'too odd'],
    ['a thrown string', thrower('too odd'), 'too odd'],
    ['a thrown true', thrower(true), 'the check threw boolean'],
    ['a thrown undefined', thrower(undefined), 'the check threw undefined'],
    ['a number', () => 1, expect.stringMatching(/^the check returned number; return true, null or undefined to pass/)],
    ['a promise', async () => true, expect.stringContaining('checks must be synchronous')],
  ])('fails on %s', (_name, check, message) => {
    expect(verdict(P.custom(check), 1)).toBe(false);
    expect(refusal(P.custom(check), 1).issues).toMatchObject([{ code: 'custom', message }]);
  });

  test.each([() => boom, thrower(boom)])('casts to the very Error', (check) => {
    expect(refusal({ a: P.custom(check) }, {})).toBe(boom);
    expect(thrownBy(() => validateProps({ a: P.custom(check) })({}))).toBe(boom);
    expect(checkProps({ a: P.custom(check) })({})).toBe('boom');
  });

  test('leaves no unhandled rejection', async () => {
    const unhandled = vi.fn();
    process.on('unhandledRejection', unhandled);
    const rejects = () => Promise.reject(boom);
    for (const spec of [P.custom(rejects), P.customProp(rejects, 'a'), P.string.error(rejects)]) {
      expect(verdict(spec, 1)).toBe(false);
    }
    await new Promise((resolve) => setTimeout(resolve));
    process.off('unhandledRejection', unhandled);
    expect(unhandled).not.toHaveBeenCalled();
  });

  test('runs once in a passing call, and at most twice in a failing one', () => {
    const check = vi.fn();
    const inner = P.oneOfType([P.number, P.oneOfType([P.number, { a: P.custom(check), b: P.number }])]);
    const guarded = guardFunction(() => {}, [inner]);
    guarded({ a: 1 });
    expect(check).toHaveBeenCalledTimes(1);
    thrownBy(() => guarded({ a: 1, b: 'x' }));
    expect(check).toHaveBeenCalledTimes(3);
  });

  test('that changes its mind cannot let the call through', () => {
    const once = () => P.custom(vi.fn().mockReturnValueOnce(false));
    expect(refusal(once(), 1).message).toContain('failed a check and then passed it');
    expect(checkProps(once())(1)).toContain('failed a check and then passed it');
  });
});

test('customProp gets value, key and parent, and is not called for an allowed nil', () => {
  const check = vi.fn(() => true);
  checkProps({ a: P.customProp(check, 'thing'), b: P.customProp(check, 'thing') })({ a: 1, b: null });
  expect(check.mock.calls).toEqual([[1, 'a', { a: 1, b: null }]]);
  expect(
    refusal(
      P.customProp(() => false, 'thing'),
      1,
    ).issues[0].message,
  ).toBe('expected thing, received number');
});

describe('own errors', () => {
  test.each([
    ['a string', 'mine', 'mine'],
    ['a function that returns a string', () => 'mine', 'mine'],
    ['a function that throws a string', thrower('mine'), 'mine'],
    [
      'a function that returns something else',
      () => 7,
      'PropType validation error at [a]: Prop must be a string when included',
    ],
  ])('from %s', (_name, source, message) => {
    expect(checkProps({ a: P.string.error(source) })({ a: 1 })).toBe(message);
  });

  test.each([boom, () => boom, thrower(boom)])('give the very Error', (source) => {
    expect(refusal(P.shape({ a: P.string }).error(source), { a: 1 })).toBe(boom);
  });

  test('are made only when the failure happens, and are told about it', () => {
    const source = vi.fn(() => 'mine');
    const check = checkProps({ top: { mid: P.shape({ a: P.string }).error(source) } });
    check({ top: { mid: {} } });
    expect(source).not.toHaveBeenCalled();
    check({ top: { mid: { a: 1 } } });
    const description = 'Prop must be a string when included';
    const metaErr = {
      address: ['mid', 'a'],
      description,
      message: `PropType validation error at [mid, a]: ${description}`,
    };
    expect(source.mock.calls).toEqual([[{ prop: { a: 1 }, propName: 'mid', props: { mid: { a: 1 } }, metaErr }]]);
  });

  test('get the Error of a cast failure', () => {
    const source = vi.fn();
    checkProps(P.shape({ a: P.string.error(boom) }).error(source))({ a: 1 });
    expect(source.mock.calls[0][0].metaErr).toBe(boom);
  });

  test('leave cast failures alone when weak', () => {
    const shape = P.shape({ a: P.string, b: P.string.error('inner') });
    const weak = checkProps(shape.error('outer', { isWeak: true }));
    expect([weak({ a: 1 }), weak({ b: 1 }), checkProps(shape.error('outer'))({ b: 1 })]).toEqual([
      'outer',
      'inner',
      'outer',
    ]);
  });

  test('cover presence and later custom checks, and can be written with .custom', () => {
    expect(checkProps(P.string.error('mine').isRequired)(null)).toBe('mine');
    expect(checkProps(P.string.error('mine').custom(() => false))('a')).toBe('mine');
    expect([checkProps(P.string.custom('mine'))(1), checkProps(P.string.custom('mine'))('a')]).toEqual(['mine', null]);
    expect(refusal(P.string.custom(boom), 1)).toBe(boom);
  });

  test('in a guard: the first string is the message, the issues stay, and an Error wins', () => {
    const fields = { a: P.string, b: P.string.error('first'), c: P.string.error('second'), d: P.string.error(boom) };
    const error = refusal(fields, { a: 1, b: 1, c: 1 });
    expect([error.message, error.issues.length]).toEqual(['first', 3]);
    expect(refusal(fields, { b: 1, d: 1 })).toBe(boom);
  });

  test('never give an empty message', () => {
    expect(checkProps(P.string.error(new Error()))(1)).toBe(
      'PropType validation error: Prop must be a string when included',
    );
  });
});
