import { customEntry, entryOf, METHOD, metadataOf, WEBSOCKET } from '../internals.js';
import { jsonOrigin, nameOf, type Transport } from './transport.js';

export const websocket: Transport = {
  type: 'ws',
  knowsPipes: false,
  handles: (fn) => !!metadataOf(METHOD.message, fn),
  defaultEntries: () => ({
    ...entryOf(WEBSOCKET.socket, { index: 0 }),
    ...entryOf(WEBSOCKET.payload, { index: 1 }),
    // Nest's own entry for it would say that the handler sends the acknowledgement itself.
    ...customEntry(2, (context) => context.getArgs().find((given: unknown) => typeof given === 'function')),
  }),
  originOf: (type, entry) => (type === WEBSOCKET.payload ? jsonOrigin(1, nameOf(entry)) : undefined),
  callKey: (args) => args,
  async badRequest(exception) {
    // The `try` tells bundlers that the package is optional.
    try {
      const { WsException } = await import('@nestjs/websockets');
      return new WsException(exception.getResponse());
    } catch (cause) {
      return cause;
    }
  },
};
