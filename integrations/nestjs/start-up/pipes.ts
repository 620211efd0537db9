// What the pipes of an application do, as far as that can be told: `ValidationPipe` with class-validator, and their like.
import { type ArgumentMetadata, type PipeTransform, ValidationPipe } from '@nestjs/common';
import type { Input } from '../handler.js';
import { PropguardPipe, setUpOf } from '../request/pipe.js';

interface Rule {
  readonly type: string;
  readonly propertyName: string;
}

/** The rules that class-validator has for a class. It keeps them in a global, so it need not be imported. */
export function classValidatorRules(type: unknown): readonly Rule[] {
  const storage = Reflect.get(globalThis, 'classValidatorMetadataStorage');
  return (typeof type === 'function' && storage?.getTargetValidationMetadatas(type, '', true, false)) || [];
}

/** Whether the input carries another validator's rules, which a pipe may apply. */
export function hasOtherRules({ type, entry }: Pick<Input, 'type' | 'entry'>): boolean {
  return !!entry.schema || classValidatorRules(type).length > 0 || !!Object(type).isZodDto;
}

/** A pipe is given as an instance, or as a class that Nest makes one of. */
function membersOf(pipe: unknown): Record<string, unknown> {
  return Object(typeof pipe === 'function' ? pipe.prototype : pipe);
}

export function isValidationPipe(pipe: unknown): boolean {
  const members = membersOf(pipe);
  return members === (ValidationPipe.prototype as object) || members instanceof ValidationPipe;
}

/** An instance of `PropguardPipe`, or of a subclass that keeps its `transform`. */
export function isStockPropguardPipe(pipe: unknown): boolean {
  return !!setUpOf(pipe) && membersOf(pipe).transform === PropguardPipe.prototype.transform;
}

/** Whether the pipe leaves the value of a custom parameter as it is, and is only about rules that are not there. */
export function isIdle(pipe: unknown): boolean {
  const members = membersOf(pipe);
  if (members.validateCustomDecorators || members.expectedType) return false;
  if (Object(members.constructor).name === 'StandardSchemaValidationPipe') return true;
  const stock = membersOf(ValidationPipe);
  // The options of a subclass that is given as a class are not known.
  const isKnown = typeof pipe !== 'function' || pipe === ValidationPipe;
  return (
    isValidationPipe(pipe) &&
    isKnown &&
    members.transform === stock.transform &&
    members.toValidate === stock.toValidate
  );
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
