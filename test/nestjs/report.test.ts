// What the module says at start-up.
import {
  Body,
  ClassSerializerInterceptor,
  Controller,
  createParamDecorator,
  DefaultValuePipe,
  Get,
  Headers,
  Injectable,
  Module,
  Param,
  ParseArrayPipe,
  ParseIntPipe,
  Post,
  Query,
  Redirect,
  Res,
  Scope,
  SerializeOptions,
  SetMetadata,
  UseInterceptors,
  UsePipes,
  ValidationPipe,
} from '@nestjs/common';
import { ExternalContextCreator, NestFactory } from '@nestjs/core';
import { MessagePattern, Payload, Server } from '@nestjs/microservices';
import { FileInterceptor } from '@nestjs/platform-express';
import { IntersectionType, OmitType, PartialType } from '@nestjs/swagger';
import { Type } from 'class-transformer';
import { IsInt, ValidateNested } from 'class-validator';
import { arg, dtoOf, guard, PropTypes as P } from 'propguard';
import { PropguardModule, PropguardPipe } from 'propguard/nestjs';
import { parseProps } from 'propguard/schema';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { z } from 'zod';
import { serve } from './app.js';

class Order extends dtoOf({ qty: P.integer.isRequired }) {}
class NotMoved {
  @IsInt() count!: number;
}

const Claims = createParamDecorator(() => ({}));
const same = { transform: (value) => value };
const validation = new ValidationPipe();

/** The lines that are named by default, and whether `unchecked: 'throw'` stops the start. */
async function said(setUp, options = {}) {
  const start = (more) => serve({ ...setUp, imports: [PropguardModule.forRoot({ ...options, ...more })] });
  const { warnings, app } = await start({});
  await app.close();
  const stops = await start({ unchecked: 'throw' }).then(
    (started) => started.app.close().then(() => false),
    (error) => /Nothing checks/.test(error.message) || error,
  );
  return { lines: warnings.flatMap((text) => text.split('\n').slice(1, -1)).map((line) => line.trim()), stops };
}

const SILENT = { lines: [], stops: false };
const stopsFor = (...texts) => ({ lines: texts.map((text) => expect.stringContaining(text)), stops: true });
const warnsOf = (...texts) => ({ ...stopsFor(...texts), stops: false });

function controllerWith(type, ...decorators) {
  @Controller()
  class Api {
    @Post() run(_value) {}
  }
  Reflect.defineMetadata('design:paramtypes', [type], Api.prototype, 'run');
  for (const decorate of decorators) decorate(Api.prototype, 'run', 0);
  return Api;
}

describe('a pipe counts as a check only if it can check the type', () => {
  const customs = new ValidationPipe({ validateCustomDecorators: true });
  class OwnValidationPipe {
    transform = (value) => value;
  }

  test.each([
    [
      Array,
      Body(new ParseArrayPipe({ items: Order })),
      [],
      stopsFor('ParseArrayPipe does not apply the spec of Order'),
    ],
    [Array, Body(new ParseArrayPipe({ items: NotMoved })), [], SILENT],
    [Object, Body(new ValidationPipe({ expectedType: Order })), [], stopsFor('does not apply the spec of Order')],
    [Object, Body(new ValidationPipe({ expectedType: NotMoved })), [], SILENT],
    [Array, Body(new PropguardPipe({ spec: P.arrayOf(Order) })), [], SILENT],
    [Array, Body(new PropguardPipe()), [], { lines: [], stops: true }],
    [Array, Body(new ParseArrayPipe()), [], { lines: [], stops: true }],
    [Array, Query('ids', new ParseArrayPipe()), [], SILENT],
    [NotMoved, Body(class extends PropguardPipe {}), [], SILENT],
    [Array, Body(ValidationPipe), [], { lines: [], stops: true }],
    [Number, Query('n', new DefaultValuePipe(1)), [], { lines: [], stops: true }],
    [Number, Param('n', ParseIntPipe), [], SILENT],
    [Order, Claims(), [customs], stopsFor('Api.run(), parameter 1: a custom parameter of the type Order')],
    [Order, Claims(), [new PropguardPipe({ otherwise: customs })], stopsFor('customDecorators')],
    [Order, Claims(), [], warnsOf('customDecorators')],
    [Order, Claims(), [new PropguardPipe({ customDecorators: true })], SILENT],
    [NotMoved, Body(), [], stopsFor('Api.run(), parameter 1: body: no pipe is there to apply its rules')],
    [NotMoved, Body(), [new PropguardPipe()], stopsFor('no pipe is there')],
    [NotMoved, Body(), [same], warnsOf('no ValidationPipe is there')],
    [NotMoved, Body(), [validation], SILENT],
    [NotMoved, Body(), [new OwnValidationPipe()], SILENT],
    [NotMoved, Body(), [new PropguardPipe({ otherwise: same })], SILENT],
    [NotMoved, Headers(), [validation], stopsFor('header: no pipe is there')],
    [
      NotMoved,
      Body(new PropguardPipe({ spec: P.object })),
      [new PropguardPipe({ otherwise: validation })],
      warnsOf("the pipe in 'otherwise' does not apply its rules"),
    ],
  ])('case %#', async (type, decorator, pipes, expected) => {
    expect(await said({ controllers: [controllerWith(type, decorator)], pipes })).toEqual(expected);
  });
});

describe('a DTO class in a class-validator DTO is named', () => {
  class Lists {
    @ValidateNested({ each: true }) @Type(() => Order) orders!: Order[];
    @ValidateNested() @Type(() => Order) last!: Order | null;
    @ValidateNested() @Type(() => NotMoved) other!: NotMoved[];
  }
  const discriminator = { property: 'kind', subTypes: [{ name: 'order', value: Order }] };
  class Tagged {
    @ValidateNested() @Type(() => Object, { discriminator }) item!: object;
  }
  class Patch extends PartialType(OmitType(Order, [])) {
    @IsInt() version!: number;
  }
  class Both extends IntersectionType(NotMoved, Order) {}
  class Bare extends PartialType(Order) {}
  class Outer {
    @ValidateNested() @Type(() => Tagged) tagged!: Tagged[];
    @ValidateNested() @Type(() => Bare) bare!: Bare[];
  }
  class OldPatch extends PartialType(NotMoved) {}

  test.each([
    [Lists, stopsFor('Lists.orders: class-validator does not apply the spec of Order', 'Lists.last: ')],
    [Outer, stopsFor('Tagged.item: ', 'Bare: ')],
    [Patch, stopsFor('Patch: class-validator does not apply the spec of Order')],
    [Both, stopsFor('Both: ')],
    [OldPatch, SILENT],
  ])('case %#', async (type, expected) => {
    const pipes = [new PropguardPipe({ otherwise: validation })];
    expect(await said({ controllers: [controllerWith(type, Body())], pipes })).toEqual(expected);
  });
});

describe('a microservice', () => {
  class NoServer extends Server {
    listen = (callback) => callback();
    close() {}
    on() {}
    unwrap() {}
  }

  @Controller()
  class Messages {
    @MessagePattern('old') old(@Payload() _body: NotMoved) {}
    @MessagePattern('ping') ping() {}
  }

  test.each([
    [true, SILENT],
    [false, stopsFor('Messages.old(), parameter 1: body: no pipe is there')],
  ])('in a hybrid application, with inheritAppConfig %s', async (inheritAppConfig, expected) => {
    const prepare = (app) => app.connectMicroservice({ strategy: new NoServer() }, { inheritAppConfig });
    expect(await said({ controllers: [Messages], pipes: [validation], prepare })).toEqual(expected);
  });

  test('by itself has its global pipes, and a handler without an input needs no spec', async () => {
    @Module({ imports: [PropguardModule.forRoot({ unchecked: 'throw' })], controllers: [Messages] })
    class App {}
    const start = async (...pipes) => {
      const app = await NestFactory.createMicroservice(App, { strategy: new NoServer(), logger: false });
      onTestFinished(() => app.close());
      return app.useGlobalPipes(...pipes).listen();
    };
    await expect(start()).rejects.toThrow(/inputs:\n {2}Messages.old\(\).*\nGive/);
    await start(validation);
  });

  test.each([
    ['init', Scope.DEFAULT],
    ['listen', Scope.REQUEST],
  ])('by itself is judged by its messages and not by its routes, at %s() and in scope %i', async (begin, scope) => {
    @Controller({ scope })
    class Scoped extends Messages {}
    const controllers = [Scoped, controllerWith(Object, Body())];
    @Module({ imports: [PropguardModule.forRoot({ unchecked: 'throw' })], controllers })
    class App {}
    const start = async (...pipes) => {
      const app = await NestFactory.createMicroservice(App, { strategy: new NoServer(), logger: false });
      onTestFinished(() => app.close());
      return app.useGlobalPipes(...pipes)[begin]();
    };
    await expect(start()).rejects.toThrow(/inputs:\n {2}Scoped.old\(\).*\nGive/);
    await start(validation);
  });

  test('in an application context serves nothing, and neither do routes, so it starts', async () => {
    const controllers = [Messages, controllerWith(NotMoved, Body())];
    @Module({ imports: [PropguardModule.forRoot({ unchecked: 'throw' })], controllers })
    class App {}
    const logger = { log() {}, error() {}, warn: vi.fn() };
    await (await NestFactory.createApplicationContext(App, { logger, abortOnError: false })).close();
    expect(logger.warn).not.toHaveBeenCalled();
  });
});

describe('a transport that the module does not know', () => {
  const ENTRIES = 'queue:arguments';

  @Injectable()
  class Consumer {
    @SetMetadata('queue', 'orders') take(order: Order) {
      return order;
    }
    /** Decorators that were left on a method without a route do nothing. */
    @UsePipes(same) save(@Body() _order: Order) {}
  }
  Reflect.defineMetadata(ENTRIES, { '3:0': { index: 0, pipes: [] } }, Consumer, 'take');

  test('is named, unless a PropguardPipe reaches it', async () => {
    expect(await said({ providers: [Consumer], pipes: [validation] })).toEqual(
      stopsFor('Consumer.take(), parameter 1: only a PropguardPipe can parse Order'),
    );
    expect(await said({ providers: [Consumer], pipes: [new PropguardPipe()] })).toEqual(SILENT);
  });

  test("is parsed by the pipe, with the module's options", async () => {
    const imports = [PropguardModule.forRoot({ strip: true })];
    const { app } = await serve({ imports, providers: [Consumer], pipes: [new PropguardPipe()] });
    const consumer = app.get(Consumer);
    const factory = { exchangeKeyForValue: (_type, _data, [message]) => message };
    const call = app.get(ExternalContextCreator).create(consumer, consumer.take, 'take', ENTRIES, factory);
    expect(await call({ qty: 1, role: 1 })).toEqual({ qty: 1 });
    await expect(call({})).rejects.toMatchObject({ status: 400 });
  });
});

describe("strip after a pipe of the user's", () => {
  @Controller()
  class Api {
    @Post() add(@Body(same) _order: Order, @Query() _other: Order) {}
    @Get() @guard list(@Query('n', same) @arg(P.integer) _n: number) {}
  }

  test('gives one warning, which names the input and the pipe to use', async () => {
    const imports = [PropguardModule.forRoot({ strip: true, unchecked: 'throw' })];
    const { warnings } = await serve({ imports, controllers: [Api], pipes: [validation] });
    expect(warnings).toEqual([expect.stringMatching(/:\n {2}Api.add\(\), parameter 1: body\nPut a PropguardPipe/)]);
  });

  test('gives none without strip, or under a PropguardPipe', async () => {
    expect(await said({ controllers: [Api] })).toEqual(SILENT);
    expect(await said({ controllers: [Api], pipes: [new PropguardPipe({ strip: true })] })).toEqual(SILENT);
  });
});

test('results that are not stripped are named', async () => {
  @Controller()
  class Api {
    @Get('a') @guard({ returns: { owner: z.object({}) } }) foreign() {}
    @Get('b') @guard({ returns: Order }) raw(@Res() _response) {}
    @Get('c') @guard({ returns: Order }) passing(@Res({ passthrough: true }) _response) {}
    @Get('d') @SerializeOptions({ schema: Order }) serialized() {}
    @Get('e') @SerializeOptions({ schema: parseProps(Order, { strip: true }) }) parsed() {}
  }
  expect(await said({ controllers: [Api] }, { stripResults: true })).toEqual(
    warnsOf(
      'Api.foreign(): result.owner',
      'Api.raw(): it sends',
      'Api.serialized(): write { schema: parseProps(Order, ',
    ),
  );
});

test("the user's interceptors that get a stripped result are named once", async () => {
  class Logging {
    intercept = (_context, next) => next.handle();
  }
  class Masking extends Logging {}
  class Elsewhere extends Logging {}
  @Controller()
  @UseInterceptors(ClassSerializerInterceptor)
  class Api {
    @Get('a') @UseInterceptors(Masking, FileInterceptor('file')) @guard({ returns: Order }) one() {}
    @Get('b') @UseInterceptors(Masking) @guard({ returns: Order }) two() {}
    @Get('c') @UseInterceptors(Elsewhere) plain() {}
  }
  const setUp = { controllers: [Api], prepare: (app) => app.useGlobalInterceptors(new Logging()) };
  expect(await said(setUp, { stripResults: true })).toEqual(warnsOf('Logging', 'Masking'));
  expect(await said(setUp)).toEqual(SILENT);
});

test('the result of a redirect is not stripped', async () => {
  @Controller()
  class Api {
    @Get() @Redirect() @guard({ returns: { url: P.string } }) go() {
      return { url: '/elsewhere', statusCode: 301 };
    }
  }
  const { app } = await serve({ imports: [PropguardModule.forRoot({ stripResults: true })], controllers: [Api] });
  expect((await fetch(await app.getUrl(), { redirect: 'manual' })).status).toBe(301);
});
