// `PropguardPipe`. Alone it uses nothing of Nest's but what `transform` is given.
import type { ArgumentMetadata, PipeTransform } from '@nestjs/common';
import { refuseDev } from '../../../src/checkers/checker.js';
import { dtoNode, toNode } from '../../../src/checkers/spec.js';
import { type Node, rechain } from '../../../src/engine/node.js';
import { under } from '../../../src/errors/fault.js';
import { isGivenAsUndefined, readOptions } from '../../../src/options.js';
import { verifyDefaults } from '../../../src/parse/index.js';
import { internalKey } from '../../../src/shared.js';
import type { Given } from '../../../src/types.js';
import type { ParsedInput } from '../handler.js';
import { PIPE_RULES, type PipeSetUp, type PropguardPipeOptions } from '../options.js';
import { http, originToldAs } from '../transports/http.js';
import { nameOf } from '../transports/transport.js';
import { callScope } from './call.js';
import { InputReader, Refused } from './reader.js';
import { refuseArguments } from './refusal.js';

const WHERE = 'PropguardPipe';

/** The key of a pipe's state. A `#private` field would be out of reach where Nest has put a proxy around the pipe. */
const STATE = Symbol('PropguardPipe');

/** The `data` of a parameter that the module has parsed before any pipe. */
export const PARSED = internalKey('parsed');

interface State extends PipeSetUp {
  /** By spec, and then by what Nest has told of the parameter. They hold for one value of `defaults`. */
  readers?: { readonly defaults: unknown; readonly byNode: WeakMap<Node, Map<string, InputReader>> };
}

/** `undefined` for any other pipe. */
export function setUpOf(pipe: unknown): PipeSetUp | undefined {
  return Object(pipe)[STATE];
}

function readerOf(state: State, node: Node, { type, data, metatype }: ArgumentMetadata): InputReader {
  const { defaults } = state;
  if (!state.readers || state.readers.defaults !== defaults) state.readers = { defaults, byNode: new WeakMap() };
  const readers = state.readers.byNode.get(node) ?? new Map<string, InputReader>();
  const name = nameOf({ data });
  const key = `${type} ${name ?? ''}`;
  let reader = readers.get(key);
  if (!reader) {
    const input: ParsedInput = {
      index: 0,
      entry: { index: 0 },
      origin: originToldAs(type, name),
      type: metatype,
      node: state.node ?? rechain(node, { presence: 'required' }),
      specFrom: state.node ? 'pipe' : 'class',
    };
    reader = new InputReader({ where: WHERE, guarded: undefined, defaults: defaults ?? (() => ({})) }, input, state);
    state.readers.byNode.set(node, readers.set(key, reader));
  }
  return reader;
}

function parseAlone(state: State, value: unknown, metadata: ArgumentMetadata): unknown {
  const isCovered = state.customDecorators || ['body', 'query', 'param'].includes(metadata.type);
  const node = state.node ?? (isCovered ? dtoNode(metadata.metatype) : undefined);
  if (!node || node.isDev) return state.otherwise ? state.otherwise.transform(value, metadata) : value;
  const reader = readerOf(state, node, metadata);
  const parsed = reader.read([value], value);
  if (!(parsed instanceof Refused)) return parsed;

  const transport = callScope.getStore()?.call?.endpoint.route.transport ?? http;
  const callee = { handler: { name: WHERE, guarded: undefined }, route: { transport, inputs: [reader.input] } };
  const faults = parsed.faults.map((fault) => under(0, fault));
  return refuseArguments(callee, reader.options, faults, [value]).then((exception) => Promise.reject(exception));
}

function hasSameSpec({ specFrom, type, pipe }: ParsedInput, _at: number, [first]: readonly ParsedInput[]): boolean {
  return specFrom === first?.specFrom && pipe === first?.pipe && (specFrom === 'pipe' || type === first?.type);
}

/** Parses each input whose type is a DTO class, and refuses a bad one with a 400. */
export class PropguardPipe implements PipeTransform {
  /**
   * A pipe to stand where `ValidationPipe` stood: globally, or on a controller, a method or a parameter.
   *
   * @example
   * app.useGlobalPipes(new PropguardPipe({ strip: true }));
   */
  constructor(given?: Given<PropguardPipeOptions>) {
    const {
      spec,
      otherwise,
      customDecorators = false,
      ...options
    } = readOptions<PropguardPipeOptions>(WHERE, given, PIPE_RULES);
    const node = spec || isGivenAsUndefined(given, 'spec') ? toNode(spec, WHERE) : undefined;
    if (node) {
      refuseDev(WHERE, node);
      verifyDefaults(WHERE, node);
    }
    const isDto = !!dtoNode(spec);
    const isOverridden = this.transform !== PropguardPipe.prototype.transform;
    const state: State = { options, node, isDto, otherwise, customDecorators, isOverridden };
    Object.defineProperty(this, STATE, { value: state, configurable: true });
  }

  /** Gives the parsed value, or a promise that rejects with the exception. */
  transform(value: unknown, metadata: ArgumentMetadata): unknown {
    if (metadata.data === (PARSED as unknown)) return value;
    const state = setUpOf(this) as State;
    const call = callScope.getStore()?.call;
    const indexes = call?.indexesFor(metadata) ?? [];
    const inputs = indexes.map((index) => call?.endpoint.readers.get(index)?.input);
    const isModules = inputs.every((input) => input && (!state.node || input.pipe === state));
    const isAwaited = (index: number): unknown => call?.awaits(index) && call.mayBeAt(index, state, value);
    if (!isModules || !indexes.some(isAwaited)) return parseAlone(state, value, metadata);
    // Parameters that look alike and have different specs are left to the module's last pipe, which can tell them apart.
    return (inputs as ParsedInput[]).every(hasSameSpec) ? call?.atPipe(state, indexes, value) : value;
  }
}
