import { type Checker, dtoOf, guard, guardFunction, PropTypes as P } from 'propguard';
import { z } from 'zod';

const text = P.string.isRequired;
const count = P.integer.isRequired;
const exhaustive = { typeCheck: 'exhaustive' } as const;

type Plan = 'free' | 'pro' | 'team';
type UserId = string & { readonly brand: 'UserId' };
type Payment = { kind: 'card'; last4: string } | { kind: 'bank'; iban: string };
type Json = string | number | Json[] | { [key: string]: Json };
interface Folder {
  plan: Plan;
  folders: Folder[];
}
enum Level {
  Low,
  High,
}
enum Color {
  Red = 'red',
  Blue = 'blue',
}
class Animal {
  legs = 4;
  walk() {}
}
class Dog extends Animal {
  bark() {}
}
class Cat extends Animal {
  purr() {}
}
class Queue<T> {
  private handle?: (item: T) => T;
  push(item: T) {
    return this.handle?.(item);
  }
}
const old = P.oneOf(['free', 'pro']).isRequired;
const plan = P.oneOf(['free', 'pro', 'team']).isRequired;
const tag = <const Tag>(value: Tag) => P.oneOf([value]).isRequired;
const card = { kind: tag('card'), last4: text };
const bank = { kind: tag('bank'), iban: text };
class Signup extends dtoOf({ plan: old }) {}
declare const Json: Checker<Json, never>;
declare const OldFolder: Checker<{ plan: 'free' | 'pro'; folders: Folder[] }, never>;

export class Members {
  @guard([old], exhaustive) // error: parameter 1 may be 'team', but its spec refuses that; add it to the spec, or narrow the type
  literal(_plan: Plan) {}

  @guard([old.isOptional], exhaustive) // error: parameter 1 may be 'team'
  optional(_plan?: Plan) {}

  @guard([P.oneOf([Level.Low]).isRequired], exhaustive) // error: parameter 1 may be 1,
  level(_level: Level) {}

  @guard([tag('red')], exhaustive) // error: parameter 1 may be 'blue'
  color(_color: Color) {}

  @guard([tag(true)], exhaustive) // error: parameter 1 may be false
  flag(_isOn: boolean) {}

  @guard([text], exhaustive) // error: parameter 1 may be a number
  sort(_id: string | number) {}

  @guard([text], exhaustive) // error: parameter 1 may be a Date
  date(_when: string | Date) {}

  @guard([text], exhaustive) // error: parameter 1 may be an array,
  list(_to: string | string[]) {}

  @guard([text], exhaustive) // error: parameter 1 may be a function
  lazy(_name: string | (() => string)) {}

  @guard([text], exhaustive) // error: parameter 1 may be an object,
  object(_user: string | { id: string }) {}

  @guard([P.arrayOf(text).isRequired], exhaustive) // error: parameter 1 may be an array of number
  lists(_ids: string[] | number[]) {}

  @guard([P.tuple([count]).isRequired], exhaustive) // error: parameter 1 may be a tuple of length 2
  tuples(_point: [number] | [number, number]) {}

  @guard([card], exhaustive) // error: parameter 1 may be { kind: 'bank' }, but its spec refuses that
  tagged(_payment: Payment) {}

  @guard([P.oneOfType([card, bank]).isRequired], exhaustive) // error: parameter 1 may be { kind: 'cash' },
  oneMoreTag(_payment: Payment | { kind: 'cash' }) {}

  @guard([{ meta: { type: tag(1) } }], exhaustive) // error: may be { meta.type: 2 }
  nestedTag(_event: { meta: { type: 1 } } | { meta: { type: 2 } }) {}

  @guard([{ url: text }], exhaustive) // error: parameter 1 may be an object with the key path
  untagged(_source: { url: string } | { path: string }) {}

  @guard([{ url: text }], exhaustive) // error: parameter 1 may be an object with the key path
  exclusive(_source: { url: string; path?: never } | { path: string; url?: never }) {}

  @guard([{ id: text }], { ...exhaustive, isExact: true }) // error: parameter 1 may be an object with the key name
  closed(_user: { id: string } | { id: string; name: string }) {}

  @guard([P.instanceOf(Dog).isRequired], exhaustive) // error: parameter 1 may be an object with the key purr
  classes(_pet: Dog | Cat) {}

  @guard([P.date.isRequired], exhaustive) // error: parameter 1 may be an object with the key from
  range(_when: Date | { from?: Date }) {}

  @guard([{ role: P.isForbidden.isOptional }], exhaustive) // error: parameter 1.role may be a string
  forbidden(_user: { role?: string }) {}

  @guard([z.enum(['free', 'pro'])], exhaustive) // error: parameter 1 may be 'team'
  foreign(_plan: Plan) {}

  @guard([P.string], exhaustive) // error: but its spec passes that; use .isRequired
  incomplete(_name: string) {}

  @guard([{ emial: text }], exhaustive) // error: parameter 1.emial is in the spec but not in the type
  drifted(_user: { email: string }) {}
}

export class Depths {
  @guard([{ users: P.arrayOf({ plan: old }).isRequired }], exhaustive) // error: parameter 1.users[].plan may be 'team'
  key(_team: { users: readonly { plan: Plan }[] }) {}

  @guard([P.oneOfType([card, { kind: tag('plan'), plan: old }]).isRequired], exhaustive) // error: parameter 1.plan may be 'team'
  inMember(_payment: { kind: 'card'; last4: string } | { kind: 'plan'; plan: Plan }) {}

  @guard([{ kind: P.oneOf(['a', 'b']).isRequired, note: text }], exhaustive) // error with strictNullChecks: parameter 1.note may be null
  nullInOneMember(_value: { kind: 'a'; note: string } | { kind: 'b'; note: string | null }) {}

  @guard([P.tuple([text, old]).isRequired], exhaustive) // error: parameter 1.1 may be 'team'
  tuple(_pair: [string, Plan]) {}

  @guard([P.objectOf(old).isRequired], exhaustive) // error: parameter 1[] may be 'team'
  record(_plans: Record<string, Plan>) {}

  @guard([P.mapOf(old, count).isRequired], exhaustive) // error: parameter 1[key] may be 'team'
  mapKey(_prices: Map<Plan, number>) {}

  @guard([P.setOf(old).isRequired], exhaustive) // error: parameter 1[] may be 'team'
  set(_plans: ReadonlySet<Plan>) {}

  @guard([Signup], exhaustive) // error: parameter 1.plan may be 'team'
  dto(_signup: { plan: Plan }) {}

  @guard([P.arrayOf(Signup).isRequired], exhaustive) // error: parameter 1[].plan may be 'team'
  dtos(_signups: { plan: Plan }[]) {}

  @guard([OldFolder], exhaustive) // error: parameter 1.plan may be 'team'
  recursive(_folder: Folder) {}

  @guard([P.shape({ plan: old }, { isExact: false }).isRequired], exhaustive) // error: parameter 1.plan may be 'team'
  open(_user: { plan: Plan; id: string }) {}
}

@guard([old], exhaustive) // error: parameter 1 may be 'team'
export class Places<T> {
  constructor(readonly plan: Plan) {}

  @guard([old], exhaustive) // error: parameter 1 may be 'team'
  set next(_plan: Plan) {}

  @guard([old], exhaustive) // error: parameter 1 may be 'team'
  static of(_plan: Plan) {}

  @guard([P.any, old], exhaustive) // error: parameter 2 may be 'team'
  besideGeneric(_item: T, _plan: Plan) {}

  @guard([old], exhaustive) // error: parameter 1 may be 'team'
  constrained<Chosen extends Plan>(_plan: Chosen) {}

  @guard([], { ...exhaustive, rest: old }) // error: the rest parameter[] may be 'team'
  variadic(..._plans: Plan[]) {}

  @guard([], { ...exhaustive, rest: old }) // error: parameter 1 may be 'team'
  underRest(_plan: Plan) {}

  @guard({ ...exhaustive, returns: old }) // error: the result may be 'team'
  async result(): Promise<Plan> {
    return 'free';
  }

  @guard({ ...exhaustive, yields: old }) // error: a yielded value may be 'team'
  *plans(): Generator<Plan> {}
}

guardFunction((_plan: Plan) => {}, [old], exhaustive); // error: parameter 1 may be 'team'
guardFunction((): Plan => 'free', [], { ...exhaustive, returns: old }); // error: the result may be 'team'

export class Correct<T> {
  @guard([old], { typeCheck: 'complete' }) notAsked(_plan: Plan) {}
  @guard([plan, P.enumOf(Level).isRequired, P.oneOf(['red', 'blue']).isRequired, P.boolean.isRequired], exhaustive)
  listed(_a: Plan, _b: Level, _c: Color, _d: boolean) {}
  @guard([P.uuid.isRequired, P.integerRange(1, 9).isRequired, old, text, plan.custom(() => false)], exhaustive)
  narrower(_a: string, _b: number, _c: string, _d: UserId, _e: Plan) {}
  @guard([P.any, P.any.isRequired, P.custom(() => true), text, text, text], exhaustive)
  anything(_a: Plan, _b: Payment | string, _c: Plan, _d: unknown, _e: NonNullable<unknown>, _f: T) {}
  @guard([P.oneOfType([card, bank, text, P.date]).isRequired, { kind: P.oneOf(['a', 'b']).isRequired }], exhaustive)
  unions(_a: Readonly<Payment> | UserId | Date, _b: { kind: 'a' } | { kind: 'b' }) {}
  @guard([P.oneOfType([card, bank]).isRequired, P.oneOfType([P.exact({ a: text }), P.exact({ b: text })]).isRequired], {
    ...exhaustive,
    isExact: true,
  })
  closed(_a: Readonly<Payment>, _b: { a: string; b?: never } | { b: string; a?: never }) {}
  @guard([P.oneOfType([{ plan: old }, { plan: tag('team') }]).isRequired], exhaustive) split(_a: { plan: Plan }) {}
  @guard([P.instanceOf(Dog).isRequired, P.instanceOf(Animal).isRequired, P.instanceOf(Queue).isRequired], exhaustive)
  classes(_a: Animal, _b: Dog | Cat, _c: Queue<string>) {}
  @guard([P.instanceOf(Uint8Array).isRequired, P.instanceOf(Buffer).isRequired, P.error.isRequired], exhaustive)
  builtIn(_a: Uint8Array, _b: Buffer, _c: TypeError | RangeError) {}
  @guard([P.func.isRequired, P.func.isRequired, P.instanceOf(Promise).isRequired, P.array.isRequired], exhaustive)
  opaque(_a: (plan: Plan) => void, _b: typeof Dog, _c: Promise<Plan>, _d: readonly Plan[]) {}
  @guard([P.arrayOf(plan).isRequired, P.tuple([text, count]).isRequired, P.arrayOf(text).isRequired], exhaustive)
  lists(_a: Iterable<Plan>, _b: [string, ...number[]], _c: readonly UserId[]) {}
  @guard([P.objectOf(text).isRequired, { a: text }, { a: text }, P.plainObject.isRequired, Json], exhaustive)
  records(_a: { a?: string }, _b: Record<string, unknown>, _c: object, _d: Record<string, Plan>, _e: Json | UserId) {}
  @guard([P.exact({ 404: text }).isRequired], exhaustive) numberAsKey(_a: { readonly [Code in '404']: string }) {}
  @guard([{ path: P.isForbidden.isOptional }], exhaustive) forbidden(_a: { path?: never }) {}
  @guard([P.object.isRequired, text, P.arrayOf(text).isRequired], exhaustive)
  keys<Item extends object, Key extends keyof Item>(_a: Item, _b: Key, _c: Key[]) {}
  @guard([], { ...exhaustive, rest: plan }) underRest(_first: Plan, ..._others: Plan[]) {}
  @guard({ ...exhaustive, returns: P.undefined.isOptional }) async nothing() {}
}

declare const Annotated: Checker<Plan, never>;

/** What the manual lists as out of the compiler's sight. */
export class Unseen {
  @guard([P.oneOfType([P.arrayOf(text), P.arrayOf(count)]).isRequired], exhaustive) mixed(_ids: (string | number)[]) {}
  @guard([text], exhaustive) impossible(_value: never) {}
  @guard([Annotated], exhaustive) annotated(_plan: Plan) {}
  @guard([tag('auto')], exhaustive) pattern(_width: 'auto' | `${number}px`) {}
  @guard([P.object.isRequired], exhaustive) object(_value: object | string[]) {}
  @guard([P.instanceOf(TypeError).isRequired], exhaustive) alike(_error: TypeError | RangeError) {}
}

class Seat extends dtoOf({ plan: old }) {
  get isPaid() {
    return this.plan !== 'free';
  }
  upgrade() {}
}
class Team extends dtoOf({ seat: Seat }) {}
declare class Row<Chosen> {
  plan: Chosen;
  save(): void;
}
type OldRow = Row<'free' | 'pro'>;

export class NestedDtos {
  @guard([Team, { seat: Seat }, P.arrayOf(Seat).isRequired, P.oneOfType([Seat, card]).isRequired], exhaustive)
  correct(_a: { seat: OldRow }, _b: { seat: OldRow }, _c: OldRow[], _d: OldRow | { kind: 'card'; last4: string }) {}

  @guard([Team], exhaustive) // error: parameter 1.seat.plan may be 'team'
  field(_team: { seat: Row<Plan> }) {}

  @guard([Team], exhaustive) // error: parameter 1.seat may be an object with the key legs
  member(_team: { seat: OldRow | Dog }) {}
}

type Digit = 0 | 1 | 2 | 3 | 4 | 5;
type Code = `${Digit}${Digit}`;
type Coded = { [Each in Code]: { code: Each; note: string } }[Code];
declare const codes: Code[];
const kind = P.oneOf(['card', 'bank']).isRequired;

export class OneShapeForMany {
  @guard(
    [{ code: P.oneOf(codes).isRequired, note: text }, P.shape({ kind }, { isExact: false }).isRequired],
    exhaustive,
  )
  correct(_a: Coded, _b: Payment) {}

  @guard([P.shape({ kind }, { isExact: false }).isRequired], exhaustive) // error: parameter 1 may be { kind: 'cash' }
  oneMore(_payment: Payment | { kind: 'cash' }) {}

  @guard([{ kind, last4: text }], exhaustive) // error: parameter 1.
  fieldsOfOne(_payment: Payment) {}
}

type Features = { width?: number; [name: string]: string | number | undefined };
const features = P.shape({ width: P.number.isOptional }).isRequired;

export class Advice {
  @guard([P.oneOfType([text, P.date]).isRequired], exhaustive) // error: parameter 1 cannot be a Date, but its spec passes that
  surplusDate(_when: string) {}

  @guard([P.oneOfType([card, bank, { kind: tag('cash') }]).isRequired], exhaustive) // error: parameter 1 cannot be { kind: 'cash' }, but
  surplusTag(_payment: Payment) {}

  @guard([P.oneOfType([card, { ...bank, iban: count }]).isRequired], exhaustive) // error: parameter 1 cannot be { iban: number }, but
  wrongField(_payment: Payment) {}

  @guard([P.instanceOf(Uint8Array).isRequired], exhaustive) // error: parameter 1 may be an ArrayBuffer, but
  bytes(_data: Uint8Array | ArrayBuffer) {}

  @guard([features], exhaustive) // error: leaves other keys unchecked; use PropTypes.allOf([shape, objectOf(spec)]), or leave them unchecked
  otherKeys(_features: Features) {}

  @guard([P.allOf([features, P.objectOf(P.oneOfType([text, count]).isOptional)]).isRequired], exhaustive)
  asAdvised(_features: Features) {}

  @guard([{ note: P.string.isOptional }], exhaustive) // error with strictNullChecks: parameter 1.note may be null, but its spec refuses null; use .isOptionalOrNull
  onlyNull(_user: { note?: string | null }) {}

  @guard([{ note: P.string.isRequiredOrNull }], exhaustive) // error: parameter 1.note may be undefined, but its spec refuses undefined; use .isOptional
  onlyUndefined(_user: { note?: string | null }) {}

  @guard([P.arrayOf(P.oneOfType([text, count]).isRequired).isRequired], exhaustive) // error: parameter 1 cannot be a list of mixed items, but
  mixed(_ids: string[] | number[]) {}

  @guard([P.oneOfType([P.arrayOf(text), P.arrayOf(count)]).isRequired], exhaustive)
  unmixed(_ids: string[] | number[]) {}
}
