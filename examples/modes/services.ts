// Two services that have just been given guards.
import { arg, guard, PropTypes } from 'propguard';

const id = PropTypes.integer.isRequired;

export class Billing {
  @guard([id, PropTypes.integerRange.greaterThan(0).isRequired], { typeCheck: 'exhaustive' })
  charge(customerId: number, cents: number): string {
    // The old check stays for as long as the guard only warns, and so lets a bad call through.
    if (!(cents > 0)) throw new RangeError('cents must be above 0');
    return `charged ${cents} to ${customerId}`;
  }

  // `reason` has no spec, which `listGuards` will show.
  @guard
  refund(@arg(id) invoiceId: number, reason: string): string {
    return `refunded ${invoiceId}: ${reason}`;
  }
}

export class Users {
  @guard([id, PropTypes.stringLength(1, 40).isRequired], { typeCheck: 'exhaustive' })
  rename(userId: number, name: string): string {
    return `${userId} is ${name}`;
  }
}
