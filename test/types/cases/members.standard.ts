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
