// What stands around a handler that has pipes, a `requires`, or a result to strip. It is the innermost interceptor, so
// Nest runs it again for each attempt of one that retries.
import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import { catchError, from, map, Observable } from 'rxjs';
import type { Stripper } from '../../results/stripper.js';
import type { Handler } from '../handler.js';
import { createSlot, typeOf } from '../internals.js';
import { type Call, callScope, type Endpoint, openCall, type Scope, translate } from './call.js';

/** A handler as one application has bound it. */
export interface Bound {
  readonly handler: Handler;
  /** By the type of Nest's context. */
  readonly endpoints: ReadonlyMap<string, Endpoint>;
  readonly isPiped: boolean;
  /** A `PropguardPipe` could take one of its parameters for an input of a piped handler. */
  readonly isLookAlike: boolean;
  readonly stripper: Stripper | undefined;
}

/** Takes the arguments that no pipe sees. */
function takeUnpiped(call: Call, args: readonly unknown[]): void {
  const { handler, route, readers, others } = call.endpoint;
  for (const [key, { index, factory }] of Object.entries(handler.entries)) {
    const reader = readers.get(index);
    const readOther = others.has(index) && !factory && route.transport.readOther?.(typeOf(key));
    if (readOther) call.take(index, readOther(args));
    if (!reader?.input.origin.skipsPipes) continue;
    const value = call.take(index, reader.raw(args));
    // The attempts at one request share its slots.
    if (!call.isRefused) createSlot(index).fill(args[0] as object, value);
  }
}

function handleIn(scope: Scope | undefined, next: CallHandler): Observable<unknown> {
  return new Observable((subscriber) => callScope.run(scope, () => next.handle().subscribe(subscriber)));
}

/** A batching client or a pool may have resumed this call in the async context of another. */
function handleApart(next: CallHandler): Observable<unknown> {
  return callScope.getStore() ? handleIn(undefined, next) : next.handle();
}

function handlePiped(endpoint: Endpoint, args: readonly unknown[], next: CallHandler): Observable<unknown> {
  const call = openCall(endpoint, args);
  takeUnpiped(call, args);
  if (call.refusal) {
    const refusal = call.refusal.finally(() => call.discard());
    // An outer interceptor may have stopped listening by then.
    refusal.catch(() => {});
    return from(refusal);
  }
  return handleIn({ type: endpoint.route.transport.type, args, call }, next);
}

/** Of the bindings of one function, in each of the classes that inherit it, the one that is being called. */
export function byClass(bindings: readonly Bound[], context: ExecutionContext): Bound | undefined {
  const { prototype } = context.getClass();
  return (
    bindings.find(({ handler }) => handler.Class.prototype === prototype) ??
    // A mixin helper may have overwritten `constructor`, which is where Nest has the class from.
    bindings.find(({ handler }) => handler.Class.prototype.constructor.prototype === prototype)
  );
}

export class HandlerInterceptor implements NestInterceptor {
  readonly #find: (context: ExecutionContext) => Bound | undefined;

  constructor(find: (context: ExecutionContext) => Bound | undefined) {
    this.#find = find;
  }

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const binding = this.#find(context);
    const endpoint = binding?.endpoints.get(context.getType());
    if (!binding || !endpoint) return handleApart(next);

    const args = context.getArgs();
    const { stripper, isPiped } = binding;
    let results = isPiped ? handlePiped(endpoint, args, next) : handleApart(next);
    if (stripper) results = results.pipe(map((result) => stripper(result)));
    if (!endpoint.handler.guarded?.has('requires')) return results;
    if (!isPiped && endpoint.readers.size === 0) openCall(endpoint, args);
    return results.pipe(
      catchError(async (error) => {
        throw await translate(error, endpoint.route.transport.callKey(args));
      }),
    );
  }
}
