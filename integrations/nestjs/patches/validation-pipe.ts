// The types that Nest is shown for a handler's parameters. `ValidationPipe` leaves one of the type `Object` alone.
import { isChecker, isFieldsMap } from '../../../src/checkers/spec.js';
import { type Handler, isParsed, type ParsedInput } from '../handler.js';
import { PARAMETER_TYPES } from '../internals.js';
import { hasOtherRules, isValidationPipe } from '../start-up/pipes.js';
import type { Overlay } from './overlay.js';

/** The inputs that only a spec checks. */
export function specOnlyInputs({ routes }: Handler): ParsedInput[] {
  return routes.flatMap(({ inputs }) => inputs.filter(isParsed).filter((input) => !hasOtherRules(input)));
}

/** swc emits the constant for a type of the same name. */
function isSpec(type: unknown): boolean {
  if (typeof type === 'function' && type.prototype) return false;
  return isChecker(type) || !!Object(type)['~standard'] || (isFieldsMap(type) && Object.values(type).some(isSpec));
}

/** `pipes` are those that every parameter goes through, or `undefined` if they may be any. */
export function shownTypes(
  handler: Handler,
  pipes: readonly unknown[] | 'no pipes' | undefined,
): unknown[] | undefined {
  const meetsValidationPipe = ({ entry, origin, type }: ParsedInput): boolean => {
    // It converts a primitive only in a query or a path.
    const isPrimitive = type === String || type === Number || type === Boolean;
    if (origin.skipsPipes || (isPrimitive && origin.in === 'body')) return false;
    return !pipes || [...pipes, ...(entry.pipes ?? [])].some(isValidationPipe);
  };
  const mayHide = pipes !== 'no pipes' && !handler.routes.some(({ transport }) => transport.readsTypes);
  const hidden = mayHide ? specOnlyInputs(handler).filter(meetsValidationPipe) : [];
  return handler.types?.map((type, at) => (isSpec(type) || hidden.some(({ index }) => index === at) ? Object : type));
}

export function showTypes(
  { host, key, types }: Handler,
  shown: readonly unknown[] | undefined,
  overlay: Overlay,
): void {
  if (shown?.some((type, index) => type !== types?.[index])) overlay.set(PARAMETER_TYPES, shown, host.prototype, key);
  else overlay.reveal(PARAMETER_TYPES, host.prototype, key);
}
