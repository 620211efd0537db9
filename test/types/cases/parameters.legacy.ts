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
  optional(@arg(text) _text?: string) {} // error with strictNullChecks: parameter 1 is optional
  dto(@arg(Date) _date: Date) {} // error: propguard: a class is no spec; for parameter 1
  unchecked(@arg(P.number, { typeCheck: false }) _text: string) {}
  untyped(@arg(JSON.parse('{}')) _text: string) {}
  drifts(@arg({ emial: text }, { typeCheck: 'strict' }) _user: { email: string }) {} // error: parameter 1.emial is in the spec
  closed(@arg({}, { typeCheck: 'strict', isExact: true }) _user: { id: string }) {} // error with strictNullChecks: parameter 1.id is in the type
  nullable(@arg(text, { typeCheck: 'strict', isNullable: true }) _text: string | null) {}
  static make(@arg(P.number) _text: string) {} // error: parameter 1 is declared as string
}

const complete = { typeCheck: 'complete' } as const;

@guard
export class Complete {
  constructor(@arg(P.string, complete) readonly name: string) {} // error: parameter 1 cannot be

  bare(_id: number, @arg(P.string, complete) _name: string) {} // error: parameter 2 cannot be
  key(@arg({ id: text }, complete) _user: { id: string; note?: string }) {} // error: parameter 1.note is in the type but not
  variadic(_id: number, @arg(P.string, complete) ..._parts: string[]) {} // error: parameter 2 cannot be
  callback(@arg(P.func, complete) _listener: () => void) {} // error: parameter 1 cannot be
  nullable(@arg(text, { ...complete, isNullable: true }) _name: string) {} // error with strictNullChecks: cannot be null
  set label(@arg(P.string, complete) _label: string) {} // error: parameter 1 cannot be

  correct(
    _skipped: number,
    @arg(text, complete) _id: string,
    @arg(text, { ...complete, isNullable: true }) _name: string | null,
    @arg(P.string.isOptional, complete) _note?: string,
    @arg(text, { ...complete, isNilable: true }) _tag?: string | null,
  ) {}
  protected hidden(@arg(P.string, complete) _name: string) {}

  overloaded(name: string): void;
  overloaded(name: string, count: number): void;
  @guard([P.string], complete) overloaded(_name: string, _count?: number) {}
}

const exhaustive = { typeCheck: 'exhaustive' } as const;
const old = P.oneOf(['free', 'pro']).isRequired;
type Plan = 'free' | 'pro' | 'team';

@guard
export class Exhaustive {
  constructor(@arg(old, exhaustive) readonly plan: Plan) {} // error: parameter 1 may be 'team'

  key(_id: number, @arg({ plan: old }, exhaustive) _user: { plan: Plan }) {} // error: parameter 2.plan may be 'team'
  variadic(@arg(old, exhaustive) ..._plans: Plan[]) {} // error: parameter 1 may be 'team'
  incomplete(@arg(P.string, exhaustive) _name: string) {} // error: parameter 1 cannot be
  set next(@arg(old, exhaustive) _plan: Plan) {} // error: parameter 1 may be 'team'

  correct(
    @arg(old, { ...exhaustive, isNullable: true }) _plan: 'free' | 'pro' | null,
    @arg(P.shape({ id: text }, { isExact: false }).isRequired, exhaustive) _user: { id: string; plan: Plan },
    @arg(text, exhaustive)
    ..._tags: string[]
  ) {}
}
