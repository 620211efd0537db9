import { areValidProps, checkProps, PropTypes as P, PropTypesError, validateProps } from 'propguard/engine';
import { describe, expect, test, vi } from 'vitest';
import { revokedProxy, thrownBy } from '../support/outcomes.js';

const boom = new RangeError('boom');
const atRoot = (description) => `PropType validation error: ${description}`;
const NO_SHAPE =
  'The shape container must be a plain object (both "props" and "shape" are really synonymous to plainObject)';

test.each([
  [P.string, 1, 'Prop must be a string when included'],
  [P.bool, 1, 'Prop must be a bool when included'],
  [P.number, '', 'Prop must be a number when included'],
  [P.symbol, 1, 'Prop must be a symbol when included'],
  [P.func, 1, 'Prop must be a function when included'],
  [P.object, 1, 'Prop must be an object when included'],
  [P.plainObject, 1, 'Prop must be a plain object when included'],
  [P.array, 1, 'Prop must be an array when included'],
  [P.any.isRequired, null, 'Prop isRequired (cannot be null or undefined)'],
  [P.any.isRequiredOrNull, undefined, 'Prop isRequiredOrNull (cannot be undefined)'],
  [P.any.isOptional, null, 'Prop isOptional (cannot be null)'],
  [P.isForbidden, 1, 'Prop isForbidden (must be either undefined or null)'],
  [P.oneOf([...'abcd']), 1, 'Prop must be contained in enum: [a, b, c, ...]'],
  [P.instanceOf(Date), 1, 'Prop must be an instance of class: Date'],
  [P.arrayOf(P.any), 1, 'Prop must be an array (PropTypes.arrayOf requirement)'],
  [P.objectOf(P.any), 1, 'Prop must be an object (PropTypes.objectOf requirement)'],
  [
    P.oneOfType([P.string, { a: P.string }]),
    { a: 1 },
    'Prop must be one of 2 given PropTypes (PropTypes.oneOfType requirement)',
  ],
  [P.shape({}), [], NO_SHAPE],
  [P.custom(() => false), 1, 'Prop fails custom validation function'],
  [P.custom(() => 'mine'), 1, 'mine'],
  [
    P.exact({}),
    { w: 1, x: 1, y: 1, z: 1 },
    'PropTypes.shape with isExact=true has extra (unallowed) props: [w, x, y, ...]',
  ],
  [P.shape({}, { blacklist: ['x', 'y', 'z'] }), { y: 1, x: 1 }, 'Props from blacklist found, with keys: [y, x]'],
  [P.integerRange(1, 5), 9, 'Prop must be an integer from 1 to 5 when included'],
  [P.date, 1, 'Prop must be a valid Date when included'],
  [P.null, 1, 'Prop must be null when included'],
  [P.validator(checkProps(P.string)), 1, 'Prop must be a string when included'],
])('words a failure (%#)', (spec, value, description) => {
  const message = `PropType validation error at [top, 0, a]: ${description}`;
  const [nested, data] = [{ top: P.arrayOf({ a: spec }) }, { top: [{ a: value }] }];
  expect([checkProps(spec)(value), checkProps(nested)(data)]).toEqual([atRoot(description), message]);
  const error = thrownBy(() => validateProps(nested)(data));
  expect(error).toBeInstanceOf(PropTypesError);
  expect([error.message, error.issues.length, error.issues[0].path.slice(0, 3)]).toEqual([message, 1, ['top', 0, 'a']]);
});

describe('a nil root', () => {
  const NULL = atRoot('A null object is not allowed (see options to allow)');
  const UNDEFINED = atRoot('An undefined object is not allowed (see options to allow)');

  test.each([
    [{}, undefined, NULL, UNDEFINED],
    [{}, { isNullable: true }, null, UNDEFINED],
    [{}, { isNilable: true }, null, null],
    [{}, { objectNullError: 'no null', objectUndefinedError: () => boom }, atRoot('no null'), 'boom'],
    [P.string, { objectNullError: 'no null' }, null, null],
    [P.string.isRequired, { isNullable: true, objectUndefinedError: 'give one' }, null, atRoot('give one')],
    [
      {},
      { isNilable: true, custom: ({ prop }) => prop === null },
      null,
      atRoot('Prop fails custom validation function'),
    ],
  ])('(%#)', (spec, options, forNull, forUndefined) => {
    expect([null, undefined].map(checkProps(spec, options))).toEqual([forNull, forUndefined]);
  });
});

test('the order is: an object, keys, fields as the spec lists them, custom', () => {
  const custom = vi.fn(() => 'last');
  const check = checkProps({ b: P.number, a: P.number }, { isExact: true, custom });
  expect([[], { a: '', x: 1 }, { a: '', b: '' }, {}].map(check)).toEqual([
    atRoot(NO_SHAPE),
    atRoot('PropTypes.shape with isExact=true has extra (unallowed) props: [x]'),
    'PropType validation error at [b]: Prop must be a number when included',
    atRoot('last'),
  ]);
  expect(custom).toHaveBeenLastCalledWith({ prop: {}, propName: 'global custom validation', props: null });
  expect(checkProps({}, { blacklist: ['x'] })([{ x: 1 }])).toBe(atRoot(NO_SHAPE));
});

test.each([
  ['isExact', (source) => ({ isExact: source }), { extraPropNames: ['x'] }],
  ['blacklistError', (source) => ({ blacklist: ['x', 'y'], blacklistError: source }), { blacklistedPropsFound: ['x'] }],
])('%s takes an error source', (_name, options, listed) => {
  const source = vi.fn(() => 'mine');
  expect([source, 'mine'].map((given) => checkProps({}, options(given))({ x: 1 }))).toEqual([
    atRoot('mine'),
    atRoot('mine'),
  ]);
  expect(source.mock.calls).toEqual([[{ prop: { x: 1 }, propName: null, props: null, ...listed }]]);
  expect(thrownBy(() => validateProps({}, options(boom))({ x: 1 }))).toBe(boom);
});

test("isExact and blacklist reach into a checker as a guard's do", () => {
  expect(checkProps(P.arrayOf({}), { isExact: true })([{ x: 1 }])).toContain(
    'at [0]: PropTypes.shape with isExact=true',
  );
  expect(checkProps(P.array, { blacklist: ['x'] })([{ x: 1 }])).toContain('at [0]: Props from blacklist found');
});

test('overrideError replaces every failure, defaultError the ordinary ones, and overrideError wins', () => {
  const fields = { a: P.string, b: P.string.error(boom) };
  const messages = (options) => [null, { a: 1 }, { b: 1 }].map(checkProps(fields, options));
  expect(messages({ defaultError: 'default' })).toEqual(['default', 'default', 'boom']);
  expect(messages({ defaultError: 'default', overrideError: 'over' })).toEqual(['over', 'over', 'over']);
});

test('no value makes checkProps or areValidProps throw', () => {
  const hostile = new Proxy(
    {},
    new Proxy(
      {},
      {
        get: () => () => {
          throw revokedProxy();
        },
      },
    ),
  );
  for (const value of [revokedProxy(), hostile, Symbol('a'), 1n, Object.create(null), undefined]) {
    const spec = { a: P.lazy(() => P.string).isRequired };
    expect([
      areValidProps(spec, { isExact: true })(value),
      typeof checkProps(spec, { blacklist: ['x'] })(value),
    ]).toEqual([false, 'string']);
  }
});
