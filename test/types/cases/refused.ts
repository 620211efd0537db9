import { guard, guardFunction, PropTypes as P } from 'propguard';
import { z } from 'zod';

const text = P.string.isRequired;

@guard([P.number]) // error: parameter 1 is declared as string, but its spec accepts number
export class Service {
  count = 0;
  constructor(readonly name: string) {}

  @guard([text, text]) // error: propguard: parameter 2 is declared as number, but its spec accepts string
  flat(_a: string, _b: number) {}

  @guard([{ lines: P.arrayOf({ qty: P.string }) }]) // error: parameter 1.lines[].qty is declared as number
  deep(_order: { lines?: { qty?: number }[] }) {}

  @guard([P.oneOf(['a'])]) // error: is declared as b, but its spec accepts a
  literal(_mode: 'b') {}

  @guard([{ a: text }]) // error: is declared as array, but its spec accepts object
  list(_items: string[]) {}

  @guard([P.mapOf(text, text)]) // error: parameter 1[value] is declared as number
  map(_counts: Map<string, number>) {}

  @guard([P.tuple([text, text])]) // error: parameter 1.1 is declared as number
  pair(_pair: [string, number]) {}

  @guard([z.number()]) // error: is declared as string
  foreign(_text: string) {}

  @guard([text, text]) // error: there is a spec for parameter 2, which is not declared
  surplus(_a: string) {}

  @guard([text]) // error with strictNullChecks: parameter 1 is optional, but its spec refuses undefined
  optional(_a?: string) {}

  @guard({ returns: text }) // error: the result is declared as number
  async result() {
    return 1;
  }

  @guard([text]) // error: is declared as number
  static make(_count: number) {}

  @guard([text]) // error: is declared as number
  set size(_count: number) {}

  @guard([text], { isExcat: true }) // error: Did you mean to write 'isExact'?
  typo(_a: string) {}

  @guard([text], { requires: (name) => name.toFixed() }) // error: 'toFixed' does not exist on type 'string'
  callback(_name: string) {}

  @guard({
    ensures() {
      return this.cuont > 0; // error: 'cuont' does not exist
    },
  })
  self() {}
}

class OrderDto {
  id = '';
}

export class Orders {
  @guard([OrderDto]) // error: propguard: a class is no spec; for parameter 1, write its fields as PropTypes.shape
  place(_order: OrderDto) {}

  @guard({ returns: OrderDto }) // error: a class is no spec; for the result
  find() {
    return new OrderDto();
  }
}

@guard({ invariant: (stock) => stock.levle > 0 }) // error: 'levle' does not exist
export class Stock {
  level = 0;
}

guardFunction((_count: number) => {}, [text]); // error: parameter 1 is declared as number
guardFunction(() => 1, [], { returns: text }); // error: the result is declared as number
guardFunction((value: string) => value, [text])(1); // error: 'number' is not assignable
guardFunction((_count: number) => {}, [text], { typeCheck: Math.random() < 2 }); // error: parameter 1 is declared as number
