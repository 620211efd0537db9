import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ANY_ORDER_CONTROLLERS } from './any-order.controllers';
import { BadRequestFilter } from './bad-request.filter';
import { OrdersController } from './orders.controller';
import { OrdersService, PRICES } from './orders.service';

const controllers = [OrdersController, ...ANY_ORDER_CONTROLLERS];

@Module({ controllers, providers: [OrdersService, { provide: PRICES, useValue: { tea: 350, cup: 900 } }] })
class AppModule {}

async function main(): Promise<void> {
  const app = await NestFactory.create(AppModule, { logger: ['error', 'warn'] });
  app.useGlobalFilters(new BadRequestFilter(app.getHttpAdapter(), controllers));
  await app.listen(process.env.PORT ?? 3000, '127.0.0.1');
  console.log(`Listening on ${await app.getUrl()}`);
}

void main();
