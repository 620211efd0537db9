// Specs from the DTO classes among a member's emitted parameter types.
import { dtoNode } from '../../src/checkers/spec.js';
import { rechain } from '../../src/engine/node.js';
import { type Declaration, hasSpecAt, type Parameter } from '../declare/declaration.js';
import type { Member, MemberKey } from '../declare/member.js';
import { signatureOf } from '../declare/signature.js';
import { emittedTypes, indexShift } from './infer-types.js';

/** A parameter for each DTO class that is the type of one without a spec in `own` or in the `others`. */
export function dtoParameters(
  own: Declaration,
  others: readonly Declaration[],
  member: Member,
  target: object,
  key: MemberKey,
): Parameter[] {
  const types = emittedTypes(target, key);
  if (!types?.some(dtoNode)) return [];
  const signature = signatureOf(member.written);
  // tsc emits the type of a rest parameter's items, and swc does not.
  const shift = indexShift(types, signature);
  const count = signature?.hasRest && shift !== undefined ? signature.names.length : Infinity;
  return types.slice(shift).flatMap((spec, index) => {
    const node = index < count && ![own, ...others].some((guard) => hasSpecAt(guard, index)) && dtoNode(spec);
    if (!node) return [];
    if (node.isDev && !own.options.devOnly) {
      const why = "its class is from 'propguard/dev', and so is empty in production";
      console.warn(`propguard: ${member.name()}() does not check parameter ${index + 1}; ${why}`);
      return [];
    }
    // `dto?: X` is emitted like `dto: X`.
    return [
      { index, spec, node: rechain(node, { presence: 'optional' }), options: {}, isFieldsMap: false, origin: 'class' },
    ];
  });
}
