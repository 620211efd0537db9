// Finds the handlers of an application.
import type { ModulesContainer } from '@nestjs/core';
import { holderOf } from '../../../src/values.js';
import { type Callable, memberKeys, readGuarded } from '../../guarded.js';
import type { Class, Handler } from '../handler.js';
import {
  ENTRIES,
  type Entries,
  entriesUnderAnyKey,
  hostOf,
  METHOD,
  mayBeHandler,
  PARAMETER_TYPES,
} from '../internals.js';
import { written } from '../patches/overlay.js';
import { graphql } from '../transports/graphql.js';
import { http } from '../transports/http.js';
import { grpc, rpc } from '../transports/rpc.js';
import { websocket } from '../transports/websocket.js';
import { inputsOf } from './inputs.js';

const TRANSPORTS = [http, graphql, rpc, grpc, websocket];

function handlerAt(Class: Class, key: string): Handler | undefined {
  const fn: Callable | undefined = Object.getOwnPropertyDescriptor(holderOf(Class.prototype, key) ?? {}, key)?.value;
  if (typeof fn !== 'function' || !mayBeHandler(fn)) return undefined;
  const transports = TRANSPORTS.filter((transport) => transport.handles(fn));
  const host = hostOf(Class, key);
  const decorated = transports[0] ? written<Entries>(ENTRIES, host, key) : entriesUnderAnyKey(host, key);
  const entries = decorated ?? transports[0]?.defaultEntries(fn);
  if (!entries) return undefined;
  const handler = {
    Class,
    host,
    key,
    name: `${Class.name}.${key}`,
    fn,
    guarded: readGuarded(host.prototype, key, { withDevOnly: false }),
    entries,
    hasDefaultEntries: !decorated,
    types: written<unknown[]>(PARAMETER_TYPES, host.prototype, key),
    pipes: [Class, fn].flatMap((target) => written<unknown[]>(METHOD.pipes, target) ?? []),
  };
  const routes = transports.map((transport) => ({ transport, inputs: inputsOf(handler, transport) }));
  return { ...handler, routes, inputs: routes.flatMap(({ inputs }) => inputs) };
}

function handlersOf(Class: Class): Handler[] {
  return memberKeys(Class.prototype).flatMap((key) =>
    typeof key === 'symbol' || key in Object.prototype ? [] : (handlerAt(Class, key) ?? []),
  );
}

/** Remembers the handlers of each class, since an application is searched again once its factories have run. */
export class HandlerFinder {
  readonly #modules: ModulesContainer;
  readonly #known = new Map<Class, readonly Handler[]>();
  /** The classes that are made for each request. */
  readonly #scoped = new Set<Class>();
  readonly #instances = new Map<Class, object[]>();

  constructor(modules: ModulesContainer) {
    this.#modules = modules;
  }

  /**
   * The handlers, with those of transports that the module does not know, which have no routes. Nest remembers its
   * answer about a scope, so it is asked only once every provider `isMade`.
   */
  find({ isMade } = { isMade: false }): Handler[] {
    for (const { controllers, providers } of this.#modules.values()) {
      for (const wrapper of [...controllers.values(), ...providers.values()]) {
        const { metatype, instance, isFactory, isNotMetatype } = wrapper;
        const Class: Class | undefined =
          isFactory || isNotMetatype ? Object.getPrototypeOf(instance ?? 0)?.constructor : metatype;
        if (!Class?.prototype) continue;
        if (!this.#known.has(Class)) this.#known.set(Class, handlersOf(Class));
        if (!isMade || !this.#known.get(Class)?.length) continue;
        if (wrapper.isDependencyTreeStatic())
          this.#instances.set(Class, [...this.instancesOf({ Class }), Object(instance)]);
        else this.#scoped.add(Class);
      }
    }
    return [...this.#known.values()].flat();
  }

  /** Nest builds such a handler at each request, from the metadata of that time. */
  isScoped({ Class }: Handler): boolean {
    return this.#scoped.has(Class);
  }

  instancesOf({ Class }: Pick<Handler, 'Class'>): readonly object[] {
    return this.#instances.get(Class) ?? [];
  }
}
