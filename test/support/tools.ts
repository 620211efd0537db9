// Tools, and the real consumers that call them.
import { Client } from '@modelcontextprotocol/client';
import { InMemoryTransport, McpServer } from '@modelcontextprotocol/server';
import { generateText, tool } from 'ai';
import { MockLanguageModelV3 } from 'ai/test';
import Ajv from 'ajv';
import Ajv2020 from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { guardFunction } from 'propguard';
import { toolOf } from 'propguard/schema';

/** Ajv, which the MCP client uses too, generates code, and gives the same answers whichever way the engine runs. */
export const HAS_AJV = process.env.ENGINE_PATH === 'generated';

/** A tool that gives back its one parameter, `value`. */
export function echoTool(spec, options?, guardOptions?) {
  function echo(value) {
    return value;
  }
  return toolOf(guardFunction(echo, [spec], guardOptions), options);
}

export function inputJson(made, target = 'draft-2020-12') {
  return made.inputSchema['~standard'].jsonSchema.input({ target });
}

const validators = new Map();

export function compileSchema(schema) {
  const Validator = schema.$schema?.includes('draft-07') ? Ajv : Ajv2020;
  if (!validators.has(Validator)) {
    validators.set(
      Validator,
      addFormats(new Validator({ ownProperties: true, strictTypes: false, strictTuples: false })),
    );
  }
  return validators.get(Validator).compile(schema);
}

/** A client whose server has the tool. The client checks each result against the listed schema. */
export async function mcpClientOf({ name, execute, ...config }) {
  const server = new McpServer({ name: 'server', version: '1' });
  server.registerTool(name, config, async (input) => ({ content: [], structuredContent: await execute(input) }));
  const client = new Client({ name: 'test', version: '1' });
  const [near, far] = InMemoryTransport.createLinkedPair();
  await Promise.all([server.connect(far), client.connect(near)]);
  const { tools } = await client.listTools();
  return { tools, call: (input) => client.callTool({ name, arguments: input }), close: () => client.close() };
}

/** Has a mock model of the `ai` package call the tool. Gives what the model was told of it, and the outcome. */
export async function callThroughAi(made, input) {
  const model = new MockLanguageModelV3({
    doGenerate: {
      content: [{ type: 'tool-call', toolCallId: '1', toolName: made.name, input: JSON.stringify(input) }],
      finishReason: { unified: 'tool-calls' },
      usage: { inputTokens: {}, outputTokens: {} },
      warnings: [],
    },
  });
  const { content } = await generateText({ model, prompt: 'Go', tools: { [made.name]: tool(made) } });
  return { told: model.doGenerateCalls[0].tools[0], outcome: content.at(-1) };
}
