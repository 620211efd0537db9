// A verdict depends on the value alone: not on whose async context a request runs in, nor on what the pipe saw before.
import { AsyncResource } from 'node:async_hooks';
import { Body, Controller, Post, Query, SetMetadata, ValidationPipe } from '@nestjs/common';
import { ExternalContextCreator } from '@nestjs/core';
import fc from 'fast-check';
import { arg, dtoOf, guard, PropTypes as P } from 'propguard';
import { PropguardModule, PropguardPipe } from 'propguard/nestjs';
import { describe, expect, test } from 'vitest';
import { isLong, runs } from '../support/runs.js';
import { named, serve } from './app.js';

/** Each parse adds a mark to `text`. */
class Order extends dtoOf({ qty: P.integerRange(1, 9).isRequired, text: P.string.coerce((text) => `${text}!`) }) {}
class Refund extends dtoOf({ cents: P.integer.isRequired }) {}

const imports = [PropguardModule];
const good = [{ qty: 1 }, { qty: 2, text: 'a', role: 'admin' }];
const bodies = fc.constantFrom(...good, { qty: -5, role: 'admin' }, { cents: 3 }, { cents: 'x' }, {});

describe.each([
  ['before the pipe, where ValidationPipe hides the types', (wait, pipe) => [wait, pipe, new ValidationPipe()]],
  ['after the pipe, where ValidationPipe hides the types', (wait, pipe) => [pipe, wait, new ValidationPipe()]],
  ...(isLong ? [['before the pipe', (wait, pipe) => [wait, pipe]]] : []),
])('while a request waits %s', (_name, arrange) => {
  test('another that runs in its async context changes neither answer', async () => {
    @Controller()
    class Api {
      @Post('order') order(@Body() body: Order) {
        return body;
      }
      @Post('refund') refund(@Body() body: Refund) {
        return body;
      }
      @Post('guarded') @guard guarded(@Body() @arg({ cents: P.integer.isRequired }) body: object) {
        return body;
      }
      @Post('free') free(@Body() body: object) {
        return body;
      }
    }
    let meanwhile: (() => Promise<unknown>) | undefined;
    let context: AsyncResource | undefined;
    const wait = {
      async transform(value) {
        const send = meanwhile;
        meanwhile = undefined;
        context = send && new AsyncResource('batch');
        await send?.();
        return structuredClone(value);
      },
    };
    // As a batching client does, when it calls back all who wait from the context of the first.
    const batching = (_request, _response, next) => (context ? context.runInAsyncScope(next) : next());
    const otherwise = { transform: (value) => ({ ...value, isSeenByOtherwise: true }) };
    const { ask } = await serve({
      imports,
      controllers: [Api],
      pipes: arrange(wait, new PropguardPipe({ strip: true, otherwise })),
      prepare: (app) => app.useBodyParser('json').use(batching),
    });
    const requests = fc.tuple(fc.constantFrom('order', 'refund', 'guarded', 'free'), bodies);
    const property = fc.asyncProperty(requests, requests, async (first, second) => {
      const apart = [await ask(...first), await ask(...second)];
      let inner: Promise<unknown> | undefined;
      meanwhile = () => {
        inner = ask(...second);
        return inner;
      };
      const outer = await ask(...first);
      meanwhile = undefined;
      // The first may have been refused before it came to wait.
      expect([outer, await (inner ?? ask(...second))]).toEqual(apart);
    });
    const examples = [{ qty: -5 }, ...good].map((body) => [
      ['order', body],
      ['free', body.qty < 0 ? good[1] : {}],
    ]);
    await fc.assert(property, { seed: 1, numRuns: runs(100, 6), examples });
  });
});

describe.each([
  ['its spec', () => ({ spec: Order }), (metadata) => metadata],
  ['a spec for numbers', () => ({ spec: P.integerRange(1, 9).coerce((n) => n * 2) }), (metadata) => metadata],
  ['a class that it names', () => ({}), (metadata) => ({ ...metadata, metatype: Order })],
])('a subclass that has each item parsed by %s', (name, options, describeItem) => {
  test('gives with the module what it gives without', async () => {
    let way: string;
    class Each extends PropguardPipe {
      override async transform(items, metadata) {
        const parse = async (item) => super.transform(item, describeItem(metadata));
        if (way === 'at once') return Promise.all(items.map(parse));
        const parsed = [];
        for (const item of items) parsed.push(await (way === 'in turn' ? parse(item) : parse(item).catch(() => 'bad')));
        return parsed;
      }
    }
    const start = (imports) => {
      @Controller()
      class Api {
        @Post() add(@Body(new Each({ strip: true, ...options() })) items: Order[], @Query() _refund: Refund) {
          return items;
        }
      }
      return serve({ imports, controllers: [Api] });
    };
    const [alone, beside] = [await start([]), await start(imports)];
    const item = name.includes('numbers') ? fc.integer({ min: 1, max: 5 }) : fc.oneof(fc.constant(good[1]), bodies);
    const ways = fc.constantFrom('at once', 'in turn', 'past the bad ones');
    const property = fc.asyncProperty(ways, fc.array(item, { maxLength: 3 }), async (given, items) => {
      way = given;
      const [expected, answer] = [await alone.ask('?cents=1', items), await beside.ask('?cents=1', items)];
      expect(answer).toEqual(expected[0] === 400 && way === 'at once' ? [400, expect.anything()] : expected);
    });
    const lists = name.includes('numbers') ? [[], [1, 2], [1, 5], [5, 1]] : [[], [good[0], {}], [{}, good[1]]];
    const examples = lists.flatMap((items) => ['in turn', 'past the bad ones'].map((one) => [one, items]));
    await fc.assert(property, { seed: 2, numRuns: runs(100, 8), examples });
  });
});

test.each([
  ['the module alone', []],
  ['a global pipe', [new PropguardPipe()]],
])("under %s, a user's pipe that has another value parsed changes no verdict", async (_name, pipes) => {
  let other: object;
  let isOtherGood: boolean;
  const helper = new PropguardPipe();
  const asks = {
    async transform(value) {
      const parse = async () => helper.transform(other, { type: 'body', metatype: Order });
      isOtherGood = await parse().then(Boolean, () => false);
      return value;
    },
  };
  @Controller()
  class Api {
    @Post('same') same(@Body(asks) order: Order) {
      return order;
    }
    @Post('beside') beside(@Body() order: Order, @Query(asks) _refund: Refund) {
      return order;
    }
    @Post('plain') plain(@Body() order: Order) {
      return order;
    }
  }
  const { ask } = await serve({ imports, controllers: [Api], pipes });
  const property = fc.asyncProperty(fc.constantFrom('same', 'beside'), bodies, bodies, async (path, body, given) => {
    [other, isOtherGood] = [given, good.includes(given)];
    expect(await ask(`${path}?cents=1`, body)).toEqual(await ask('plain', body));
    expect(isOtherGood).toBe(good.includes(given));
  });
  const examples = ['same', 'beside'].flatMap((path) => [
    [path, {}, good[0]],
    [path, good[1], {}],
  ]);
  await fc.assert(property, { seed: 3, numRuns: runs(60, 5), examples });
});

test('a second pipe parses a value that a pipe before it has replaced, and not the one that was parsed', async () => {
  @Controller()
  class Api {
    @Post('kept') kept(@Body(new PropguardPipe()) order: Order) {
      return order;
    }
    @Post('spoiled') spoiled(@Body({ transform: () => ({ qty: 0 }) }, new PropguardPipe()) _order: Order) {}
  }
  const { ask } = await serve({ imports, controllers: [Api], pipes: [new PropguardPipe(), { transform: (v) => v }] });
  expect(await ask('kept', { qty: 1, text: 'a' })).toEqual([201, { qty: 1, text: 'a!' }]);
  expect(named(await ask('spoiled', { qty: 1 }))).toEqual([400, ['qty']]);
});

test('two parameters of one class are parsed once each, before the pipes that follow', async () => {
  const tells = { transform: (order) => [order instanceof Order, order.text] };
  @Controller()
  class Api {
    @Post() twins(@Body(tells) left: Order, @Body(tells) right: Order) {
      return [...left, ...right];
    }
  }
  const { ask } = await serve({ imports, controllers: [Api], pipes: [new PropguardPipe()] });
  expect(await ask('', { qty: 1, text: 'a' })).toEqual([201, [true, 'a!', true, 'a!']]);
  expect(named(await ask('', {}))).toEqual([400, ['qty']]);
});

test('a handler that is called again without interceptors, inside its own request, gets a verdict each time', async () => {
  const verdicts = [];
  @Controller()
  class Api {
    @Post() async add(@Body({ transform: (order) => order }) order: Order) {
      for (const again of order.qty === 9 ? [{ qty: 0 }, { qty: 1 }] : [])
        verdicts.push(await call(again).catch(({ status }) => status));
      return order.qty;
    }
  }
  const { ask, app } = await serve({ imports, controllers: [Api] });
  const [api, factory] = [app.get(Api), { exchangeKeyForValue: (_type, _data, [body]) => body }];
  const call = app
    .get(ExternalContextCreator)
    .create(api, api.add, 'add', '__routeArguments__', factory, undefined, undefined, { interceptors: false });
  expect([await ask('', { qty: 9 }), verdicts]).toEqual([
    [201, 9],
    [400, 1],
  ]);
});

describe("inside a pending request's async context", () => {
  /** `inside` runs a function while a good order waits before the global pipe, and gives what it returned. */
  async function start(providers = []) {
    let meanwhile: (() => Promise<unknown>) | undefined;
    const wait = {
      async transform(value) {
        const run = meanwhile;
        meanwhile = undefined;
        await run?.();
        return value;
      },
    };
    @Controller()
    class Api {
      @Post('order') order(@Body() order: Order, @Query() _refund: Refund) {
        return order;
      }
      @Post('hidden') hidden(@Body(new ValidationPipe()) order: Order, @Query() _refund: Refund) {
        return order;
      }
      @Post('guarded') @guard guarded(@Body() @arg(Order) order: Order) {
        return order;
      }
    }
    const pipes = [wait, new PropguardPipe({ strip: true })];
    const { ask, app } = await serve({ imports, controllers: [Api], providers, pipes });
    async function inside(path, run) {
      let result: unknown;
      meanwhile = async () => {
        result = await run();
      };
      expect(await ask(`${path}?cents=1`, good[1])).toEqual([201, { qty: 2, text: 'a!' }]);
      return result;
    }
    return { app, inside };
  }
  const paths = ['order', 'hidden', 'guarded'];

  test('a second application gives its own answers', async () => {
    @Controller()
    class Other {
      @Post('order') order(@Body() order: Order) {
        return order;
      }
      @Post('free') free(@Body() body: object) {
        return body;
      }
    }
    let context: AsyncResource | undefined;
    const batching = (_request, _response, next) => (context ? context.runInAsyncScope(next) : next());
    const prepare = (app) => app.useBodyParser('json').use(batching);
    const other = await serve({ controllers: [Other], pipes: [new PropguardPipe()], prepare });
    const { inside } = await start();
    const askAll = async () => [
      await other.ask('order', {}),
      await other.ask('order', good[1]),
      await other.ask('free', { cents: 3 }),
    ];
    const apart = await askAll();
    expect(apart.map(([status]) => status)).toEqual([400, 201, 201]);
    const askInContext = () => {
      context = new AsyncResource('batch');
      return askAll();
    };
    for (const path of paths) expect(await inside(path, askInContext)).toEqual(apart);
  });

  test('a pipe that is called by hand parses what it is given', async () => {
    const { inside } = await start();
    const parse = async () => new PropguardPipe().transform({}, { type: 'body', metatype: Order });
    for (const path of paths) expect(await inside(path, () => parse().catch(({ status }) => status))).toBe(400);
  });

  test("a handler under another package's transport gets its own verdict", async () => {
    const Message = () => (target, key, index) =>
      Reflect.defineMetadata('queue', { [`3:${index}`]: { index, pipes: [] } }, target.constructor, key);
    const Subscribe = () => SetMetadata('topic', 'orders');
    class Consumer {
      @Subscribe() order(@Message() order: Order) {
        return order;
      }
      @Subscribe() free(@Message() message: object) {
        return message;
      }
    }
    const { app, inside } = await start([Consumer]);
    const [consumer, factory] = [app.get(Consumer), { exchangeKeyForValue: (_type, _data, [message]) => message }];
    const send = (key, message) =>
      app
        .get(ExternalContextCreator)
        .create(
          consumer,
          consumer[key],
          key,
          'queue',
          factory,
        )(message)
        .catch(({ status }) => status);
    for (const path of paths) {
      expect(await inside(path, () => send('order', {}))).toBe(400);
      expect(await inside(path, () => send('free', { cents: 3 }))).toEqual({ cents: 3 });
    }
  });
});

test("a pipe inside one of the user's reads a form, strips, and parses once", async () => {
  const inner = new PropguardPipe({ strip: true });
  const wrapper = { transform: (value, metadata) => inner.transform(value, metadata) };
  @Controller()
  class Api {
    @Post('only') only(@Body(wrapper) order: Order) {
      return order;
    }
    @Post('second') second(@Body(new PropguardPipe({ strip: true }), wrapper) order: Order) {
      return order;
    }
  }
  const { ask } = await serve({ imports, controllers: [Api] });
  for (const path of ['only', 'second'])
    expect(await ask(path, new URLSearchParams('qty=2&text=a&role=admin'))).toEqual([201, { qty: 2, text: 'a!' }]);
});
