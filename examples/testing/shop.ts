// A shop with three bugs, each of a sort that tests written by hand tend to miss. Subclasses below correct them.
import { guard, type Infer, PropTypes } from 'propguard';

const quantity = PropTypes.integerRange(1, 100).isRequired;

const Customer = { name: PropTypes.stringLength(1, 40).isRequired, company: PropTypes.stringLength(1, 40) };
type Customer = Infer<typeof Customer>;

const DISCOUNTS = [0, 0, 5, 5, 5, 10, 10, 10, 10, 10];

export class Checkout {
  @guard([quantity], { returns: PropTypes.integerRange(0, 10).isRequired })
  discountPercent(count: number): number {
    // The bug: the table has a row per ten items, and none for exactly 100.
    return DISCOUNTS[Math.floor(count / 10)] as number;
  }

  @guard([Customer], { returns: PropTypes.string.isRequired })
  label({ name, company = '' }: Customer): string {
    // The bug: a default stands in for undefined, but not for null.
    return `${name}\n${(company as string).toUpperCase()}`.trimEnd();
  }
}

@guard({ invariant: (stock) => stock.reserved <= stock.onHand || 'more is reserved than is on hand' })
export class Stock {
  onHand = 0;
  reserved = 0;

  @guard([quantity])
  receive(count: number): void {
    this.onHand += count;
  }

  @guard([quantity], {
    requires(count) {
      return count <= this.onHand - this.reserved;
    },
  })
  reserve(count: number): void {
    this.reserved += count;
  }

  @guard([quantity], {
    requires(count) {
      return count <= this.onHand;
    },
  })
  writeOff(count: number): void {
    // The bug: damaged goods may have been reserved.
    this.onHand -= count;
  }
}

export class FixedCheckout extends Checkout {
  @guard
  override discountPercent(count: number): number {
    return super.discountPercent(Math.min(count, 99));
  }

  @guard
  override label({ name, company }: Customer): string {
    return super.label({ name, company: company ?? undefined });
  }
}

@guard
export class FixedStock extends Stock {
  @guard
  override writeOff(count: number): void {
    super.writeOff(count);
    this.reserved = Math.min(this.reserved, this.onHand);
  }
}
