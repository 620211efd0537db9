import { type Checker, dtoOf, guard, guardFunction, PropTypes as P } from 'propguard';
import { z } from 'zod';

const text = P.string.isRequired;
const count = P.integer.isRequired;
const complete = { typeCheck: 'complete' } as const;

interface User {
  email: string;
  note?: string;
}
interface Folder {
  name: string;
  folders: Folder[];
}
type UserId = string & { readonly brand: 'UserId' };
type Payment = { kind: 'card'; last4: string } | { kind: 'bank'; iban: string };
type Json = string | Json[] | { [key: string]: Json };
enum Level {
  Low,
  High,
}
enum Color {
  Red = 'red',
}
class Animal {
  legs = 4;
  walk() {}
}
class Dog extends Animal {
  breed = '';
}
class Paging extends dtoOf({ page: P.integer.default(1), tag: P.string }) {
  get offset() {
    return this.page - 1;
  }
}
declare const Json: Checker<Json, never>;
declare const Folder: Checker<Folder, never>;
const user = { email: text, note: P.string.isOptional };
const card = { kind: P.oneOf(['card']).isRequired, last4: text };
const bank = { kind: P.oneOf(['bank']).isRequired, iban: text };

export class Presence {
  @guard([{ onEnd: P.func }], complete) // error: parameter 1.onEnd cannot be
  functionKey(_job: { onEnd: () => void }) {}

  @guard([P.string], complete) // error: but its spec passes that; use .isRequired
  required(_name: string) {}

  @guard([text, P.string.isOptional], complete) // error: parameter 2 cannot be undefined, but its spec passes that; use .isRequired
  second(_id: string, _name: string) {}

  @guard([P.string], complete) // error with strictNullChecks: parameter 1 cannot be null, but its spec passes that; use .isOptional
  optional(_note?: string) {}

  @guard([P.string], complete) // error: but its spec passes that; use .isRequired
  nullable(_name: string | null) {}

  @guard([P.string.isOptional, count], complete) // error without strictNullChecks: use .isRequired, or .isOptionalOrNull if it can
  beforeRequired(_name: string | undefined, _count: number) {}

  @guard([P.string.isRequiredOrNull], complete) // error with strictNullChecks: parameter 1 cannot be null
  notNullable(_name: string) {}

  @guard([text], complete) // error: refuses undefined
  overRequired(_note?: string) {}

  @guard([{ ...user, note: text }], complete) // error: parameter 1.note may be undefined, but its spec refuses undefined; use .isOptional
  overRequiredKey(_user: User) {}

  @guard([P.shape(user)], complete) // error: parameter 1 cannot be
  shape(_user: User) {}

  @guard([{ ...user, email: P.email }], complete) // error: parameter 1.email cannot be
  key(_user: User) {}

  @guard([{ ...user, note: P.string }], complete) // error with strictNullChecks: parameter 1.note cannot be null, but its spec passes that; use .isOptional
  optionalKey(_user: User) {}

  @guard([{ users: P.arrayOf({ ...user, email: P.email }).isRequired }], complete) // error: parameter 1.users[].email cannot be
  deepKey(_team: { users: User[] }) {}

  @guard([{ a: { b: { c: { d: { e: { f: { g: P.string } } } } } } }], complete) // error: parameter 1.a.b.c.d.e.f.g cannot be
  deepest(_value: { a: { b: { c: { d: { e: { f: { g: string } } } } } } }) {}

  @guard([P.arrayOf(P.string).isRequired], complete) // error: parameter 1[] cannot be
  items(_tags: readonly string[]) {}

  @guard([{ tags: P.setOf(P.string).isRequired }], complete) // error: parameter 1.tags[] cannot be
  set(_post: { tags: Set<string> }) {}

  @guard([P.objectOf(P.number).isRequired], complete) // error: parameter 1[] cannot be
  record(_counts: Record<string, number>) {}

  @guard([P.mapOf(text, P.number).isRequired], complete) // error: parameter 1[] cannot be
  map(_counts: Map<string, number>) {}

  @guard([P.mapOf(P.string, count).isRequired], complete) // error with strictNullChecks: parameter 1[key] cannot be
  mapKey(_counts: Map<string, number>) {}

  @guard([P.tuple([text, P.number]).isRequired], complete) // error: parameter 1.1 cannot be
  pair(_pair: [string, number]) {}

  @guard([P.tuple([P.number, text]).isRequired], complete) // error with strictNullChecks: parameter 1.0 cannot be
  beforeRequiredItem(_pair: [number, string]) {}

  @guard([P.oneOfType([card, { ...bank, iban: P.string }]).isRequired], complete) // error: parameter 1.iban cannot be
  member(_payment: Payment) {}

  @guard([Paging], complete) // error: parameter 1.tag cannot be
  dto(_paging: { page: number; tag: string }) {}

  @guard([z.string().optional()], complete) // error with strictNullChecks: parameter 1 cannot be undefined
  foreign(_name: string) {}

  @guard([{ email: z.email() }], complete) // error without strictNullChecks: parameter 1.email cannot be undefined
  foreignKey(_user: { email: string }) {}

  @guard([P.predicate<string>(() => true)], complete) // error: parameter 1 cannot be
  predicate(_name: string) {}

  @guard([P.string, P.any], complete) // error: parameter 1 cannot be
  besideOwnGeneric<Item>(_name: string, _item: Item) {}

  @guard([P.func], complete) // error: parameter 1 cannot be
  callback(_listener: () => void) {}

  @guard([P.string], complete) // error: parameter 1 cannot be
  static make(_name: string) {}

  @guard([P.string], complete) // error: parameter 1 cannot be
  set label(_label: string) {}

  @guard({ ...complete, returns: P.string }) // error: the result cannot be
  async result() {
    return 'a';
  }

  @guard({ ...complete, yields: P.string }) // error: a yielded value cannot be
  *names() {
    yield 'a';
  }

  @guard([text], { ...complete, rest: P.number }) // error: the rest parameter[] cannot be
  variadic(_name: string, ..._counts: number[]) {}
}

const stringOrNumber = P.objectOf(P.oneOfType([P.string, P.number]).isOptional);
type Style = { top?: number; [key: string]: string | number | undefined };

export class Keys {
  @guard([P.allOf([{ top: P.number.isOptional }, stringOrNumber]).isRequired], complete)
  namedBesideIndex(_style: Style) {}

  @guard([P.allOf([{ id: text }, P.objectOf(text)]).isRequired], complete)
  requiredBesideIndex(_row: { id: string; [key: string]: string }) {}

  @guard([P.objectOf(P.oneOfType([P.string, P.number]).isRequired).isRequired], complete) // error: parameter 1.top is in the type but not in the spec
  onlyIndex(_style: { top: number; [key: string]: string | number }) {}

  @guard([{ email: text }], complete) // error: parameter 1.note is in the type but not in the spec; add it (PropTypes.any checks nothing)
  missing(_user: User) {}

  @guard([P.arrayOf({ note: P.string.isOptional }).isRequired], complete) // error: parameter 1[].email is in the type but not in the spec
  nested(_users: User[]) {}

  @guard([{ a: P.string.isOptional }], complete) // error: parameter 1.b is in the type but not in the spec
  allOptional(_filter: { a?: string; b?: string }) {}

  @guard([P.object.isRequired], complete) // error: parameter 1.id is in the type but not in the spec
  object(_row: { id: string }) {}

  @guard([P.objectOf(text).isRequired], complete) // error: parameter 1.email is in the type but not in the spec
  record(_user: User) {}

  @guard([{ a: count }], complete) // error: parameter 1 has an index signature, but its spec leaves other keys unchecked
  indexed(_counts: Record<string, number>) {}

  @guard([P.instanceOf(Animal).isRequired], complete) // error: parameter 1.breed is in the type but not in the spec
  parent(_dog: Dog) {}

  @guard([Paging], complete) // error: parameter 1.size is in the type but not in the spec
  dto(_paging: { page: number; size?: number }) {}

  @guard({ ...complete, returns: { email: text } }) // error: the result.note is in the type but not in the spec
  result(): User {
    return { email: '' };
  }

  @guard([{ ...user, emial: text }], complete) // error: parameter 1.emial is in the spec but not in the type
  drifted(_user: User) {}
}

export class Values {
  @guard([P.object.isRequired], complete) // error: parameter 1 cannot be such an object
  promise(_name: Promise<string>) {}

  @guard([P.date.isRequired], complete) // error: parameter 1 cannot be such an object
  service(_mailer: { send(): void }) {}

  @guard([P.tuple([count]).isRequired], complete) // error: parameter 1.1 is in the type but not in the spec
  shortTuple(_point: [number, number]) {}

  @guard([{ point: P.tuple([count, count]).isRequired }], complete) // error: parameter 1.point cannot be of length 2
  longTuple(_place: { point: [number] }) {}

  @guard([P.tuple([count]).isRequired], complete) // error: parameter 1.1 is in the type but not in the spec
  shortOfRest(_counts: [number, number, ...number[]]) {}

  @guard([text], complete) // error: parameter 1 has listed values, but its spec passes any string; use PropTypes.oneOf or enumOf
  literals(_mode: 'a' | 'b') {}

  @guard([count], complete) // error: parameter 1 has listed values, but its spec passes any number
  level(_level: Level) {}

  @guard([P.oneOf(['a', 'c']).isRequired], complete) // error: parameter 1 cannot be 'c', but its spec passes that
  surplus(_mode: 'a' | 'b') {}

  @guard([P.oneOfType([text, count]).isRequired], complete) // error: parameter 1 cannot be a number
  union(_id: string) {}

  @guard([P.oneOfType([text, P.arrayOf(text)]).isRequired], complete) // error: parameter 1 cannot be an array,
  list(_id: string) {}

  @guard([P.arrayOf(count).isRequired], complete) // error: parameter 1 is a tuple, but its spec passes an array of any length
  pair(_point: [number, number]) {}

  @guard([P.object.isRequired], complete) // error: parameter 1 cannot be such an object
  date(_when: Date) {}

  @guard([], { ...complete, rest: text }) // error: the rest parameter[] cannot be a string
  variadic(..._counts: number[]) {}
}

export class Lists<T> {
  @guard([P.any, P.string], complete) // error: parameter 2 is declared as number
  besideConstrained<Item extends { id: string }>(_item: Item, _count: number) {}

  @guard([P.any], complete) // error: parameter 2 has no spec
  shortBesideConstrained<Item extends { id: string }>(_item: Item, _count: number) {}

  @guard([P.any], { returns: text }) // error: the result is declared as number
  resultBesideConstrained<Key extends string>(_key: Key) {
    return 1;
  }

  @guard([P.string, P.arrayOf(text).isRequired], complete) // error: parameter 1 cannot be
  besideGenericItems(_name: string, _items: T[]) {}

  @guard([{ ...user, emial: text }, text], complete) // error: parameter 1.emial is in the spec but not in the type
  driftBesideGeneric(_user: User, _item: T) {}

  @guard([P.string], { ...complete, returns: P.instanceOf(Animal) }) // error: parameter 1 cannot be
  fluent(_name: string): this {
    return this;
  }

  @guard([count, P.instanceOf(Animal).isRequired], complete) // error: parameter 1 cannot be a number
  merge(_name: string, _other: this) {}

  @guard([text], complete) // error: parameter 2 has no spec; add one to the list (PropTypes.any checks nothing)
  short(_id: string, _count?: number) {}

  @guard([], { ...complete, returns: count }) // error: parameter 1 has no spec
  empty(_id: string) {
    return 1;
  }

  @guard([text], complete) // error: the rest parameter has no spec; add the option rest
  variadic(_id: string, ..._counts: number[]) {}

  @guard([text], { ...complete, rest: P.number }) // error: parameter 2 cannot be
  underRest(_id: string, _count: number) {}

  @guard([P.string, P.any], complete) // error: parameter 1 cannot be
  besideGeneric(_id: string, _item: T) {}
}

@guard([P.string], complete) // error: parameter 1 cannot be
export class Mailer {
  constructor(readonly host: string) {}
}

@guard([text], complete) // error: parameter 2 has no spec
export class Pool {
  constructor(
    readonly host: string,
    readonly size: number,
  ) {}
}

@guard([P.any, text], complete) // error: parameter 2 is declared as number
export class Store<Item extends { id: string }> {
  constructor(
    readonly first: Item,
    readonly size: number,
  ) {}
}

guardFunction((_name: string) => {}, [P.string], complete); // error: parameter 1 cannot be
guardFunction(<T>(_name: string, item: T) => item, [P.string, P.any], complete); // error: parameter 1 cannot be
guardFunction((_name: string) => {}, [], complete); // error: parameter 1 has no spec
guardFunction(() => 'a', [], { ...complete, returns: P.string }); // error: the result cannot be
guardFunction((..._names: string[]) => {}, [], { ...complete, rest: text });

@guard([text], { ...complete, invariant: (correct) => correct.name !== '' })
export class Correct {
  constructor(readonly name: string) {}

  @guard([P.string, { email: text }]) notAsked(_name: string, _user: User, _more: number) {}
  @guard([P.string, { email: text }], { typeCheck: 'strict' }) onlyStrict(_name: string, _user: User, _more: number) {}
  @guard([text, P.string.isRequiredOrNull, P.string.isOptionalOrNull, P.string.isOptional, P.string], complete) nils(
    _a: string,
    _b: string | null,
    _c: string | null | undefined,
    _d = '',
    _e?: string | null,
  ) {}
  @guard([user, { email: P.any, note: P.any }, P.any, P.any.isRequired, P.custom(() => true)], complete) objects(
    _a: User,
    _b: User,
    _c: User,
    _d: User,
    _e: User,
  ) {}
  @guard([{ legs: count }, P.instanceOf(Dog).isRequired, P.date.isRequired, P.error.isRequired], complete) classes(
    _a: Animal,
    _b: Animal,
    _c: Date,
    _d: Error,
  ) {}
  @guard([P.instanceOf(URL).isRequired, P.instanceOf(Uint8Array).isRequired, P.instanceOf(Map).isRequired], complete)
  builtIn(_a: URL, _b: Uint8Array, _c: Map<string, number>) {}
  @guard([Paging, P.arrayOf(Paging).isRequired, P.shape(Paging).isOptional], complete) dtos(
    _a: Paging,
    _b: Paging[],
    _c?: Paging,
  ) {}
  @guard(
    [P.uuid.isRequired, text, P.enumOf(Level).isRequired, P.oneOf(['red']).isRequired, P.boolean.isRequired],
    complete,
  )
  scalars(_a: UserId, _b: `${number}px`, _c: Level, _d: Color, _e: boolean) {}
  @guard([P.oneOf(['a']).isRequired, count, P.string, text], complete) narrower(
    _a: string,
    _b: string | number,
    _c: unknown,
    _d: NonNullable<unknown>,
  ) {}
  @guard([P.oneOfType([card, bank]).isRequired, { kind: P.oneOf(['a', 'b']).isRequired }], complete) unions(
    _a: Payment,
    _b: { kind: 'a' } | { kind: 'b' },
  ) {}
  @guard([P.oneOfType([{ url: text }, { path: text }]).isRequired], complete) untagged(
    _a: { url: string; path?: never } | { path: string; url?: never },
  ) {}
  @guard([P.tuple([text, P.number.isOptional]).isRequired, P.array.isRequired, P.arrayOf(text).isRequired], complete)
  lists(_a: [string, number?], _b: User[], _c: Iterable<string>) {}
  @guard([P.objectOf(text).isRequired, P.objectOf(text).isRequired, P.plainObject.isRequired, { a: text }], complete)
  records(_a: Record<string, string>, _b: { a?: string }, _c: Record<string, unknown>, _d: Record<string, unknown>) {}
  @guard([Json, Folder, z.object({ email: z.string(), note: z.string().optional() }), P.func.isRequired], complete)
  kinds(_a: Json, _b: Folder, _c: User, _d: (count: number) => void) {}
  @guard([P.tuple([text, count]).isRequired], complete) tupleForRest(_row: [string, ...number[]]) {}
  @guard([{ onEnd: P.func.isRequired, onError: P.func.isOptional, path: P.isForbidden }], complete) functionKeys(_job: {
    onEnd(): void;
    onError?: (error: Error) => void;
    path?: never;
  }) {}
  @guard([P.instanceOf(Promise).isRequired, P.regex.isRequired, P.date.isRequired], complete) moreBuiltIn(
    _a: Promise<string>,
    _b: RegExp,
    _c: Date | string,
  ) {}
  @guard([text], { ...complete, rest: count }) variadic(_name: string, _first: number, ..._others: number[]) {}
  @guard({ ...complete, returns: user }) async withoutList(_id: string): Promise<User> {
    return { email: '' };
  }
  @guard({ ...complete, returns: P.undefined.isOptional }) nothing(): void {}
  @guard({ ...complete, invariant: false }) outside(_id: string) {}
  @guard({ ...complete, yields: text }) async *names() {
    yield 'a';
  }
  @guard([P.string.isOptionalOrNull, { email: P.schema(z.email()).isRequired }], complete) beforeRequired(
    _note: string | null | undefined,
    _user: { email: string },
  ) {}
  @guard([P.string.isRequiredOrNull], complete) set title(_title: string | null) {}
  @guard([P.boolean.isRequired], complete) set isOn(_isOn: boolean) {}
  @guard([P.func.isRequired], complete) set handler(_handler: (code: number, text: string) => void) {}
}

class Extended extends dtoOf({ id: text }) {
  extra = 0;
}
const kept = guard([P.string], complete);

@guard([P.string], complete)
export abstract class Abstract {
  constructor(readonly name: string) {}
}

@guard([P.string], complete)
export class Single {
  private constructor(readonly name: string) {}
}

/** What the manual lists as out of the compiler's sight. */
export class Unseen<T> {
  @guard([P.string], complete) generic(_item: T) {}
  @guard([P.string], complete) ownGeneric<U>(_item: U) {}
  @guard([P.arrayOf(P.string)], complete) genericItems(_items: T[]) {}
  @guard([P.array.isRequired, P.plainObject.isRequired], complete) anything(_tags: string[], _filter: { a?: string }) {}
  @guard([Extended], complete) besideSpec(_value: Extended) {}
  @guard([P.arrayOf(count).isRequired], complete) notEmpty(_counts: [number, ...number[]]) {}
  @guard([P.object.isRequired], complete) onlyMethods(_mailer: { send(): void }) {}
  @guard([P.instanceOf(Set).isRequired, P.plainObject.isRequired], complete) contents(
    _a: Set<string>,
    _b: Record<string, number>,
  ) {}
  @guard([{ id: text }], complete) symbolKey(_tagged: { id: string; [Symbol.toStringTag]: string }) {}
  @kept inVariable(_name: string) {}
  @guard([P.predicate(() => true)], complete) untyped(_name: string) {}
  @guard([text].slice(), complete) built(_name: string, _count: number) {}
  @guard([{ id: text }], complete) callback(_job: { id: string; onEnd: () => void }) {}
  @guard([{ a: { b: { c: { d: { e: { f: { g: { h: { i: P.string } } } } } } } } }], complete) tooDeep(_value: {
    a: { b: { c: { d: { e: { f: { g: { h: { i: string } } } } } } } };
  }) {}
}
