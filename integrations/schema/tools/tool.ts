// A guarded method as a tool for a model.
import { literal } from '../../../src/errors/text.js';
import { BOOLEAN, mistake, readOptions } from '../../../src/options.js';
import type { Given } from '../../../src/types.js';
import { type Callable, publicError, readGuarded } from '../../guarded.js';
import { ToolInput } from './input.js';
import { outputOf } from './output.js';
import type { ToolSchema } from './schema.js';

/** What an MCP server or a model SDK needs to offer a method, and to call it. */
export type Tool<Result = unknown> = {
  /** The name of the method or function. */
  readonly name: string;
  /** The guard's `description`. */
  readonly description: string | undefined;
  /** One object, keyed by parameter name. */
  readonly inputSchema: ToolSchema;
  /** Present when `returns` describes an object. */
  readonly outputSchema: ToolSchema | undefined;
  /** Present when the tool was made for OpenAI's strict mode. */
  readonly strict?: true;
  /** Parses the input, and calls the method through its guards. It gives only what `returns` declares, as JSON data if there is an `outputSchema`. */
  readonly execute: (input: unknown) => Promise<Result>;
};

type ToolOptions = {
  /** For OpenAI's strict mode: objects are closed, every key is required, and null stands for an absent value. */
  strict: boolean;
};

/**
 * A guarded method as a tool for an MCP server or a model SDK.
 *
 * @example
 * const { name, execute, ...config } = toolOf(new Calendar(), 'weekday');
 * server.registerTool(name, config, async (input) => ({ content: [], structuredContent: await execute(input) }));
 */
export function toolOf<T extends object, Key extends keyof T & string>(
  instance: T,
  key: Key,
  options?: Given<ToolOptions>,
): Tool<T[Key] extends (...args: never) => infer Result ? Awaited<Result> : unknown>;
/** A guarded function as a tool for an MCP server or a model SDK. */
export function toolOf<Result>(
  guardedFunction: (...args: never) => Result,
  options: Given<ToolOptions>,
): Tool<Awaited<Result>>;
// An overload of its own, which is the one that `functions.map(toolOf)` takes.
/** A guarded function as a tool for an MCP server or a model SDK. */
export function toolOf<Result>(guardedFunction: (...args: never) => Result): Tool<Awaited<Result>>;
export function toolOf(target: object, second?: unknown, third?: unknown): Tool {
  const key = typeof second === 'string' ? second : undefined;
  const guarded = readGuarded(target, key, { withDevOnly: false });
  if (!guarded) mistake('toolOf', `${key ? literal(key) : 'the function'} has no guard, or only a dev-only one`);
  const name = key ?? (target as Callable).name;
  const where = `toolOf(${guarded.name})`;
  // `map` hands over an index.
  const given = key ? third : typeof second === 'number' ? undefined : second;
  const { strict = false } = readOptions<ToolOptions>(where, given, { strict: BOOLEAN });
  if (!name) mistake(where, 'a tool needs a name, and this function has none');
  if (guarded.form.isGenerator || guarded.yields)
    mistake(where, 'a tool gives one result, so it cannot be a generator; return an array');
  if (guarded.form.isSetter) mistake(where, 'a tool must be a method, not a setter');
  const input = new ToolInput(where, name, guarded, strict);
  const output = guarded.returns && outputOf(`${where}, returns`, guarded.returns);
  return {
    name,
    description: guarded.description,
    inputSchema: input.schema,
    outputSchema: output?.schema,
    ...(strict && { strict }),
    async execute(raw) {
      try {
        const args = input.argumentsOf(raw);
        const result = await (key
          ? Reflect.apply(Reflect.get(target, key), target, args)
          : (target as Callable)(...args));
        return output ? output.write(result) : result;
      } catch (error) {
        // A model gets to read the message, so it must hold no source text.
        throw publicError(error);
      }
    },
  };
}
