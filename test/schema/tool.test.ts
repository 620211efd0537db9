import { Client } from '@modelcontextprotocol/client';
import { InMemoryTransport, McpServer } from '@modelcontextprotocol/server';
import { generateText, tool } from 'ai';
import { MockLanguageModelV3 } from 'ai/test';
import { configure, guard, guardFunction, PropTypes as P, SpecError } from 'propguard';
import { toolOf } from 'propguard/schema';
import { expect, test } from 'vitest';
import { logged } from '../support/decorators.js';

const SECRET_LIMIT = 5;

class Rooms {
  prefix = 'room';

  @logged
  @guard([P.date.isRequired.describe('The first night'), P.integerRange(1, 9).isOptional], {
    description: 'Books a room',
    isExact: true,
    requires: (_from, nights = 1) => nights < SECRET_LIMIT,
    returns: { id: P.string.isRequired },
  })
  async book(from, nights = 1) {
    return { id: `${this.prefix}-${from.getUTCDate()}-${nights}` };
  }
}

const book = toolOf(new Rooms(), 'book');

// The MCP client compiles schemas with Ajv.
test.skipIf(process.env.ENGINE_PATH === 'forbidden')('the MCP client lists it and calls it', async () => {
  const { name, execute, ...config } = book;
  const server = new McpServer({ name: 'hotel', version: '1' });
  server.registerTool(name, config, async (input) => ({ content: [], structuredContent: await execute(input) }));
  const client = new Client({ name: 'test', version: '1' });
  const [near, far] = InMemoryTransport.createLinkedPair();
  await Promise.all([server.connect(far), client.connect(near)]);
  const call = (input) => client.callTool({ name, arguments: input });

  expect((await client.listTools()).tools).toMatchObject([
    {
      name: 'book',
      description: 'Books a room',
      inputSchema: {
        type: 'object',
        properties: { from: { format: 'date-time', description: 'The first night' }, nights: { maximum: 9 } },
        required: ['from'],
        additionalProperties: false,
      },
      outputSchema: { type: 'object', required: ['id'] },
    },
  ]);
  expect((await call({ from: '2025-03-04T00:00:00Z' })).structuredContent).toEqual({ id: 'room-4-1' });
  expect(await call({ from: 'soon' })).toMatchObject({
    isError: true,
    content: [{ text: expect.stringContaining('from') }],
  });
  expect(await call({ from: '2025-03-04', nights: 7 })).toMatchObject({
    isError: true,
    content: [{ text: expect.stringContaining('precondition') }],
  });
  await client.close();
});

test('the ai package uses it', async () => {
  const model = new MockLanguageModelV3({
    doGenerate: {
      content: [{ type: 'tool-call', toolCallId: '1', toolName: 'book', input: '{"from": "2025-03-04", "nights": 2}' }],
      finishReason: { unified: 'tool-calls' },
      usage: { inputTokens: {}, outputTokens: {} },
      warnings: [],
    },
  });
  const { toolResults } = await generateText({ model, prompt: 'Book', tools: { book: tool(book) } });
  expect(toolResults).toMatchObject([{ output: { id: 'room-4-2' } }]);
  expect(model.doGenerateCalls[0].tools).toMatchObject([
    { description: 'Books a room', inputSchema: { required: ['from'] } },
  ]);
});

test.each([
  [{ from: '2025-03-04', nights: 7 }, 'Rooms.book(): the call breaks a precondition\n  a precondition does not hold'],
  [{ from: 'soon' }, 'Rooms.book(): 1 problem with the arguments\n  from: expected valid Date, received string'],
  [
    { from: '2025-03-04', pets: 1 },
    'book(): the input must be an object of its parameters\n  input.pets: this key is not declared',
  ],
  ['text', 'book(): the input must be an object of its parameters\n  input: expected object, received string'],
])('execute rejects %j with neither source nor values', async (input, message) => {
  configure({ showValues: typeof input !== 'string' });
  await expect(book.execute(input)).rejects.toMatchObject({ message });
});

test('a function is a tool too, with no outputSchema unless it returns an object', async () => {
  const double = toolOf(
    guardFunction(
      function double(n) {
        return n * 2n;
      },
      [P.bigint.isRequired],
      { returns: P.bigint },
    ),
  );
  expect([double.name, double.outputSchema, await double.execute({ n: '21' })]).toEqual(['double', undefined, 42n]);
});

test.each([
  [/has no guard/, () => toolOf(new Rooms(), 'toString')],
  [
    /parameter 1 has no name/,
    () =>
      toolOf(
        guardFunction(
          function f({ a }) {
            return a;
          },
          [P.any],
        ),
      ),
  ],
  [/rest parameter/, () => toolOf(guardFunction(function f(..._all) {}, [], { rest: P.any }))],
  [
    /at \.done: JSON Schema cannot describe/,
    () =>
      toolOf(
        guardFunction(
          function f(done) {
            done();
          },
          [P.func],
        ),
      ),
  ],
  [/returns at \.ids/, () => toolOf(guardFunction(function f() {}, [], { returns: { ids: P.setOf(P.any) } }))],
  [/needs a name/, () => toolOf(guardFunction(() => {}, [], { returns: P.any }))],
])('a SpecError comes at once: %s', (message, use) => {
  expect(use).toThrow(SpecError);
  expect(use).toThrow(message);
});

test.each([
  [({ props }) => props?.method === 'card', [{ method: 'cash' }, { method: 'card', card: '1' }], [{ method: 'card' }]],
  // The guard gives an argument no `props`, so this one throws there.
  [({ props }) => props.method === 'card', [{ method: 'card', card: '1' }], [{ method: 'card' }, { method: 'cash' }]],
])('inputSchema and execute agree on a parameter that depends on another (%#)', async (condition, good, bad) => {
  const specs = [P.string.isRequired, P.string.isRequiredIf(condition)];
  const pay = toolOf(
    guardFunction(function pay(method, card) {
      return [method, card];
    }, specs),
  );
  for (const input of good) {
    expect(pay.inputSchema['~standard'].validate(input)).toEqual({ value: input });
    expect(await pay.execute(input)).toEqual([input.method, input.card]);
  }
  for (const input of bad) {
    expect(pay.inputSchema['~standard'].validate(input).issues).toMatchObject([{ path: ['card'] }]);
    await expect(pay.execute(input)).rejects.toThrow(/card|null/);
  }
});
