// Gives the handlers that need it the module's interceptor.
import type { ExecutionContext } from '@nestjs/common';
import type { Handler } from '../handler.js';
import { METHOD } from '../internals.js';
import { type Overlay, written } from '../patches/overlay.js';
import { type Bound, byClass, HandlerInterceptor } from '../request/interceptor.js';
import type { Binding } from './binding.js';
import type { HandlerFinder } from './finder.js';

/** In all open applications. Nest reads the interceptors of these at each request, when a later application's may show. */
export const scopedBindings = new Set<Binding>();

function groupBy<Key>(bindings: readonly Binding[], keyOf: (handler: Handler) => Key): Map<Key, Binding[]> {
  const groups = new Map<Key, Binding[]>();
  for (const binding of bindings) {
    const key = keyOf(binding.handler);
    groups.set(key, [...(groups.get(key) ?? []), binding]);
  }
  return groups;
}

/** It takes the place of one that a decorator which binds the method has copied with the method's metadata. */
function append(interceptor: HandlerInterceptor, target: object, overlay: Overlay): void {
  const others = written<unknown[]>(METHOD.interceptors, target)?.filter((one) => !(one instanceof HandlerInterceptor));
  overlay.set(METHOD.interceptors, [...(others ?? []), interceptor], target);
}

/** A function gets one interceptor, for all the classes that inherit it. */
export function interceptMethods(bindings: readonly Binding[], overlay: Overlay): void {
  const elsewhere = groupBy([...scopedBindings], ({ fn }) => fn);
  for (const [fn, own] of groupBy(bindings, ({ fn }) => fn)) {
    const isOtherClass = ({ handler }: Binding): boolean => own.every((one) => one.handler.Class !== handler.Class);
    const others = elsewhere.get(fn)?.filter(isOtherClass).reverse() ?? [];
    const intercepted = [...own, ...others].filter(({ isIntercepted }) => isIntercepted);
    if (intercepted.length > 0) append(new HandlerInterceptor((context) => byClass(intercepted, context)), fn, overlay);
    else overlay.set(METHOD.interceptors, written(METHOD.interceptors, fn), fn);
  }
}

/** Under another package's transport the pipe works alone, so it must not find the call of a pending request. */
export function interceptUnrouted(handlers: readonly Handler[], overlay: Overlay): void {
  const apart = new HandlerInterceptor(() => undefined);
  for (const { fn, routes } of handlers) if (routes.length === 0) append(apart, fn, overlay);
}

/** Nest calls the function that an instance has, which its constructor may have bound. */
export function interceptInstances(bindings: readonly Binding[], finder: HandlerFinder, overlay: Overlay): void {
  for (const binding of bindings) if (finder.isScoped(binding.handler)) scopedBindings.add(binding);
  const intercepted = bindings.filter(({ isIntercepted }) => isIntercepted);
  for (const binding of intercepted) {
    const { key, fn } = binding.handler;
    for (const instance of finder.instancesOf(binding.handler)) {
      const own: unknown = Reflect.get(instance, key);
      if (typeof own === 'function' && own !== fn) append(new HandlerInterceptor(() => binding), own, overlay);
    }
  }
  // An instance that is made for each request has a new bound function each time, which only its name gives away.
  const scoped = intercepted.filter((binding) => scopedBindings.has(binding));
  for (const [Class, own] of groupBy(scoped, ({ Class }) => Class)) {
    const find = (context: ExecutionContext): Bound | undefined =>
      byClass(
        own.filter(({ handler }) => context.getHandler().name === `bound ${handler.key}`),
        context,
      );
    append(new HandlerInterceptor(find), Class, overlay);
  }
}
