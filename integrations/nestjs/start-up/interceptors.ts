// Gives the handlers that need it the module's interceptor.
import type { Handler } from '../handler.js';
import { METHOD } from '../internals.js';
import { type Overlay, written } from '../patches/overlay.js';
import { BoundHandlerInterceptor, HandlerInterceptor } from '../request/interceptor.js';
import type { Binding } from './binding.js';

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

function append(interceptor: object, target: object, overlay: Overlay): void {
  overlay.set(METHOD.interceptors, [...(written<unknown[]>(METHOD.interceptors, target) ?? []), interceptor], target);
}

/** A function gets one interceptor, for all the classes that inherit it. */
export function interceptMethods(bindings: readonly Binding[], overlay: Overlay): void {
  const elsewhere = groupBy([...scopedBindings], ({ fn }) => fn);
  for (const [fn, own] of groupBy(bindings, ({ fn }) => fn)) {
    const isOtherClass = ({ handler }: Binding): boolean => own.every((one) => one.handler.Class !== handler.Class);
    const others = elsewhere.get(fn)?.filter(isOtherClass).reverse() ?? [];
    const intercepted = [...own, ...others].filter(({ isIntercepted }) => isIntercepted);
    if (intercepted.length > 0) append(new HandlerInterceptor(intercepted), fn, overlay);
    else overlay.reveal(METHOD.interceptors, fn);
  }
}

/** Nest calls the function that an instance has, which its constructor may have bound. `instancesOf` is empty for a scoped class. */
export function interceptInstances(
  bindings: readonly Binding[],
  instancesOf: (handler: Handler) => readonly object[],
  overlay: Overlay,
): void {
  const intercepted = bindings.filter(({ isIntercepted }) => isIntercepted);
  for (const binding of intercepted) {
    const { key, fn } = binding.handler;
    for (const instance of instancesOf(binding.handler)) {
      const own: unknown = Reflect.get(instance, key);
      if (typeof own !== 'function' || own === fn) continue;
      // A decorator that binds may have copied the method's metadata.
      const copied = written<unknown[]>(METHOD.interceptors, own)?.filter(
        (one) => !(one instanceof HandlerInterceptor),
      );
      overlay.set(METHOD.interceptors, [...(copied ?? []), new HandlerInterceptor([binding])], own);
    }
  }
  const scoped = intercepted.filter((binding) => scopedBindings.has(binding));
  for (const [Class, own] of groupBy(scoped, ({ Class }) => Class))
    append(new BoundHandlerInterceptor(own), Class, overlay);
}
