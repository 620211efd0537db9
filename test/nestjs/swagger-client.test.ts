import { Body, Controller, Get, Post, Query, UploadedFile, UseInterceptors } from '@nestjs/common';
import { FileInterceptor } from '@nestjs/platform-express';
import { ApiConsumes } from '@nestjs/swagger';
import fc from 'fast-check';
import { arg, dtoOf, guard, PropTypes as P } from 'propguard';
import SwaggerClient from 'swagger-client';
import { expect, test } from 'vitest';
import { runs } from '../support/runs.js';
import { createApp, documentOf } from './swagger-support.js';

const [text, integer] = [P.string.isRequired, P.integer.isRequired];
const word = fc.constantFrom('a', 'b c', 'ø&=+', 'x/y');
const phrase = fc.oneof(word, fc.constant('a,b'));
const number = fc.integer({ min: -5, max: 500 });
const listOf = (item) => fc.array(item, { minLength: 1, maxLength: 3 });
const row = fc.record({ name: phrase, qty: number });
const Row = P.shape({ name: text, qty: integer });

/** Each field's spec, and the values that a user might type in. */
const FIELDS = {
  name: [P.string, phrase],
  page: [P.integer, number],
  isOpen: [P.boolean, fc.boolean()],
  at: [P.date, fc.constant('2025-03-04T09:30:00.000Z')],
  tags: [P.arrayOf(text), listOf(phrase)],
  ids: [P.arrayOf(integer), listOf(number)],
  pair: [P.tuple([text, integer]), fc.tuple(phrase, number)],
  split: [P.arrayOf(text).coerce('split'), listOf(word)],
  splitIds: [P.arrayOf(integer).coerce('split'), listOf(number)],
  json: [Row.coerce('json'), row],
  jsonRows: [P.arrayOf(Row.isRequired).coerce('json'), listOf(row)],
  // In a form body the client sends these one by one, and a single one is no JSON text. The manual says so.
  jsonTags: [P.arrayOf(text).coerce('json'), fc.tuple(phrase, phrase)],
  row: [Row, row],
  rows: [P.arrayOf(Row.isRequired), listOf(row)],
  // The client tries `JSON.parse` on each item, which turns [1] into 1.
  grid: [P.arrayOf(P.arrayOf(integer).isRequired), listOf(fc.tuple(number, number))],
  counts: [P.objectOf(integer), fc.dictionary(fc.constantFrom('a', 'b'), number, { minKeys: 1 })],
  filter: [
    P.shape({ ids: P.arrayOf(integer), tags: P.arrayOf(text), row: Row }),
    fc.record({ ids: listOf(number), tags: listOf(phrase), row }),
  ],
};
const column = (at) => Object.fromEntries(Object.entries(FIELDS).map(([name, both]) => [name, both[at]]));

class Fields extends dtoOf(column(0)) {}

@Controller()
class Echo {
  @Get('query') query(@Query() fields: Fields) {
    return fields;
  }

  @Post('multipart')
  @UseInterceptors(FileInterceptor('file'))
  @guard
  multipart(@UploadedFile() @arg({ size: integer }) _file: object, @Body() fields: Fields) {
    return fields;
  }

  @Post('urlencoded') @ApiConsumes('application/x-www-form-urlencoded') urlencoded(@Body() fields: Fields) {
    return fields;
  }

  @Post('json') json(@Body() fields: Fields) {
    return fields;
  }
}

const REQUESTS = {
  query: (parameters) => ({ parameters }),
  multipart: (fields) => ({ requestBody: { ...fields, file: new File(['x'], 'a.txt') } }),
  urlencoded: (requestBody) => ({ requestBody }),
  json: (requestBody) => ({ requestBody }),
};

test.each(Object.keys(REQUESTS))(
  'what swagger-client sends from the document arrives as it was given: %s',
  async (way) => {
    const app = await createApp([Echo]);
    await app.listen(0, '127.0.0.1');
    const client = await SwaggerClient({ spec: { ...documentOf(app), servers: [{ url: await app.getUrl() }] } });
    const property = fc.asyncProperty(fc.record(column(1), { requiredKeys: ['name'] }), async (fields) => {
      const request = { operationId: `Echo_${way}`, ...REQUESTS[way](structuredClone(fields)) };
      const { body } = await client.execute(request).catch((error) => error.response ?? Promise.reject(error));
      expect(body).toEqual(fields);
    });
    await fc.assert(property, { seed: 26, numRuns: runs(40, 4) });
  },
);
