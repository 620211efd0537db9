// Has Nest hand a handler's inputs to the module, in one of the two ways that request/parameter-hooks.ts describes.
import type { ArgumentMetadata } from '@nestjs/common';
import type { Node } from '../../../src/engine/node.js';
import { createStripper, type Stripper } from '../../results/stripper.js';
import { type Handler, type Input, isParsed, type Route } from '../handler.js';
import {
  createSlot,
  customEntry,
  ENTRIES,
  type Entries,
  type Entry,
  PARAMETER_TYPES,
  toldTypeOf,
  typeOf,
} from '../internals.js';
import type { PipeSetUp } from '../options.js';
import { type Overlay, written } from '../patches/overlay.js';
import { shielded, shownTypes } from '../patches/validation-pipe.js';
import type { Endpoint } from '../request/call.js';
import type { Bound } from '../request/interceptor.js';
import { directReader, lastPipe, placedPipe } from '../request/parameter-hooks.js';
import { PARSED, setUpOf } from '../request/pipe.js';
import { InputReader } from '../request/reader.js';
import { nameOf } from '../transports/transport.js';
import type { Application } from './application.js';
import { customParameters, guardNodeAt, sentResultOf } from './inputs.js';
import { hasOtherRules, isIdle, isPropguardPipe, isStockPropguardPipe, optionsOf } from './pipes.js';

export class Binding implements Bound {
  readonly handler: Handler;
  readonly endpoints = new Map<string, Endpoint>();
  readonly isPiped: boolean;
  readonly stripper: Stripper | undefined;
  isLookAlike = false;
  /** The pipes that every parameter goes through, if they are known. */
  readonly #pipes: readonly unknown[] | undefined;
  readonly #types: readonly unknown[] | undefined;

  /** `isEarly`: the global pipes are not known yet. */
  constructor(handler: Handler, application: Application, isEarly: boolean) {
    const { routes, Class, host } = handler;
    // The controllers that a mixin's method is copied to share its entries, and may each have pipes of their own.
    const isKnown = !isEarly && host.prototype === Class.prototype;
    this.handler = handler;
    const sent = application.options.stripResults && sentResultOf(handler);
    this.stripper = sent ? createStripper(sent) : undefined;
    this.#pipes = isKnown ? [...application.globalPipes(), ...handler.pipes] : undefined;

    const needsPipes = (route: Route): boolean => {
      const inputs = route.inputs.filter(isParsed);
      // A pipe that refuses a custom parameter learns from the interceptor how the transport words that.
      if (inputs.length === 0) return !route.transport.knowsPipes && customParameters(handler).length > 0;
      if (routes.length > 1 || application.finder.isScoped(handler) || this.#othersOf(route).length > 0) return true;
      return inputs.some((input) => this.#meetsPipes(input) || input.origin.isReadByNest);
    };
    this.isPiped = routes.some(needsPipes);
    this.#types = shownTypes(handler, this.isPiped, this.#pipes);
    for (const route of routes) this.endpoints.set(route.transport.type, this.#endpointOf(route, application));
  }

  /** Whether an interceptor has anything to do around the handler. */
  get isIntercepted(): boolean {
    return this.isPiped || this.isLookAlike || !!this.stripper || !!this.handler.guarded?.has('requires');
  }

  /** Lays the entries and the types over those that were written. */
  install(overlay: Overlay): void {
    const { host, key, entries, types } = this.handler;
    const hasReaders = [...this.endpoints.values()].some(({ readers }) => readers.size > 0);
    const laid = hasReaders && Object.entries(entries).map(([name, entry]) => this.#entriesFor(name, entry));
    // What was written is laid too, to cover what another application or a parent class has laid.
    overlay.set(ENTRIES, laid ? Object.assign({}, ...laid) : written(ENTRIES, host, key), host, key);
    const { prototype } = host;
    const isChanged = this.#types?.some((type, index) => type !== types?.[index]);
    overlay.set(PARAMETER_TYPES, isChanged ? this.#types : written(PARAMETER_TYPES, prototype, key), prototype, key);
  }

  /** Whether a pipe may do something to the input that the module would not do by itself. */
  #meetsPipes(input: Input): boolean {
    const isHarmless = (pipe: unknown): boolean => isIdle(pipe) || leavesToModule(pipe, input);
    return !this.#pipes || hasOtherRules(input) || ![...this.#pipes, ...(input.entry.pipes ?? [])].every(isHarmless);
  }

  /** The nearest `PropguardPipe` that the input has, as far as is known. Its options win. */
  #pipeOf({ pipe, specFrom, origin }: Input): PipeSetUp | undefined {
    const isReached = specFrom === 'class' && !origin.skipsPipes;
    return pipe ?? (isReached ? this.#pipes?.map(setUpOf).findLast(Boolean) : undefined);
  }

  #endpointOf(route: Route, application: Application): Endpoint {
    const { defaults } = application;
    const { handler } = this;
    const readers = new Map<number, InputReader>();
    const afterPipes: InputReader[] = [];
    for (const input of route.inputs.filter(isParsed)) {
      const { index, origin } = input;
      const near = origin.skipsPipes ? [] : [...handler.pipes, ...(input.entry.pipes ?? [])];
      const owner = {
        where: `${handler.name}(), parameter ${index + 1}`,
        guarded: handler.guarded,
        defaults: () => ({ ...defaults(), ...optionsOf(near) }),
      };
      const node = input.specFrom === 'pipe' && guardNodeAt(handler, index);
      const next = node ? new InputReader(owner, { ...input, node, specFrom: 'guard' }) : undefined;
      const reader = new InputReader({ ...owner, next }, input, this.#pipeOf(input));
      const last = next ?? reader;
      readers.set(index, reader);
      if (!last.pipe && !origin.binary && !origin.skipsPipes && this.#meetsPipes(input)) afterPipes.push(last);
    }
    const others = new Map(readers.size > 0 ? this.#othersOf(route) : []);
    const told = this.#told(route);
    const pipesAt = (index: number): unknown[] => {
      const own = route.inputs.find((input) => input.index === index)?.entry.pipes ?? [];
      return [...(this.#pipes ?? [...application.globalPipes(), ...handler.pipes]), ...own].filter(isPropguardPipe);
    };
    const hasPipeAt = (index: number): boolean => pipesAt(index).length > 0;
    const knownPipes = new Map<number, unknown[]>();
    // A request-scoped handler may be running under the global pipes of an earlier application.
    for (const index of this.#pipes && !application.finder.isScoped(handler) ? readers.keys() : []) {
      const setUps = pipesAt(index).map(setUpOf);
      if (setUps.length > 0 && setUps.every(Boolean)) knownPipes.set(index, setUps);
    }
    return { handler, route, defaults, readers, others, afterPipes, told, hasPipeAt, knownPipes };
  }

  #told({ inputs }: Route): Endpoint['told'] {
    return Object.entries(this.handler.entries)
      .filter(([, entry]) => entry.factory || inputs.some((input) => input.entry === entry && !input.origin.skipsPipes))
      .map(([key, { index, data }]) => {
        const told = { type: toldTypeOf(key), data, metatype: this.#types?.[index] } as ArgumentMetadata;
        return { ...told, index };
      });
  }

  /** The parameters that the client does not fill and that have a spec, as far as their values can be seen. */
  #othersOf({ transport, inputs }: Route): [number, Node][] {
    const { handler } = this;
    if (!handler.guarded) return [];
    return Object.entries(handler.entries).flatMap(([key, { index, factory }]): [number, Node][] => {
      const isSeen = factory || !transport.readOther || transport.readOther(typeOf(key));
      const isOther = isSeen && handler.guarded?.hasSpecAt(index) && !inputs.some((input) => input.index === index);
      const node = isOther && guardNodeAt(handler, index);
      return node ? [[index, node]] : [];
    });
  }

  #entriesFor(name: string, entry: Entry): Entries {
    const { index } = entry;
    const endpoint = [...this.endpoints.values()].find(
      ({ readers, others }) => readers.has(index) || others.has(index),
    );
    // A copy, because Swagger leaves out the entries that a subclass shares with its parent.
    if (!endpoint) return { [name]: { ...entry } };
    const reader = endpoint.readers.get(index);
    if (reader && !this.isPiped) {
      const isAlone = endpoint.readers.size === 1 && !this.isIntercepted;
      return customEntry(index, directReader(endpoint, reader, isAlone), PARSED);
    }
    if (reader?.input.origin.skipsPipes) return createSlot(index).entries;
    const pipes = (entry.pipes ?? []).map((pipe) => {
      if (!reader) return pipe;
      if (leavesToModule(pipe, reader.input)) return placedPipe(endpoint, index, setUpOf(pipe) as PipeSetUp);
      const isShielded = endpoint.route.transport.readsTypes && !hasOtherRules(reader.input);
      return isShielded ? shielded(pipe, new Set([reader.input.type])) : pipe;
    });
    return { [name]: { ...entry, pipes: [...pipes, lastPipe(endpoint, index)] } };
  }
}

/**
 * A global pipe is told only a parameter's decorator and type, and finds the handler through the async context. So a
 * handler with an input that looks like one of a piped handler needs the interceptor, to leave another request's context.
 */
export function markLookAlikes(bindings: readonly Binding[], all: readonly Binding[]): void {
  const looksOf = ({ endpoints }: Binding, hasSpec: boolean): string[] =>
    [...endpoints.values()].flatMap(({ told, readers, route, hasPipeAt }) =>
      told
        .filter(
          ({ index }) => readers.has(index) === hasSpec && (hasSpec || !route.transport.knowsPipes || hasPipeAt(index)),
        )
        .map((one) => `${one.type} ${nameOf(one)} ${one.metatype?.name}`),
    );
  const piped = new Set(all.filter(({ isPiped }) => isPiped).flatMap((binding) => looksOf(binding, true)));
  if (piped.size === 0) return;
  for (const binding of bindings) binding.isLookAlike = looksOf(binding, false).some((look) => piped.has(look));
}

/** Whether the pipe is a `PropguardPipe` that has nothing to do for the input but what the module can do in its name. */
function leavesToModule(pipe: unknown, input: Input): boolean {
  const setUp = setUpOf(pipe);
  return isStockPropguardPipe(pipe) && (!setUp?.node || setUp === input.pipe);
}
