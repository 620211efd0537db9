// An MCP server on standard input and output, whose tools are the guarded methods of one class.
import { McpServer } from '@modelcontextprotocol/server';
import { StdioServerTransport } from '@modelcontextprotocol/server/stdio';
import { guard, PropTypes } from 'propguard';
import { toolOf } from 'propguard/schema';

const DAY = 86_400_000;

class Calendar {
  @guard([PropTypes.date.isRequired, PropTypes.date.isRequired.describe('Not before `from`')], {
    description: 'Counts the whole days between two dates.',
    requires: (from, to) => from <= to || '`to` must not be before `from`',
    returns: { days: PropTypes.integer.isRequired },
  })
  daysBetween(from: Date, to: Date): { days: number } {
    return { days: Math.floor((to.getTime() - from.getTime()) / DAY) };
  }
}

const server = new McpServer({ name: 'calendar', version: '1.0.0' });
const { name, execute, ...config } = toolOf(new Calendar(), 'daysBetween');

server.registerTool(name, config, async (input: unknown) => {
  const result = await execute(input);
  return { content: [{ type: 'text' as const, text: JSON.stringify(result) }], structuredContent: result };
});

await server.connect(new StdioServerTransport());
