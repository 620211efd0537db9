// The places at which the module meets an argument on Nest's way to a handler. docs/architecture.md says why there are two ways.
//
// Direct: no pipe of the user's would see the input, so a custom parameter reads and parses it.
// Piped: a first pipe reads a form's brackets, a `PropguardPipe` may parse, and a last pipe parses what is left.
import type { ExecutionContext, PipeTransform } from '@nestjs/common';
import type { PipeSetUp } from '../options.js';
import { Call, callScope, callsAt, type Endpoint, openCall } from './call.js';
import type { InputReader } from './reader.js';

/** Stands for the transport's arguments where no interceptor has run, so that a body is read as JSON. */
const NO_REQUEST = [{ headers: {} }];

/** Reads an input the direct way. `isAlone`: it is the only one, so nothing needs to find its `Call` again. */
export function directReader(
  endpoint: Endpoint,
  reader: InputReader,
  isAlone: boolean,
): (context: ExecutionContext) => unknown {
  const { index } = reader.input;
  return (context) => {
    const args = context.getArgs();
    if (isAlone) return new Call(endpoint, args).take(index, reader.raw(args));
    // Nest asks for all the parameters of an attempt in one turn, so no other attempt can come between them.
    const latest = callsAt(endpoint.route.transport.callKey(args)).at(-1);
    const call = latest?.endpoint === endpoint && latest.awaits(index) ? latest : openCall(endpoint, args);
    return call.take(index, reader.raw(args));
  };
}

/** The attempt under way, if it is one at this handler that still waits for the argument. */
function currentCall({ handler }: Endpoint, index: number): Call | undefined {
  const call = callScope.getStore()?.call;
  return call?.endpoint.handler.fn === handler.fn && call.awaits(index) ? call : undefined;
}

/** Stands before all pipes, and reads a form's brackets. */
export const FIRST_GLOBAL_PIPE: PipeTransform = {
  transform(value, metadata) {
    const call = metadata.type === 'query' || metadata.type === 'body' ? callScope.getStore()?.call : undefined;
    return call ? call.beforePipes(call.indexesFor(metadata), value) : value;
  },
};

/** Replaces a parameter's own `PropguardPipe`, which could not tell two `@Body()` parameters of one type apart. */
export function placedPipe(endpoint: Endpoint, index: number, pipe: PipeSetUp): PipeTransform {
  return {
    transform(value) {
      const call = currentCall(endpoint, index);
      return call ? call.atPipe(pipe, [index], value) : value;
    },
  };
}

/** Stands after all the pipes. Without an attempt to join, it still parses or refuses its own argument. */
export function lastPipe(endpoint: Endpoint, index: number): PipeTransform {
  return {
    transform(value) {
      const scope = callScope.getStore();
      if (scope?.type === endpoint.route.transport.type) scope.call ??= openCall(endpoint, scope.args);
      return (currentCall(endpoint, index) ?? new Call(endpoint, NO_REQUEST, undefined, 1)).take(index, value);
    },
  };
}
