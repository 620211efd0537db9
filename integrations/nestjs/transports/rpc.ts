import { entryOf, GRPC_TRANSPORT, METHOD, metadataOf, RPC } from '../internals.js';
import { jsonOrigin, nameOf, type Transport } from './transport.js';

const INVALID_ARGUMENT = 3;

async function rpcException(error: string | object): Promise<unknown> {
  // The `try` tells bundlers that the package is optional.
  try {
    const { RpcException } = await import('@nestjs/microservices');
    return new RpcException(error);
  } catch (cause) {
    return cause;
  }
}

function isGrpc(fn: object): boolean {
  return metadataOf(METHOD.transport, fn) === GRPC_TRANSPORT;
}

export const rpc: Transport = {
  type: 'rpc',
  knowsPipes: false,
  handles: (fn) => !!metadataOf(METHOD.pattern, fn) && !isGrpc(fn),
  defaultEntries: () => entryOf(RPC.payload, { index: 0 }),
  originOf: (type, entry) => (type === RPC.payload ? jsonOrigin(0, nameOf(entry)) : undefined),
  callKey: (args) => args,
  badRequest: (exception) => rpcException(exception.getResponse()),
};

export const grpc: Transport = {
  ...rpc,
  handles: (fn) => !!metadataOf(METHOD.pattern, fn) && isGrpc(fn),
  defaultEntries: () =>
    Object.assign({}, ...[RPC.payload, RPC.context, RPC.grpcCall].map((type, index) => entryOf(type, { index }))),
  badRequest(exception) {
    const response = exception.getResponse();
    return rpcException({ code: INVALID_ARGUMENT, message: [Object(response).message ?? response].flat().join('; ') });
  },
};
