// Specs from `design:paramtypes`. Compilers disagree on much of it, and a valid call must never be refused.

import { createChecker } from '../../src/checkers/checker.js';
import { array } from '../../src/checkers/objects.js';
import { leafKind } from '../../src/engine/leaf.js';
import { mistake } from '../../src/options.js';
import type { Checker } from '../../src/types.js';
import { tagOf } from '../../src/values.js';
import { type Declaration, positionCount, readParameter, withParameters } from '../declare/declaration.js';
import type { Member, MemberKey } from '../declare/member.js';
import { type Signature, signatureOf } from '../declare/signature.js';
import { ownMetadata } from './metadata.js';

/** A primitive, or its box: the types `string` and `String` are emitted alike. */
function primitive(name: string, also = ''): Checker {
  const expected = name.toLowerCase();
  const test = (value: unknown): boolean => {
    const type = typeof value;
    return type === expected || type === also || tagOf.call(value) === `[object ${name}]`;
  };
  return createChecker(leafKind({ definition: { type: expected as 'string' }, expected, test }));
}

/** Classes are left out because they are structural. `Number` takes NaN, and bigints, which Babel emits as it. */
const CHECKERS = new Map<unknown, Checker>([
  [String, primitive('String')],
  [Number, primitive('Number', 'bigint')],
  [Boolean, primitive('Boolean')],
  [Symbol, primitive('Symbol')],
  [Array, array],
]);

export function emittedTypes(target: object, key: MemberKey): unknown[] | undefined {
  return ownMetadata('design:paramtypes', target, key);
}

/**
 * How far the compiler's parameter indexes are ahead of the real ones: Babel and Deno count a `this:` parameter.
 * Gives `undefined` if the emitted types cannot be lined up with the source.
 */
export function indexShift(types: unknown[] | undefined, signature: Signature | undefined): number | undefined {
  if (!types || !signature) return undefined;
  const surplus = types.length - signature.names.length - (signature.hasRest ? 1 : 0);
  // With `arguments` in play, a surplus may as well be a rest or a default that was compiled away.
  return surplus === 0 || (surplus === 1 && !signature.usesArguments) ? surplus : undefined;
}

export function refuseInference(where: string): never {
  return mistake(where, 'inferTypes needs experimentalDecorators and emitDecoratorMetadata, and no types were emitted');
}

/** The declaration with an optional check for each parameter that has no spec. */
export function withInferredTypes(
  declaration: Declaration,
  member: Member,
  target: object,
  key: MemberKey,
): Declaration {
  const { parameters = [], nodes, options, isInert } = declaration;
  if (!options.inferTypes || isInert) return declaration;
  const [where, { written }] = [member.name(), member];
  const types = emittedTypes(target, key) ?? refuseInference(where);
  const signature = signatureOf(written);
  const shift = indexShift(types, signature);
  if (!signature || shift === undefined)
    mistake(where, 'inferTypes cannot match the emitted types to the parameters; give it specs');
  // A rest parameter is left out, and so is whatever the `rest` option covers.
  const count = Math.min(signature.names.length, nodes.rest ? positionCount(declaration) : Infinity);
  const inferred = types.slice(shift).flatMap((type, index) => {
    const checker = index < count && !parameters.some((given) => given.index === index) && CHECKERS.get(type);
    return checker ? [{ ...readParameter(where, index, checker), origin: 'type' as const }] : [];
  });
  return withParameters(declaration, inferred);
}
