// What GraphQL's resolvers need beyond a binding.
import type { ModulesContainer } from '@nestjs/core';
import { METHOD, metadataOf } from '../internals.js';
import { watchSchemas } from '../patches/graphql-schema.js';
import { type Overlay, written } from '../patches/overlay.js';
import { shielded, specOnlyInputs } from '../patches/validation-pipe.js';
import { callScope, openCall } from '../request/call.js';
import { graphql, isBelowRoot } from '../transports/graphql.js';
import type { Binding } from './binding.js';

/** GraphQL needs the types of a resolver's parameters, so there it is `ValidationPipe` that is kept from them. */
export function shieldResolvers(bindings: readonly Binding[], globalPipes: unknown[], overlay: Overlay): void {
  const piped = bindings.filter(({ isPiped, endpoints }) => isPiped && endpoints.has(graphql.type));
  const resolvers = piped.map(({ handler }) => handler);
  const types = new Set(resolvers.flatMap(specOnlyInputs).map(({ type }) => type));
  for (const type of [String, Number, Boolean, Object, Array]) types.delete(type);
  if (types.size === 0) return;
  const shield = (pipes: readonly unknown[]): unknown[] => pipes.map((pipe) => shielded(pipe, types));
  globalPipes.splice(0, Infinity, ...shield(globalPipes));
  for (const target of resolvers.flatMap(({ Class, fn }) => [Class, fn])) {
    const pipes = written<unknown[]>(METHOD.pipes, target);
    if (pipes) overlay.set(METHOD.pipes, shield(pipes), target);
  }
}

/** Nest runs no interceptor on a field's resolver, so the schema's field opens the call. */
export function watchResolvers(bindings: readonly Binding[], modules: ModulesContainer): void {
  const fields = bindings.filter(
    ({ handler, isPiped, isLookAlike }) => (isPiped || isLookAlike) && isBelowRoot(handler.fn),
  );
  watchSchemas(modules, (resolve, typeName, fieldName) => {
    if (fields.length === 0) return resolve;
    const named = fields.filter(
      ({ handler }) => (metadataOf(METHOD.fieldName, handler.fn) ?? handler.key) === fieldName,
    );
    const binding = named.find(({ handler: { fn, Class } }) =>
      [fn, Class].some((target) => metadataOf(METHOD.resolverType, target) === typeName),
    );
    // For a field that is not found by its name, such as a reference, the resolver's last pipe opens the call.
    const endpoint = binding?.endpoints.get(graphql.type);
    return (...args) =>
      callScope.run({ type: graphql.type, args, call: endpoint && openCall(endpoint, args) }, () => resolve(...args));
  });
}
