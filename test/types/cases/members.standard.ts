import { guard, PropTypes as P } from 'propguard';

export class Service {
  @guard([P.string], { requires: (name) => name.length > 0 }) field = (_name: string) => this.#hidden(1);

  @guard([P.number]) #hidden(_count: number) {}

  @guard([P.number]) // error: parameter 1 is declared as string
  wrong = (_name: string) => {};

  @guard([P.string], { typeCheck: 'complete' }) // error: parameter 1 cannot be
  incomplete = (_name: string) => {};

  overloaded(name: string): void;
  overloaded(name: string, count: number): void;
  @guard([P.string.isRequired], { typeCheck: 'complete' }) // error: parameter 2 has no spec
  overloaded(_name: string, _count?: number) {}
}

const exhaustive = { typeCheck: 'exhaustive' } as const;

export class Accessors<T> {
  @guard([P.integer.isRequired], { ...exhaustive, requires: (size) => size.toFixed() !== '0' }) accessor size = 1;
  @guard([P.func.isRequired], exhaustive) accessor handler = (_code: number) => {};
  @guard([P.string.isRequiredOrNull], exhaustive) static accessor title: string | null = null;
  @guard([P.string], exhaustive) accessor item: T | undefined;

  @guard([P.string]) // error: parameter 1 is declared as number, but its spec accepts string
  accessor wrong = 1;

  @guard([P.number]) // error: parameter 1 is declared as function
  accessor callback = (_code: number) => {};

  @guard([P.number, P.number]) // error: there is a spec for parameter 2
  accessor twice = 1;

  @guard([{ emial: P.string }], { typeCheck: 'strict' }) // error: parameter 1.emial is in the spec but not in the type
  accessor user = { email: '' };

  @guard([P.boolean], { typeCheck: 'complete' }) // error: parameter 1 cannot be
  accessor isOpen = false;

  @guard([P.oneOf(['s', 'm']).isRequired], exhaustive) // error: parameter 1 may be 'l'
  accessor fit: 's' | 'm' | 'l' = 's';
}

export class Money {
  cents = 0;

  // A decorator's arguments are worked out before the class has its name.
  @guard([P.lazy(() => P.instanceOf(Money)).isRequired], exhaustive) add(other: Money) {
    return this.cents + other.cents;
  }

  @guard([P.lazy(() => P.instanceOf(Money)).isRequired], exhaustive) // error: parameter 1 is declared as string
  parse(_text: string) {}
}
