// Which keys are optional, and what nested specs give. None of it may depend on `strictNullChecks`.
import { type Checker, dtoOf, type Infer, PropTypes as P } from 'propguard';

type Nil = null | undefined;
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
type OptionalKeys<T> = { [Key in keyof T]-?: Pick<T, Key> extends Required<Pick<T, Key>> ? never : Key }[keyof T];
declare function infers<S>(spec: S): <Expected>(isSame: Same<Infer<S>, Expected>) => void;
declare function mayLack<S>(spec: S): <Keys>(isSame: Same<OptionalKeys<Infer<S>>, Keys>) => void;

class Address extends dtoOf({ city: P.string }) {}

mayLack({
  required: P.string.isRequired,
  nullable: P.string.isRequiredOrNull,
  defaulted: P.string.default('a'),
  nullByDefault: P.string.isRequiredOrNull.default(null),
  onlyNull: P.null.isRequired,
  anything: P.any.isRequired,
  object: P.object.isRequired,
  fields: { a: P.string },
  shape: P.shape({ a: P.string }).isRequired,
  dto: Address,
  derived: P.partial({ a: P.string.isRequired }),
  derivedNullable: P.pick(P.shape({ a: P.string }).isRequiredOrNull, ['a']),
})<never>(true);

const optional = {
  bare: P.string,
  omittable: P.string.isOptional,
  nilable: P.string.isRequired.isOptionalOrNull,
  conditional: P.string.isRequiredIf(() => true),
  omittableDefault: P.string.isOptional.default('a'),
  nilableDefault: P.string.isOptionalOrNull.default('a'),
  onlyUndefined: P.undefined.isRequired,
  forbidden: P.isForbidden,
  anything: P.any,
  dto: P.shape(Address),
  lazy: P.lazy(() => P.string.isRequired),
  derived: P.partial(P.shape({ a: P.string })),
  annotated: P.string.isRequired as Checker<string>,
};
mayLack(optional)<keyof typeof optional>(true);
mayLack(optional)<never>(true); // error: 'true' is not assignable

type Loose = { a?: string | Nil };
infers(P.shape({ a: P.string }))<Loose | Nil>(true);
infers(P.shape({ length: P.number }))<{ length?: number | Nil } | Nil>(true);
infers({ inner: P.shape({ a: P.string }).isRequired })<{ inner: Loose }>(true);
infers(P.arrayOf(P.shape({ a: P.string })).isRequired)<(Loose | Nil)[]>(true);
infers(P.lazy(() => ({ a: P.string })))<Loose | Nil>(true);
infers(P.shape(Address))<Address | Nil>(true);
infers(P.oneOfType([{ a: P.string }, { b: P.bool }]))<Loose | { b?: boolean | Nil } | Nil>(true);
infers(P.objectOf(P.string.isRequired))<Record<string, string> | Nil>(true);
infers(P.object)<object | Nil>(true);
infers(P.any)<unknown>(true);
infers(P.tuple([P.string.isRequired, P.bool.isRequiredOrNull, P.number]).isRequired)<
  [string, boolean | null, (number | Nil)?]
>(true);

export const nullable: Checker<string, null> = P.string.isRequiredOrNull;

// A default of undefined makes a null an absent field.
infers(P.string.isOptional.default(() => undefined))<string | undefined>(true);
infers({ due: P.date.isOptional.default(() => undefined) })<{ due?: Date | undefined }>(true);
infers(P.shape({ page: P.integer.default(1) }).isOptional.default(() => undefined))<{ page: number } | undefined>(true);
P.string.isOptional.default(() => 1); // error: is not assignable
