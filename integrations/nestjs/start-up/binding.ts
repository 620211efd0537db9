// Has Nest hand a handler's inputs to the module. docs/architecture.md says why there are two ways.
//
// Direct: where no pipe of the user's would see an input, its entry is a custom parameter that reads and parses it.
// Piped: the entries stay as they are, with one more pipe at their end. An interceptor tells that pipe about the call.
import type { ExecutionContext, PipeTransform } from '@nestjs/common';
import { isChecker, isFieldsMap } from '../../../src/checkers/spec.js';
import type { Node } from '../../../src/engine/node.js';
import type { Handler, Route } from '../handler.js';
import { isParsed, type ParsedInput } from '../handler.js';
import {
  createSlot,
  customEntry,
  ENTRIES,
  type Entries,
  type Entry,
  METHOD,
  PARAMETER_TYPES,
  typeOf,
} from '../internals.js';
import type { ModuleOptions } from '../options.js';
import { type Overlay, written } from '../overlay.js';
import { Call, currentCall, type Endpoint } from '../request/call.js';
import { callScope, HandlerInterceptor } from '../request/interceptor.js';
import { InputReader } from '../request/reader.js';
import { guardNodeAt } from './inputs.js';
import { hasOtherRules, isIdle, isValidationPipe, shielded } from './validators.js';

/** What is known of an application when its handlers are bound. */
export interface Setting {
  readonly options: Partial<ModuleOptions>;
  readonly overlay: Overlay;
  /** `undefined` while more may be added. */
  readonly globalPipes: readonly unknown[] | undefined;
  /** Nest builds such a handler at its first request, from the metadata of that time. */
  isScoped(handler: Handler): boolean;
}

/** The pipes of the controller and the method. */
export function sharedPipes({ Class, fn }: Handler): unknown[] {
  return [Class, fn].flatMap((target) => written<unknown[]>(METHOD.pipes, target) ?? []);
}

/** The inputs that only a spec checks. */
export function specOnlyInputs({ routes }: Handler): ParsedInput[] {
  return routes.flatMap(({ inputs }) => inputs.filter(isParsed).filter((input) => !hasOtherRules(input)));
}

/** swc emits the constant for a type of the same name. */
function isSpec(type: unknown): boolean {
  if (typeof type === 'function' && type.prototype) return false;
  return isChecker(type) || !!Object(type)['~standard'] || (isFieldsMap(type) && Object.values(type).some(isSpec));
}

export class Binding {
  readonly handler: Handler;
  /** By the type of Nest's context. */
  readonly endpoints = new Map<string, Endpoint>();
  readonly isPiped: boolean;
  readonly #setting: Setting;
  /** The pipes that every parameter goes through, if they are known. */
  readonly #pipes: readonly unknown[] | undefined;

  constructor(handler: Handler, setting: Setting) {
    const isKnown = handler.routes.every(({ transport }) => transport.knowsPipes);
    this.handler = handler;
    this.#setting = setting;
    this.#pipes = isKnown && setting.globalPipes ? [...setting.globalPipes, ...sharedPipes(handler)] : undefined;
    for (const route of handler.routes) this.endpoints.set(route.transport.type, this.#endpointOf(route));
    const all = [...this.endpoints.values()];
    const needsPipe = ({ input }: InputReader): boolean =>
      this.#mayMeetPipes(input) || hasOtherRules(input) || !!input.origin.isReadByNest;
    this.isPiped = all.some(
      ({ readers, others }) =>
        readers.size > 0 &&
        (others.size > 0 || all.length > 1 || setting.isScoped(handler) || [...readers.values()].some(needsPipe)),
    );
  }

  /** Whether an interceptor has anything to do around the handler. */
  get isIntercepted(): boolean {
    const { guarded } = this.handler;
    return this.isPiped || !!guarded?.has('requires') || !!(this.#setting.options.stripResults && guarded?.returns);
  }

  /** Lays the entries and the types over those that were written. */
  install(): void {
    const { Class, key, entries, types } = this.handler;
    const { overlay } = this.#setting;
    if ([...this.endpoints.values()].some(({ readers }) => readers.size > 0)) {
      overlay.set(
        ENTRIES,
        Object.assign({}, ...Object.entries(entries).map(([name, entry]) => this.#entriesFor(name, entry))),
        Class,
        key,
      );
    } else overlay.reveal(ENTRIES, Class, key);

    const hidden = this.#hiddenTypes();
    const shown = types?.map((type, index) => (isSpec(type) || hidden.includes(index) ? Object : type));
    if (shown?.some((type, index) => type !== types?.[index]))
      overlay.set(PARAMETER_TYPES, shown, Class.prototype, key);
    else overlay.reveal(PARAMETER_TYPES, Class.prototype, key);
  }

  /** `ValidationPipe` leaves a parameter of the type `Object` alone. */
  #hiddenTypes(): number[] {
    if (!this.isPiped || this.handler.routes.some(({ transport }) => transport.readsTypes)) return [];
    const meetsValidationPipe = ({ entry, origin, type }: ParsedInput): boolean => {
      // It converts a primitive only in a query or a path.
      const isPrimitive = type === String || type === Number || type === Boolean;
      if (origin.skipsPipes || (isPrimitive && origin.in === 'body')) return false;
      return !this.#pipes || [...this.#pipes, ...(entry.pipes ?? [])].some(isValidationPipe);
    };
    return specOnlyInputs(this.handler)
      .filter(meetsValidationPipe)
      .map(({ index }) => index);
  }

  #mayMeetPipes({ entry }: ParsedInput): boolean {
    return !this.#pipes || ![...this.#pipes, ...(entry.pipes ?? [])].every(isIdle);
  }

  #endpointOf(route: Route): Endpoint {
    const { handler } = this;
    const { strip, exceptionFactory } = this.#setting.options;
    const readers = route.inputs.filter(isParsed).map((input) => new InputReader(handler, input, strip));
    const isReworked = ({ input }: InputReader): boolean =>
      !input.origin.binary && !input.origin.skipsPipes && (this.#mayMeetPipes(input) || hasOtherRules(input));
    return {
      handler,
      route,
      exceptionFactory,
      readers: new Map(readers.map((reader) => [reader.input.index, reader])),
      others: new Map(readers.length > 0 ? this.#othersOf(route) : []),
      reworked: strip ? readers.filter(isReworked) : [],
    };
  }

  /** The parameters that the client does not fill and that have a spec, as far as their values can be seen. */
  #othersOf({ transport, inputs }: Route): [number, Node][] {
    const { handler } = this;
    return Object.entries(handler.entries).flatMap(([key, { index, factory }]): [number, Node][] => {
      const isSeen = factory || !transport.readOther || transport.readOther(typeOf(key));
      const isOther = isSeen && handler.guarded?.hasSpecAt(index) && !inputs.some((input) => input.index === index);
      const node = isOther && guardNodeAt(handler, index);
      return node ? [[index, node]] : [];
    });
  }

  #entriesFor(name: string, entry: Entry): Entries {
    const { index } = entry;
    const all = [...this.endpoints.values()];
    const endpoint = all.find(({ readers, others }) => readers.has(index) || others.has(index));
    const reader = endpoint?.readers.get(index);
    // A copy, because Swagger leaves out the entries that a subclass shares with its parent.
    if (!endpoint) return { [name]: { ...entry } };
    if (reader && !this.isPiped) return customEntry(index, this.#direct(endpoint, reader));
    if (reader?.input.origin.skipsPipes) return createSlot(index).entries;
    const classes = new Set(
      reader && endpoint.route.transport.readsTypes && !hasOtherRules(reader.input) ? [reader.input.type] : [],
    );
    const pipes = (entry.pipes ?? []).map((pipe) => (classes.size > 0 ? shielded(pipe, classes) : pipe));
    return { [name]: { ...entry, pipes: [...pipes, this.#lastPipe(endpoint, index)] } };
  }

  #direct(endpoint: Endpoint, reader: InputReader): (context: ExecutionContext) => unknown {
    const { index } = reader.input;
    const isAlone = endpoint.readers.size === 1 && !this.isIntercepted;
    return (context) => {
      const args = context.getArgs();
      return (isAlone ? new Call(endpoint, args) : currentCall(endpoint, args)).take(index, reader.raw(args));
    };
  }

  #lastPipe(first: Endpoint, index: number): PipeTransform {
    return {
      transform: (value) => {
        const scope = callScope.getStore();
        const endpoint = scope && this.endpoints.get(scope.type);
        return (endpoint ? currentCall(endpoint, scope.args) : new Call(first, [], true)).take(index, value);
      },
    };
  }
}

/** Installs the bindings. A function gets one interceptor, for all the classes that inherit it. */
export function installAll(bindings: readonly Binding[], { overlay, options }: Setting): void {
  const byFunction = new Map<object, Binding[]>();
  for (const binding of bindings) {
    binding.install();
    byFunction.set(binding.handler.fn, [...(byFunction.get(binding.handler.fn) ?? []), binding]);
  }
  for (const [fn, all] of byFunction) {
    const intercepted = all.filter(({ isIntercepted }) => isIntercepted);
    const own = written<unknown[]>(METHOD.interceptors, fn) ?? [];
    if (intercepted.length > 0)
      overlay.set(METHOD.interceptors, [...own, new HandlerInterceptor(intercepted, options)], fn);
    else overlay.reveal(METHOD.interceptors, fn);
  }
}
