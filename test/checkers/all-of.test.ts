import { checkProps, PropTypes as P } from 'propguard';
import { describe, expect, test } from 'vitest';
import { passes, problems, refusal, verdict } from '../support/outcomes.js';
import { isLong } from '../support/runs.js';

const [a, b] = [P.string, P.string];

describe('a null that members name', () => {
  const refusing = P.oneOf([null, 'a']).custom(({ prop }) => prop !== null);

  test.each([
    P.allOf([refusing]),
    P.oneOfType([refusing, P.integer]),
    P.lazy(() => refusing),
    P.allOf([P.oneOfType([refusing])]),
  ])('still meets their custom checks (%#)', (spec) => {
    expect([verdict(spec.isRequired, null), verdict(spec.isRequired, 'a')]).toEqual([false, true]);
  });

  test('passes where those checks agree, and they are told its place', () => {
    const spec = { at: P.allOf([P.null.custom(({ propName, props }) => propName === 'at' && props.ok)]).isRequired };
    expect([true, false].map((ok) => verdict(spec, { at: null, ok }))).toEqual([true, false]);
  });

  test('is refused if only one member of an allOf names it', () => {
    expect(verdict(P.allOf([P.oneOf([null, 'a']), P.oneOf([undefined, 'a'])]).isRequired, null)).toBe(false);
    expect(verdict(P.allOf([P.oneOf([null, 'a']), P.string]).isRequired, null)).toBe(false);
  });
});

describe('under isExact, a key that one member declares is declared', () => {
  const same = (value) => value;
  const options = { isExact: true, deep: true };

  test.each([
    ['lazy', P.allOf([P.lazy(() => ({ a })), { b }]), same],
    ['validator', P.allOf([{ b }, P.validator(checkProps({ a }))]), same],
    ['a union', P.allOf([P.oneOfType([{ a }, P.string]), { b }]), same],
    ['arrayOf', P.allOf([P.arrayOf({ a }), P.arrayOf(P.lazy(() => ({ b })))]), (value) => [value]],
    ['tuple', P.allOf([P.tuple([{ a }]), P.arrayOf({ b })]), (value) => [value]],
    ['a field', P.allOf([{ in: { a } }, { in: { b } }]), (value) => ({ in: value })],
    ['objectOf', P.allOf([P.objectOf({ a }), { in: { b } }]), (value) => ({ in: value })],
    ['setOf', P.allOf([P.setOf({ a }), P.setOf({ b })]), (value) => new Set([value])],
  ])('behind %s', (_name, spec, wrap) => {
    expect([{}, { c: 1 }].map((more) => passes(spec, wrap({ a: 'a', b: 'b', ...more }), options))).toEqual([
      true,
      false,
    ]);
  });

  test('in specs that refer to themselves', () => {
    const Left = P.shape({ a, next: P.lazy(() => Left) });
    const Right = P.shape({ b, next: P.lazy(() => Right) });
    const value = { a: 'a', next: { b: 'b', next: { a: 'a', b: 'b', c: 1 } } };
    expect(problems(P.allOf([Left, Right]), value, options)).toEqual(['extra-key at 0/next/next/c']);
  });

  test('but not for a member that is exact itself, nor for a sibling in a union', () => {
    expect(problems(P.allOf([P.exact({ a }), { b }]), { a: 'a', b: 'b' }, options)).toEqual(['extra-key at 0/b']);
    expect(passes(P.allOf([{ c: P.any }, P.oneOfType([{ a }, { b }])]), { a: 'a', b: 'b' }, options)).toBe(false);
  });

  test('and the keys are listed once, however deep allOf is nested', () => {
    const names = Array.from({ length: 100 }, (_, n) => `k${n}`);
    const spec = names.reduce((inner, name) => P.allOf([inner, { [name]: a }]), P.shape({}));
    let [listings, reads] = [0, 0];
    const value = new Proxy(Object.fromEntries(names.map((name) => [name, 'a'])), {
      ownKeys: (target) => ++listings && Reflect.ownKeys(target),
      get: (target, key) => ++reads && target[key],
    });
    expect([passes(spec, value, options), listings]).toEqual([true, 1]);
    expect(reads).toBeLessThan(5 * names.length);
  });
});

test.runIf(isLong)('a union of a thousand shapes with two oneOf fields each is told by the one that differs', () => {
  const members = Array.from({ length: 1000 }, (_, n) => ({ state: P.oneOf(['on', 'off']), kind: P.oneOf([`k${n}`]) }));
  expect(refusal(P.oneOfType(members), { kind: 'none' }).message).toContain(
    "object with kind 'k0' or object with kind 'k1'",
  );
});
