// What GraphQL needs beyond Nest's enhancers, which do not reach its fields. It sends any error's message to the client.
import type { ModulesContainer } from '@nestjs/core';
import { isThenable } from '../../../src/engine/callbacks.js';
import { GuardError } from '../../../src/errors/guard-error.js';
import { type Fields, isReference } from '../../../src/values.js';
import { refusalOf } from '../../guarded.js';
import { GRAPHQL_PROVIDERS, METHOD, metadataOf } from '../internals.js';
import { callScope, openCall, translate } from '../request/call.js';
import type { Bound } from '../request/interceptor.js';
import { serverFault } from '../request/refusal.js';
import { graphql, isBelowRoot } from '../transports/graphql.js';

type Resolve = (...args: unknown[]) => unknown;

interface Field {
  resolve?: Resolve;
  subscribe?: Resolve;
}

interface Schema {
  getTypeMap(): Record<string, { isTypeOf?: unknown; getFields(): Record<string, Field> }>;
}

const watched = new WeakSet<Field>();

function hidden(error: unknown): unknown {
  const isBug = refusalOf(error)?.faults.some(({ problem }) => problem.isBug);
  return error instanceof GuardError || isBug ? serverFault(error) : error;
}

/** What GraphQL does for a field without a resolver. */
function readField(source: unknown, args: unknown, context: unknown, info: unknown): unknown {
  const value = Object(source) === source ? (source as Fields)[(info as { fieldName: string }).fieldName] : undefined;
  return typeof value === 'function' ? value.call(source, args, context, info) : value;
}

/** GraphQL awaits the items of a list too, and takes an Error among them for a failure. */
function hiding(result: unknown, fail: (error: unknown) => unknown): unknown {
  if (!isReference(result)) return result;
  if (isThenable(result)) return result.then((value) => hiding(value, fail), fail);
  return Array.isArray(result) ? result.map((item) => hiding(item, fail)) : hidden(result);
}

function watching(resolve: Resolve): Resolve {
  return (...args) => {
    const fail = async (error: unknown): Promise<never> => {
      throw hidden(await translate(error, graphql.callKey(args)));
    };
    try {
      return hiding(resolve(...args), fail);
    } catch (error) {
      if (error instanceof GuardError || refusalOf(error)) return fail(error);
      throw error;
    }
  };
}

/** Nest runs no interceptor on a field's resolver, so the schema's field opens the call. */
function opening(resolve: Resolve, bindings: readonly Bound[], typeName: string, fieldName: string): Resolve {
  if (bindings.length === 0) return resolve;
  const binding = bindings.find(
    ({ handler: { fn, Class, key } }) =>
      (metadataOf(METHOD.fieldName, fn) ?? key) === fieldName &&
      [fn, Class].some((target) => metadataOf(METHOD.resolverType, target) === typeName),
  );
  // For a field that is not found by its name, such as a reference, the resolver's last pipe opens the call.
  const endpoint = binding?.endpoints.get(graphql.type);
  return (...args) =>
    callScope.run({ type: graphql.type, args, call: endpoint && openCall(endpoint, args) }, () => resolve(...args));
}

/** Wraps every field of the application's schemas, as a field middleware would stand. */
export function watchSchemas(all: readonly Bound[], modules: ModulesContainer): void {
  const bindings = all.filter(
    ({ handler, isPiped, isLookAlike }) => (isPiped || isLookAlike) && isBelowRoot(handler.fn),
  );
  for (const { providers } of modules.values()) {
    const host = [...providers.values()].find(({ name }) => name === GRAPHQL_PROVIDERS.schemaHost);
    const options = providers.get(GRAPHQL_PROVIDERS.options)?.instance as { fieldResolver?: Resolve } | undefined;
    for (const [name, type] of Object.entries((options && schemaOf(host?.instance)?.getTypeMap()) ?? {})) {
      if (name.startsWith('__') || !('isTypeOf' in type)) continue;
      for (const [fieldName, field] of Object.entries(type.getFields())) {
        if (watched.has(field)) continue;
        watched.add(field);
        field.resolve = watching(
          opening(field.resolve ?? options?.fieldResolver ?? readField, bindings, name, fieldName),
        );
        if (field.subscribe) field.subscribe = watching(field.subscribe);
      }
    }
  }
}

function schemaOf(host: unknown): Schema | undefined {
  try {
    return (host as { schema?: Schema } | undefined)?.schema;
  } catch {
    // A federation gateway has no schema of its own.
    return undefined;
  }
}
