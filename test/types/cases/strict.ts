import { type Checker, guard, guardFunction, PropTypes as P } from 'propguard';
import { z } from 'zod';

const text = P.string.isRequired;
const strict = { typeCheck: 'strict' } as const;

interface User {
  email: string;
  note?: string;
  roles?: string[];
}
type Payment = { kind: 'card'; last4: string } | { kind: 'bank'; iban: string };
type Json = string | Json[] | { [key: string]: Json };
declare const Json: Checker<Json, never>;
class Animal {
  legs = 4;
  walk() {}
}
class Dog extends Animal {
  breed = '';
}
const card = { kind: P.oneOf(['card']).isRequired, last4: text };
const bank = { kind: P.oneOf(['bank']).isRequired, iban: text };
const Closed = P.exact({ a: text }).isRequired;

export class Drifted {
  @guard([{ emial: text }], strict) // error: parameter 1.emial is in the spec but not in the type; correct the key
  key(_user: User) {}

  @guard([{ users: P.arrayOf({ emial: P.string }) }], strict) // error: parameter 1.users[].emial is in the spec
  deepKey(_team: { users: User[] }) {}

  @guard([{ a: { b: { c: { d: { e: { f: { typo: text } } } } } } }], strict) // error: parameter 1.a.b.c.d.e.f.typo is in the spec
  deeperKey(_value: { a: { b: { c: { d: { e: { f: { g: string } } } } } } }) {}

  @guard([P.objectOf({ emial: text }), P.any], strict) // error: parameter 1[].emial is in the spec
  record(_users: Record<string, User>, _other: string) {}

  @guard([P.mapOf(text, { emial: text })], strict) // error: parameter 1[].emial is in the spec
  map(_users: Map<string, User>) {}

  @guard([P.oneOfType([card, { ...bank, ibna: text }])], strict) // error: parameter 1.ibna is in the spec
  member(_payment: Payment) {}

  @guard([z.object({ emial: z.string() })], strict) // error: parameter 1.emial is in the spec
  foreign(_user: User) {}

  @guard([Closed], strict) // error: parameter 1.b is in the type, but the exact spec refuses it; add it to the spec
  exact(_value: { a: string; b?: string }) {}

  @guard([{ list: P.arrayOf(P.partial(Closed)) }], strict) // error: parameter 1.list[].b is in the type
  deepExact(_value: { list: { a?: string; b: string }[] }) {}

  @guard([P.shape({ a: text }, { isExact: true })], strict) // error: parameter 1.b is in the type
  shapeOption(_value: { a: string; b: string }) {}

  @guard([{ a: text }], { isExact: true, typeCheck: 'strict' }) // error: parameter 1.b is in the type
  guardOption(_value: { a: string; b: string }) {}

  @guard([{ note: text }], strict) // error with strictNullChecks: parameter 1.note may be undefined, but its spec refuses undefined; use .isOptional
  optional(_user: User) {}

  @guard([text], strict) // error with strictNullChecks: parameter 1 may be null, but its spec refuses null; use .isRequiredOrNull
  nullable(_name: string | null) {}

  @guard({ returns: { emial: text }, typeCheck: 'strict' }) // error: the result.emial is in the spec
  async result(): Promise<User> {
    return { email: '' };
  }

  @guard([P.any], { typeCheck: 'strict', requires: (user) => user.roles?.includes('admin') }) // error with strictNullChecks: requires can give undefined or null, which passes; end it with ?? false
  requires(_user: User) {}

  @guard({ typeCheck: 'strict', ensures: ({ result }) => result.roles?.includes('a') }) // error with strictNullChecks: ensures can give undefined
  ensures(): User {
    return { email: '' };
  }
}

@guard({ typeCheck: 'strict', invariant: (team) => team.roles?.includes('a') }) // error with strictNullChecks: invariant can give undefined
export class Team {
  roles?: string[];
}

guardFunction((_user: User) => {}, [{ emial: text }], strict); // error: parameter 1.emial is in the spec
guardFunction((_user: User) => {}, [P.any], { ...strict, requires: (user) => user.roles?.includes('a') }); // error with strictNullChecks: requires can give

export class Correct<T extends { id: string }> {
  @guard([{ emial: text, note: text }], { requires: (user) => user.roles?.includes('admin') }) notAsked(_user: User) {}
  @guard([{ email: text, note: P.string.isOptional, isAdmin: P.isForbidden }], strict) some(_user: User) {}
  @guard([{ a: text }, { a: text }, { a: text }, { a: text }], strict) open(
    _a: Record<string, string>,
    _b: object,
    _c: unknown,
    _d: T,
  ) {}
  @guard([P.oneOfType([P.exact(card), P.exact(bank)]), { kind: text, last4: P.string, iban: P.string }], strict) unions(
    _a: Payment,
    _b: Payment,
  ) {}
  @guard([P.oneOfType([{ url: text }, { path: text }])], strict) untagged(
    _a: { url: string; path?: never } | { path: string; url?: never },
  ) {}
  @guard([P.oneOfType([P.exact(card), { kind: bank.kind }])], strict) halfExact(_payment: Payment) {}
  @guard([P.instanceOf(Dog), P.exact({ legs: P.number }), P.date, P.error], strict) classes(
    _a: Animal,
    _b: Animal,
    _c: Date,
    _d: { message: string },
  ) {}
  @guard([P.object, z.object({ email: z.string() }), P.shape({}, { isExact: false })], { ...strict, isExact: true })
  beyondExact(_a: User, _b: User, _c: User) {}
  @guard([P.objectOf(text), P.plainObject, Json], strict) records(
    _a: Partial<Record<'a' | 'b', string>>,
    _b: User,
    _c: Json,
  ) {}
  @guard([P.string.isRequiredOrNull, P.tuple([text, P.number]), P.string.isOptional], strict) nils(
    _a: string | null,
    _b: [string, number?],
    _c = '',
  ) {}
  @guard([P.any], { ...strict, requires: (user) => user.roles?.includes('admin') ?? false, ensures() {} }) decided(
    _user: User,
  ) {}
  @guard([P.any], { ...strict, requires: (user) => (user.note ? undefined : 'no note') }) objecting(_user: User) {}
  @guard([P.any], { ...strict, requires: async (user) => !!user.note || 'no note' }) async waiting(_user: User) {}
}
