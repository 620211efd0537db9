// Keeps `ValidationPipe` off the inputs that only a spec checks. It leaves one of the type `Object` alone.
import { type ArgumentMetadata, type PipeTransform, ValidationPipe } from '@nestjs/common';
import { isChecker, isFieldsMap } from '../../../src/checkers/spec.js';
import { type Handler, isParsed, type ParsedInput } from '../handler.js';
import { METHOD } from '../internals.js';
import type { Bound } from '../request/interceptor.js';
import { hasOtherRules, isValidationPipe } from '../start-up/pipes.js';
import { graphql } from '../transports/graphql.js';
import { type Overlay, written } from './overlay.js';

/** The inputs that only a spec checks. */
function specOnlyInputs({ inputs }: Handler): ParsedInput[] {
  return inputs.filter(isParsed).filter((input) => !hasOtherRules(input));
}

/** swc emits the constant for a type of the same name. */
function isSpec(type: unknown): boolean {
  if (typeof type === 'function' && type.prototype) return false;
  return isChecker(type) || !!Object(type)['~standard'] || (isFieldsMap(type) && Object.values(type).some(isSpec));
}

/** The types that Nest is shown. `pipes` are those that every parameter goes through, or `undefined` if they may be any. */
export function shownTypes(handler: Handler, isPiped: boolean, pipes?: readonly unknown[]): unknown[] | undefined {
  const meetsValidationPipe = ({ entry, origin, type }: ParsedInput): boolean => {
    // It converts a primitive only in a query or a path.
    const isPrimitive = type === String || type === Number || type === Boolean;
    if (origin.skipsPipes || (isPrimitive && origin.in === 'body')) return false;
    return !pipes || [...pipes, ...(entry.pipes ?? [])].some(isValidationPipe);
  };
  const mayHide = isPiped && !handler.routes.some(({ transport }) => transport.readsTypes);
  const hidden = mayHide ? specOnlyInputs(handler).filter(meetsValidationPipe) : [];
  return handler.types?.map((type, at) => (isSpec(type) || hidden.some(({ index }) => index === at) ? Object : type));
}

const shields = new WeakSet<object>();

/** The pipe, or for an instance of `ValidationPipe` one that hands it these types as `Object`, which it skips. */
export function shielded(pipe: unknown, types: ReadonlySet<unknown>): unknown {
  if (!(pipe instanceof ValidationPipe) || shields.has(pipe)) return pipe;
  const transform = (value: unknown, metadata: ArgumentMetadata): unknown =>
    pipe.transform(value, types.has(metadata.metatype) ? { ...metadata, metatype: Object } : metadata);
  const shield: PipeTransform = Object.assign(Object.create(pipe), { transform });
  shields.add(shield);
  return shield;
}

/** GraphQL needs the types of a resolver's parameters, so there it is `ValidationPipe` that is kept from them. */
export function shieldResolvers(bindings: readonly Bound[], globalPipes: unknown[], overlay: Overlay): void {
  const piped = bindings.filter(({ isPiped, endpoints }) => isPiped && endpoints.has(graphql.type));
  const resolvers = piped.map(({ handler }) => handler);
  const types = new Set(resolvers.flatMap(specOnlyInputs).map(({ type }) => type));
  for (const type of [String, Number, Boolean, Object, Array]) types.delete(type);
  if (types.size === 0) return;
  const shield = (pipes: readonly unknown[]): unknown[] => pipes.map((pipe) => shielded(pipe, types));
  globalPipes.splice(0, Infinity, ...shield(globalPipes));
  for (const target of resolvers.flatMap(({ Class, fn }) => [Class, fn])) {
    const pipes = written<unknown[]>(METHOD.pipes, target);
    if (pipes) overlay.set(METHOD.pipes, shield(pipes), target);
  }
}
