// `extend` with a second shape, and the options of `partial`.
import { type Checker, dtoOf, type Infer, PropTypes as P } from 'propguard';

type Nil = null | undefined;
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function infers<S>(spec: S): <Expected>(isSame: Same<Infer<S>, Expected>) => void;
declare function accepts<S>(spec: S): (value: Infer<S>) => void;

class Money {
  cents = 0;
}
export class Address extends dtoOf({ city: P.string.isRequired, geo: { lat: P.number.default(0) } }) {
  get label(): string {
    return this.city;
  }
}
export class Paging extends dtoOf({ page: P.integer.default(1), city: P.integer.isRequired }) {
  next(): number {
    return this.page + 1;
  }
}

infers(P.extend(Paging, Address))<{ page: number; city: string; geo: { lat: number } }>(true);
infers(P.extend({ a: P.string.isRequired }, P.exact({ b: P.boolean.isOptional })))<{ a: string; b?: boolean }>(true);
infers(P.extend(P.shape({ a: P.string.isRequired }), Paging))<{ a: string; page: number; city: number } | Nil>(true);
export class Both extends dtoOf(P.extend(Paging, Address)) {}

const User = {
  name: P.string.isRequired,
  home: Address,
  price: P.instanceOf(Money).isRequired,
  born: P.date.isRequired,
  lines: P.arrayOf({ sku: P.string.isRequired }).isRequired,
  byId: P.objectOf({ sku: P.string.isRequired }).isRequired,
  extra: P.any,
};
type Whole = { price?: Money; born?: Date; lines?: { sku: string }[]; byId?: Record<string, { sku: string }> };
type Flat<T> = { [Key in keyof T]: T[Key] } & {};

infers(P.partial(User, {}))<Flat<{ name?: string; home?: Address; extra?: unknown } & Whole>>(true);
infers(P.partial(User, { deep: true }))<
  Flat<{ name?: string; home?: { city?: string; geo?: { lat?: number } }; extra?: unknown } & Whole>
>(true);
infers(P.partial(Address, { nullable: true }))<{ city?: string | null; geo?: { lat: number } | null }>(true);
infers(P.partial(Address, { nullable: true, deep: true }))<{
  city?: string | null;
  geo?: { lat?: number | null } | null;
}>(true);
P.partial(User, { depe: true }); // error: 'depe' does not exist
export const patches = [Address, Address].map(P.partial);
export class UserPatch extends dtoOf(P.partial(User, { deep: true, nullable: true })) {}

interface Folder {
  name: string;
  parent?: Folder;
  folders: Folder[];
}
declare const Folder: Checker<Folder>;
const patchFolder = accepts(P.partial(Folder, { deep: true }));
patchFolder({ parent: { parent: {} } });
patchFolder({ parent: { parent: { name: 1 } } }); // error: 'number' is not assignable
patchFolder({ folders: [{ folders: [] }] }); // error: 'name' is missing
