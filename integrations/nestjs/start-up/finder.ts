// Finds the handlers of an application.
import type { ModulesContainer } from '@nestjs/core';
import { holderOf } from '../../../src/values.js';
import { type Callable, memberKeys, readGuarded } from '../../guarded.js';
import type { Class, Handler } from '../handler.js';
import { ENTRIES, type Entries, PARAMETER_TYPES } from '../internals.js';
import { written } from '../overlay.js';
import { graphql } from '../transports/graphql.js';
import { http } from '../transports/http.js';
import { grpc, rpc } from '../transports/rpc.js';
import { websocket } from '../transports/websocket.js';
import { inputsOf } from './inputs.js';

const TRANSPORTS = [http, graphql, rpc, grpc, websocket];

function handlersOf(Class: Class): Handler[] {
  const { prototype } = Class;
  return memberKeys(prototype).flatMap((key) => {
    if (typeof key === 'symbol' || key in Object.prototype) return [];
    const fn: unknown = Object.getOwnPropertyDescriptor(holderOf(prototype, key) ?? {}, key)?.value;
    const transports = typeof fn === 'function' ? TRANSPORTS.filter((transport) => transport.handles(fn)) : [];
    if (!transports[0]) return [];
    const handler = {
      Class,
      key,
      name: `${Class.name}.${key}`,
      fn: fn as Callable,
      guarded: readGuarded(prototype, key, { withDevOnly: false }),
      entries: written<Entries>(ENTRIES, Class, key) ?? transports[0].defaultEntries(fn as Callable),
      types: written<unknown[]>(PARAMETER_TYPES, prototype, key),
    };
    return [
      { ...handler, routes: transports.map((transport) => ({ transport, inputs: inputsOf(handler, transport) })) },
    ];
  });
}

/** Remembers the handlers of each class, since an application is searched again once its factories have run. */
export class HandlerFinder {
  readonly #modules: ModulesContainer;
  readonly #known = new Map<Class, readonly Handler[]>();
  /** The classes that are made for each request. */
  readonly #scoped = new Set<Class>();

  constructor(modules: ModulesContainer) {
    this.#modules = modules;
  }

  /** Nest remembers its answer about a scope, so it is asked only once every provider has been made. */
  find({ asksScopes } = { asksScopes: false }): Handler[] {
    for (const { controllers, providers } of this.#modules.values()) {
      for (const wrapper of [...controllers.values(), ...providers.values()]) {
        const { metatype, instance, isFactory, isNotMetatype } = wrapper;
        const prototype = isFactory || isNotMetatype ? Object.getPrototypeOf(instance ?? 0) : metatype?.prototype;
        // Nest asks an instance for its class, which is not the proxy that a decorator may have put in its place.
        const Class: Class | undefined = prototype?.constructor;
        if (!Class?.prototype) continue;
        if (!this.#known.has(Class)) this.#known.set(Class, handlersOf(Class));
        if (this.#known.get(Class)?.length && asksScopes && !wrapper.isDependencyTreeStatic()) this.#scoped.add(Class);
      }
    }
    return [...this.#known.values()].flat();
  }

  isScoped({ Class }: Handler): boolean {
    return this.#scoped.has(Class);
  }
}
