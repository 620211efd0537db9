import { entryOf, GRAPHQL, METHOD, metadataOf } from '../internals.js';
import { jsonOrigin, nameOf, type Transport } from './transport.js';

const ROOT_TYPES = ['Query', 'Mutation', 'Subscription'];

function resolvesReference(fn: object): boolean {
  return !!metadataOf(METHOD.isReference, fn);
}

/** Nest runs no interceptor on such a resolver, unless the application asks for it. */
export function isBelowRoot(fn: object): boolean {
  return !!metadataOf(METHOD.isField, fn) || resolvesReference(fn);
}

export const graphql: Transport = {
  type: 'graphql',
  knowsPipes: true,
  readsTypes: true,
  handles: (fn) => isBelowRoot(fn) || ROOT_TYPES.includes(metadataOf(METHOD.resolverType, fn) as string),

  defaultEntries(fn) {
    const { root, args, context, info } = GRAPHQL;
    const types = resolvesReference(fn) ? [root, context, info] : [root, args, context, info];
    // Global pipes run on each entry, so there is none for a parameter that the method lacks, or for a query's root.
    const entries = types
      .slice(0, Math.max((fn as () => void).length, types.length - 2))
      .map((type, index) => entryOf(type, { index }));
    return Object.assign({}, ...entries.slice(isBelowRoot(fn) ? 0 : 1));
  },

  originOf(type, entry, fn) {
    // The representation of an entity comes from the gateway, which is this service's client.
    const isEntity = resolvesReference(fn);
    if (type !== (isEntity ? GRAPHQL.root : GRAPHQL.args)) return undefined;
    return { ...(isEntity ? jsonOrigin(0, undefined) : jsonOrigin(1, nameOf(entry))), decidesPresence: true };
  },

  callKey: (args) => args.at(-1),
};
