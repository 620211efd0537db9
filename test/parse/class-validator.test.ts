// The two tables of docs/migration.md, row by row against class-validator itself.
import { readFileSync } from 'node:fs';
import { OmitType, PartialType, PickType } from '@nestjs/mapped-types';
import { plainToInstance, Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import { dtoOf, PropTypes as P } from 'propguard';
import { parseProps } from 'propguard/schema';
import { expect, test } from 'vitest';

const REFUSED = Symbol('refused');
const plain = (value) => JSON.parse(JSON.stringify(value));

function classWith(...decorators) {
  class Dto {}
  for (const decorate of decorators) decorate(Dto.prototype, 'x');
  return Dto;
}

/** What each library makes of the body. */
function outcomes(Dto, spec, body) {
  const instance = plainToInstance(Dto, body);
  const { value, issues } = parseProps(spec)['~standard'].validate(body);
  const isValid = v.validateSync(instance, { forbidUnknownValues: false }).length === 0;
  return [isValid ? plain(instance) : REFUSED, issues ? REFUSED : plain(value)];
}

const Color = { Red: 'red' };
const Named = classWith(v.IsString());
const UUID = '3f2504e0-4f89-41d3-9a0c-0305e82c3301';
const trim = Transform(({ value }) => (typeof value === 'string' ? value.trim() : value));

// The decorators, the spec, a value that both pass, and values that both refuse.
const SAME = {
  IsString: [[v.IsString()], P.string, 'a', 1, undefined, null],
  IsBoolean: [[v.IsBoolean()], P.bool, false, 'true'],
  IsNumber: [[v.IsNumber()], P.number, 1.5, '1', Number.NaN],
  IsInt: [[v.IsInt()], P.integer, 1, 1.5],
  Min: [[v.Min(1), v.Max(3)], P.numberRange(1, 3), 3, 0, 4],
  IsPositive: [[v.IsPositive()], P.numberRange.greaterThan(0), 0.1, 0],
  Length: [[v.Length(2, 3)], P.stringLength(2, 3), 'ab', 'a', 'abcd'],
  MaxLength: [[v.MaxLength(1)], P.stringLength(0, 1), '', 'ab'],
  IsNotEmpty: [[v.IsNotEmpty()], P.stringLength(1), ' ', ''],
  Matches: [[v.Matches(/^a/)], P.stringMatching(/^a/), 'ab', 'b'],
  IsEmail: [[v.IsEmail()], P.email, 'ada@shop.example', 'ada'],
  IsUrl: [[v.IsUrl()], P.url, 'https://shop.example/a', 'a b'],
  IsUUID: [[v.IsUUID()], P.uuid, UUID, UUID.slice(1)],
  IsFQDN: [[v.IsFQDN()], P.hostname, 'shop.example', 'a..b'],
  IsIP: [[v.IsIP(4)], P.ipv4, '127.0.0.1', '::1'],
  'IsIP(6)': [[v.IsIP(6)], P.ipv6, '::1', '127.0.0.1'],
  IsMongoId: [[v.IsMongoId()], P.hex(24), 'a'.repeat(24), 'a'],
  IsDateString: [[v.IsDateString()], P.isoDateTime, '2025-03-04T10:00:00Z', 'soon'],
  IsMilitaryTime: [[v.IsMilitaryTime()], P.isoTime, '10:30', '24:30'],
  IsDate: [[Type(() => Date), v.IsDate()], P.date, '2025-03-04', 'soon'],
  IsEnum: [[v.IsEnum(Color)], P.enumOf(Color), 'red', 'Red'],
  IsIn: [[v.IsIn(['a'])], P.oneOf(['a']), 'a', 'b'],
  ArrayMinSize: [
    [v.IsInt({ each: true }), v.ArrayMinSize(1), v.ArrayMaxSize(2)],
    P.arrayOf(P.integer.isRequired, { minLength: 1, maxLength: 2 }),
    ...[[1], [], [1, 2, 3], ['a'], [null]],
  ],
  ArrayUnique: [[v.ArrayUnique()], P.arrayOf(P.any, { unique: true }), [1, 2], [1, 1]],
  'ArrayUnique(key)': [
    [v.ArrayUnique(({ id }) => id)],
    P.arrayOf({ id: P.integer }, { unique: ({ id }) => id }),
    ...[[{ id: 1 }], [{ id: 1 }, { id: 1 }]],
  ],
  ValidateNested: [[v.ValidateNested(), Type(() => Named)], P.shape(dtoOf({ x: P.string })), { x: 'a' }, { x: 1 }],
  allOf: [[v.Matches(/a/), v.Length(2)], P.allOf([P.stringMatching(/a/), P.stringLength(2)]), 'ab', 'a', 'bb'],
  IsIBAN: [[v.IsIBAN()], P.predicate(v.isIBAN), 'DE89370400440532013000', 'DE00'],
  Transform: [[trim, v.IsNotEmpty()], P.stringLength(1).coerce('trim'), ' a ', ' '],
};

test.each(Object.entries(SAME))('%s and its spec agree', (_name, [decorators, spec, good, ...bad]) => {
  const judge = (x) => outcomes(classWith(...decorators), { x: spec.isRequired }, { x });
  const [theirs, ours] = judge(good);
  expect([theirs === REFUSED, ours]).toEqual([false, theirs]);
  expect(bad.map(judge)).toEqual(bad.map(() => [REFUSED, REFUSED]));
});

function expectAgreement(Dto, spec, passed, refused) {
  expect(passed.map((body) => outcomes(Dto, spec, body))).toEqual(passed.map((body) => [body, body]));
  expect(refused.map((body) => outcomes(Dto, spec, body))).toEqual(refused.map(() => [REFUSED, REFUSED]));
}

test('IsOptional is a bare checker', () => {
  expectAgreement(classWith(v.IsOptional(), v.IsString()), { x: P.string }, [{}, { x: null }], [{ x: 1 }]);
});

test('an initial value is a default', () => {
  class Dto extends classWith(v.IsInt()) {
    x = 1;
  }
  expect(outcomes(Dto, { x: P.integer.default(1) }, {})).toEqual([{ x: 1 }, { x: 1 }]);
  expect(outcomes(Dto, { x: P.integer.default(1) }, { x: null })).toEqual([REFUSED, { x: 1 }]);
});

test('ValidateIf is isRequiredIf, but for a value that is there', () => {
  const Dto = classWith(
    v.ValidateIf(({ on }) => on),
    v.IsString(),
  );
  const spec = { x: P.string.isRequiredIf(({ props }) => props.on) };
  expectAgreement(Dto, spec, [{}, { on: true, x: 'a' }], [{ on: true }]);
  expect(outcomes(Dto, spec, { x: 1 })).toEqual([{ x: 1 }, REFUSED]);
});

test('a custom validator is a custom check, and a message is an own error', () => {
  const validator = { validate: (x, { object }) => x === object.y };
  const Dto = classWith(v.ValidateBy({ name: 'same', validator }, { message: 'they differ' }));
  const spec = { x: P.custom(({ prop, props }) => prop === props.y).error('they differ') };
  expectAgreement(Dto, spec, [{ x: 1, y: 1 }], [{ x: 1, y: 2 }]);
  expect(v.validateSync(plainToInstance(Dto, { x: 1 }))[0].constraints.same).toBe('they differ');
  expect(parseProps(spec)['~standard'].validate({ x: 1 }).issues[0].message).toBe('they differ');
});

test('mapped types are derived shapes, but PartialType lets null through', () => {
  const spec = { x: P.string.isRequired };
  expectAgreement(PartialType(Named), P.partial(spec), [{}, { x: 'a' }], [{ x: 1 }]);
  expectAgreement(PickType(Named, ['x']), P.pick(spec, ['x']), [{ x: 'a' }], [{}]);
  expectAgreement(OmitType(Named, ['x']), P.omit(spec, ['x']), [{}, { x: 1 }], []);
  expectAgreement(class extends Named {}, P.extend(spec, {}), [{ x: 'a' }], [{}]);
  expect(outcomes(PartialType(Named), P.partial(spec), { x: null })).toEqual([{ x: null }, REFUSED]);
});

test.each([
  ['IsEmail', v.IsEmail(), P.email, 'zoë@shop.example', 'class-validator'],
  ['IsEmail', v.IsEmail(), P.email, 'a@example.c', 'propguard'],
  ['IsUrl', v.IsUrl(), P.url, 'shop.example', 'class-validator'],
  ['IsUrl', v.IsUrl(), P.url, 'http://localhost', 'propguard'],
  ['IsFQDN', v.IsFQDN(), P.hostname, 'localhost', 'propguard'],
  ['IsDateString', v.IsDateString(), P.isoDateTime, '2025-03-04T10:00:00', 'class-validator'],
  ['IsDate', [Type(() => Date), v.IsDate()], P.date, 'March 4, 2025', 'class-validator'],
  ['IsNumber', v.IsNumber(), P.number, Infinity, 'propguard'],
  ['MinLength', v.MinLength(2), P.stringLength(2), '😀', 'propguard'],
  ['each', v.IsString({ each: true }), P.arrayOf(P.string), [null], 'propguard'],
])('%s, case %#: only one library passes, and the manual shows the value', (_name, decorators, spec, x, passer) => {
  const passes = outcomes(classWith(...[decorators].flat()), { x: spec }, { x }).map((result) => result !== REFUSED);
  expect(passes).toEqual([passer === 'class-validator', passer === 'propguard']);
  expect(readFileSync('docs/migration.md', 'utf8')).toContain(Array.isArray(x) ? JSON.stringify(x) : String(x));
});
