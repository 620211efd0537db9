// Keeps `ValidationPipe` off the inputs that only a spec checks. It leaves one of the type `Object` alone.
import { type ArgumentMetadata, type PipeTransform, ValidationPipe } from '@nestjs/common';
import { isChecker, isFieldsMap } from '../../../src/checkers/spec.js';
import { type Handler, isParsed, type ParsedInput } from '../handler.js';
import { hasOtherRules, isValidationPipe } from '../start-up/pipes.js';

/** The inputs that only a spec checks. */
export function specOnlyInputs({ inputs }: Handler): ParsedInput[] {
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
