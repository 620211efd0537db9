import { JSON_SOURCE } from '../../../src/parse/index.js';
import { entryOf, GRAPHQL, METHOD, metadataOf } from '../internals.js';
import { nameOf, type Transport } from './transport.js';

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
    // A pipe that has never seen this handler's arguments is shown as few as can be, and no root that is undefined.
    const entries = types
      .slice(0, Math.max((fn as () => void).length, types.length - 2))
      .map((type, index) => entryOf(type, { index }));
    return Object.assign({}, ...entries.slice(isBelowRoot(fn) ? 0 : 1));
  },

  originOf(type, entry, fn) {
    const origin = { in: 'body', source: () => JSON_SOURCE, decidesPresence: true } as const;
    // The representation of an entity comes from the gateway, which is this service's client.
    if (resolvesReference(fn))
      return type === GRAPHQL.root ? { ...origin, name: undefined, whole: (args) => args[0] } : undefined;
    return type === GRAPHQL.args ? { ...origin, name: nameOf(entry), whole: (args) => args[1] } : undefined;
  },

  callKey: (args) => args.at(-1),
  badRequest: (exception) => exception,
};
