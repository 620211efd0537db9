// Callbacks that are annotated, named or shared.
import { guard, guardFunction, PropTypes as P } from 'propguard';

const amount = P.number.isRequired;

@guard({ invariant: (range: Range) => range.from <= range.to })
export class Range {
  from = 0;
  to = 1;
}

function isOrdered(span: { from: number; to: number }) {
  return span.from <= span.to;
}

@guard([amount], { invariant: isOrdered, typeCheck: 'complete' })
export class Span {
  from = 0;
  constructor(readonly to: number) {}
}

@guard({ invariant: isOrdered }) // error: is missing in type 'Point'
export class Point {
  from = 0;
}

function isCovered(this: Account, sum: number) {
  return sum <= this.balance;
}
function isOpen(this: { isOpen: boolean }) {
  return this.isOpen;
}
const isPositive = (sum: number) => sum > 0;
export const covered = guard([amount], { requires: isCovered });

export class Account {
  balance = 0;
  isOpen = true;

  @guard([amount], { requires: isCovered }) withdraw(_sum: number) {}
  @guard([amount, P.string], { requires: isCovered }) transfer(_sum: number, _to: string) {}
  @guard({ requires: isOpen, snapshot: isOpen, ensures: isOpen }) close() {}
  @guard([amount], { requires: isPositive }) deposit(_sum: number) {}
  @guard([amount], { requires: isPositive }) static open(_sum: number) {}
  @guard([amount], { requires: isCovered }) set limit(_sum: number) {}
  @covered pay(_sum: number) {}

  @guard({ ensures: ({ result }: { result: number }) => result >= 0 }) total() {
    return this.balance;
  }

  @guard([P.string], { requires: isCovered }) // error: Types of parameters 'sum' and
  rename(_name: string) {}

  @guard([P.string], { requires: isOpen }) // error: parameter 1 is declared as number
  stillCompared(_sum: number) {}
}

export const halve: (sum: number, note: string) => number = guardFunction(
  (sum: number, _note: string) => sum / 2,
  [amount],
  { requires: isPositive },
);
