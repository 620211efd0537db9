// A NestJS application on loopback: node nest-server.mjs <contender> <routes>
// It prints its address and start-up time, and then its CPU time for each line that it is sent.
import 'reflect-metadata';
import { createRequire } from 'node:module';
import { createInterface } from 'node:readline';
import { Body, Controller, Module, Post, ValidationPipe } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';

const [contender, routes] = process.argv.slice(2);
const require = createRequire(import.meta.url);

// Each converts the date, checks the order and drops unknown keys.
const SET_UPS = {
  none: () => ({ createDto: () => class Order {} }),

  // The build is copied beside this folder's NestJS, as it would stand in an application.
  async propguard() {
    const { dtoOf, PropTypes: P } = await import('./dist/propguard/index.js');
    const { PropguardModule } = await import('./dist/propguard/nestjs.js');
    const createDto = () =>
      class Order extends dtoOf({
        email: P.email.isRequired,
        due: P.date.isRequired,
        note: P.string,
        lines: P.arrayOf({ sku: P.stringLength(1, 20).isRequired, qty: P.integerRange(1, 99).isRequired }).isRequired,
      }) {};
    return { createDto, imports: [PropguardModule.forRoot({ strip: true })] };
  },

  async 'propguard, with the pipe'() {
    const { PropguardModule, PropguardPipe } = await import('./dist/propguard/nestjs.js');
    const { createDto } = await SET_UPS.propguard();
    return { createDto, imports: [PropguardModule], pipes: [new PropguardPipe({ strip: true })] };
  },

  async 'propguard, the pipe alone'() {
    return { ...(await SET_UPS['propguard, with the pipe']()), imports: [] };
  },

  'class-validator'() {
    const [v, { Type }] = [require('class-validator'), require('class-transformer')];
    function createDto() {
      class Line {}
      class Order {}
      const rules = [
        [Line, 'sku', v.Length(1, 20)],
        [Line, 'qty', v.IsInt(), v.Min(1), v.Max(99)],
        [Order, 'email', v.IsEmail()],
        [Order, 'due', Type(() => Date), v.IsDate()],
        [Order, 'note', v.IsOptional(), v.IsString()],
        [Order, 'lines', Type(() => Line), v.IsArray(), v.ValidateNested()],
      ];
      for (const [Class, key, ...decorators] of rules)
        for (const decorator of decorators) decorator(Class.prototype, key);
      return Order;
    }
    return { createDto, pipes: [new ValidationPipe({ transform: true, whitelist: true })] };
  },

  async 'nestjs-zod'() {
    const [z, { createZodDto, ZodValidationPipe }] = [await import('zod'), await import('nestjs-zod')];
    const createDto = () =>
      class Order extends createZodDto(
        z.object({
          email: z.email(),
          due: z.coerce.date(),
          note: z.string().nullish(),
          lines: z.array(z.object({ sku: z.string().min(1).max(20), qty: z.int().min(1).max(99) })),
        }),
      ) {};
    return { createDto, pipes: [new ZodValidationPipe()] };
  },
};

/** What tsc makes of `@Controller(path) class { @Post() place(@Body() order: Order) {…} }`. */
function createController(path, Order) {
  class Orders {
    place(order) {
      return { lines: order.lines.length };
    }
  }
  const { prototype } = Orders;
  Reflect.defineMetadata('design:paramtypes', [Order], prototype, 'place');
  Body()(prototype, 'place', 0);
  Post()(prototype, 'place', Object.getOwnPropertyDescriptor(prototype, 'place'));
  Controller(path)(Orders);
  return Orders;
}

const { createDto, imports = [], pipes = [] } = await SET_UPS[contender]();
const began = performance.now();
const controllers = Array.from({ length: Number(routes) }, (_, n) => createController(`${n}`, createDto()));
class App {}
Module({ imports, controllers })(App);
const app = await NestFactory.create(App, { logger: false });
await app.useGlobalPipes(...pipes).listen(0, '127.0.0.1');
console.log(JSON.stringify({ url: `${await app.getUrl()}/0`, startMs: performance.now() - began }));

for await (const _ of createInterface(process.stdin)) {
  const { user, system } = process.cpuUsage();
  console.log(user + system);
}
// It must not outlive a benchmark that has crashed.
process.exit();
