import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { checkProps, dtoOf, guardFunction, PropTypes as P, reportProps, SpecError } from 'propguard';
import * as dev from 'propguard/dev';
import { PropTypes as validatorTypes } from 'propguard/prop-validator';
import { parseProps } from 'propguard/schema';
import { arbitraryOf } from 'propguard/testing';
import { describe, expect, test } from 'vitest';
import { passes, problems, refusal, verdict } from '../support/outcomes.js';

describe("another library's schema", () => {
  const refusing = (issue, fields?) => ({
    '~standard': { version: 1, vendor: 'other', validate: () => ({ issues: [issue] }), ...fields },
  });

  test('may have a key in its path that is no text, and is not shown', () => {
    const path = [{ key: { secret: 'hunter2' } }];
    expect(problems(refusing({ message: 'no', path }), new Map())).toEqual(['custom at 0/<object>']);
  });

  test('may give an empty message', () => {
    expect(refusal(refusing({ message: '' }), 1).message).toContain('the other schema refused it');
  });

  test('must be of version 1', () => {
    expect(() => P.schema(refusing({}, { version: 2 }))).toThrow('Standard Schema version 2 is not supported');
  });

  test('cannot be made exact if it is a checker of another release', () => {
    const older = refusing({ message: 'no' }, { vendor: 'propguard' });
    expect(() => guardFunction((_value) => {}, [older], { isExact: true })).toThrow(/release/);
  });
});

test('a dev-only checker refuses to be a Standard Schema', () => {
  expect(() => dev.PropTypes.string['~standard'].validate('a')).toThrow(SpecError);
});

test.each([
  ['Set', (item) => P.setOf(item), (item) => new Set([item])],
  ['Map', (item) => P.mapOf(P.string, item), (item) => new Map([['key', item]])],
])('under a deep isExact, an item of a %s may have the keys of each member of an allOf', (_name, of, holding) => {
  const spec = P.allOf([of({ a: P.number }), of({ b: P.number })]);
  const items = [
    { a: 1, b: 1 },
    { a: 1, c: 1 },
  ];
  expect(items.map((item) => passes(spec, holding(item), { isExact: true, deep: true }))).toEqual([true, false]);
});

test('a shape of propguard/prop-validator takes only a plain object', () => {
  class Point {
    x = 1;
  }
  const spec = validatorTypes.shape({ x: P.number });
  expect([verdict(spec, { x: 1 }), verdict(spec, new Point())]).toEqual([true, false]);
});

test("a shape of a DTO class keeps the class's default, and so is never absent", () => {
  const Paging = dtoOf(P.shape({ size: P.integer }).default({ size: 20 }));
  const spec = { paging: P.shape(Paging) };
  expect([parseProps(spec)({}).paging.size, verdict(spec, {})]).toEqual([20, false]);
});

test('a symbol among the fields is refused as one, also without a description', () => {
  expect(() => P.shape({ [Symbol()]: P.number })).toThrow('not a symbol');
});

test('an .error that has nothing to say leaves the message alone', () => {
  const silent = P.number.error(() => undefined);
  expect(checkProps({ a: silent })({ a: 'x' })).toBe(checkProps({ a: P.number })({ a: 'x' }));
});

test('an error of another realm is an error, also with a tag of its own', () => {
  const tagged = (base) => runInNewContext(`new (class extends ${base} { [Symbol.toStringTag] = 'Failure'; })()`);
  expect([verdict(P.error, tagged('Error')), verdict(P.error, tagged('Object'))]).toEqual([true, false]);
});

test('a DataView has no items that would count as keys', () => {
  expect(verdict(P.exact({}), new DataView(new ArrayBuffer(4)))).toBe(true);
});

test.each([
  ['asks for a key of', (props) => 'other' in props],
  ['lists', (props) => Object.keys(props).length > 0],
])('a check that %s its container has no say on a value that is generated alone', (_name, check) => {
  const spec = { a: P.integer.isRequired.custom(({ props }) => check(props)), other: P.integer.isRequired };
  const values = fc.sample(arbitraryOf(spec), { seed: 1, numRuns: 3 });
  expect(values.map((value) => verdict(spec, value))).toEqual([true, true, true]);
});

test("defaultError words the other problems, and leaves a checker's own error alone", () => {
  const spec = { a: P.string.error('own'), b: P.string };
  const { errors } = reportProps(spec, { defaultError: 'fallback' })({ a: 1, b: 1 });
  expect(errors.map(({ message }) => message)).toEqual(['own', 'fallback']);
});

test('a report names a problem once, where a union leads back to the object that has it', () => {
  const Link = P.shape({ n: P.number, next: P.oneOfType([P.string, P.lazy(() => Link)]) });
  const ring = { n: 'x' };
  ring.next = ring;
  expect(reportProps(Link)(ring).errors.map(({ objectPath }) => objectPath)).toEqual(['n']);
});

test("an object with a parser's empty prototype may spell a list in a form", () => {
  const tags = Object.assign(Object.create(Object.create(null)), { 0: 'a' });
  expect(parseProps({ tags: P.arrayOf(P.string) }, { from: 'form' })({ tags })).toEqual({ tags: ['a'] });
});
