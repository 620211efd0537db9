// Tells the forms of `@guard` and the two decorator styles apart.
import { dtoNode } from '../../src/checkers/spec.js';
import { demand, FUNCTION, mistake } from '../../src/options.js';
import type { Class } from '../call/construction.js';
import { type Declaration, declare } from '../declare/declaration.js';
import type { GuardDecorator } from '../types/decorators.js';
import { guardClass } from './class.js';
import { guardLegacyMethod } from './legacy-method.js';
import { guardStandardMember } from './standard-method.js';

function isContext(value: unknown): value is DecoratorContext {
  return typeof (value as DecoratorContext | undefined)?.addInitializer === 'function';
}

function isKey(value: unknown): value is PropertyKey {
  return typeof value === 'string' || typeof value === 'symbol' || typeof value === 'number';
}

function apply(declaration: Declaration, [target, second, descriptor]: unknown[]): unknown {
  if (isContext(second)) {
    return second.kind === 'class'
      ? guardClass(declaration, target as Class, second)
      : guardStandardMember(declaration, target, second);
  }
  if (typeof descriptor === 'number') mistake('@guard', 'it is on a parameter; use @arg there');
  if (isKey(second)) {
    const key = typeof second === 'number' ? String(second) : second;
    return guardLegacyMethod(declaration, target as object, key, descriptor as PropertyDescriptor | undefined);
  }
  demand('@guard', 'what it decorates', target, ['a class or a member of one', FUNCTION[1]]);
  return guardClass(declaration, target as Class) ?? target;
}

/** `guard`, for the main entry or for `propguard/dev`. */
export function guardFor(isFromDev: boolean): GuardDecorator {
  return ((...args: unknown[]): unknown => {
    const [first, second] = args;
    const isList = Array.isArray(first);
    const isSchema = typeof first === 'function' && '~standard' in first && !dtoNode(first);
    if (!isList && !isSchema && (typeof first === 'function' || isContext(second) || isKey(second))) {
      return apply(declare('@guard', undefined, undefined, isFromDev), args);
    }
    if (args.length > 2) mistake('@guard', 'it takes an array of specs and an options object, no more');
    const hasList = isList || isSchema || second !== undefined;
    const declaration = declare('@guard', hasList ? first : undefined, hasList ? second : first, isFromDev);
    return (...site: unknown[]) => apply(declaration, site);
  }) as GuardDecorator;
}
