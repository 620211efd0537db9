// Holds what `@arg` says until a guard collects it. A parameter decorator cannot wrap its method.
import { mistake } from '../../src/options.js';
import { internalKey, shared } from '../../src/shared.js';
import type { Parameter } from '../declare/declaration.js';
import type { Member, MemberKey } from '../declare/member.js';
import { type Signature, signatureOf } from '../declare/signature.js';
import { emittedTypes, indexShift } from './infer-types.js';

export interface Pending {
  readonly parameters: Parameter[];
  /** The entry points that its `@arg`s came from: `true` for `propguard/dev`. */
  readonly origins: Set<boolean>;
  isCollected: boolean;
}

const pendings = shared(internalKey('parameters'), () => new WeakMap<Member, Pending>());

/** Whether the member has `@arg`s that no guard has collected. */
export function isWaiting(member: Member | undefined): boolean {
  return !!member && pendings().get(member)?.isCollected === false;
}

export function addParameter(member: Member, parameter: Parameter, isFromDev: boolean): Pending {
  const pending = pendings().get(member) ?? { parameters: [], origins: new Set(), isCollected: false };
  pending.parameters.push(parameter);
  pending.origins.add(isFromDev);
  pendings().set(member, pending);
  return pending;
}

/** How many parameters the source shows, or `Infinity` if it may take more than it shows. */
function declaredCount(signature: Signature | undefined): number {
  if (!signature || signature.usesArguments || (signature.hasRest && signature.names.length === 0)) return Infinity;
  return signature.names.length + (signature.hasRest ? 1 : 0);
}

/** Hands a member's `@arg`s to a guard. */
export function collectParameters(
  member: Member,
  target: object,
  key: MemberKey,
  isFromDev: boolean,
): Parameter[] | undefined {
  const pending = pendings().get(member);
  if (!pending) return undefined;
  pending.isCollected = true;
  if (pending.origins.has(!isFromDev)) {
    mistake(member.name(), "import @guard and @arg both from 'propguard' or both from 'propguard/dev'");
  }
  const signature = signatureOf(member.written);
  const shift = indexShift(emittedTypes(target, key), signature) ?? 0;
  const count = declaredCount(signature);
  const last = Math.max(...pending.parameters.map(({ index }) => index - shift));
  // With an `@arg` past it, `...args` is what a compiler or a wrapper has made of other parameters.
  const restIndex = signature?.hasRest && last === signature.names.length ? last : -1;
  return pending.parameters.map((parameter) => {
    const index = parameter.index - shift;
    if (index < 0 || index >= count) {
      const fix = 'remove its `this:` parameter, turn on emitDecoratorMetadata, or give @guard a list of specs';
      mistake(member.name(), `the compiler put an @arg at index ${parameter.index}, which fits no parameter; ${fix}`);
    }
    return { ...parameter, index, isRest: index === restIndex };
  });
}
