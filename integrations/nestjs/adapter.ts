// The function that Nest calls in place of a guarded handler: it converts the arguments, and translates a refusal.
//
// A pipe and an interceptor could do the same, but would cost each request several promises and an Observable, and
// could not tell Nest's call from one that the handler makes of itself.
import { disguise } from '../../decorators/attach/disguise.js';
import { registerForwarder, registerWrapper, wrappedBy } from '../../decorators/attach/registry.js';
import { follow, isAwaited } from '../../decorators/call/promises.js';
import type { Callable } from '../../decorators/declare/declaration.js';
import { checkerOf } from '../../src/checkers/checker.js';
import { coerceProps } from '../../src/parse/parse-props.js';
import { isReference } from '../../src/values.js';
import { type Handler, methodAt, ROUTE_ARGUMENTS } from './handlers.js';
import { type ExceptionFactory, exceptionFor } from './refusal.js';

export interface ModuleOptions {
  /** Drops the keys that a shape does not declare, but not those that `isExact` or a blacklist is there to refuse. */
  strip: boolean;
  /** Gives the exception for a bad request, in place of a `BadRequestException`. */
  exceptionFactory: ExceptionFactory;
}

/** Nest is told of one more parameter at this index, of a type that gives nothing. Its calls are known by their length. */
const MARK = 31;

/** Errors that have left a handler which the program itself had called. */
const fromInside = new WeakSet<object>();

function noteInside(error: unknown): void {
  if (isReference(error)) fromInside.add(error);
}

function callFromInside(fn: Callable, self: unknown, args: unknown[]): unknown {
  try {
    const result = Reflect.apply(fn, self, args);
    return isAwaited(result) ? follow(result, false, { fulfilled() {}, rejected: noteInside }) : result;
  } catch (error) {
    noteInside(error);
    throw error;
  }
}

export function createAdapter(handler: Handler, options: Partial<ModuleOptions>): Callable {
  const fn = methodAt(handler.Class.prototype, handler.key) as Callable;
  const count = Math.max(0, ...Object.values(handler.routeArguments).map(({ index }) => index + 1));
  const conversions = handler.inputs.flatMap(({ index, from }) => {
    const node = handler.nodes[index];
    return node && from ? [{ index, convert: coerceProps(checkerOf(node), { from, strip: options.strip }) }] : [];
  });
  const fail = async (error: unknown): Promise<never> => {
    throw await exceptionFor(handler, error, !fromInside.has(error as object), options.exceptionFactory);
  };
  const { adapter } = {
    adapter(this: unknown, ...args: unknown[]): unknown {
      if (args.length !== MARK + 1) return callFromInside(fn, this, args);
      args.length = count;
      try {
        for (const { index, convert } of conversions) args[index] = convert(args[index]);
        const result = Reflect.apply(fn, this, args);
        return isAwaited(result) ? (result as Promise<unknown>).then(undefined, fail) : result;
      } catch (error) {
        return fail(error);
      }
    },
  };
  registerForwarder(adapter);
  return registerWrapper(disguise(adapter, fn), wrappedBy(fn));
}

/** Puts the adapter in the handler's place, and gives the function that undoes it. */
export function install({ Class, key, routeArguments }: Handler, adapter: Callable): () => void {
  const { prototype } = Class;
  const descriptor = Object.getOwnPropertyDescriptor(prototype, key);
  const ownArguments = Reflect.getOwnMetadata(ROUTE_ARGUMENTS, Class, key);
  // Copies, because Swagger leaves out the entries that a subclass shares with its parent.
  const entries = Object.entries(routeArguments).map(([name, entry]) => [name, { ...entry }]);
  Object.defineProperty(prototype, key, { value: adapter, configurable: true, writable: true });
  Reflect.defineMetadata(
    ROUTE_ARGUMENTS,
    { ...Object.fromEntries(entries), [`-1:${MARK}`]: { index: MARK, pipes: [] } },
    Class,
    key,
  );
  return () => {
    if (descriptor) Object.defineProperty(prototype, key, descriptor);
    else Reflect.deleteProperty(prototype, key);
    if (ownArguments) Reflect.defineMetadata(ROUTE_ARGUMENTS, ownArguments, Class, key);
    else Reflect.deleteMetadata(ROUTE_ARGUMENTS, Class, key);
  };
}
