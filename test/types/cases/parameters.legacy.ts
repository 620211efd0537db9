import { arg, guard, PropTypes as P } from 'propguard';

const text = P.string.isRequired;

@guard
export class Service<T> {
  constructor(
    @arg(text) readonly name: string,
    @arg(text) readonly size: number, // error: parameter 2 is declared as number, but its spec accepts string
  ) {}

  fine(
    _skipped: number,
    @arg({ a: text }, { isExact: true }) _patch: { a: string },
    @arg({}, { isNilable: true }) _more?: object,
  ) {}
  generic(@arg(text) _item: T) {}
  variadic(@arg(text) ..._parts: string[]) {}
  protected hidden(@arg(text) _count: number) {}

  wrong(@arg(P.number) _text: string) {} // error: parameter 1 is declared as string
  optional(@arg(text) _text?: string) {} // error: parameter 1 is optional
  static make(@arg(P.number) _text: string) {} // error: parameter 1 is declared as string
}
