// What stands around a handler that has pipes, a `requires`, or a result to strip.
import { AsyncLocalStorage } from 'node:async_hooks';
import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import { catchError, from, map, Observable } from 'rxjs';
import { Stripper } from '../../results/stripper.js';
import type { Handler } from '../handler.js';
import { createSlot, typeOf } from '../internals.js';
import type { ModuleOptions } from '../options.js';
import { type Call, type Endpoint, openCall } from './call.js';

/** A pipe is told only its value. This gives it the type of Nest's context, and the arguments of the transport. */
export const callScope = new AsyncLocalStorage<{ readonly type: string; readonly args: readonly unknown[] }>();

/** Takes the arguments that no pipe sees. Gives a promise that rejects if they are all there is, and bad. */
function takeUnpiped(call: Call, args: readonly unknown[]): unknown {
  const { handler, route, readers, others } = call.endpoint;
  let last: unknown;
  for (const [key, { index, factory }] of Object.entries(handler.entries)) {
    const reader = readers.get(index);
    const readOther = others.has(index) && !factory && route.transport.readOther?.(typeOf(key));
    if (readOther) last = call.take(index, readOther(args));
    if (!reader?.input.origin.skipsPipes) continue;
    last = call.take(index, reader.raw(args));
    createSlot(index).fill(args[0] as object, last);
  }
  return call.isRefused ? last : undefined;
}

/** A handler as one application has bound it. */
export interface Bound {
  readonly handler: Handler;
  /** By the type of Nest's context. */
  readonly endpoints: ReadonlyMap<string, Endpoint>;
  readonly isPiped: boolean;
}

export class HandlerInterceptor implements NestInterceptor {
  readonly #bindings: readonly Bound[];
  /** Strips the results. All the bindings have one function, and so one `returns`. */
  readonly #stripper: Stripper | undefined;

  constructor(bindings: readonly Bound[], { stripResults }: Partial<ModuleOptions>) {
    const guarded = bindings[0]?.handler.guarded;
    this.#bindings = bindings;
    this.#stripper = stripResults && guarded?.returns ? new Stripper(guarded.returns) : undefined;
  }

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const [type, args, { prototype }] = [context.getType(), context.getArgs(), context.getClass()];
    const binding = this.#bindings.find(({ handler }) => handler.Class.prototype === prototype);
    const endpoint = binding?.endpoints.get(type);
    if (!binding || !endpoint) return next.handle();
    const call = openCall(endpoint, args);
    let results: Observable<unknown>;
    if (binding.isPiped) {
      const refusal = takeUnpiped(call, args) as Promise<never> | undefined;
      if (refusal) return from(refusal.finally(() => call.discard()));
      results = new Observable((subscriber) =>
        callScope.run({ type, args }, () => next.handle().subscribe(subscriber)),
      );
    } else results = next.handle();
    const stripper = this.#stripper;
    if (stripper) results = results.pipe(map((result) => stripper.strip(result)));
    if (!endpoint.handler.guarded?.has('requires')) return results;
    return results.pipe(catchError(async (error) => Promise.reject(await call.translate(error))));
  }
}
