// What the pipes of an application do, as far as that can be told: `ValidationPipe` with class-validator, and their like.
import { DefaultValuePipe, ParseArrayPipe, ValidationPipe } from '@nestjs/common';
import { dtoNode } from '../../../src/checkers/spec.js';
import type { Input } from '../handler.js';
import type { ReadOptions } from '../options.js';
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

/** A pipe or an interceptor is given as an instance, or as a class that Nest makes one of. */
export function membersOf(pipe: unknown): Record<string, unknown> {
  return Object(typeof pipe === 'function' ? pipe.prototype : pipe);
}

export function isOfClass(pipe: unknown, Class: abstract new (...args: never[]) => unknown): boolean {
  const members = membersOf(pipe);
  return members === Class.prototype || members instanceof Class;
}

export function isValidationPipe(pipe: unknown): boolean {
  return isOfClass(pipe, ValidationPipe);
}

export function isPropguardPipe(pipe: unknown): boolean {
  return isOfClass(pipe, PropguardPipe);
}

/** An instance of `PropguardPipe`, or of a subclass that keeps its `transform`. */
export function isStockPropguardPipe(pipe: unknown): boolean {
  return !!setUpOf(pipe) && membersOf(pipe).transform === PropguardPipe.prototype.transform;
}

/** The options of the `PropguardPipe`s among these. A later one's win. */
export function optionsOf(pipes: readonly unknown[]): ReadOptions {
  return Object.assign({}, ...pipes.map((pipe) => setUpOf(pipe)?.options));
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

/** Whether the pipe can check an input that has no spec; `undefined` for a pipe of which nothing is known. */
export function canCheck(pipe: unknown, input: Pick<Input, 'type' | 'entry'> & Partial<Input>): boolean | undefined {
  const members = membersOf(pipe);
  const { name } = Object(members.constructor);
  if (isPropguardPipe(pipe)) {
    // The options of a subclass are not known until Nest has made it.
    if (!setUpOf(pipe) && members !== (PropguardPipe.prototype as object)) return undefined;
    const otherwise = setUpOf(pipe)?.otherwise;
    return !!otherwise && canCheck(otherwise, input) !== false;
  }
  if (isOfClass(pipe, DefaultValuePipe)) return false;
  // In a query the items are strings. In a body they may be anything.
  if (isOfClass(pipe, ParseArrayPipe)) return input.origin?.in !== 'body' || !!Object(members.options).items;
  if (name === 'StandardSchemaValidationPipe') return !!input.entry.schema;
  // An application's own pipe for class-validator or zod is nearly always named so.
  if (!isValidationPipe(pipe)) return /valid/i.test(name) || undefined;
  if (classValidatorRules(members.expectedType ?? input.type).length > 0) return true;
  return members.transform === ValidationPipe.prototype.transform ? false : undefined;
}

export function checksCustomParameters(pipe: unknown): boolean {
  return !!membersOf(setUpOf(pipe)?.otherwise ?? pipe).validateCustomDecorators;
}

/** Says so if a pipe is given a DTO class, in which it will find no rules of class-validator's. */
export function skippedDto(pipes: readonly unknown[]): string | undefined {
  for (const pipe of pipes) {
    const { expectedType, options, constructor: Pipe } = membersOf(pipe);
    const type = isOfClass(pipe, ParseArrayPipe) ? Object(options).items : isValidationPipe(pipe) && expectedType;
    if (dtoNode(type))
      return `${Object(Pipe).name} does not apply the spec of ${type.name}; use new PropguardPipe({ spec })`;
  }
  return undefined;
}
