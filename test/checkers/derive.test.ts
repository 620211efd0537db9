// `extend` with a second shape, and the options of `partial`.
import Ajv from 'ajv/dist/2020';
import fc from 'fast-check';
import { areValidProps, checkProps, dtoOf, PropTypes as P, SpecError } from 'propguard';
import { PropTypes as Dev } from 'propguard/dev';
import { parseProps, toJsonSchema } from 'propguard/schema';
import { arbitraryOf } from 'propguard/testing';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { testWithAjv } from '../support/ajv.js';
import { problems, verdict } from '../support/outcomes.js';
import { runs } from '../support/runs.js';
import { JSON_LEAVES, specsOf } from '../support/specs.js';

const verdicts = (spec, ...values) => values.map((value) => verdict(spec, value));

class Paging extends dtoOf({ page: P.integer.default(1), sort: P.string }) {}
class Address extends dtoOf({ city: P.string.isRequired, country: P.string.default('NO') }) {}

describe('extend with a second shape', () => {
  const Period = P.shape({ from: P.integer.isRequired, to: P.integer.isRequired }).isRequired.custom(
    ({ prop }) => prop.from <= prop.to || 'from is after to',
  );

  test('has the fields of both, and those of the second win', () => {
    const Both = P.extend(Paging, P.shape({ sort: P.oneOf(['name']).isRequired, q: P.string }));
    expect(problems(Both, { sort: 'age', q: 1 })).toEqual(['required at 0/page', 'value at 0/sort', 'type at 0/q']);
  });

  test('of two DTO classes gives the defaults of both, and an instance of neither', () => {
    expect(parseProps(P.extend(Paging, Address))({ city: 'Oslo' })).toStrictEqual({
      page: 1,
      city: 'Oslo',
      country: 'NO',
    });
  });

  test('keeps the custom checks of both', () => {
    const Both = P.extend(
      P.shape({ q: P.string }).isRequired.custom(({ prop }) => prop.q !== ''),
      dtoOf(Period),
    );
    expect(verdicts(Both, { from: 1, to: 2 }, { from: 1, to: 2, q: '' })).toEqual([true, false]);
    expect(checkProps(Both)({ from: 2, to: 1 })).toContain('from is after to');
  });

  test('has the presence of the base, and shows no check a nil that it does not expect', () => {
    expect(verdicts(P.extend(P.shape({}), Period), null, undefined)).toEqual([true, true]);
    expect(verdicts(P.extend({}, P.shape({})), null, undefined)).toEqual([false, false]);
    expect(
      verdicts(
        P.extend(
          P.shape({}),
          P.shape({}).isRequiredIf(() => true),
        ),
        undefined,
      ),
    ).toEqual([true]);
  });

  test('keeps the exactness, blacklist, steps and own error of the second', () => {
    expect(verdicts(P.extend({ a: P.any }, P.exact({ b: P.any })), { a: 1, b: 1 }, { c: 1 })).toEqual([true, false]);
    const listed = P.extend(P.shape({}, { blacklist: ['x'] }), P.shape({}, { blacklist: ['y'] }));
    expect(verdicts(listed, { x: 1 }, { y: 1 }, { z: 1 })).toEqual([false, false, true]);
    expect(parseProps(P.extend({}, P.shape({ a: P.integer }).coerce('json')))('{"a":1}')).toEqual({ a: 1 });
    expect(checkProps(P.extend({}, Period.error('bad period')))({})).toBe('bad period');
  });

  test('refuses what is no shape, and a dev-only shape where it would check nothing', () => {
    for (const other of [P.string, P.arrayOf(Address), P.lazy(() => Address), z.object({})]) {
      expect(() => P.extend(Paging, other)).toThrow('PropTypes.extend: the second argument must be a shape');
    }
    expect(() => checkProps(P.extend(Paging, Dev.shape({})))).toThrow('propguard/dev');
  });
});

describe('partial with nullable', () => {
  const fields = {
    name: P.string.isRequired.custom(({ prop }) => prop.length > 1),
    vat: P.string.isRequiredIf(() => true),
    code: z.string(),
    home: Address,
    size: P.integer.default(1),
  };
  const Patch = P.partial(fields, { nullable: true });

  test.each(Object.keys(fields))('passes null for %s, which stays null', (name) => {
    expect([verdict(Patch, { [name]: null }), verdict(P.partial(fields), { [name]: null })]).toEqual([true, false]);
    expect(parseProps(Patch)({ [name]: null })).toStrictEqual({ [name]: null });
  });

  test('still checks a value, and reaches nested fields only with deep', () => {
    const value = { home: { city: null } };
    expect(verdicts(Patch, { name: 'a' }, value)).toEqual([false, false]);
    expect(verdict(P.partial(fields, { nullable: true, deep: true }), value)).toBe(true);
  });
});

describe('partial with deep', () => {
  const deep = (field) => P.partial({ field }, { deep: true });
  const passing = (field, ...values) => values.map((value) => verdict(deep(field), { field: value }));

  test.each([
    ['a DTO class', Address],
    ['a shape with a default', P.shape(Address).default({ city: 'Oslo', country: 'NO' })],
    ['a lazy', P.lazy(() => P.shape(Address).default({ city: 'Oslo', country: 'NO' }))],
    ['a union with one shape', P.oneOfType([P.string, Address])],
    ['a union with one lazy shape', P.oneOfType([P.lazy(() => P.string), P.lazy(() => Address)])],
    ['an allOf', P.allOf([Address, { zip: P.string.isRequired }])],
  ])('reaches %s, and fills in nothing', (_name, field) => {
    expect(passing(field, {}, { city: 'Oslo' }, { city: 1 }, { city: null })).toEqual([true, true, false, false]);
    expect([{}, { field: {} }].map(parseProps(deep(field)))).toStrictEqual([{}, { field: {} }]);
  });

  test.each([
    ['arrayOf', P.arrayOf(Address), (item) => [item]],
    ['tuple', P.tuple([Address]), (item) => [item]],
    ['setOf', P.setOf(Address), (item) => new Set([item])],
    ['objectOf', P.objectOf(Address), (item) => ({ a: item })],
    ['validator', P.validator(checkProps(Address)), (item) => item],
  ])('leaves the contents of %s whole', (_name, field, wrap) => {
    expect(passing(field, wrap({}), wrap({ city: 'Oslo', country: 'NO' }))).toEqual([false, true]);
  });

  test("keeps a nested shape's exactness", () => {
    expect(passing(P.exact({ a: P.string.isRequired }), {}, { b: 1 })).toEqual([true, false]);
  });

  test('keeps the tag of a union required', () => {
    const Card = { kind: P.oneOf(['card']).default('card'), number: P.string.isRequired };
    const Bank = { kind: P.oneOf(['bank']).isRequired, iban: P.string.isRequired };
    for (const field of [P.oneOfType([Card, Bank]), P.oneOfType([P.null, P.lazy(() => Card), P.oneOfType([Bank])])]) {
      const values = [{ kind: 'card' }, { kind: 'card', number: 1 }, { number: 1 }, {}];
      expect(passing(field, ...values)).toEqual([true, false, false, false]);
      expect(() => parseProps(deep(field))({ field: {} })).toThrow('problem');
    }
  });

  test('keeps the required fields of a union without a tag, or a wrong value would pass as another member', () => {
    const field = P.oneOfType([{ url: P.url.isRequired }, { path: P.string.isRequired }]);
    expect(passing(field, { url: 5 }, {}, { path: 'a' })).toEqual([false, false, true]);
    const below = P.oneOfType([{ at: { url: P.url.isRequired } }, { at: { path: P.string.isRequired } }]);
    expect(passing(below, { at: { url: 5 } }, { at: { path: 'a' } })).toEqual([false, true]);
  });

  test('fills in no default under any union', () => {
    const Card = { kind: P.oneOf(['card']).isRequired, save: P.boolean.default(false), home: Address };
    const others = [
      P.string,
      { iban: P.string.isRequired },
      { kind: P.oneOf(['bank']).isRequired },
      P.objectOf(P.date),
    ];
    const patch = { field: { kind: 'card', home: { city: 'Oslo' } } };
    for (const other of others) {
      for (const card of [Card, P.lazy(() => Card)]) {
        expect(parseProps(deep(P.oneOfType([card, other])))(patch)).toStrictEqual(patch);
      }
    }
  });

  testWithAjv('follows a recursive spec to any depth, and has a finite JSON Schema', () => {
    class Folder extends dtoOf({
      name: P.string.isRequired,
      parent: P.oneOfType([P.string, P.lazy(() => P.shape(Folder))]),
      folders: P.arrayOf(P.lazy(() => Folder).isRequired).isRequired,
    }) {}
    const Patch = P.partial(Folder, { deep: true });
    const values = [{ parent: { parent: { parent: {} } } }, { parent: { parent: { name: 1 } } }, { folders: [{}] }];
    expect(verdicts(Patch, ...values)).toEqual([true, false, false]);
    const isValid = new Ajv().compile(toJsonSchema(Patch));
    expect(values.map((value) => isValid(value))).toEqual([true, false, false]);
  });

  test('keeps the description of a nested shape, and not its id', () => {
    const { properties, $defs } = toJsonSchema(deep(P.shape(Address).isRequired.describe('Where to')));
    expect([properties.field.description, properties.field.required, $defs]).toEqual([
      'Where to',
      undefined,
      undefined,
    ]);
  });

  test('refuses a nested shape with a custom check, and keeps one on anything else', () => {
    const message = "PropTypes.partial: the field 'field' has a custom check";
    expect(() => deep(P.shape(Address).custom(() => true))).toThrow(message);
    expect(() => deep(P.oneOfType([Address, P.string]).custom(() => true))).toThrow(message);
    expect(() => checkProps(deep(P.lazy(() => Address).custom(() => true)))({ field: {} })).toThrow(message);
    for (const field of [P.lazy(() => P.string), P.oneOfType([P.string, P.integer]), P.arrayOf(Address)]) {
      expect(
        passing(
          field.custom(({ prop }) => prop.length > 0),
          '',
          [],
          undefined,
        ),
      ).toEqual([false, false, true]);
    }
  });

  testWithAjv('passes all that its base passes, and its JSON Schema does too', () => {
    const property = fc.property(specsOf(JSON_LEAVES), fc.boolean(), fc.nat(), (field, nullable, seed) => {
      const Base = P.shape({ field }).isRequired;
      const Patch = P.partial(Base, { deep: true, nullable });
      const values = fc.sample(arbitraryOf(Base), { seed, numRuns: 5 });
      expect(values.filter((value) => !areValidProps(Patch)(value))).toEqual([]);
      const isValid = new Ajv({ strict: false, validateFormats: false, ownProperties: true }).compile(
        toJsonSchema(Patch),
      );
      const patches = fc
        .sample(arbitraryOf(Patch), { seed, numRuns: 5 })
        .map((patch) => JSON.parse(JSON.stringify(patch)));
      expect(patches.filter((patch) => areValidProps(Patch)(patch) && !isValid(patch))).toEqual([]);
    });
    fc.assert(property, { seed: 25, numRuns: runs(100, 5) });
  });
});

test('partial refuses a wrong option, and works as a callback of map', () => {
  for (const options of [{ depe: true }, { deep: 'yes' }, true]) {
    expect(() => P.partial(Address, options)).toThrow(SpecError);
  }
  expect([Address, Paging].map(P.partial).map((patch) => verdict(patch, {}))).toEqual([true, true]);
});
