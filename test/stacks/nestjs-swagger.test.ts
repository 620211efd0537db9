import { Validator } from '@seriousme/openapi-schema-validator';
import { describe, expect, test } from 'vitest';
import { serve } from './nest.js';

const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const BINARY = { type: 'string', format: 'binary' };

describe.each([
  [10, 'tsc'],
  [11, 'swc'],
  [11, 'swagger-plugin'],
  [12, 'tsc'],
  [12, 'swagger-plugin'],
])('NestJS %i, compiled by %s', (version, compiler) => {
  const app = serve(version, 'swagger', compiler);
  const operation = (path, verb = 'post') => app.document.paths[`/${path}`][verb];
  const schemaIn = ({ content }, type = 'application/json') => content[type].schema;
  const named = ({ $ref }) => app.document.components.schemas[$ref.split('/').at(-1)];
  const bodyOf = (path, type?) => schemaIn(operation(path).requestBody, type);

  test('the document is valid OpenAPI, and the same before the start as after', async () => {
    expect(await new Validator().validate(structuredClone(app.document))).toEqual({ valid: true });
    expect(app.before).toEqual(app.document);
  });

  test('a DTO class is a named schema, with its defaults and a nullable reference', () => {
    expect(bodyOf('users')).toEqual(ref('NewUser'));
    expect(named(ref('NewUser'))).toEqual({
      type: 'object',
      required: ['email'],
      properties: {
        email: { type: 'string', format: 'email', maxLength: 254 },
        plan: { type: 'string', enum: ['free', 'pro'], default: 'free' },
        address: { anyOf: [ref('Address'), { type: 'object', nullable: true, enum: [null] }] },
      },
    });
  });

  test('a DTO class works in @ApiResponse and @ApiProperty, and a subclass has its own name', () => {
    expect(schemaIn(operation('users').responses[201])).toEqual(ref('Owner'));
    expect(named(ref('Owner'))).toEqual(named(ref('NewUser')));
    expect(schemaIn(operation('users', 'get').responses[200])).toEqual({ type: 'array', items: ref('NewUser') });
    expect(named(named(ref('Receipt')).properties.payer).required).toEqual(['city']);
  });

  test('a nested query is a deepObject', () => {
    expect(operation('users', 'get').parameters).toEqual([
      { name: 'page', in: 'query', required: false, schema: { type: 'integer', default: 1 } },
      {
        name: 'filter',
        in: 'query',
        required: false,
        style: 'deepObject',
        explode: true,
        schema: { type: 'object', properties: { name: { type: 'string' } } },
      },
    ]);
  });

  test('an upload is multipart, with its field beside those of the body', () => {
    expect(Object.keys(operation('avatar').requestBody.content)).toEqual(['multipart/form-data']);
    expect(bodyOf('avatar', 'multipart/form-data')).toEqual({
      type: 'object',
      required: ['city', 'avatar'],
      properties: { city: { type: 'string' }, avatar: BINARY },
    });
    expect(Object.values(bodyOf('files', 'multipart/form-data').properties)).toEqual([
      { type: 'array', items: BINARY },
    ]);
  });

  test('a tagged union is oneOf, with a discriminator if its members are named', () => {
    const [card, cash] = [ref('Card'), ref('Cash')];
    expect(bodyOf('pay')).toEqual({
      oneOf: [card, cash],
      discriminator: { propertyName: 'kind', mapping: { card: card.$ref, cash: cash.$ref, coins: cash.$ref } },
    });
    expect(Object.keys(bodyOf('inline'))).toEqual(['oneOf']);
  });

  test('two schemas of one name stay apart', () => {
    expect(Object.keys(named(bodyOf('invoice')).properties)).toEqual(['text']);
    expect(Object.keys(named(schemaIn(operation('invoice').responses[201])).properties)).toEqual(['total']);
    expect([named(bodyOf('other')).required, named(ref('Address')).required]).toEqual([['ip'], ['city']]);
  });

  test("a description of the user's shows beside the spec's schema", () => {
    const parameters = operation('described', 'get').parameters.toSorted((a, b) => a.in.localeCompare(b.in));
    expect(parameters).toEqual([
      { name: 'X-Retry', in: 'header', required: true, description: 'How often', schema: { type: 'integer' } },
      {
        name: 'size',
        in: 'query',
        required: false,
        description: 'How many',
        schema: { type: 'integer', minimum: 1, maximum: 9 },
      },
    ]);
  });

  test('a redirect has its own status, and no body', () => {
    expect(operation('away', 'get').responses[302]).toEqual({ description: '' });
    expect(operation('away', 'get').responses[200]?.content).toBeUndefined();
  });

  test.runIf(version === 12)('a parser with a date describes a response', () => {
    expect(schemaIn(operation('clock', 'get').responses[200]).properties.at).toEqual({
      type: 'string',
      format: 'date-time',
    });
  });

  test.runIf(version === 12)('Swagger 12 converts the document to OpenAPI 3.1', async () => {
    expect(JSON.stringify(app.latest)).not.toContain('nullable');
    expect(await new Validator().validate(app.latest)).toEqual({ valid: true });
  });
});
