// Each function that makes one, on each sort of spec. The compiler writes a different type for each.
import { areValidProps, type Checker, checkProps, PropTypes as P, reportProps, validateProps } from 'propguard/engine';
import { coerceProps, parseProps } from 'propguard/schema';

export interface Folder {
  name: string;
  parent?: Folder;
  folders: Folder[];
}

const fields = {
  x: P.number.isRequired,
  at: P.date.default(() => new Date()),
  tags: P.arrayOf(P.string).coerce('split'),
};
const Point = P.shape(fields);
export const Folder: Checker<Folder> = P.shape({
  name: P.string.isRequired,
  parent: P.lazy(() => Folder).isOptional,
  folders: P.arrayOf(P.lazy(() => Folder).isRequired).isRequired,
});

export const isPoint = areValidProps(Point);
export const guards = [
  areValidProps(Point.isRequired),
  areValidProps(P.string),
  areValidProps(fields, { isNullable: true }),
  areValidProps(Folder, { isNilable: true }),
  areValidProps(P.oneOf(['a', 1]).isRequired),
] as const;
export const checks = [checkProps(Point), checkProps(P.string, { isNilable: true }), checkProps(Folder)] as const;
export const validators = [validateProps(Point), validateProps(P.any), validateProps(Folder)] as const;
export const reporters = [reportProps(Point), reportProps(Folder, { isNullable: true })] as const;
export const { results, errors } = reportProps(Point)({});
export const issues = Point['~standard'].validate({}).issues;

export const parsers = [
  parseProps(Point),
  parseProps(P.exact(fields).isRequired, { from: 'form', blanks: 'null' }),
  parseProps(P.arrayOf(P.tuple([Point, P.objectOf(Point), P.mapOf(P.string, Point)])), { from: 'text' }),
  parseProps(Folder),
  coerceProps(Point),
] as const;

export const derived = [
  P.extend(Point, P.exact({ y: P.number })),
  P.partial({ point: Point, points: P.arrayOf(Point) }, { deep: true, nullable: true }),
  P.partial(Folder, { deep: true }),
  P.validator(isPoint),
  P.predicate<string>((value) => value === 'a'),
] as const;

export const contact = P.shape({ email: P.email });
export const hostname = P.hostname;
export const size = P.oneOf(['s', 'l']);
export const byId = P.mapOf(P.string, Point);
export const tags = P.setOf(P.string);
export const pair = P.tuple([Point, P.string]);

/** A function of the user's that takes a checker. */
export function pageOf<T>(item: Checker<T>) {
  return P.shape({ items: P.arrayOf(item.isRequired).isRequired });
}
export function choice<T extends string>(values: readonly T[]) {
  return P.oneOf(values).isRequired;
}
export function parserOf<S extends Checker>(spec: S) {
  return parseProps(spec, { from: 'form' });
}
export function patchOf<T extends object>(base: Checker<T>) {
  return P.partial(base);
}
// A factory's own type has parts without a name. That is an error, and must not hang the compiler.
export const { partial } = P; // error: partial
export const isPage = areValidProps(pageOf(Point));
export const parsePage = parseProps(pageOf(Point));
