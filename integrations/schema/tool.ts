// A guarded method as a tool for a model.

import { violationOf } from '../../decorators/call/violation.js';
import { summary } from '../../decorators/call/violation-text.js';
import type { Callable } from '../../decorators/declare/declaration.js';
import { signatureOf } from '../../decorators/declare/signature.js';
import { checkerOf } from '../../src/checkers/checker.js';
import { anyKind } from '../../src/checkers/primitives.js';
import { shapeKind } from '../../src/checkers/shape-kind.js';
import type { Field } from '../../src/engine/definition.js';
import { createNode, type Node } from '../../src/engine/node.js';
import { type Issue, PropTypesError } from '../../src/errors/classes.js';
import { GuardError } from '../../src/errors/guard-error.js';
import { accessors, literal } from '../../src/errors/text.js';
import { jsonSchemaOf } from '../../src/json-schema/converter.js';
import { mistake } from '../../src/options.js';
import { Parser } from '../../src/parse/parser.js';
import { JSON_SOURCE } from '../../src/parse/sources/json.js';
import type { Checker, JsonSchemaConverter } from '../../src/types.js';
import { type Fields, hasOwn } from '../../src/values.js';
import { type Guarded, publicIssues, readGuarded } from '../guarded.js';

/** A Standard Schema that converts its value as JSON, and a Standard JSON Schema of that JSON. */
export type ToolSchema = { readonly '~standard': Checker<Record<string, unknown>, never>['~standard'] };

export type Tool<Result = unknown> = {
  readonly name: string;
  readonly description: string | undefined;
  /** One object, keyed by parameter name. */
  readonly inputSchema: ToolSchema;
  /** Present when `returns` describes an object. */
  readonly outputSchema: ToolSchema | undefined;
  /** Converts the input, and calls the method through its guards. */
  readonly execute: (input: unknown) => Promise<Result>;
};

function objectOf(fields: readonly Field[], isExact: boolean): Node {
  return createNode(shapeKind({ type: 'shape', fields, isExact }), { presence: 'required' });
}

function toolSchema(where: string, node: Node): ToolSchema {
  const parser = new Parser(where, node, { source: JSON_SOURCE });
  const own = checkerOf<Record<string, unknown>, never>(node)['~standard'];
  // Clients want this very root, which a union of shapes would not have.
  const input: JsonSchemaConverter['input'] = ({ target, libraryOptions }) => ({
    ...jsonSchemaOf(where, node, { ...libraryOptions, target, coerced: true }),
    type: 'object',
  });
  // One schema that cannot be written would fail a server's whole list of tools.
  input({ target: 'draft-2020-12' });
  return {
    '~standard': {
      ...own,
      validate: (value) => own.validate(parser.coerce(value)),
      jsonSchema: { input, output: input },
    },
  };
}

function describesObject(node: Node): boolean {
  const { definition } = node.kind;
  if (definition.type === 'alias') return describesObject(definition.target());
  if (definition.type === 'union') return definition.members.every(describesObject);
  if (definition.type === 'all') return definition.members.some(describesObject);
  if (definition.type === 'foreign') return jsonSchemaOf('toolOf', node, { unrepresentable: 'any' }).type === 'object';
  return definition.type === 'shape' || definition.type === 'record';
}

function namesOf(where: string, { member, guards, names }: Guarded): string[] {
  if (signatureOf(member.written)?.hasRest || guards.some(({ nodes }) => nodes.rest)) {
    const isNamed = guards.some(({ options }) => options.names) && !guards.some(({ nodes }) => nodes.rest);
    if (!isNamed)
      mistake(where, 'a tool cannot take a rest parameter; take an array, or give the guard the option names');
  }
  const unknown = names.findIndex((name, index) => !name || names.indexOf(name) !== index);
  if (unknown >= 0) mistake(where, `parameter ${unknown + 1} has no name of its own; give the guard the option names`);
  return names as string[];
}

/** A model gets to read the message, so it must hold no source text. */
function forModel(error: unknown): unknown {
  const violation = violationOf(error);
  if (!violation || !(error instanceof GuardError) || !error.message.startsWith(`${error.method}(): `)) return error;
  const issues = publicIssues(violation).map((issue, index) => ({ ...error.issues[index], ...issue }));
  return new GuardError(
    summary({ ...violation, faults: [], note: undefined }, issues, Infinity),
    issues,
    error.method,
    error.phase,
  );
}

function refuseInput(name: string, issues: readonly Issue[]): never {
  const lines = issues.map(({ path, message }) => `\n  input${accessors(path)}: ${message}`);
  throw new PropTypesError(`${name}(): the input must be an object of its parameters${lines.join('')}`, issues);
}

/** A guarded method as a tool for an MCP server or a model SDK. */
export function toolOf<T extends object, Key extends keyof T & string>(
  instance: T,
  key: Key,
): Tool<T[Key] extends (...args: never) => infer Result ? Awaited<Result> : unknown>;
/** A guarded function as a tool for an MCP server or a model SDK. */
export function toolOf<Result>(guardedFunction: (...args: never) => Result): Tool<Awaited<Result>>;
export function toolOf(target: object, given?: unknown): Tool {
  const key = typeof given === 'string' ? given : undefined;
  const guarded = readGuarded(target, key, { withDevOnly: false });
  if (!guarded) mistake('toolOf', `${key ? literal(key) : 'the function'} has no guard, or only a dev-only one`);
  const name = key ?? (target as Callable).name;
  const where = `toolOf(${guarded.member.name()})`;
  if (!name) mistake(where, 'a tool needs a name, and this function has none');
  const names = namesOf(where, guarded);
  const isExact = guarded.guards.some(({ options }) => options.isExact);
  const input = objectOf(
    guarded.nodes.map((node, index) => [names[index] as string, node]),
    isExact,
  );
  const parser = new Parser(where, input, { source: JSON_SOURCE });
  // The guard judges the arguments, but cannot see the object that they came in.
  const envelope = checkerOf(
    objectOf(
      names.map((field) => [field, createNode(anyKind)]),
      isExact,
    ),
  )['~standard'];
  const { returns, description } = guarded;
  return {
    name,
    description,
    inputSchema: toolSchema(where, input),
    outputSchema: returns && describesObject(returns) ? toolSchema(`${where}, returns`, returns) : undefined,
    async execute(raw) {
      const fields = parser.coerce(raw ?? {}) as Fields;
      const { issues } = envelope.validate(fields);
      if (issues) refuseInput(name, issues);
      const args = names.map((field) => (hasOwn.call(fields, field) ? fields[field] : undefined));
      args.length = args.findLastIndex((value) => value !== undefined) + 1;
      try {
        return await (key ? Reflect.apply(Reflect.get(target, key), target, args) : (target as Callable)(...args));
      } catch (error) {
        throw forModel(error);
      }
    },
  };
}
