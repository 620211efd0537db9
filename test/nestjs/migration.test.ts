// The steps of docs/migration.md: an application on ValidationPipe, and the same after its move, must answer alike.
import {
  Body,
  Controller,
  createParamDecorator,
  Get,
  Param,
  ParseArrayPipe,
  ParseIntPipe,
  Post,
  Query,
  UnprocessableEntityException,
  ValidationPipe,
} from '@nestjs/common';
import { PartialType } from '@nestjs/mapped-types';
import { Transform } from 'class-transformer';
import { IsInt, IsOptional, IsString } from 'class-validator';
import { dtoOf, PropTypes as P } from 'propguard';
import { PropguardModule, PropguardPipe } from 'propguard/nestjs';
import { fieldErrors } from 'propguard/schema';
import { expect, test } from 'vitest';
import { codeIn, rowsIn, sectionOf } from '../support/manual.js';
import { recipe } from '../support/recipe.js';
import { serve } from './app.js';

class Old {
  @IsString() name!: string;
}
class Moved extends dtoOf({ name: P.string.isRequired }) {}

const Payload = createParamDecorator((_data, context) => context.switchToHttp().getRequest().body);

/** Serves one route that answers with its input, whose declared type is `type`. */
async function echo(type, decorator, pipes, imports = [], prepare?) {
  @Controller()
  class Echo {
    @Post() echo(@decorator input: unknown) {
      return input;
    }
  }
  Reflect.defineMetadata('design:paramtypes', [type], Echo.prototype, 'echo');
  return (await serve({ controllers: [Echo], imports, pipes, prepare })).ask;
}

const before = (type, options, decorator = Body(), prepare?) =>
  echo(type, decorator, [new ValidationPipe(options)], [], prepare);
const after = (type, options, decorator = Body(), prepare?) =>
  echo(type, decorator, [new PropguardPipe(options)], [PropguardModule.forRoot()], prepare);

/** Each request is a path, a body, and the status or the result that both applications must give. */
async function expectAlike(apps, ...requests) {
  for (const ask of await Promise.all(apps)) {
    for (const [path, body, expected] of requests) {
      const [status, result] = await ask(path, body);
      expect(status === 201 ? result : status).toEqual(expected);
    }
  }
}

const ADA = { name: 'Ada' };
const GOOD = ['', ADA, ADA];
const BAD = ['', { name: 1 }, 400];
const SURPLUS = { ...ADA, role: 'admin' };

test('strip is whitelist', async () => {
  await expectAlike([before(Old, { whitelist: true }), after(Moved, { strip: true })], ['', SURPLUS, ADA], BAD);
  await expectAlike([before(Old, {}), after(Moved, {})], ['', SURPLUS, SURPLUS]);
});

test('an exact shape is forbidNonWhitelisted', () => {
  class Exact extends dtoOf(P.exact({ name: P.string.isRequired })) {}
  const apps = [before(Old, { whitelist: true, forbidNonWhitelisted: true }), after(Exact, { strip: true })];
  return expectAlike(apps, GOOD, ['', SURPLUS, 400]);
});

test('a query is converted as by enableImplicitConversion, and JSON is not', async () => {
  class OldPage {
    @IsInt() page!: number;
  }
  class Page extends dtoOf({ page: P.integer.isRequired }) {}
  const options = { transform: true, transformOptions: { enableImplicitConversion: true } };
  const apps = [before(OldPage, options, Query()), after(Page, {}, Query())];
  await expectAlike(apps, ['?page=2', {}, { page: 2 }], ['?page=x', {}, 400]);
  await expectAlike([before(OldPage, options)], ['', { page: '2' }, { page: 2 }]);
  await expectAlike([after(Page, {})], ['', { page: '2' }, 400]);
});

test('customDecorators is validateCustomDecorators', () => {
  const apps = [
    before(Old, { validateCustomDecorators: true }, Payload()),
    after(Moved, { customDecorators: true }, Payload()),
  ];
  return expectAlike(apps, GOOD, BAD);
});

test('spec is expectedType, and the items of ParseArrayPipe', async () => {
  const expecting = [
    before(Object, {}, Body(new ValidationPipe({ expectedType: Old }))),
    after(Object, {}, Body(new PropguardPipe({ spec: Moved }))),
  ];
  await expectAlike(expecting, GOOD, BAD);
  const lists = [
    before(Array, {}, Body(new ParseArrayPipe({ items: Old }))),
    after(Array, {}, Body(new PropguardPipe({ spec: P.arrayOf(Moved).isRequired }))),
  ];
  await expectAlike(lists, ['', [ADA], [ADA]], ['', [{ name: 1 }], 400]);
});

test('a partial class is skipMissingProperties', () => {
  class Patch extends dtoOf(P.partial(Moved)) {}
  return expectAlike([before(Old, { skipMissingProperties: true }), after(Patch, {})], ['', {}, {}], BAD);
});

test("the tables' own specs for a trimming Transform ignore a null, as it did", async () => {
  const trim = Transform(({ value }) => value?.trim());
  class OldUser {
    @trim @IsString() name!: string;
  }
  class OldPatch {
    @trim @IsOptional() @IsString() name?: string;
  }
  const { string, extend, partial } = P;
  const evaluate = (code, more = {}) => {
    const scope = { string, extend, partial, ...more };
    return new Function(...Object.keys(scope), `return ${code}`)(...Object.values(scope));
  };
  const [, row] = rowsIn(sectionOf('migration.md', '2. Rewrite a class')).find(([rule]) => rule.includes('trim()'));
  const [required, optional] = codeIn(row);
  const [field, derived] = rowsIn(sectionOf('migration.md', 'What can lose data')).map((cells) => codeIn(cells[4])[0]);
  expect(field).toBe(`name: ${optional}`);

  const Dto = dtoOf({ name: evaluate(required) });
  const name = evaluate(optional);
  const old = (type) => before(type, { whitelist: true, transform: true });
  const moved = (spec) => after(dtoOf(spec), { strip: true });
  const PADDED = ['', { name: ' Ada ' }, ADA];
  await expectAlike([old(OldUser), after(Dto, { strip: true })], PADDED, ['', { name: null }, 400], ['', {}, 400]);
  const patches = [old(OldPatch), old(PartialType(OldUser)), moved({ name }), moved(evaluate(derived, { Dto, name }))];
  await expectAlike(patches, PADDED, ['', { name: null }, {}], ['', {}, {}], ['', { name: ' ' }, { name: '' }]);
});

test('otherwise checks a class that has not moved, and leaves one that has', () => {
  const options = { strip: true, otherwise: new ValidationPipe({ whitelist: true, transform: true }) };
  return expectAlike([after(Old, options), after(Moved, options)], ['', SURPLUS, ADA], BAD);
});

test("a refusal has ValidationPipe's body", async () => {
  for (const ask of await Promise.all([before(Old, {}), after(Moved, {})])) {
    const body = { statusCode: 400, error: 'Bad Request', message: [expect.stringMatching(/^name/)] };
    expect(await ask('', { name: 1 })).toEqual([400, body]);
  }
});

test("exceptionFactory keeps an application's format, and otherwise keeps its own", async () => {
  class OldUser {
    @IsString({ message: 'nameInvalid' }) name!: string;
  }
  class User extends dtoOf({ name: P.string.isRequired.error('nameInvalid') }) {}
  const refuse = (errors) => new UnprocessableEntityException({ status: 422, errors });
  const theirs = {
    exceptionFactory: (errors) =>
      refuse(Object.fromEntries(errors.map(({ property, constraints }) => [property, Object.values(constraints)]))),
  };
  const ours = { exceptionFactory: (issues) => refuse(fieldErrors(issues)), otherwise: new ValidationPipe(theirs) };
  const { pipe } = recipe('migration.md', 'Keep your error format', {
    '@nestjs/common': { UnprocessableEntityException },
    'propguard/nestjs': { PropguardPipe },
    'propguard/schema': { fieldErrors },
  });
  const apps = [before(OldUser, theirs), echo(User, Body(), [pipe]), after(User, ours), after(OldUser, ours)];
  for (const ask of await Promise.all(apps)) {
    expect(await ask('', { name: 1 })).toEqual([422, { status: 422, errors: { name: ['nameInvalid'] } }]);
  }
});

test("a server's field survives if a later pipe adds it, and not if an interceptor does", async () => {
  const addOwner = { transform: (post) => ({ ...post, ownerId: 7 }) };
  const piped = [before(Old, { whitelist: true }, Body(addOwner)), after(Moved, { strip: true }, Body(addOwner))];
  await expectAlike(piped, ['', { ...ADA, ownerId: 9 }, { ...ADA, ownerId: 7 }]);
  const intercept = (context, next) => {
    context.switchToHttp().getRequest().body.ownerId = 7;
    return next.handle();
  };
  const prepare = (app) => app.useGlobalInterceptors({ intercept });
  await expectAlike(
    [before(Old, { whitelist: true }, Body(), prepare), after(Moved, { strip: true }, Body(), prepare)],
    GOOD,
  );
});

test("unchecked: 'throw' names a number that transform converted, until it has a pipe", async () => {
  const start = (pipe, otherwise?) => {
    @Controller()
    class Users {
      @Get(':id') find(@Param('id', ...pipe) id: number) {
        return { id };
      }
    }
    const imports = [PropguardModule.forRoot({ unchecked: 'throw' })];
    return serve({ controllers: [Users], imports, pipes: [new PropguardPipe({ strip: true, otherwise })] });
  };
  await expect(start([], new ValidationPipe({ transform: true }))).rejects.toThrow('Users.find');
  for (const pipe of [ParseIntPipe, new PropguardPipe({ spec: P.integer.isRequired })]) {
    const { ask } = await start([pipe]);
    expect([await ask('7'), (await ask('x'))[0]]).toEqual([[200, { id: 7 }], 400]);
  }
});
