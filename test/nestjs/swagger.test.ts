import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import {
  ApiExcludeController,
  ApiOkResponse,
  ApiProperty,
  ApiPropertyOptional,
  ApiSchema,
  DocumentBuilder,
  getSchemaPath,
  PartialType,
  SwaggerModule,
} from '@nestjs/swagger';
import Ajv from 'ajv';
import { arg, dtoOf, guard, PropTypes as P } from 'propguard';
import { PropguardPipe } from 'propguard/nestjs';
import { expect, test, vi } from 'vitest';
import { Converter } from '../../src/json-schema/converter.js';
import { createApp, documentOf, ref } from './swagger-support.js';

const objectOf = (properties, required) => ({ type: 'object', properties, required });
const STRING = { type: 'string' };

@Controller()
class Health {
  @Get('health') check() {}
}

test('@ApiProperty and @ApiSchema are merged into the schema of a DTO class, wherever it is used', async () => {
  @ApiSchema({ name: 'Place', description: 'Where to' })
  class Address extends dtoOf({ city: P.string.isRequired, zip: P.string.isOptional }) {
    @ApiProperty({ description: 'In English', example: 'Oslo' }) declare city: string;
    @ApiProperty({ deprecated: true }) declare zip?: string;
  }
  class Office extends Address {
    @ApiPropertyOptional({ type: [Number], readOnly: true }) declare floors?: number[];
  }
  class Trip extends dtoOf({ to: Address, note: P.any }) {
    @ApiProperty({ description: 'The goal' }) declare to: Address;
    @ApiProperty({ enum: ['a', 'b'] }) declare note: string;
  }
  const path = getSchemaPath(Address);
  @Controller()
  class Trips {
    @Post() add(@Body() _trip: Trip) {}
    @Get() @ApiOkResponse({ type: Office }) find(@Query() _address: Address) {}
  }
  const app = await createApp([Trips]);
  const document = documentOf(app);
  const fields = {
    city: { ...STRING, description: 'In English', example: 'Oslo' },
    zip: { ...STRING, deprecated: true },
  };
  expect(path).toBe(ref('Place').$ref);
  expect(document.components.schemas).toEqual({
    Place: { ...objectOf(fields, ['city']), description: 'Where to' },
    Office: objectOf({ ...fields, floors: { type: 'array', items: { type: 'number' }, readOnly: true } }, ['city']),
    Trip: objectOf({ to: { allOf: [ref('Place')], description: 'The goal' }, note: { ...STRING, enum: ['a', 'b'] } }, [
      'to',
    ]),
  });
  expect(document.paths['/'].get.parameters).toEqual([
    { in: 'query', name: 'city', required: true, description: 'In English', schema: { ...STRING, example: 'Oslo' } },
    { in: 'query', name: 'zip', required: false, deprecated: true, schema: STRING },
  ]);
  expect(documentOf(app)).toEqual(document);
});

function unusedClasses() {
  class Cause extends dtoOf({ code: P.integer.isRequired }) {}
  class Problem extends dtoOf({ title: P.string.isRequired, cause: Cause, hint: P.string.isOptional }) {
    @ApiProperty({ description: 'What to do' }) declare hint?: string;
  }
  const schemas = {
    Cause: objectOf({ code: { type: 'integer' } }, ['code']),
    Problem: objectOf({ title: STRING, cause: ref('Cause'), hint: { ...STRING, description: 'What to do' } }, [
      'title',
      'cause',
    ]),
  };
  return { Problem, schemas };
}

test.each([false, true])(
  'a class that only extraModels names has its schema (compiler plugin: %s)',
  async (hasPlugin) => {
    const { Problem, schemas } = unusedClasses();
    if (hasPlugin) Object.defineProperty(Problem, '_OPENAPI_METADATA_FACTORY', { value: () => ({}) });
    const app = await createApp([Health]);
    for (const _ of [1, 2]) expect(documentOf(app, { extraModels: [Problem] }).components.schemas).toEqual(schemas);
    expect(Reflect.getMetadata('swagger/apiModelPropertiesArray', Problem.prototype)).toEqual([':hint']);
  },
);

test('ApiProperty may be called after the class, as Babel needs it', async () => {
  class Late extends dtoOf({ name: P.string.isRequired }) {}
  ApiProperty({ example: 'Ada' })(Late.prototype, 'name');
  const { components } = documentOf(await createApp([Health]), { extraModels: [Late] });
  expect(components.schemas.Late).toEqual(objectOf({ name: { ...STRING, example: 'Ada' } }, ['name']));
});

test('extraModels works in an application without a controller', async () => {
  const { Problem, schemas } = unusedClasses();
  expect(documentOf(await createApp([]), { extraModels: [Problem] }).components.schemas).toEqual(schemas);
});

test("a class that Swagger's PartialType makes beside an open application has only the user's properties", async () => {
  const app = await createApp([Health]);
  documentOf(app);
  await app.init();
  class Patch extends PartialType(unusedClasses().Problem) {}
  expect(Object.keys(documentOf(app, { extraModels: [Patch] }).components.schemas.Patch.properties)).toEqual(['hint']);
});

test.each(['before', 'after'])("a pipe's spec shows, in a document that is made %s the start", async (when) => {
  class User extends dtoOf({ name: P.string.isRequired }) {
    @ApiProperty({ description: 'In full' }) declare name: string;
  }
  const page = new PropguardPipe({ spec: P.integer.default(1) });
  @Controller()
  class Users {
    @Post() add(@Body(new PropguardPipe({ spec: P.arrayOf(User).isRequired })) _users: User[]) {}
    @Get() find(@Query('page', page) _page: number, @Query() _user: User) {}
  }
  const app = (await createApp([Users])).useGlobalPipes(new PropguardPipe());
  if (when === 'after') await app.init();
  const { get, post } = documentOf(app).paths['/'];
  expect(post.requestBody.content['application/json'].schema).toEqual({ type: 'array', items: ref('User') });
  expect(get.parameters.toSorted((left, right) => left.name.localeCompare(right.name))).toEqual([
    { in: 'query', name: 'name', required: true, description: 'In full', schema: STRING },
    { in: 'query', name: 'page', required: false, schema: { type: 'integer', default: 1 } },
  ]);
});

test('plugin metadata that is loaded after the application is made is read', async () => {
  const { Problem, schemas } = unusedClasses();
  @Controller()
  class Problems {
    @Get() last() {}
  }
  const app = await createApp([Problems]);
  const title = { required: true, type: () => String, description: 'From a comment' };
  const models = [[{ Problem }, { Problem: { title } }]];
  const controllers = [[{ Problems }, { Problems: { last: { type: Problem } } }]];
  await SwaggerModule.loadPluginMetadata(async () => ({ '@nestjs/swagger': { models, controllers } }));
  const document = documentOf(app);
  schemas.Problem.properties.title = { ...STRING, description: 'From a comment' };
  expect(document.paths['/'].get.responses[200].content['application/json'].schema).toEqual(ref('Problem'));
  expect(document.components.schemas).toEqual(schemas);
});

test('an application in preview mode has the same document', async () => {
  const { Problem, schemas } = unusedClasses();
  @Controller()
  class Problems {
    @Post() @guard add(@Body() @arg(Problem) _problem: object) {}
  }
  expect(documentOf(await createApp([Problems], { preview: true })).components.schemas).toEqual(schemas);
});

test('Ajv passes null where a reference or a tagged union is nullable, and a query leaves it out', async () => {
  class Card extends dtoOf({ kind: P.oneOf(['card']).isRequired }) {}
  class Cash extends dtoOf({ kind: P.oneOf(['cash']).isRequired }) {}
  class Order extends dtoOf({ card: P.shape(Card), payment: P.oneOfType([Card, Cash]), must: Cash }) {}
  @Controller()
  class Orders {
    @Post() add(@Body() _order: Order, @Query() _query: Order) {}
  }
  const { components, paths } = documentOf(await createApp([Orders]));
  const validate = new Ajv({ strict: false }).compile({ ...ref('Order'), components });
  const must = { kind: 'cash' };
  const orders = [
    { card: null, payment: null, must },
    { payment: must, must },
    { card: must, must },
    { card: {}, must },
    { must: null },
  ];
  expect(orders.map((order) => validate(order))).toEqual([true, true, false, false, false]);
  expect(JSON.stringify(paths['/'].post.parameters)).not.toContain('null');
});

test('a path parameter and a query field of one name both show', async () => {
  class Search extends dtoOf({ id: P.integer.isOptional }) {}
  class Described {
    @ApiPropertyOptional({ description: 'Of the query' }) id?: number;
  }
  @Controller()
  class Things {
    @Get('a/:id') a(@Param('id') _id: string, @Query() _search: Search) {}
    @Get('b/:id') @guard b(
      @Param('id') @arg(P.string.isRequired) _id: string,
      @Query() @arg(P.any) _search: Described,
    ) {}
  }
  const { paths } = documentOf(await createApp([Things]));
  const sorted = (path) => paths[path].get.parameters.toSorted((left, right) => left.in.localeCompare(right.in));
  const [inPath, inQuery] = [
    { in: 'path', name: 'id', required: true, schema: STRING },
    { in: 'query', name: 'id', required: false },
  ];
  expect(sorted('/a/{id}')).toEqual([inPath, { ...inQuery, schema: { type: 'integer' } }]);
  expect(sorted('/b/{id}')).toEqual([inPath, { ...inQuery, description: 'Of the query', schema: { type: 'number' } }]);
});

test('no schema is made until a document is asked for, and an excluded controller stays so', async () => {
  class Note extends dtoOf({ text: P.string }) {}
  @Controller('shown')
  class Shown {
    @Post() add(@Body() _note: Note) {}
  }
  @ApiExcludeController()
  @Controller('hidden')
  class Hidden extends Shown {}
  const root = vi.spyOn(Converter.prototype, 'root');
  const app = await createApp([Hidden, Shown]);
  await app.init();
  expect(root).not.toHaveBeenCalled();
  expect(Object.keys(documentOf(app).paths)).toEqual(['/shown']);
  expect(root).toHaveBeenCalled();
});

// Last, since Swagger 11 keeps a global response for the whole process.
test('the class of a global response has its schema', async () => {
  const { Problem, schemas } = unusedClasses();
  const builder = new DocumentBuilder().addGlobalResponse({ status: 500, type: Problem });
  expect(documentOf(await createApp([Health]), {}, builder).components.schemas).toEqual(schemas);
});
