// Finds the guarded handlers of an application, and where each argument comes from. The metadata keys are Nest's
// internals, the same in versions 11 and 12.
import { Body, Get } from '@nestjs/common';
import type { ModulesContainer } from '@nestjs/core';
import type { Callable } from '../../decorators/declare/declaration.js';
import { mistake } from '../../src/options.js';
import { holderOf } from '../../src/values.js';
import { type Guarded, memberKeys, readGuarded } from '../guarded.js';

export const ROUTE_ARGUMENTS = '__routeArguments__';

export type Transport = 'http' | 'graphql' | 'rpc' | 'grpc';

/** Nest's record of a decorated parameter, under the key `type:index`. */
export interface RouteArgument {
  readonly index: number;
  readonly data?: unknown;
  readonly pipes?: readonly unknown[];
}

/** An argument that the client has sent. */
export interface Input {
  readonly index: number;
  readonly in: 'body' | 'query' | 'path' | 'header';
  /** The client's name for it, unless it is the whole body, query or path. */
  readonly name: string | undefined;
  /** What it is converted from, unless it is an upload or has pipes of its own. */
  readonly from: 'json' | 'text' | undefined;
  /** It is what `@Body`, `@Query`, `@Param` or `@Headers` gives. */
  readonly isDocumented: boolean;
}

export interface Handler extends Guarded {
  readonly Class: { readonly prototype: object };
  readonly key: string;
  readonly transport: Transport;
  readonly routeArguments: Readonly<Record<string, RouteArgument>>;
  readonly inputs: readonly Input[];
}

/** By Nest's number for the parameter's type. On the other transports only 3 comes from the client. */
const SOURCES: Record<string, readonly [Input['in'], Input['from']?, name?: string]> = {
  3: ['body', 'json'],
  4: ['query', 'text'],
  5: ['path', 'text'],
  6: ['header', 'text'],
  8: ['body', undefined, 'file'],
  9: ['body', undefined, 'files'],
  12: ['body'],
};

/** What a handler without parameter decorators gets. */
const DEFAULTS: Record<Transport, readonly number[]> = { http: [], graphql: [0, 3, 1, 2], rpc: [3], grpc: [3, 6, 9] };
const GRPC = 4;

function transportOf(fn: Callable): Transport | undefined {
  const read = (name: string): unknown => Reflect.getMetadata(name, fn);
  if (read('path') !== undefined) return 'http';
  if (read('microservices:pattern')) return read('microservices:transport') === GRPC ? 'grpc' : 'rpc';
  return read('graphql:resolver_type') || read('graphql:resolve_property') ? 'graphql' : undefined;
}

function inputsOf(routeArguments: Handler['routeArguments'], transport: Transport): Input[] {
  return Object.entries(routeArguments).flatMap(([key, { index, data, pipes }]) => {
    const [type = ''] = key.split(':');
    const source = (transport === 'http' || type === '3') && Object.hasOwn(SOURCES, type) && SOURCES[type];
    if (!source) return [];
    const [place, from, label] = source;
    const name = label ?? (typeof data === 'string' && data ? data : undefined);
    return [{ index, in: place, name, from: pipes?.length ? undefined : from, isDocumented: !!from }];
  });
}

/** The method that Nest will find under the key. */
export function methodAt(prototype: object, key: string): Callable | undefined {
  const { value } = Object.getOwnPropertyDescriptor(holderOf(prototype, key) ?? {}, key) ?? {};
  return typeof value === 'function' ? value : undefined;
}

function handlersOf(Class: Handler['Class']): Handler[] {
  const { prototype } = Class;
  return memberKeys(prototype).flatMap((key) => {
    if (typeof key === 'symbol') return [];
    const fn = methodAt(prototype, key);
    const transport = fn && transportOf(fn);
    const guarded = transport && readGuarded(prototype, key, { withDevOnly: false });
    if (!guarded) return [];
    const defaults = DEFAULTS[transport].map((type, index) => [`${type}:${index}`, { index, pipes: [] }]);
    const routeArguments = Reflect.getMetadata(ROUTE_ARGUMENTS, Class, key) ?? Object.fromEntries(defaults);
    return [{ ...guarded, Class, key, transport, routeArguments, inputs: inputsOf(routeArguments, transport) }];
  });
}

/** Without the keys that this module reads, it would find no handler and say nothing. */
function verifyInternals(): void {
  class Probe {
    run(): void {}
  }
  const { prototype } = Probe;
  Body()(prototype, 'run', 0);
  Get()(prototype, 'run', { value: prototype.run });
  if (Reflect.getMetadata(ROUTE_ARGUMENTS, Probe, 'run')?.['3:0'] && transportOf(prototype.run) === 'http') return;
  mistake('PropguardModule', 'this version of NestJS keeps its routes in another way; versions 11 and 12 work');
}

export function findHandlers(modules: ModulesContainer): Handler[] {
  verifyInternals();
  const wrappers = [...modules.values()].flatMap(({ controllers, providers }) => [
    ...controllers.values(),
    ...providers.values(),
  ]);
  const classes = new Set(wrappers.flatMap(({ metatype }) => (metatype?.prototype ? [metatype] : [])));
  return [...classes].flatMap(handlersOf);
}
