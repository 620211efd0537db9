import { Body, Controller, Get, Post, Query, UseGuards } from '@nestjs/common';
import { arg, guard, PropTypes } from 'propguard';
import { AuthGuard } from './auth.guard';
import { OrdersService } from './orders.service';

export interface Order {
  sku: string;
  qty: number;
}

export const OrderSpec = { sku: PropTypes.string.isRequired, qty: PropTypes.integerRange(1, 99).isRequired };

@Controller('orders')
export class OrdersController {
  constructor(private readonly orders: OrdersService) {}

  @Post()
  @UseGuards(AuthGuard)
  @guard({
    isExact: true,
    requires(order) {
      return this.orders.sells(order.sku) || 'this sku is not for sale';
    },
  })
  async place(@Body() @arg(OrderSpec) order: Order): Promise<object> {
    return { total: this.orders.total(order.sku, order.qty) };
  }

  /** The bug: it hands the service whatever the query holds. The service's guard stops it, and the answer is a 500. */
  @Get('quote')
  quote(@Query() query: Order): object {
    return { total: this.orders.total(query.sku, query.qty) };
  }
}
