// Every private key and number of Nest's that the module relies on. They are the same in versions 11 and 12.
import {
  Body,
  createParamDecorator,
  type ExecutionContext,
  Get,
  Headers,
  HostParam,
  HttpCode,
  Param,
  type Paramtype,
  Query,
  UseInterceptors,
  UsePipes,
} from '@nestjs/common';
import type { ModuleRef, ModulesContainer } from '@nestjs/core';
import { mistake } from '../../src/options.js';

/** Nest's record of a decorated parameter. */
export interface Entry {
  readonly index: number;
  readonly data?: unknown;
  readonly pipes?: readonly unknown[];
  /** NestJS 12 hands it to the pipes. */
  readonly schema?: unknown;
  readonly factory?: (data: unknown, context: ExecutionContext) => unknown;
}

/** The entries of a method, each under the key `type:index`. */
export type Entries = Readonly<Record<string, Entry>>;

/** Metadata of a class, under a method's name. */
export const ENTRIES = '__routeArguments__';
export const PASSTHROUGH = '__responsePassthrough__';
/** Metadata of a prototype, under a method's name. The compiler writes it. */
export const PARAMETER_TYPES = 'design:paramtypes';

/** Metadata of a method's function. */
export const METHOD = {
  path: 'path',
  verb: 'method',
  status: '__httpCode__',
  redirect: '__redirect__',
  pipes: '__pipes__',
  interceptors: '__interceptors__',
  pattern: 'microservices:pattern',
  transport: 'microservices:transport',
  message: 'websockets:message_mapping',
  fieldName: 'graphql:resolver_name',
  serializerOptions: 'class_serializer:options',
  resolverType: 'graphql:resolver_type',
  isField: 'graphql:resolve_property',
  isReference: 'graphql:resolve_reference',
} as const;

/** The `type` of an entry, by transport. */
export const HTTP = {
  request: 0,
  response: 1,
  body: 3,
  query: 4,
  path: 5,
  header: 6,
  session: 7,
  file: 8,
  files: 9,
  host: 10,
  rawBody: 12,
  cookie: 14,
  signedCookie: 15,
} as const;
export const GRAPHQL = { root: 0, context: 1, info: 2, args: 3 } as const;
export const RPC = { payload: 3, context: 6, grpcCall: 9 } as const;
export const WEBSOCKET = { socket: 0, payload: 3 } as const;

/** `Transport.GRPC` of `@nestjs/microservices`. */
export const GRPC_TRANSPORT = 4;

/** The tokens or class names of the providers of `@nestjs/graphql`. */
export const GRAPHQL_PROVIDERS = { options: 'GqlModuleOptions', schemaHost: 'GraphQLSchemaHost' } as const;

/** Metadata of `@nestjs/swagger`. That package is never imported. */
export const SWAGGER = {
  parameters: 'swagger/apiParameters',
  responses: 'swagger/apiResponse',
  operation: 'swagger/apiOperation',
  consumes: 'swagger/apiConsumes',
  models: 'swagger/apiExtraModels',
  schema: 'swagger/apiSchema',
  properties: 'swagger/apiModelPropertiesArray',
  property: 'swagger/apiModelProperties',
  extension: 'swagger/apiExtension',
  excludesController: 'swagger/apiExcludeController',
  /** A property that no user has written; see patches/swagger.ts. */
  probe: 'propguard:probe',
  /** A static method that its compiler plugin writes. */
  factory: '_OPENAPI_METADATA_FACTORY',
} as const;

const CUSTOM = '__customRouteArgs__';

export function metadataOf<T>(name: string, target: object, key?: string): T | undefined {
  return Reflect.getMetadata(name, target, key as string);
}

/** The modules themselves. The Map that Nest injects is of no use if an `instanceDecorator` has put a proxy around it. */
export function modulesOf(ref: ModuleRef | undefined): ModulesContainer | undefined {
  return Object(ref).container?.getModules?.();
}

/** The type in an entry's key; NaN for a custom parameter decorator. */
export function typeOf(key: string): number {
  return key.includes(CUSTOM) ? Number.NaN : Number.parseInt(key, 10);
}

export function entryOf(type: number, entry: Entry): Entries {
  return { [`${type}:${entry.index}`]: { pipes: [], ...entry } };
}

/** The `type` that Nest tells a pipe for the entry under this key, in any transport. */
export function toldTypeOf(key: string): Paramtype {
  const told: Record<number, Paramtype> = { [HTTP.body]: 'body', [HTTP.query]: 'query', [HTTP.path]: 'param' };
  return told[typeOf(key)] ?? 'custom';
}

/** An entry as `createParamDecorator` writes it. */
export function customEntry(index: number, read: (context: ExecutionContext) => unknown, data?: unknown): Entries {
  return { [`propguard${CUSTOM}:${index}`]: { index, data, pipes: [], factory: (_data, context) => read(context) } };
}

/** Every transport marks its handlers. Nest's enhancers and Swagger mark a method too, and do not make it one. */
export function mayBeHandler(fn: object): boolean {
  return Reflect.getMetadataKeys(fn).some((name) => !/^(__\w+__$|swagger\/)/.test(String(name)));
}

/** The entries of another transport's handler. Such a transport may keep them under a key of its own. */
export function entriesUnderAnyKey(host: object, key: string): Entries | undefined {
  const isEntry = ([name, entry]: [string, unknown]): boolean => name.endsWith(`:${Object(entry).index}`);
  const all = Reflect.getMetadataKeys(host, key).flatMap((name) =>
    Object.entries<Entry>(Object(metadataOf(name, host, key))).filter(isEntry),
  );
  // `@RabbitPayload()` stores `[undefined]`, which is no pipe.
  const cleaned = all.map(([name, entry]) => [name, { ...entry, pipes: entry.pipes?.filter(Boolean) }]);
  return all.length > 0 ? Object.fromEntries(cleaned) : undefined;
}

/** Where Nest looks for a method's entries. A mixin helper or a proxy makes `prototype.constructor` another class. */
export function hostOf<Class extends { readonly prototype: object }>(Class: Class, key: string): Class {
  const declaring = Class.prototype.constructor as unknown as Class;
  if (declaring === Class || !declaring?.prototype) return Class;
  return Reflect.get(declaring.prototype, key) === Reflect.get(Class.prototype, key) ? declaring : Class;
}

/** An HTTP entry that no pipe sees, and the way to give it a value: Nest reads a host's parameter from `request.hosts`. */
export function createSlot(index: number): { readonly entries: Entries; fill(request: object, value: unknown): void } {
  const data = Symbol.for(`propguard.argument.${index}`);
  const hide = (holder: object, key: PropertyKey, value: unknown): boolean =>
    Reflect.defineProperty(holder, key, { value, configurable: true, writable: true });
  return {
    entries: entryOf(HTTP.host, { index, data }),
    fill(request: { hosts?: object }, value) {
      if (!request.hosts) hide(request, 'hosts', {});
      hide(request.hosts as object, data, value);
    },
  };
}

/** Without the keys that this module reads and writes, it would check nothing and say nothing. */
export function verifyInternals(): void {
  class Probe {
    run(): void {}
  }
  const { prototype } = Probe;
  const custom = createParamDecorator(() => {});
  const parameters = [Body(), Query(), Param(), Headers(), HostParam(), custom()];
  const methods = [
    Get(),
    HttpCode(200),
    UsePipes({ transform() {} }),
    UseInterceptors({ intercept: (_context, next) => next.handle() }),
  ];
  for (const [index, decorate] of parameters.entries()) decorate(prototype, 'run', index);
  for (const decorate of methods) decorate(prototype, 'run', { value: prototype.run });
  const entries = Object.entries(metadataOf<Entries>(ENTRIES, Probe, 'run') ?? {});
  const types = [HTTP.body, HTTP.query, HTTP.path, HTTP.header, HTTP.host, Number.NaN];
  const isKnown =
    entries.map(([key]) => typeOf(key)).join() === types.join() &&
    entries.at(-1)?.[1].factory &&
    [METHOD.path, METHOD.status, METHOD.pipes, METHOD.interceptors].every((name) => metadataOf(name, prototype.run));
  if (!isKnown)
    mistake('PropguardModule', 'this version of NestJS keeps its routes in another way; versions 11 and 12 work');
}
