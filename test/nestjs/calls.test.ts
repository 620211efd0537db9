// One request's way through interceptors and pipes to its handler.
import { setTimeout as sleep } from 'node:timers/promises';
import {
  Body,
  Controller,
  ForbiddenException,
  Get,
  Headers,
  Param,
  Post,
  Query,
  Scope,
  UseInterceptors,
  UsePipes,
} from '@nestjs/common';
import { NoFilesInterceptor } from '@nestjs/platform-express';
import fc from 'fast-check';
import { arg, dtoOf, guard, PropTypes as P } from 'propguard';
import { PropguardModule, PropguardPipe } from 'propguard/nestjs';
import { catchError, race, retry, timeout } from 'rxjs';
import { describe, expect, test } from 'vitest';
import { runs } from '../support/runs.js';
import { badRequest, named, SERVER_FAULT, serve } from './app.js';

class Order extends dtoOf({ qty: P.integerRange(1, 9).isRequired }) {}
class Search extends dtoOf({ ownerIds: P.arrayOf(P.integer), filter: P.shape({ name: P.string }) }) {}

const imports = [PropguardModule.forRoot({ strip: true, stripResults: true })];
const same = { transform: (value) => value };
const slow = { transform: (value) => sleep(20, value) };

describe.each([
  ['retries', (next) => next.handle().pipe(retry(1))],
  ['times out and retries', (next) => next.handle().pipe(timeout({ first: 10 }), retry(1))],
  ['races', (next) => race(next.handle(), next.handle())],
])('under an interceptor that %s', (name, around) => {
  test.each([[[]], [[new PropguardPipe()]]])('a bad body never reaches the handler (%#)', async (pipes) => {
    const got = [];
    @Controller()
    @UseInterceptors({ intercept: (_context, next) => around(next) })
    class Orders {
      @Post() place(@Query(slow) _search: Search, @Body() order: Order) {
        got.push(order);
      }
    }
    const { ask } = await serve({ imports, controllers: [Orders], pipes });
    const [status] = await ask('', { qty: -5, role: 'admin' });
    await sleep(60);
    expect([status, got]).toEqual([name.startsWith('times out') ? 500 : 400, []]);
  });
});

test.each([[[]], [[same]]])(
  'each attempt has its own verdict, so a retry of a mended request passes (%#)',
  async (pipes) => {
    const mends = {
      intercept: (context, next) =>
        next.handle().pipe(
          catchError(() => {
            context.switchToHttp().getRequest().body = { qty: 1 };
            return next.handle();
          }),
        ),
    };
    @Controller()
    @UseInterceptors(mends)
    class Orders {
      @Post() place(@Query() _search: Search, @Body() order: Order) {
        return order;
      }
    }
    const { ask } = await serve({ imports, controllers: [Orders], pipes });
    expect(await ask('', { qty: 0 })).toEqual([201, { qty: 1 }]);
  },
);

test('a key that a pipe adds in place stays on a retry', async () => {
  let attempts = 0;
  @Controller()
  @UseInterceptors({ intercept: (_context, next) => next.handle().pipe(retry(1)) })
  class Orders {
    @Post() place(@Body({ transform: (body) => Object.assign(body, { ownerId: 7 }) }) order: Order) {
      if (++attempts === 1) throw new Error('Try again');
      return order;
    }
  }
  const { ask } = await serve({ imports, controllers: [Orders] });
  expect(await ask('', { qty: 1, role: 'admin' })).toEqual([201, { qty: 1, ownerId: 7 }]);
});

describe.each(['parameter', 'method', 'global'])("a %s pipe sees a form's brackets as data", (place) => {
  async function start(transform) {
    const at = (name) => (name === place ? [{ transform }] : []);
    @Controller()
    class Items {
      @Get('named') @UsePipes(...at('method')) @guard named(
        @Query('ids', ...at('parameter')) @arg(P.arrayOf(P.integer)) ids: number[],
      ) {
        return ids;
      }
      @Get('whole') @UsePipes(...at('method')) whole(@Query(...at('parameter')) search: Search) {
        return search;
      }
      @Post('form') @UsePipes(...at('method')) form(@Body(...at('parameter')) search: Search) {
        return search;
      }
    }
    return (await serve({ imports, controllers: [Items], pipes: at('global') })).ask;
  }

  test('and can refuse them', async () => {
    const ask = await start((ids) => ([ids].flat().includes('9') ? Promise.reject(new ForbiddenException()) : ids));
    expect(await ask('named?ids[]=1&ids[]=2')).toEqual([200, [1, 2]]);
    for (const query of ['ids[]=9', 'ids=1&ids[]=9', 'ids[0]=1&ids=9'])
      expect((await ask(`named?${query}`))[0]).toBeOneOf([400, 403]);
    for (const query of ['ids[0]=9', 'ids[7]=9', 'ids[0]=1&ids[500]=9'])
      expect((await ask(`named?${query}`))[0]).toBe(403);
  });

  test('and can replace them', async () => {
    const ask = await start((search) => ({ ...search, ownerIds: [7] }));
    expect(await ask('whole?ownerIds[]=9&filter[name]=a')).toEqual([200, { ownerIds: [7], filter: { name: 'a' } }]);
    expect(await ask('form', new URLSearchParams('ownerIds[]=9'))).toEqual([201, { ownerIds: [7] }]);
    expect(named(await ask('whole?filter=a&filter[name]=b'))).toEqual([400, ['filter']]);
  });
});

test("a pipe changes no answer where a union's members would read the gaps of a list differently", async () => {
  const [numbers, ticks, pair] = [P.arrayOf(P.integer), P.arrayOf(P.boolean), P.tuple([P.string, P.integer])];
  class Sheet extends dtoOf({ a: P.oneOfType([numbers, ticks]), b: P.oneOfType([pair, numbers]) }) {}
  @Controller()
  class Sheets {
    @Get('plain') plain(@Query() sheet: Sheet) {
      return sheet;
    }
    @Get('piped') piped(@Query({ transform: (sheet) => sheet }) sheet: Sheet) {
      return sheet;
    }
  }
  const { ask } = await serve({ imports, controllers: [Sheets] });
  for (const [query, status] of Object.entries({ 'a[2]=true': 400, 'a[0]=true': 200, 'a[2]=7': 200, 'b[1]=7': 200 })) {
    const plain = await ask(`plain?${query}`);
    expect([plain[0], await ask(`piped?${query}`)]).toEqual([status, plain]);
  }
});

test.each(['simple', 'extended'])(
  'under the %s query parser, a pipe sees a list where the handler gets one, and the answer is as without the pipe',
  async (parser) => {
    class Sheet extends dtoOf({
      ids: P.arrayOf(P.integer),
      names: P.arrayOf(P.string),
      ticks: P.arrayOf(P.boolean),
      pair: P.tuple([P.integer, P.integer, P.integer]),
      rows: P.arrayOf({ ids: P.arrayOf(P.integer) }),
      byId: P.objectOf(P.arrayOf(P.integer)),
    }) {}
    let seen: unknown;
    const looks = {
      transform(sheet) {
        seen = sheet;
        return structuredClone(sheet);
      },
    };
    @Controller()
    class Sheets {
      @Get('plain') plain(@Query() sheet: Sheet) {
        return sheet;
      }
      @Get('piped') piped(@Query(looks) sheet: Sheet) {
        return sheet;
      }
    }
    const { ask } = await serve({ imports, controllers: [Sheets], prepare: (app) => app.set('query parser', parser) });
    const listsIn = (value, path = '') =>
      Object(value) === value
        ? [
            ...(Array.isArray(value) ? [path] : []),
            ...Object.entries(value).flatMap(([key, part]) => listsIn(part, `${path}.${key}`)),
          ]
        : [];
    const index = fc.constantFrom(0, 0, 1, 2, 30, 5000);
    const names = fc.constantFrom('ids[A]', 'names[A]', 'ticks[A]', 'pair[A]', 'rows[A][ids][B]', 'byId[5000][B]');
    const field = fc
      .tuple(names, index, index, fc.constantFrom('1', '1', '0', 'x'))
      .map(([name, a, b, text]) => [name.replace('A', a).replace('B', b), text]);
    const fields = fc.uniqueArray(field, { selector: ([name]) => name, minLength: 1, maxLength: 4 });
    const property = fc.asyncProperty(fields, async (pairs) => {
      const query = new URLSearchParams(pairs);
      const [plain, piped] = [await ask(`plain?${query}`), await ask(`piped?${query}`)];
      expect(piped).toEqual(plain);
      if (plain[0] === 200) expect(listsIn(seen).sort()).toEqual(listsIn(plain[1]).sort());
    });
    const examples = [[[['rows[30][ids][5000]', 'x']]], [[['pair[2]', '1']]], [[['ticks[30]', '1']]]];
    await fc.assert(property, { seed: 1, numRuns: runs(150, 8), examples });
  },
);

test.each([[[]], [[same]]])("a handler's call of itself that fails requires is a 500 (%#)", async (pipes) => {
  @Controller()
  class Countdown {
    @Get(':n') @guard({ requires: (n) => n > 0 || 'too low' }) async run(@Param('n') @arg(P.integer) n: number) {
      await this.run(n - 1);
    }
  }
  const { ask } = await serve({ imports, controllers: [Countdown], pipes });
  expect(await ask('0')).toEqual(badRequest('too low'));
  expect(await ask('1')).toEqual(SERVER_FAULT);
});

test('a part of a multipart body may be JSON', async () => {
  @Controller()
  class Items {
    @Post() @UseInterceptors(NoFilesInterceptor()) add(@Body() search: Search) {
      return search;
    }
  }
  const form = new FormData();
  form.append('filter', '{"name":"a","role":1}');
  const { ask } = await serve({ imports, controllers: [Items] });
  expect(await ask('', form)).toEqual([201, { filter: { name: 'a' } }]);
});

describe('an application works', () => {
  const binding = (target, key) => {
    const value = Reflect.get(target, key, target);
    return typeof value === 'function' && target instanceof Map ? value.bind(target) : value;
  };

  test.each([
    ['plain proxies', {}],
    ['proxies that know of Maps', { get: binding }],
  ])('whose instanceDecorator returns %s', async (_name, traps) => {
    @Controller()
    class Orders {
      @Post() place(@Body(PropguardPipe) order: Order) {
        return order;
      }
    }
    const instanceDecorator = (instance) => (Object(instance) === instance ? new Proxy(instance, traps) : instance);
    const { ask } = await serve({ imports, controllers: [Orders], options: { instrument: { instanceDecorator } } });
    expect(await ask('', { qty: 1, role: 1 })).toEqual([201, { qty: 1 }]);
    expect(named(await ask('', {}))).toEqual([400, ['qty']]);
  });

  test.each([Scope.DEFAULT, Scope.REQUEST])('whose constructor binds a handler, in scope %i', async (scope) => {
    @Controller({ scope })
    class Orders {
      constructor() {
        this.place = this.place.bind(this);
      }
      @Post() @guard({ returns: { qty: P.integer, more: P.integer } }) place(
        @Body() order: Order,
        @Headers() headers: Order,
      ) {
        return { ...order, more: headers.qty, secret: 1 };
      }
    }
    const { ask } = await serve({ imports, controllers: [Orders], pipes: [same] });
    expect(await ask('', new URLSearchParams('qty=1'), { headers: { qty: '2' } })).toEqual([201, { qty: 1, more: 2 }]);
    expect(named(await ask('', { qty: 0 }))).toEqual([400, ['qty', 'qty']]);
  });

  test('beside another whose request-scoped controller has the same base class', async () => {
    class Base {
      @Post() place(@Body() order: Order, @Headers() headers: Order) {
        return [order, headers];
      }
    }
    @Controller({ scope: Scope.REQUEST })
    class First extends Base {}
    @Controller({ scope: Scope.REQUEST })
    class Second extends Base {}
    @Controller()
    class Third extends Base {}
    const apps = [];
    for (const controller of [First, Second, Third]) apps.push(await serve({ imports, controllers: [controller] }));
    for (const { ask } of apps) {
      const headers = { qty: '2' };
      expect(await ask('', new URLSearchParams('qty=1'), { headers })).toEqual([201, [{ qty: 1 }, { qty: 2 }]]);
    }
  });
});

test.each([
  ['the module', { imports }],
  ['the pipe', { pipes: [new PropguardPipe({ strip: true })] }],
  ['both', { imports, pipes: [new PropguardPipe()] }],
])('%s checks a controller whose mixin was copied with its constructor', async (_name, setUp) => {
  class Mixin {
    @Post('mixed') mixed(@Body() order: Order) {
      return order;
    }
  }
  @Controller()
  class Orders {
    @Post('own') own(@Body() order: Order) {
      return order;
    }
  }
  Object.defineProperties(Orders.prototype, Object.getOwnPropertyDescriptors(Mixin.prototype));
  const { ask } = await serve({ ...setUp, controllers: [Orders] });
  for (const path of ['own', 'mixed']) {
    expect(await ask(path, { qty: 1, role: 1 })).toEqual([201, { qty: 1 }]);
    expect(named(await ask(path, { qty: 0 }))).toEqual([400, ['qty']]);
  }
});

test('a list in a header is split at the commas outside quotes, and has no blank items', async () => {
  @Controller()
  class Items {
    @Get() @guard read(@Headers('if-match') @arg(P.arrayOf(P.string)) tags: string[]) {
      return tags;
    }
  }
  const { ask } = await serve({ imports, controllers: [Items] });
  expect(await ask('', undefined, { headers: { 'if-match': '"a,b", ,"c",' } })).toEqual([200, ['"a,b"', '"c"']]);
});

test("a form's rows, dots and JSON texts are read through either of Express's parsers", async () => {
  class Sheet extends dtoOf({ rows: P.arrayOf({ q: P.integer }), sort: P.shape({ by: P.string }) }) {}
  @Controller()
  class Sheets {
    @Get() read(@Query() sheet: Sheet) {
      return sheet;
    }
    @Get('named') @guard named(@Query('sort') @arg({ by: P.string }) sort: object) {
      return { sort };
    }
    @Post() write(@Body() sheet: Sheet) {
      return sheet;
    }
  }
  for (const parser of ['simple', 'extended']) {
    const { ask } = await serve({ imports, controllers: [Sheets], prepare: (app) => app.set('query parser', parser) });
    for (const sort of ['sort.by=a', 'sort={"by":"a"}']) {
      const form = new URLSearchParams(`rows[0][q]=1&rows[2][q]=3&${sort}`);
      const sheet = { rows: [{ q: 1 }, { q: 3 }], sort: { by: 'a' } };
      expect([await ask(`?${form}`), await ask('', form)]).toEqual([
        [200, sheet],
        [201, sheet],
      ]);
      expect(await ask(`named?${form}`)).toEqual([200, { sort: sheet.sort }]);
    }
  }
});

test('one field of a query is read as it would be in the whole query', async () => {
  const Tags = P.arrayOf(P.string);
  class Tagged extends dtoOf({ tags: Tags, filter: P.shape({ tags: Tags }) }) {}
  @Controller()
  class Items {
    @Get() @guard read(
      @Query('tags') @arg(Tags) tags,
      @Query('filter') @arg({ tags: Tags }) filter,
      @Query() all: Tagged,
    ) {
      return [{ tags, filter }, all];
    }
  }
  const { ask } = await serve({ imports, controllers: [Items] });
  const read = { tags: ['["a"]'], filter: { tags: ['a'] } };
  expect(await ask('?tags=["a"]&filter[tags]=["a"]')).toEqual([200, [read, read]]);
});
