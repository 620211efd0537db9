import { Inject, Injectable } from '@nestjs/common';
import { arg, guard, PropTypes } from 'propguard';

export const PRICES = Symbol('prices');

const Prices = PropTypes.objectOf(PropTypes.integer.isRequired).isRequired;

@Injectable()
@guard
export class OrdersService {
  constructor(@Inject(PRICES) @arg(Prices) private readonly prices: Record<string, number>) {}

  sells(sku: string): boolean {
    return Object.hasOwn(this.prices, sku);
  }

  @guard([PropTypes.string.isRequired, PropTypes.integer.isRequired], { returns: PropTypes.integer.isRequired })
  total(sku: string, qty: number): number {
    return this.prices[sku] * qty;
  }
}
