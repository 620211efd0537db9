import type { StandardSchemaV1 } from '@standard-schema/spec';
import { type Checker, dtoOf, guard, guardFunction, type Infer, PropTypes as P } from 'propguard';
import { parseProps } from 'propguard/schema';

type Nil = null | undefined;
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
type Flat<T> = { [Key in keyof T]: T[Key] };
declare function infers<S>(spec: S): <Expected>(isSame: Same<Infer<S>, Expected>) => void;
declare function is<T>(value: T): <Expected>(isSame: Same<T, Expected>) => void;

infers(P.integer.default(1))<number>(true);
infers(
  P.integer
    .coerce('trim', Number)
    .default(() => 1)
    .describe('a'),
)<number>(true);
infers(P.integer.isOptional.default(1))<number | undefined>(true);
infers(P.integer.default(1).isRequiredOrNull)<number | null>(true);
infers(P.integer.isRequiredOrNull.default(null))<number | null>(true);
infers(P.integer.isOptionalOrNull.describe('a').default(1))<number | Nil>(true);
infers(P.integer.isRequired.isRequiredIf(({ props }) => props.other))<number | Nil>(true);
infers(P.oneOf(['free', 'pro']).default('free'))<'free' | 'pro'>(true);
infers(P.arrayOf({ id: P.integer.isRequired }, { unique: ({ id }) => id.toFixed() }).default([]))<{ id: number }[]>(
  true,
);
P.oneOf(['free', 'pro']).default('gold'); // error: '"gold"' is not assignable
P.string.coerce('strip'); // error: '"strip"' is not assignable
export const annotated: Checker<number> = P.integer.default(1);

export class Address extends dtoOf(P.exact({ city: P.string.isRequired })) {
  get label(): string {
    return this.city;
  }
}
export class User extends dtoOf({
  plan: P.oneOf(['free', 'pro']).default('free'),
  age: P.integer.isOptional,
  home: Address,
}) {
  isPaying(): boolean {
    return this.plan === 'pro';
  }
}
export class Admin extends User {}
export class Patch extends dtoOf(P.partial(User)) {}
export class Named extends dtoOf(P.extend(P.omit(User, ['home', 'age']), { name: P.string })) {}
export class Copy extends dtoOf(Address) {}
export class Folder extends dtoOf({
  name: P.string.isRequired,
  parent: P.lazy((): Checker<Folder> => P.shape(Folder)),
  folders: P.arrayOf(P.lazy((): Checker<Folder> => P.shape(Folder)).isRequired).isRequired,
  drafts: P.arrayOf(P.lazy((): Checker<Folder> => P.shape(Folder))),
}) {}

infers(Admin)<Admin>(true);
infers(P.shape(Address))<Address | Nil>(true);
infers(P.arrayOf(Address).isRequired)<Address[]>(true);
infers(P.oneOfType([Address, P.string]).isRequired)<Address | string>(true);
infers(P.pick(User, ['home']))<{ home: Address }>(true);
P.pick(User, ['isPaying']); // error: '"isPaying"' is not assignable
is({} as Flat<Patch>)<{ plan?: 'free' | 'pro' | undefined; age?: number | undefined; home?: Address | undefined }>(
  true,
);
is({} as Flat<Named>)<{ plan: 'free' | 'pro'; name?: string | Nil }>(true);
is({} as Flat<Copy>)<{ city: string }>(true);

export const parseUser = parseProps(Admin, { from: 'form', strip: true });
export const parsePort = parseProps({ PORT: P.integer.default(3000) }, { from: 'env' });
is(parseUser({}))<Admin>(true);
is(parsePort(process.env))<{ PORT: number }>(true);
is({} as StandardSchemaV1.InferOutput<typeof parseUser>)<Admin>(true);

// A shape's default is completed by the defaults of its fields.
const Paging = { page: P.integer.default(1), sort: P.exact({ by: P.string.default('id') }).isRequired, q: P.string };
infers(P.shape({ page: P.integer.default(1) }).default({}))<{ page: number }>(true);
P.shape(Paging).default({ sort: {} });
P.shape(Paging).default(() => ({ page: 2, sort: {} }));
P.arrayOf(Paging).default([{ sort: {} }]);
P.shape(User).default({ home: { city: 'Oslo' } });
P.shape(Paging).default({}); // error: is not assignable
P.shape(Paging).default({ sort: {}, page: '1' }); // error: is not assignable
P.shape({ at: P.date.default(() => new Date()) }).default({ at: '2026-01-01' }); // error: is not assignable

export class Users {
  @guard([User], { returns: Address, typeCheck: 'strict' }) create(user: User): Address {
    return user.home;
  }

  @guard([Address]) // error: parameter 1.city is declared as number, but its spec accepts string
  move(_to: { city: number }) {}

  @guard([Address], { typeCheck: 'strict' }) // error: parameter 1.zip is in the type, but the exact spec refuses it
  send(_to: { city: string; zip: string; label: string }) {}

  @guard({ returns: Address }) // error: the result is declared as number
  count() {
    return 0;
  }
}

export const greet = guardFunction((user: User) => user.plan, [User]);
