// The tables and recipes of docs/migration.md, row by row against class-validator itself.
import { IntersectionType, OmitType, PartialType, PickType } from '@nestjs/mapped-types';
import { Exclude, Expose, plainToInstance, Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import { areValidProps, dtoOf, guardFunction, PropTypes as P } from 'propguard';
import { parseProps } from 'propguard/schema';
import { describe, expect, test } from 'vitest';
import { codeIn, rowsIn, sectionOf } from '../support/manual.js';

const REFUSED = Symbol('refused');
const plain = (value) => JSON.parse(JSON.stringify(value));

function classWith(...decorators) {
  class Dto {}
  for (const decorate of decorators) decorate(Dto.prototype, 'x');
  return Dto;
}

/** What each library makes of the body. */
function outcomes(Dto, spec, body, from = 'json') {
  const instance = plainToInstance(Dto, body);
  const { value, issues } = parseProps(spec, { from })['~standard'].validate(body);
  const isValid = v.validateSync(instance, { forbidUnknownValues: false }).length === 0;
  return [isValid ? plain(instance) : REFUSED, issues ? REFUSED : plain(value)];
}

const Color = { Red: 'red' };
const Named = classWith(v.IsString());
const UUID = '3f2504e0-4f89-41d3-9a0c-0305e82c3301';
const trimOrDrop = Transform(({ value }) => value?.trim());
const ignoringNull = P.string.coerce('trim').isOptional.default(() => undefined);
const trim = Transform(({ value }) => (typeof value === 'string' ? value.trim() : value));

// The decorators, the spec, a value that both pass, and values that both refuse.
const SAME = {
  IsString: [[v.IsString()], P.string, 'a', 1, undefined, null],
  IsBoolean: [[v.IsBoolean()], P.boolean, false, 'true'],
  IsNumber: [[v.IsNumber()], P.finite, 1.5, '1', Number.NaN, Infinity],
  IsInt: [[v.IsInt()], P.integer, 1, 1.5],
  Min: [[v.Min(1), v.Max(3)], P.numberRange(1, 3), 3, 0, 4],
  'IsInt and Min': [[v.IsInt(), v.Min(1), v.Max(3)], P.integerRange(1, 3), 3, 1.5, 4],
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
  ArrayUnique: [[v.ArrayUnique()], P.arrayOf(P.any.isRequired, { unique: true }), [1, 2], [1, 1]],
  'ArrayUnique(key)': [
    [v.ArrayUnique(({ id }) => id)],
    P.arrayOf({ id: P.integer }, { unique: ({ id }) => id }),
    ...[[{ id: 1 }], [{ id: 1 }, { id: 1 }]],
  ],
  ValidateNested: [[v.ValidateNested(), Type(() => Named)], P.shape(dtoOf({ x: P.string })), { x: 'a' }, { x: 1 }],
  allOf: [[v.Matches(/a/), v.Length(2)], P.allOf([P.stringMatching(/a/), P.stringLength(2)]), 'ab', 'a', 'bb', null],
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
});

test('mapped types are derived shapes', () => {
  const spec = { x: P.string.isRequired };
  expectAgreement(PartialType(Named), P.partial(spec), [{}, { x: 'a' }], [{ x: 1 }]);
  expectAgreement(PickType(Named, ['x']), P.pick(spec, ['x']), [{ x: 'a' }], [{}]);
  expectAgreement(OmitType(Named, ['x']), P.omit(spec, ['x']), [{}, { x: 1 }], []);
  expectAgreement(class extends Named {}, P.extend(spec, {}), [{ x: 'a' }], [{}]);
  expectAgreement(IntersectionType(class {}, Named), P.extend(dtoOf({}), dtoOf(spec)), [{ x: 'a' }], [{}]);
});

test('class-validator finds no rules on a class that has moved', () => {
  class Moved extends dtoOf({ x: P.string.isRequired }) {}
  expect(outcomes(Moved, Moved, { x: 1 })).toEqual([{ x: 1 }, REFUSED]);
});

test.each([
  [(value) => value?.toLowerCase(), {}],
  [(value) => value || undefined, {}],
  [(value) => value ?? 'json', { x: 'json' }],
])('%s replaces a null as a Transform, and not as a step', (step, theirs) => {
  const Dto = classWith(
    Transform(({ value }) => step(value)),
    v.IsOptional(),
  );
  expect(outcomes(Dto, { x: P.string.coerce(step) }, { x: null })).toEqual([theirs, { x: null }]);
  const ignoring = P.string.coerce(step).isOptional.default(() => step(null) ?? undefined);
  expect(outcomes(Dto, { x: ignoring }, { x: null })).toEqual([theirs, theirs]);
});

test('nothing renames a field as Expose did, or drops a declared one as Exclude did', () => {
  const parse = parseProps({ x: P.string }, { strip: true });
  expect(plain(plainToInstance(classWith(Expose({ name: 'y' })), { y: 'a' }))).toEqual({ x: 'a' });
  expect(parse({ y: 'a' })).toEqual({});
  expect(plain(plainToInstance(classWith(Exclude()), { x: 'a' }))).toEqual({});
  expect(parse({ x: 'a' })).toEqual({ x: 'a' });
});

describe('classes that differ', () => {
  class OldPaging {
    x = 20;
    offset() {}
  }
  class Paging extends dtoOf({ x: P.integer.default(20) }) {
    offset() {}
  }

  test('new fills in no default, and parsing an empty object does', () => {
    expect([new OldPaging().x, new Paging().x, parseProps(Paging)({}).x]).toEqual([20, undefined, 20]);
  });

  test("a field that is declared again keeps its parent's Transform and rules only there", () => {
    class Again extends classWith(trim, v.MaxLength(1)) {}
    v.IsOptional()(Again.prototype, 'x');
    const spec = P.extend({ x: P.stringLength(0, 1).coerce('trim') }, { x: P.string });
    expect(outcomes(Again, spec, { x: ' a ' })).toEqual([{ x: 'a' }, { x: ' a ' }]);
    expect(outcomes(Again, spec, { x: 'ab' })).toEqual([REFUSED, { x: 'ab' }]);
  });

  test('an initial value in a plain subclass is a default only there', () => {
    const [Old, Moved] = [OldPaging, Paging].map(
      (Parent) =>
        class extends Parent {
          x = 50;
        },
    );
    expect(outcomes(Old, Moved, {})).toEqual([{ x: 50 }, { x: 20 }]);
  });

  test('extend makes no subclass', () => {
    const theirs = plainToInstance(class extends OldPaging {}, {});
    const ours = parseProps(dtoOf(P.extend(Paging, {})))({});
    expect([theirs instanceof OldPaging, 'offset' in theirs]).toEqual([true, true]);
    expect([ours instanceof Paging, 'offset' in ours]).toEqual([false, false]);
  });
});

describe('verdicts that differ', () => {
  const withDefault = (...decorators) =>
    class extends classWith(...decorators) {
      x = 20;
    };
  /** A class with these decorators on `x`, the field's spec from the first table, and the one that keeps the verdict. */
  const field = (decorators, spec, same) => [classWith(...decorators), { x: spec }, { x: same }];
  const Required = dtoOf({ x: P.string.isRequired });
  const Limited = dtoOf({ x: P.integer.default(20) });
  const strings = P.arrayOf(P.string.isRequired);
  const positive = P.numberRange.greaterThan(0);
  const url = field([v.IsUrl()], P.url, P.predicate(v.isURL));

  // In the order of the manual's rows.
  const ROWS = [
    field([trimOrDrop, v.IsOptional()], P.string.coerce('trim'), ignoringNull),
    [
      PartialType(classWith(trimOrDrop, v.IsString())),
      P.partial({ x: ignoringNull }, { nullable: true }),
      P.extend(P.partial(Required, { nullable: true }), { x: ignoringNull }),
    ],
    [withDefault(v.IsOptional(), v.IsInt()), Limited, { x: P.integer.isOptionalOrNull.default(20) }],
    [
      withDefault(v.IsInt()),
      Limited,
      { x: P.integer.isOptionalOrNull.default(20).custom(({ prop }) => prop !== null) },
    ],
    [
      PartialType(withDefault(v.IsInt())),
      P.partial(Limited),
      P.extend(P.partial(Limited), { x: P.integer.default(20) }),
    ],
    field(
      [Transform(({ value }) => value === 'true'), v.IsBoolean()],
      P.boolean,
      P.boolean.coerce((text) => text === 'true'),
    ),
    field([v.IsNumber(), v.IsPositive()], positive, P.allOf([P.finite, positive])),
    url,
    field([v.IsFQDN()], P.hostname, P.predicate(v.isFQDN)),
    field([v.IsUUID()], P.uuid, P.predicate(v.isUUID)),
    field([v.IsEmail()], P.email, P.predicate(v.isEmail)),
    field([v.IsMilitaryTime()], P.isoTime, P.predicate(v.isMilitaryTime)),
    field(
      [v.MinLength(2)],
      P.stringLength(2),
      P.predicate((text) => v.minLength(text, 2)),
    ),
    [PartialType(Named), P.partial(Required), P.partial(Required, { nullable: true })],
    field(
      [v.MaxLength(1)],
      P.stringLength(0, 1),
      P.predicate((text) => v.maxLength(text, 1)),
    ),
    field([v.ValidateNested(), Type(() => Named)], Required, P.shape(Required)),
    field([v.Allow(), Type(() => Named)], Required, P.object),
    field([Type(() => Number), v.IsNumber()], P.finite, P.finite.coerce(Number)),
    field(
      [Type(() => Date), v.IsDate()],
      P.date,
      P.date.coerce((text) => new Date(text)),
    ),
    field([v.IsDateString()], P.oneOfType([P.isoDate, P.isoDateTime]), P.predicate(v.isDateString)),
    url,
    field([v.IsNotEmpty()], P.stringLength(1), P.predicate(v.isNotEmpty)),
    field([v.IsString({ each: true })], strings, P.oneOfType([P.string, strings])),
    field(
      [v.ValidateNested({ each: true }), Type(() => Named)],
      P.arrayOf(Required),
      P.oneOfType([Required, P.arrayOf(Required)]),
    ),
    field([v.IsEmail()], P.email, P.internationalEmail),
    field([v.IsEmail()], P.email, P.predicate(v.isEmail)),
  ];

  const written = ['What can lose data', 'Verdicts that differ'].flatMap((heading) =>
    rowsIn(sectionOf('migration.md', heading)),
  );

  /** The bodies that a cell of the column Input lists. */
  function bodiesOf(cell) {
    if (cell === 'absent') return [{}];
    const values = codeIn(cell).map((text) => (text[0] === '?' ? text.split('=')[1] : JSON.parse(text)));
    if (cell.includes('2,100 characters')) values.push('https://shop.example/'.padEnd(2100, 'a'));
    if (cell.includes('65 characters')) values.push(`${'a'.repeat(65)}@shop.example`);
    return values.map((x) => ({ x }));
  }

  /** An outcome in the manual's words. A Date has become another text, which is not worth a word there. */
  function verdictOf(outcome, { x }) {
    if (outcome === REFUSED) return 'fails';
    if (!('x' in outcome)) return x === undefined ? 'leaves it absent' : 'drops the field';
    const isSame = JSON.stringify(outcome.x) === JSON.stringify(x) || /^\d{4}-.*\.000Z$/.test(outcome.x);
    return isSame && x !== null ? 'passes' : `gives \`${outcome.x}\``;
  }

  test('a step of Number turns a blank into 0, as Type does', () => {
    const Dto = classWith(
      Type(() => Number),
      v.IsNumber(),
    );
    expect(outcomes(Dto, { x: P.finite.coerce(Number) }, { x: '' })).toEqual([{ x: 0 }, { x: 0 }]);
  });

  test('every row has a case', () => expect(written.length).toBe(ROWS.length));

  test.each(written.map((cells, index) => [...cells, ROWS[index]]))(
    '%s and %s: there it %s, and here it %s',
    (_rule, input, theirs, ours, _advice, [Dto, spec, same]) => {
      const from = input.startsWith('`?') ? 'form' : 'json';
      const bodies = bodiesOf(input);
      expect(bodies).not.toEqual([]);
      for (const body of bodies) {
        const both = outcomes(Dto, spec, body, from);
        expect(both.map((outcome) => verdictOf(outcome, body))).toEqual([theirs, ours]);
        expect(outcomes(Dto, same, body, from)).toEqual([both[0], both[0]]);
      }
    },
  );
});

describe('recipes', () => {
  const messagesOf = (Dto, spec, body) => [
    v.validateSync(plainToInstance(Dto, body)).flatMap(({ constraints }) => Object.values(constraints)),
    parseProps(spec)
      ['~standard'].validate(body)
      .issues.map(({ message }) => message),
  ];

  test('a message is for one rule on a member of allOf, and for every failure on the field', () => {
    const Dto = classWith(v.MinLength(8), v.Matches(/\d/, { message: 'add a digit' }));
    const one = { x: P.allOf([P.stringLength(8), P.stringMatching(/\d/).error('add a digit')]) };
    const whole = { x: P.allOf([P.stringLength(8), P.stringMatching(/\d/)]).error('add a digit') };
    expect(messagesOf(Dto, one, { x: 'long enough' })).toEqual([['add a digit'], ['add a digit']]);
    expect(messagesOf(Dto, one, { x: '1' }).flat()).not.toContain('add a digit');
    expect(messagesOf(Dto, whole, { x: '1' })).toEqual([[expect.stringContaining('longer')], ['add a digit']]);
  });

  test('ValidateIf is a custom check, and not isRequiredIf', () => {
    const Dto = classWith(
      v.ValidateIf(({ on }) => on),
      v.MinLength(8),
    );
    const isPassword = areValidProps(P.stringLength(8).isRequired);
    const check = ({ prop, props }) => !props.on || isPassword(prop) || 'too short';
    const passed = [{}, { x: '' }, { x: null }, { on: true, x: 'long enough' }];
    const refused = [{ on: true }, { on: true, x: '' }, { on: true, x: null }, { on: true, x: 5 }];
    expectAgreement(Dto, { x: P.string.custom(check) }, passed, refused);
    expectAgreement(Dto, { x: P.any.custom(check) }, [...passed, { x: 5 }], refused);
    expect(outcomes(Dto, { x: P.string.custom(check) }, { x: 5 })).toEqual([{ x: 5 }, REFUSED]);
    const requiredIf = { x: P.stringLength(8).isRequiredIf(({ props }) => props.on) };
    expect(outcomes(Dto, requiredIf, { x: '' })).toEqual([{ x: '' }, REFUSED]);
  });

  test('a step on the whole body drops a null as a Transform does, and isOptional refuses it', () => {
    const Dto = classWith(
      Transform(({ value }) => value?.toLowerCase()),
      v.IsOptional(),
      v.IsEmail(),
    );
    const fields = P.shape({ x: P.email.isOptional.coerce('lowerCase') });
    class Patch extends dtoOf(fields.coerce((body) => (body.x === null ? { ...body, x: undefined } : body))) {}
    expect(outcomes(Dto, Patch, { x: null })).toEqual([{}, {}]);
    expect(outcomes(Dto, Patch, { x: 'A@shop.example' })).toEqual([{ x: 'a@shop.example' }, { x: 'a@shop.example' }]);
    expect(outcomes(Dto, fields, { x: null })).toEqual([{}, REFUSED]);
  });

  test('a custom validator runs in a custom check, which must itself skip what IsOptional skipped', () => {
    @v.ValidatorConstraint()
    class Matches {
      validate(value, { object, constraints }) {
        return value === object[constraints[0]];
      }
    }
    const matches = ({ prop, props }) => new Matches().validate(prop, { object: props, constraints: ['y'] });
    const [same, other] = [
      { x: 'a', y: 'a' },
      { x: 'b', y: 'a' },
    ];
    const Dto = classWith(v.Validate(Matches, ['y']));
    expectAgreement(Dto, { x: P.string.isRequired.custom(matches) }, [same], [other, { y: 'a' }]);
    const Optional = classWith(v.IsOptional(), v.Validate(Matches, ['y']));
    const skipping = { x: P.string.custom((context) => context.prop == null || matches(context)) };
    expectAgreement(Optional, skipping, [same, { y: 'a' }, { x: null, y: 'a' }], [other]);
    expect(outcomes(Optional, { x: P.string.custom(matches) }, { y: 'a' })).toEqual([{ y: 'a' }, REFUSED]);
  });

  test("a service's spec takes what the route's class refuses in both libraries", () => {
    class SignUp extends dtoOf({ x: P.stringLength(8).isRequired }) {}
    class NewUser extends dtoOf(P.extend(SignUp, { x: P.stringLength(8).isOptional })) {}
    expectAgreement(classWith(v.MinLength(8)), SignUp, [{ x: 'long enough' }], [{}]);
    expect(guardFunction((user) => user, [NewUser])({})).toEqual({});
    expect(() => guardFunction((user) => user, [SignUp])({})).toThrow('user.x');
    expect(() => guardFunction((user) => user, [NewUser])({ x: 'short' })).toThrow('user.x');
  });
});
