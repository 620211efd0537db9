import type { StandardSchemaV1 } from '@standard-schema/spec';
import { type } from 'arktype';
import {
  areValidProps,
  type Checker,
  checkProps,
  configure,
  getContract,
  type Infer,
  PropTypes as P,
  reportProps,
} from 'propguard';
import { PropTypes as Dev } from 'propguard/dev';
import { PropTypes as Compatible, validateProps } from 'propguard/prop-validator';
import * as v from 'valibot';
import { z } from 'zod';

type Nil = null | undefined;
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function infers<S>(spec: S): <Expected>(isSame: Same<Infer<S>, Expected>) => void;

enum Level {
  Low,
  High,
}
abstract class Animal {
  abstract legs: number;
}

infers(P.string)<string | Nil>(true);
infers(P.string)<string>(true); // error with strictNullChecks: 'true' is not assignable
infers(P.string.isRequired)<string>(true);
infers(P.string.isRequiredOrNull)<string | null>(true);
infers(P.string.isOptional.error('a'))<string | undefined>(true);
infers(P.any)<unknown>(true);
infers(P.null.isRequired)<null>(true);
infers(P.isForbidden)<Nil>(true);
infers(P.integerRange.greaterThan(1).isRequired)<number>(true);
infers(P.oneOf(['a', 1, null]).isRequired)<'a' | 1 | null>(true);
infers(P.oneOf('a', 'b').isRequired)<'a' | 'b'>(true);
infers(P.enumOf(Level).isRequired)<Level.Low | Level.High>(true);
infers(P.instanceOf(Animal).isRequired)<Animal>(true);
infers(P.arrayOf(P.string).isRequired)<(string | Nil)[]>(true);
infers(P.tuple([P.string.isRequired, P.number.isOptional]).isRequired)<[string, (number | undefined)?]>(true);
infers(P.objectOf(P.date.isRequired).isRequired)<Record<string, Date>>(true);
infers(P.mapOf(P.string.isRequired, P.bool.isRequired).isRequired)<Map<string, boolean>>(true);
infers(P.setOf(P.bigint.isRequired).isRequired)<Set<bigint>>(true);
infers({ a: P.string.isRequired, b: { c: P.number } })<{ a: string; b: { c?: number | Nil } }>(true);
infers(P.exact({ a: P.string.isOptional }).isRequired)<{ a?: string }>(true);
infers(P.oneOfType([P.string, P.null, { a: P.bool.isRequired }]).isRequired)<string | null | { a: boolean }>(true);
infers(P.lazy(() => P.string.isRequired))<string | Nil>(true);
infers(P.validator(checkProps({ a: P.string.isRequired })).isRequired)<{ a: string }>(true);
infers(P.customProp((value): value is URL => value instanceof URL, 'URL').isRequired)<URL>(true);
infers(z.string().transform(Number))<string>(true);
infers(v.pipe(v.string(), v.transform(Number)))<string>(true);
infers(type('string.numeric.parse'))<string>(true); // error without strictNullChecks: must be set to true
infers(P.schema(z.string()))<string | Nil>(true);
infers(P.oneOfType([{ url: P.string.isRequired }, { path: P.string.isRequired }]).isRequired)<
  { url: string } | { path: string }
>(true);
infers(P.email.describe('a').isRequired)<string>(true);
infers(P.allOf([P.string, P.predicate((value) => value.length > 1), P.hex(2)]).isRequired)<string>(true);
infers(P.allOf([{ a: P.string.isRequired }, { b: P.bool.isRequired }]).isRequired)<{ a: string } & { b: boolean }>(
  true,
);
infers(P.predicate((value: unknown): value is URL => value instanceof URL))<URL | Nil>(true);
declare function isEmail(text: string, options?: object): boolean;
infers(P.predicate(isEmail))<unknown>(true);
infers(P.predicate<string>(isEmail))<string | Nil>(true);
infers(P.predicate<string>(isEmail, 'email address').isRequired)<string>(true);
infers(P.customProp<number>((value, key) => value === key, 'its index').isRequired)<number>(true);
export const unproven: Checker<string> = P.predicate(isEmail); // error: is not assignable
infers(P.objectOf(P.bool.isRequired, { keys: P.uuid }).isRequired)<Record<string, boolean>>(true);
infers(P.objectOf(P.bool.isRequired, { keys: P.oneOf(['a']) }).isRequired)<{ a?: boolean }>(true);

const User = P.exact({ id: P.integer.isRequired, name: P.string.isRequiredOrNull, age: P.number.isOptional });
infers(P.extend(User, { id: P.uuid.isRequired }))<{ id: string; name: string | null; age?: number } | Nil>(true);
infers(P.pick(User.isRequired, ['id', 'age']))<{ id: number; age?: number }>(true);
infers(P.omit({ a: P.string, b: P.bool.isRequired }, ['a']))<{ b: boolean }>(true);
infers(P.partial(User.isRequired))<{ id?: number; name?: string | null; age?: number }>(true);
P.pick(User, ['nmae']); // error: not assignable

const sources = [{ url: P.string.isRequired }, { path: P.string.isRequired }];
export const Source = P.oneOfType(sources);
export const records = [P.string, P.email].map(P.objectOf);
export let either = P.arrayOf(P.exact({ a: P.string }));
either = P.arrayOf(P.shape({ a: P.string }));

interface Node {
  value: number;
  children: Node[];
  parent?: Node;
}
export const Tree: Checker<Node> = P.shape({
  value: P.number.isRequired,
  children: P.arrayOf(P.lazy(() => Tree).isRequired).isRequired,
  parent: P.lazy(() => Tree).isOptional,
});
export const wrong: Checker<string> = P.number; // error: not assignable

P.string.isRequired.custom(({ prop, props }) => prop.length > props.limit || 'too short');
P.string.custom(({ prop }) => prop.length > 1); // error with strictNullChecks: possibly 'null' or 'undefined'
P.string.custom(async () => true); // error: Promise
P.shape({ a: 'string' }); // error: not assignable
P.shape({ a: P.shape }); // error: not assignable
P.shape({}, { isExact: null, blacklist: false });
checkProps(
  { a: P.number.isRequired },
  { custom: ({ prop }) => prop.a > 0, isExact: ({ extraPropNames }) => extraPropNames.join() },
);
checkProps({ a: P.number.isRequired }, { isNilable: true, custom: ({ prop }) => prop.a > 0 }); // error with strictNullChecks: possibly

export function narrow(input: unknown) {
  if (areValidProps({ a: P.string.isRequired })(input)) input.a.trim();
  if (areValidProps({ a: P.string.isRequired }, { isNullable: true })(input)) input.a.trim(); // error with strictNullChecks: possibly 'null'
}

export const asStandard: StandardSchemaV1<string> = P.string.isRequired;
export const asWrong: StandardSchemaV1<number> = P.string.isRequired; // error: is not assignable

// Declarations are emitted, so each of these types must have a name that a user can reach.
export const check = checkProps({ a: P.string });
export const reporter = reportProps({ a: P.string });
export const report = validateProps({ a: Compatible.any }, {});
export const [record] = report.errors;
export const checkers = [Dev.string, Compatible.shape({}), P.numberRange];
export const contract = getContract(narrow);
export const standard = P.string['~standard'].validate(1);
export const previous = configure({ mode: 'warn' });
