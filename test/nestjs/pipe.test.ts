import {
  BadRequestException,
  Body,
  Controller,
  createParamDecorator,
  Get,
  Headers,
  Injectable,
  Param,
  Post,
  Query,
  Req,
  Scope,
  UploadedFile,
  UseInterceptors,
  UsePipes,
  ValidationPipe,
} from '@nestjs/common';
import { APP_PIPE } from '@nestjs/core';
import { FileInterceptor } from '@nestjs/platform-express';
import { Test } from '@nestjs/testing';
import { IsInt } from 'class-validator';
import { arg, configure, dtoOf, guard, PropTypes as P, SpecError } from 'propguard';
import { PropguardModule, PropguardPipe } from 'propguard/nestjs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { isLong } from '../support/runs.js';
import { badRequest, named, request, SERVER_FAULT, serve } from './app.js';

const email = 'ada@example.com';

class NewUser extends dtoOf({
  email: P.email.isRequired.coerce('trim'),
  plan: P.oneOf(['free', 'pro']).default('free'),
  age: P.integer,
  note: P.string,
}) {}
class Search extends dtoOf({ page: P.integer.default(1), ids: P.arrayOf(P.integer) }) {}
class Key extends dtoOf({ id: P.integer.isRequired }) {}
/** Shows how often it has been parsed. */
class Marked extends dtoOf({ text: P.string.isRequired.coerce((text) => `${text}!`) }) {}
class NotMoved {
  @IsInt() count!: number;
}

const Claims = createParamDecorator((_data, context) => context.switchToHttp().getRequest().body);
const addOwner = { transform: (value) => Object.assign(value, { ownerId: 7 }) };
const same = { transform: async (value) => value };

@Controller()
class Users {
  @Post('user') add(@Body() user: NewUser) {
    return { ...user, isInstance: user instanceof NewUser };
  }

  @Get('search') search(@Query() search: Search) {
    return search;
  }

  @Post('optional') optional(@Body() search: Search) {
    return search;
  }

  @Get('key/:id') key(@Param() key: Key) {
    return key;
  }

  @Post('field') field(@Body('user') user: NewUser) {
    return user;
  }

  @Post('list') list(@Body(new PropguardPipe({ strip: true, spec: P.arrayOf(NewUser).isRequired })) users: NewUser[]) {
    return users;
  }

  @Get('owned') owned(@Query(addOwner) search: Search) {
    return search;
  }

  @Post('marked') marked(@Body() marked: Marked) {
    return marked;
  }

  @Post('old') old(@Body() body: NotMoved) {
    return body;
  }

  @Post('claims') claims(@Claims() key: Key) {
    return key;
  }

  @Post('custom') custom(@Claims(new PropguardPipe({ spec: { id: P.integer.isRequired } })) key: object) {
    return key;
  }
}

describe.each([
  ['alone', [], []],
  ...(isLong ? [['beside the module', [PropguardModule], []]] : []),
  ['beside the module and another pipe', [PropguardModule], [same]],
])('%s', (_name, imports, others) => {
  const start = (options) => serve({ imports, controllers: [Users], pipes: [new PropguardPipe(options), ...others] });

  test('each input is parsed, as its place in the request spells it', async () => {
    const { ask } = await start({ strip: true });
    expect(await ask('user', { email: ` ${email}`, role: 1 })).toEqual([
      201,
      { email, plan: 'free', isInstance: true },
    ]);
    expect(await ask('search?ids[]=1&ids[]=2&page=&role=1')).toEqual([200, { page: 1, ids: [1, 2] }]);
    expect(await ask('key/7')).toEqual([200, { id: 7 }]);
    expect(await ask('list', [{ email, role: 1 }])).toEqual([201, [{ email, plan: 'free' }]]);
    expect(await ask('marked', { text: 'once' })).toEqual([201, { text: 'once!' }]);
  });

  test('a bad input is a 400 that names the fields', async () => {
    const { ask } = await start({});
    expect(named(await ask('user', { email: 'ada', age: '3' }))).toEqual([400, ['email', 'age']]);
    expect(named(await ask('search?ids[]=x'))).toEqual([400, ['ids[0]']]);
    expect(named(await ask('key/x'))).toEqual([400, ['id']]);
    expect(named(await ask('field', { user: {} }))).toEqual([400, ['user.email']]);
    expect(named(await ask('list', [{}]))).toEqual([400, ['[0].email']]);
    expect(named(await ask('custom', { id: 'x' }))).toEqual([400, ['id']]);
  });

  test('a missing body is an empty object for a DTO class, and only for that', async () => {
    const { ask } = await start({});
    expect(await ask('optional', undefined, { method: 'POST' })).toEqual([201, { page: 1 }]);
    expect(named(await ask('user', undefined, { method: 'POST' }))).toEqual([400, ['email']]);
    expect(named(await ask('list', undefined, { method: 'POST' }))).toEqual([400, ['body']]);
  });

  test("a later pipe's key stays, whatever the client sends", async () => {
    const { ask } = await start({ strip: true });
    for (const query of ['', 'ownerId=', 'ownerId=7', 'ownerId[]=9', 'owner_id=9'])
      expect(await ask(`owned?${query}`)).toEqual([200, { page: 1, ownerId: 7 }]);
  });

  test('otherwise gets the inputs that have no spec, and no others', async () => {
    const { ask } = await start({ otherwise: new ValidationPipe({ whitelist: true, forbidNonWhitelisted: true }) });
    expect((await ask('user', { email }))[0]).toBe(201);
    expect(await ask('old', { count: 1 })).toEqual([201, { count: 1 }]);
    expect(await ask('old', { count: 'x' })).toEqual(badRequest('count must be an integer number'));
  });

  test('the class of a custom parameter is parsed under customDecorators', async () => {
    expect(await (await start({})).ask('claims', { id: 'x' })).toEqual([201, { id: 'x' }]);
    const { ask } = await start({ customDecorators: true });
    expect(named(await ask('claims', { id: 'x' }))).toEqual([400, ['id']]);
    expect(await ask('marked', { text: 'once' })).toEqual([201, { text: 'once!' }]);
  });

  test('blanks and from are as for parseProps', async () => {
    const { ask } = await start({ blanks: 'absent', from: 'text' });
    expect(await ask('user', { email, age: '3', note: '' })).toEqual([
      201,
      { email, plan: 'free', age: 3, isInstance: true },
    ]);
  });

  test('exceptionFactory gets the issues, and is told when there may be more', async () => {
    const exceptionFactory = async (issues, { mayHaveMore }) =>
      new BadRequestException({ at: issues.map((issue) => [issue.in, ...issue.path]), mayHaveMore });
    const { ask } = await start({ exceptionFactory });
    expect(await ask('search?page=x')).toEqual([400, { at: [['query', 'page']], mayHaveMore: false }]);
    const [, many] = await ask(`search?${'ids=x&'.repeat(500)}`);
    expect([many.at.length < 500, many.mayHaveMore]).toEqual([true, true]);
  });

  test("a check that crashes is the server's fault, unless the client has made a mistake too", async () => {
    class Period extends dtoOf({
      from: P.date.isRequired,
      to: P.date.custom(({ prop, props }) => prop.getTime() >= props.from.getTime()),
      bug: P.any.custom(({ prop }) => prop.no.such),
    }) {}
    @Controller()
    class Periods {
      @Post() add(@Body() _period: Period) {}
    }
    const { ask } = await serve({ imports, controllers: [Periods], pipes: [new PropguardPipe(), ...others] });
    expect(await ask('', { from: '2025-03-04', bug: 1 })).toEqual(SERVER_FAULT);
    for (const from of [undefined, 'soon'])
      expect(named(await ask('', { from, to: '2025-03-04' }))).toEqual([400, ['from']]);
  });

  test('it can be an APP_PIPE, a class, and what overridePipe gives', async () => {
    @Injectable()
    class Old {
      transform = (value) => value;
    }
    @Controller()
    class Keys {
      @Post('class') byClass(@Body(PropguardPipe) key: Marked) {
        return key;
      }
      @Post('overridden') @UsePipes(Old) overridden(@Body() key: Key) {
        return key;
      }
    }
    const provided = await serve({
      imports,
      controllers: [Users],
      providers: [{ provide: APP_PIPE, useClass: PropguardPipe }],
    });
    expect(named(await provided.ask('user', undefined, { method: 'POST' }))).toEqual([400, ['email']]);

    const builder = Test.createTestingModule({ imports, controllers: [Keys] });
    const compiled = await builder
      .overridePipe(Old)
      .useValue(new PropguardPipe({ strip: true }))
      .compile();
    const app = await compiled.createNestApplication({ forceCloseConnections: true }).init();
    onTestFinished(() => app.close());
    await app.listen(0, '127.0.0.1');
    const url = await app.getUrl();
    expect(await request(`${url}/class`, { text: 'once' })).toEqual([201, { text: 'once!' }]);
    expect(await request(`${url}/overridden`, { id: 1, role: 1 })).toEqual([201, { id: 1 }]);
    expect(named(await request(`${url}/overridden`, {}))).toEqual([400, ['id']]);
  });
});

describe.each([
  ['no other pipe', []],
  ...(isLong ? [['another pipe', [same]]] : []),
  ['ValidationPipe', [new ValidationPipe({ whitelist: true, transform: true })]],
])('with the module and %s', (_name, others) => {
  const Upload = { originalname: P.string.isRequired, size: P.integerRange(1, 3).isRequired };

  @Controller()
  class Mixed {
    @Post('both') both(@Query() _search: Search, @Body() _user: NewUser, @Headers() _key: Key) {}

    @Post('near') @UsePipes(new PropguardPipe({ blanks: 'absent' })) near(@Body() user: NewUser, @Query() m: Marked) {
      return { ...user, ...m };
    }

    @Post('twins') twins(@Body() left: Marked, @Body() right: Marked) {
      return [left, right];
    }

    @Get('loaded/:id') @guard loaded(@Param('id', { transform: (id) => ({ id }) }) @arg(Key) key: Key) {
      return key;
    }

    @Get('twice') @guard twice(
      @Query('n', new PropguardPipe({ spec: P.integerRange(0, 9) }), { transform: (n) => n * 2 })
      @arg(P.integerRange(0, 10))
      n: number,
    ) {
      return { n };
    }

    @Post('upload')
    @UseInterceptors(FileInterceptor('file'))
    upload(@UploadedFile(new PropguardPipe({ spec: Upload })) file, @Body() search: Search, @Req() _request) {
      return { text: String(file.buffer), ...search };
    }
  }

  const start = (options, forRoot = {}) =>
    serve({
      imports: [PropguardModule.forRoot(forRoot)],
      controllers: [Users, Mixed],
      pipes: [new PropguardPipe(options), ...others],
    });

  test("the request's own encoding decides, and one refusal names every input", async () => {
    const { ask } = await start({});
    expect(await ask('user', new URLSearchParams({ email, age: '3' }))).toMatchObject([201, { age: 3 }]);
    expect(named(await ask('twins', {}))).toEqual([400, ['text']]);
    expect(named(await ask('both?page=x', {}))).toEqual([400, ['page', 'email', 'id']]);
  });

  test("an input is parsed once, with the nearest pipe's options", async () => {
    const { ask } = await start({ strip: true });
    expect(await ask('near?text=a', { email, note: '', role: 1 })).toEqual([201, { email, plan: 'free', text: 'a!' }]);
    expect(await ask('twins', { text: 'a', role: 1 })).toEqual([201, [{ text: 'a!' }, { text: 'a!' }]]);
  });

  test("a guard's spec is applied last, and otherwise does not see its input", async () => {
    const seen = [];
    const { ask } = await start({ otherwise: { transform: (value) => seen.push(value) } });
    expect(await ask('loaded/7')).toEqual([200, { id: 7 }]);
    expect(await ask('twice?n=5')).toEqual([200, { n: 10 }]);
    for (const n of [6, 'x']) expect(named(await ask(`twice?n=${n}`))).toEqual([400, ['n']]);
    expect(seen).toEqual([]);
  });

  test('options are set once', async () => {
    const exceptionFactory = () => new BadRequestException({ isMine: true });
    for (const [ofPipe, ofModule] of [
      [{ strip: true }, { exceptionFactory }],
      [{ exceptionFactory }, { strip: true }],
    ]) {
      const { ask, app } = await start(ofPipe, ofModule);
      expect(await ask('custom', { id: 1, role: 1 })).toEqual([201, { id: 1 }]);
      expect(await ask('key/1')).toEqual([200, { id: 1 }]);
      expect(await ask('field', { user: { email, role: 1 } })).toEqual([201, { email, plan: 'free' }]);
      for (const [path, body] of [['custom', {}], ['user', {}], ['list', {}], ['loaded/x']])
        expect(await ask(path, body)).toEqual([400, { isMine: true }]);
      await app.close();
    }
  });

  test('an upload is checked, and not stripped', async () => {
    const { ask } = await start({ strip: true });
    const form = (text) => {
      const data = new FormData();
      data.append('file', new File([text], 'a.txt'));
      data.append('ids[]', '2');
      return data;
    };
    expect(await ask('upload', form('abc'))).toEqual([201, { text: 'abc', page: 1, ids: [2] }]);
    expect(named(await ask('upload', form('abcd')))).toEqual([400, ['file.size']]);
  });

  test("a mode by name holds for a guard's spec, and a class is checked in any mode", async () => {
    configure({ modes: { 'Mixed.*': 'off' } });
    onTestFinished(() => configure({ modes: {} }));
    const { ask } = await start({});
    expect(await ask('twice?n=6')).toEqual([200, { n: 12 }]);
    expect((await ask('twice?n=x'))[0]).toBe(400);
    expect((await ask('twins', {}))[0]).toBe(400);
  });
});

test("what a later pipe spoils is checked only by a guard, as the server's fault", async () => {
  const spoil = { transform: (key) => ({ ...key, id: 'x' }) };
  @Controller()
  class Keys {
    @Post('plain') plain(@Body(spoil) key: Key) {
      return key;
    }
    @Post('guarded') @guard guarded(@Body(spoil) _key: Key) {}
  }
  const { ask } = await serve({ imports: [PropguardModule], controllers: [Keys], pipes: [new PropguardPipe()] });
  expect([await ask('plain', { id: 1 }), await ask('guarded', { id: 1 })]).toEqual([[201, { id: 'x' }], SERVER_FAULT]);
});

test("beside the module, a parameter's spec takes the place of its class", async () => {
  @Controller()
  class Keys {
    @Post() add(@Body(new PropguardPipe({ spec: Search })) key: Key) {
      return key;
    }
  }
  const pipes = [new PropguardPipe({ strip: true })];
  const { ask } = await serve({ imports: [PropguardModule], controllers: [Keys], pipes });
  expect(await ask('', { role: 1 })).toEqual([201, { page: 1 }]);
});

describe.each([[[]], [[same]]])('of several pipes beside the module (%#)', (others) => {
  class Stripping extends PropguardPipe {
    constructor() {
      super({ strip: true });
    }
  }

  @Controller()
  class Keys {
    @Post('plain') plain(@Body() key: Key) {
      return key;
    }
    @Post('near') @UsePipes(new PropguardPipe({ strip: true })) near(@Body(new PropguardPipe()) key: Key) {
      return key;
    }
    @Post('first') @UsePipes(Stripping) first(@Body(new PropguardPipe()) key: Key) {
      return key;
    }
    @Post('made') @UsePipes(Stripping) made(@Body() key: Key) {
      return key;
    }
  }
  const start = (...pipes) => serve({ imports: [PropguardModule], controllers: [Keys], pipes: [...pipes, ...others] });
  const [plain, stripping] = [new PropguardPipe(), new PropguardPipe({ strip: true })];

  test.each([
    ['plain', [plain, stripping]],
    ['plain', [stripping, plain]],
    ['near', [plain]],
    ['made', [plain]],
    ['first', []],
  ])('the strip of any one holds (%#)', async (path, pipes) => {
    expect(await (await start(...pipes)).ask(path, { id: 1, role: 1 })).toEqual([201, { id: 1 }]);
  });

  test('the first one parses, so what a pipe between them adds stays', async () => {
    const { ask } = await start(plain, addOwner);
    expect(await ask('near', { id: 1, role: 1 })).toEqual([201, { id: 1, ownerId: 7 }]);
  });
});

test('a subclass may be made for each request, and may word the refusal itself', async () => {
  @Injectable({ scope: Scope.REQUEST })
  class OwnPipe extends PropguardPipe {
    constructor() {
      super({ strip: true });
    }
    override async transform(value, metadata) {
      try {
        return await super.transform(value, metadata);
      } catch {
        throw new BadRequestException(['no']);
      }
    }
  }
  const providers = [{ provide: APP_PIPE, useClass: OwnPipe }];
  const { ask } = await serve({ imports: [PropguardModule], controllers: [Users], providers });
  expect(await ask('marked', { text: 'once', role: 1 })).toEqual([201, { text: 'once!' }]);
  expect(await ask('owned?ownerId=9')).toEqual([200, { page: 1, ownerId: 7 }]);
  expect(await ask('marked', {})).toEqual(badRequest('no'));
});

test.each([
  [{ whitelist: true }, 'unknown option "whitelist"'],
  [{ spec: undefined }, 'the spec is undefined'],
  [{ otherwise: ValidationPipe }, 'otherwise must be an instance of a pipe'],
  [{ from: 'xml' }, 'from must be'],
])('a mistake in the options is named at once (%#)', (options, message) => {
  expect(() => new PropguardPipe(options)).toThrow(SpecError);
  expect(() => new PropguardPipe(options)).toThrow(message);
});
