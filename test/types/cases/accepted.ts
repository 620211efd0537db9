// All of this is correct code, and must compile.
import { type Checker, guard, guardFunction, PropTypes as P } from 'propguard';
import { z } from 'zod';

type UserId = string & { readonly brand: 'UserId' };
enum Color {
  Red = 'red',
}
interface Order {
  id: UserId;
  lines: readonly { sku: string; qty?: number }[];
  placed: Date;
}
interface Node {
  next?: Node;
}
class Money {
  constructor(readonly cents: number) {}
  format() {}
}
const text = P.string.isRequired;
const List: Checker<Node> = P.shape({ next: P.lazy(() => List).isOptional });
const reused = guard([text]);
const built = [text, P.number].slice(1);

@guard([text], { invariant: (service) => service.count >= 0 })
export class Service<T, Key extends string> {
  count = 0;
  constructor(readonly name: string) {}

  @guard([text, text, text, P.oneOf(['a']), P.oneOf(['red'])]) wider(
    _id: UserId,
    _mode: 'a' | 'b',
    _color: Color,
    _other: UserId,
    _same: Color,
  ) {}
  @guard([text, P.oneOf(['a']), P.integer, { a: text }]) narrower(
    _id: string | number,
    _text: string,
    _any: unknown,
    _object: object,
  ) {}
  @guard([P.string, text, P.isForbidden, P.any, P.string.isOptional]) nils(
    _a: string,
    _b: string | undefined,
    _c: number,
    _d: null,
    _e = '',
  ) {}
  @guard([{ id: text, lines: P.arrayOf({ sku: text, qty: P.integer.isRequired }), extra: text }]) nested(
    _order: Order,
  ) {}
  @guard([P.object, P.plainObject, P.instanceOf(Money), P.objectOf(P.number), { cents: P.integer }]) objects(
    _a: Order,
    _b: Order,
    _c: Money,
    _d: Money,
    _e: Money,
  ) {}
  @guard([P.array, P.arrayOf(text), P.arrayOf(P.string), P.tuple([text, P.number])]) lists(
    _a: Order[],
    _b: [string, number],
    _c: Iterable<string>,
    _d: [string, number, boolean],
  ) {}
  @guard([P.mapOf(text, P.number), P.setOf(P.string), P.func, P.func]) others(
    _a: ReadonlyMap<UserId, number>,
    _b: Set<string>,
    _c: (a: number) => void,
    _d: typeof Money,
  ) {}
  @guard([List, z.string(), P.custom(() => true)]) kinds(_list: Node, _text: string, _order: Order) {}
  @guard([text]) fewer(_a: string, _b: number) {}
  @guard([text, text], { rest: text }) variadic(..._parts: string[]) {}
  @guard([P.number, text, { a: P.arrayOf(text) }], { returns: P.number }) generic(
    item: T,
    _key: Key,
    _box: { a: T[] },
  ) {
    return item;
  }
  @guard([text]) ownGeneric<U>(_item: U) {}
  @guard([P.number], { typeCheck: false }) unchecked(_text: string) {}
  @guard([text]) protected hidden(_text: string) {}
  @guard([text]) static make(_text: string) {}
  @guard([text]) set label(_text: string) {}
  @guard([P.func]) set handler(_handler: (code: number) => void) {}
  @guard(built) dynamic(_count: number) {}
  @reused shared(_text: string) {}
  @guard bare(_text: string) {}
  @guard() called(_text: string) {}
  @guard({ returns: text, blacklist: null, mode: 'warn' }) async load() {
    return 'a';
  }

  overloaded(text: string, count: number): void;
  overloaded(flag: boolean): void;
  @guard([text, P.number]) overloaded(_first: string | boolean, _count?: number) {}

  @guard([P.number], {
    requires(amount) {
      return amount.toFixed() !== this.name;
    },
    snapshot() {
      return this.count;
    },
    ensures({ result, args: [amount], old }) {
      return result.length + amount + old === this.count;
    },
    defaultError: ({ metaErr }) => new RangeError(metaErr.issues[0]?.message),
  })
  async add(_amount: number) {
    return 'a';
  }
}

// biome-ignore lint/suspicious/noExplicitAny: an untyped import
declare const untyped: any;

export class Loose {
  @guard([untyped, { a: untyped }, P.arrayOf(untyped)], { returns: untyped }) run(
    _a: string,
    _b: { a: number },
    _c: string[],
  ) {
    return 1;
  }
  @guard(untyped) list(_a: string) {}
  @guard([text], { requires: async (name) => name !== '' || 'empty' }) async save(_name: string) {}
  @guard({ yields: text, ensures: ({ result }) => result > 0 }) *names() {
    yield 'a';
    return 1;
  }
}
guardFunction(untyped, [text], { returns: text });
guardFunction((_a: string) => 1, [untyped], { returns: untyped });

@guard
export abstract class Abstract {}

export const length: (value: string) => number = guardFunction((value: string) => value.length, [text], {
  requires: (value) => value.trim() === value,
  ensures: ({ result }) => result >= 0,
});
export const identity: <U>(value: U) => U = guardFunction(<U>(value: U) => value, [text]);
export const loose = guardFunction((_count: number) => {}, [text], { typeCheck: false });
export function inGenericCode<U>(fn: (value: U) => void) {
  return guardFunction(fn, [text]);
}
