// For browsers, scripts/browser-build.ts makes an export of each member of the object below.
import { allOf } from './all.js';
import { arrayOf } from './array-of.js';
import { mapOf, setOf } from './collections.js';
import { custom, customProp, predicate } from './custom.js';
import { extend, omit, pick } from './derive.js';
import {
  email,
  hex,
  hostname,
  internationalEmail,
  ipv4,
  ipv6,
  isoDate,
  isoDateTime,
  isoLocalDateTime,
  isoTime,
  url,
  urlOf,
  uuid,
} from './formats.js';
import { lazyFor } from './lazy.js';
import { finite, integer, integerRange, number, numberRange } from './numbers.js';
import { objectOfFor } from './object-of.js';
import { array, date, error, instanceOf, object, plainObject, regex } from './objects.js';
import { enumOf, oneOf } from './one-of.js';
import { oneOfType } from './one-of-type.js';
import { partial } from './partial.js';
import { any, bigint, boolean, func, isForbidden, onlyNull, onlyUndefined, string, symbol } from './primitives.js';
import { publish } from './publish.js';
import { schema } from './schema.js';
import { exactFor, shapeFor } from './shape.js';
import { stringLength, stringMatching } from './strings.js';
import { tuple } from './tuple.js';
import { validator } from './validator.js';

/**
 * The checkers. Each lets null and undefined pass until it is chained with `.isRequired` or its like.
 * @example
 * const User = { name: PropTypes.string.isRequired, age: PropTypes.integer.isOptional };
 */
export const PropTypes = publish({
  /** Any value. With `.isRequired`, any but null and undefined. */
  any,
  /** A string. */
  string,
  /** A boolean. */
  bool: boolean,
  /** A boolean. */
  boolean,
  /** A bigint. */
  bigint,
  /** A symbol. */
  symbol,
  /** A number other than NaN. Infinity passes; `finite` refuses it. */
  number,
  /** A number other than NaN and the infinities. */
  finite,
  /** A whole number. */
  integer,
  /** A number from `min` to `max`, both included. `.greaterThan(min)` and its like leave an end open. */
  numberRange,
  /** A whole number from `min` to `max`, both included. `.greaterThan(min)` and its like leave an end open. */
  integerRange,
  /** A string that the regex matches. */
  stringMatching,
  /** A string whose `length` is from `min` to `max`. */
  stringLength,
  /** An email address as a sign-up form means it: no quotes, and a domain name with a dot. */
  email,
  /** An `email` that may have letters beyond ASCII on both sides of the `@`. */
  internationalEmail,
  /** An absolute http or https URL. */
  url,
  /**
   * An absolute URL or a connection string, of one of these protocols or of any.
   * @example
   * PropTypes.urlOf(['postgres', 'postgresql']).isRequired
   */
  urlOf,
  /** A UUID of any case and version. */
  uuid,
  /** `YYYY-MM-DD`, on a day that exists. */
  isoDate,
  /** An RFC 3339 date and time, with its offset. */
  isoDateTime,
  /** `YYYY-MM-DDTHH:MM`, with optional seconds and fraction and no offset, as `datetime-local` sends it. */
  isoLocalDateTime,
  /** `HH:MM`, with optional seconds, fraction and offset. */
  isoTime,
  /** An IPv4 address. */
  ipv4,
  /** An IPv6 address, without a zone. */
  ipv6,
  /** A host name of ASCII labels. */
  hostname,
  /** Hex digits, `length` of them if that is given. `hex(24)` is a MongoDB id. */
  hex,
  /** A function or a class. */
  func,
  /** A function or a class. */
  function: func,
  /** Any array. */
  array,
  /** Any object but an array or a function. */
  object,
  /** An object literal, or an object without a prototype. */
  plainObject,
  /** A valid Date. */
  date,
  /** A RegExp. */
  regex,
  /** An Error. */
  error,
  /** Null, and undefined until required. */
  null: onlyNull,
  /** Undefined, and null until required. */
  undefined: onlyUndefined,
  /** Only null or undefined. */
  isForbidden,
  /** One of the values, compared as `includes` does. */
  oneOf,
  /** A member of a TypeScript enum. */
  enumOf,
  /** An instance of the class. */
  instanceOf,
  /**
   * An array whose items all pass. An item may be null or undefined unless its own spec is required.
   * @example
   * PropTypes.arrayOf(PropTypes.string.isRequired, { maxLength: 10, unique: true }).isRequired
   */
  arrayOf,
  /**
   * An array no longer than the list, checked by position.
   * @example
   * PropTypes.tuple([PropTypes.number.isRequired, PropTypes.number.isRequired])
   */
  tuple,
  /** An object whose own enumerable values all pass, and whose keys pass `keys`. */
  objectOf: objectOfFor(false),
  /** A Map whose keys and values pass. */
  mapOf,
  /** A Set whose values pass. */
  setOf,
  /** An object whose fields pass. */
  shape: shapeFor(false),
  /** A shape that refuses undeclared keys. */
  exact: exactFor(false),
  /**
   * The base with the fields of another shape, DTO class or object of specs. Those of the other win.
   * @example
   * PropTypes.extend(NewUser, { id: PropTypes.uuid.isRequired })
   */
  extend,
  /**
   * The base with only these fields.
   * @example
   * PropTypes.pick(User, ['id', 'email'])
   */
  pick,
  /**
   * The base without these fields.
   * @example
   * PropTypes.omit(User, ['password'])
   */
  omit,
  /**
   * The base with every field allowed to be undefined, and without their defaults.
   * @example
   * class UserPatch extends dtoOf(PropTypes.partial(User, { deep: true })) {}
   */
  partial,
  /**
   * A value that all of the specs pass.
   * @example
   * PropTypes.allOf([PropTypes.stringLength(3, 20), PropTypes.stringMatching(/^\w+$/)])
   */
  allOf,
  /**
   * A value that at least one of the specs passes.
   * @example
   * PropTypes.oneOfType([PropTypes.string, PropTypes.integer]).isRequired
   */
  oneOfType,
  /**
   * A spec that is looked up at first use, for recursive data and import cycles.
   * @example
   * const Reply: Checker<Reply> = PropTypes.shape({ parent: PropTypes.lazy(() => Reply).isOptional });
   */
  lazy: lazyFor(false),
  /** A Standard Schema (zod, valibot, arktype) as a chainable checker. Its output is discarded. */
  schema,
  /** What a function made by `checkProps`, `validateProps` or `areValidProps` accepts. */
  validator,
  /**
   * A value that the function passes. It also sees null and undefined.
   * @example
   * PropTypes.custom(({ prop, props }) => prop === props.password || 'the passwords differ')
   */
  custom,
  /** A value for which the function returns `true`. `typeName` names it in messages. */
  customProp,
  /** A value for which `test(value)` returns `true`. A type guard gives its type. */
  predicate,
});
