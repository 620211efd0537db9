// A library that exports whatever propguard gives it, and so needs a name or a spelling for each type.
import {
  areValidProps,
  arg,
  checkProps,
  configure,
  dtoOf,
  getContract,
  guard,
  guardFunction,
  listGuards,
  PropTypes as P,
  reportProps,
  validateProps,
} from 'propguard';
import { PropTypes as Dev, arg as devArg, dtoOf as devDtoOf, guard as devGuard } from 'propguard/dev';
import { PropTypes as Compatible, validateProps as validateAll } from 'propguard/prop-validator';
import { coerceProps, parseProps, toJsonSchema, toolOf } from 'propguard/schema';

export enum Size {
  Small = 's',
}
const fields = { id: P.integer.isRequired, tags: P.arrayOf(P.string), inner: P.exact({ on: P.bool.default(true) }) };

export class User extends dtoOf(fields) {}
export class Patch extends dtoOf(P.partial(User)) {}
export class Draft extends devDtoOf({ id: Dev.integer }) {}
export const Base = dtoOf(fields);

/** Each member of PropTypes that is a checker, and what each of the others makes. */
export const checkers = {
  ...{ any: P.any, string: P.string, bool: P.bool, boolean: P.boolean, bigint: P.bigint, symbol: P.symbol },
  ...{ number: P.number, integer: P.integer, func: P.func, function: P.function, array: P.array, object: P.object },
  ...{ plainObject: P.plainObject, date: P.date, regex: P.regex, error: P.error, null: P.null },
  ...{ undefined: P.undefined, isForbidden: P.isForbidden, email: P.email, url: P.url, uuid: P.uuid },
  ...{ isoDate: P.isoDate, isoDateTime: P.isoDateTime, isoTime: P.isoTime, ipv4: P.ipv4, ipv6: P.ipv6 },
  hostname: P.hostname,
  ...{ finite: P.finite, internationalEmail: P.internationalEmail, isoLocalDateTime: P.isoLocalDateTime },
  urlOf: P.urlOf(['redis']),
  hex: P.hex(24),
  numberRange: P.numberRange(0, 1),
  integerRange: P.integerRange.greaterThan(0),
  stringMatching: P.stringMatching(/a/),
  stringLength: P.stringLength(1),
  oneOf: P.oneOf(['a', 1]),
  enumOf: P.enumOf(Size),
  instanceOf: P.instanceOf(Map),
  arrayOf: P.arrayOf(fields, { unique: true }),
  tuple: P.tuple([P.string.isRequired, fields]),
  objectOf: P.objectOf(fields, { keys: P.oneOf(['a']) }),
  mapOf: P.mapOf(P.string, fields),
  setOf: P.setOf(User),
  shape: P.shape(fields),
  exact: P.exact(fields),
  extend: P.extend(User, { name: P.string }),
  pick: P.pick(fields, ['id']),
  omit: P.omit(fields, ['id']),
  partial: P.partial(fields),
  allOf: P.allOf([fields, { name: P.string }]),
  oneOfType: P.oneOfType([fields, P.string]),
  lazy: P.lazy(() => fields),
  schema: P.schema(P.string),
  validator: P.validator(checkProps(fields)),
  custom: P.custom(() => true),
  customProp: P.customProp(() => true, 'thing'),
  predicate: P.predicate((value): value is string => value === 'a'),
} satisfies Record<keyof typeof P, unknown>;

export const chained = P.string
  .isRequiredIf(() => true)
  .coerce('trim')
  .default('a')
  .describe('A')
  .error('No');
export const standard = P.shape(fields)['~standard'];
export const others = [Dev.shape({ id: Dev.integer }), Compatible.any, Compatible.shape(fields)] as const;

export const check = checkProps(P.shape(fields));
export const validate = validateProps(User, { isNullable: true });
export const areValid = areValidProps(fields);
export const reporter = reportProps(fields);
export const report = validateAll(fields, {});
export const parse = parseProps(fields, { from: 'form' });
export const coerce = coerceProps(fields);
export const schema = toJsonSchema(fields);
export const guarded = guardFunction((id: number) => id, [P.integer.isRequired]);
export const tool = toolOf(guarded);
export const checks = getContract(guarded)?.checks;
export const settings = configure({});
export const decorators = [guard(), guard([fields], { returns: P.string }), arg(fields, { isNilable: true })] as const;
export const devDecorators = [devGuard([Dev.string]), devArg(Dev.string)] as const;
export const statuses = listGuards();
