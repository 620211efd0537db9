// A NestJS application on loopback with one POST route, which prints its address: node nest-server.mjs <contender>
import 'reflect-metadata';
import { createRequire } from 'node:module';
import { Body, Controller, Module, Post, ValidationPipe } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';

class Orders {
  place(order) {
    return { lines: order.lines.length };
  }
}
const { prototype } = Orders;
const decorate = (decorator) =>
  Object.defineProperty(
    prototype,
    'place',
    decorator(prototype, 'place', Object.getOwnPropertyDescriptor(prototype, 'place')),
  );

const SET_UPS = {
  none: () => ({}),
  // The build is copied beside this folder's NestJS, as it would stand in an application.
  async propguard() {
    const [{ guard, PropTypes: P }, { PropguardModule }] = await Promise.all([
      import('./dist/propguard/index.js'),
      import('./dist/propguard/nestjs.js'),
    ]);
    const line = { sku: P.stringLength(1, 20).isRequired, qty: P.integerRange(1, 99).isRequired };
    decorate(
      guard(
        [{ email: P.email.isRequired, due: P.date.isRequired, note: P.string, lines: P.arrayOf(line).isRequired }],
        { isExact: true, deep: true },
      ),
    );
    return { imports: [PropguardModule] };
  },
  'class-validator'() {
    const require = createRequire(import.meta.url);
    const [v, { Type }] = [require('class-validator'), require('class-transformer')];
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
    Reflect.defineMetadata('design:paramtypes', [Order], prototype, 'place');
    return { pipes: [new ValidationPipe({ transform: true, whitelist: true, forbidNonWhitelisted: true })] };
  },
};

const { imports = [], pipes = [] } = await SET_UPS[process.argv[2]]();
Body()(prototype, 'place', 0);
decorate(Post());
Controller()(Orders);
class App {}
Module({ imports, controllers: [Orders] })(App);

const app = await NestFactory.create(App, { logger: false });
await app.useGlobalPipes(...pipes).listen(0, '127.0.0.1');
console.log(await app.getUrl());
// It must not outlive a benchmark that has crashed.
process.stdin.on('end', () => process.exit()).resume();
