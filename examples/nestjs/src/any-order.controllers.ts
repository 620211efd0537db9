// The route, the auth guard and `@guard` in each of their six orders, on a method and on a class. Nest keeps the
// first two in metadata, so a wrapper that dropped it would give a 404, or an open door.
import { Body, Controller, Post, Type, UseGuards } from '@nestjs/common';
import { arg, guard, PropTypes } from 'propguard';
import { AuthGuard } from './auth.guard';
import { Order, OrderSpec } from './orders.controller';
import { OrdersService } from './orders.service';

type Name = 'route' | 'auth' | 'guard';

const ORDERS: [Name, Name, Name][] = [
  ['route', 'auth', 'guard'],
  ['route', 'guard', 'auth'],
  ['auth', 'route', 'guard'],
  ['auth', 'guard', 'route'],
  ['guard', 'route', 'auth'],
  ['guard', 'auth', 'route'],
];

function onMethod(order: [Name, Name, Name]): Type {
  const decorators = { route: Post(order.join('-')), auth: UseGuards(AuthGuard), guard };
  const [top, middle, bottom] = order.map((name) => decorators[name] as MethodDecorator);

  @Controller('on-method')
  class OnMethod {
    @top
    @middle
    @bottom
    place(@arg(OrderSpec) @Body() order: Order): object {
      return { qty: order.qty };
    }
  }
  return OnMethod;
}

function onClass(order: [Name, Name, Name]): Type {
  const decorators = { route: Controller(`on-class/${order.join('-')}`), auth: UseGuards(AuthGuard), guard };
  const [top, middle, bottom] = order.map((name) => decorators[name] as ClassDecorator);

  @top
  @middle
  @bottom
  class OnClass {
    constructor(@arg(PropTypes.instanceOf(OrdersService).isRequired) private readonly orders: OrdersService) {}

    @Post()
    place(@Body() @arg(OrderSpec) order: Order): object {
      return { total: this.orders.total(order.sku, order.qty) };
    }
  }
  return OnClass;
}

export const ANY_ORDER_CONTROLLERS: Type[] = [...ORDERS.map(onMethod), ...ORDERS.map(onClass)];
