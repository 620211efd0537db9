// The only door from the integrations into decorators/: what they need to know of a guarded method, and of a refusal.
import { findGuarded, positionsOf } from '../decorators/attach/get-contract.js';
import { chainOf } from '../decorators/attach/registry.js';
import { argumentRules } from '../decorators/call/arguments.js';
import { modeOf } from '../decorators/call/mode.js';
import { keepViolations, violate, violationOf } from '../decorators/call/violation.js';
import { summary } from '../decorators/call/violation-text.js';
import { checksRest, type Declaration, hasSpecAt, positionCount } from '../decorators/declare/declaration.js';
import { kindOf, liveGuards, type Member, tallyOf } from '../decorators/declare/member.js';
import { type Signature, signatureOf } from '../decorators/declare/signature.js';
import { everyNode } from '../src/checkers/all.js';
import type { Node } from '../src/engine/node.js';
import type { Issue } from '../src/errors/classes.js';
import type { Fault } from '../src/errors/fault.js';
import { GuardError, type Phase } from '../src/errors/guard-error.js';
import { toIssue } from '../src/errors/issues.js';
import { isClass } from '../src/values.js';

export { writtenOf } from '../decorators/attach/registry.js';
export { countTrial } from '../decorators/call/mode.js';
export { keepViolations } from '../decorators/call/violation.js';
export type { Callable } from '../decorators/declare/declaration.js';

/** A guarded function or member, under the guards that count. */
export class Guarded {
  readonly names: readonly (string | undefined)[];
  /** The whole check of each position. */
  readonly nodes: readonly Node[];
  readonly returns: Node | undefined;
  readonly yields: Node | undefined;
  readonly #member: Member;
  readonly #guards: readonly Declaration[];
  #strictPart: Guarded | undefined;

  constructor(member: Member, guards: readonly Declaration[]) {
    const nodeOf = (name: 'returns' | 'yields'): Node | undefined => {
      const all = [...new Set(guards.flatMap(({ nodes }) => nodes[name] ?? []))];
      return all.length > 0 ? everyNode(all) : undefined;
    };
    ({ names: this.names, nodes: this.nodes } = positionsOf(member.written, guards));
    this.returns = nodeOf('returns');
    this.yields = nodeOf('yields');
    this.#member = member;
    this.#guards = guards;
  }

  /** The name in its errors. */
  get name(): string {
    return this.#member.name();
  }

  get description(): string | undefined {
    return this.#guards.findLast(({ options }) => options.description)?.options.description;
  }

  get signature(): Signature | undefined {
    return signatureOf(this.#member.written);
  }

  get form(): { readonly isAsync: boolean; readonly isGenerator: boolean; readonly isSetter: boolean } {
    const { written, isSetter } = this.#member;
    const kind = kindOf(written);
    return { ...kind, isAsync: kind.isAsync || this.has('async'), isSetter };
  }

  /** It is a class, and so is called with `new`. */
  get isConstructor(): boolean {
    const { written, decorations } = this.#member;
    return isClass(written) || decorations.some(({ shown }) => shown);
  }

  /** How many arguments a call needs: up to the last with a spec, or the last before a default. */
  get arity(): number {
    return Math.max(Math.min(this.#member.written.length, this.nodes.length), ...this.#guards.map(positionCount));
  }

  /** The check of each argument past the positions, if they have a spec. */
  get rest(): Node | undefined {
    if (!this.#guards.some(checksRest)) return undefined;
    return everyNode(this.#guards.flatMap((guard) => argumentRules(guard, this.#member.written).rest));
  }

  /** The guards that refuse a bad call under today's modes, if there are others. */
  get strictPart(): Guarded | undefined {
    const strict = this.#strictGuards();
    if (strict.length === this.#guards.length) return undefined;
    const isKnown = this.#strictPart && this.#strictPart.#guards.length === strict.length;
    if (!isKnown) this.#strictPart = new Guarded(this.#member, strict);
    return this.#strictPart;
  }

  has(option: 'isExact' | 'names' | 'requires' | 'async'): boolean {
    return this.#guards.some(({ options }) => options[option]);
  }

  /** Whether the user has written a spec for the position, as opposed to a type that a guard has read. */
  hasSpecAt(at: number): boolean {
    return this.#guards.some((guard) => hasSpecAt(guard, at));
  }

  /** Whether a guard checks the position by its DTO class. */
  hasClassAt(at: number): boolean {
    return this.#guards.some(({ parameters }) =>
      parameters?.some(({ index, origin }) => origin === 'class' && index === at),
    );
  }

  /** Whether the error is a violation of one of these guards. */
  owns(error: unknown): boolean {
    const violation = violationOf(error);
    const isCounted = !violation?.options.devOnly || this.#guards.some(({ options }) => options.devOnly);
    return violation?.member?.callbacks === this.#member.callbacks && isCounted;
  }

  /** The error that the guard would throw for these faults of its arguments. It is reported as any violation is. */
  refuse(faults: readonly Fault[], args: readonly unknown[]): Error | undefined {
    const at = faults[0]?.path?.key as number;
    const strict = this.#strictGuards();
    const guard = strict.findLast(({ parameters }) => parameters?.some(({ index }) => index === at)) ?? strict.at(-1);
    if (!guard) return undefined;
    const { options } = guard;
    const common = {
      tally: tallyOf(this.#member, guard),
      member: this.#member,
      method: this.name,
      names: this.names,
      anchor: this.refuse,
    };
    return violate({ ...common, options, phase: 'arguments', faults, args });
  }

  #strictGuards(): Declaration[] {
    return this.#guards.filter(({ options }) => modeOf(options, this.name) === 'throw');
  }
}

/** The own and inherited keys under which a method may stand. */
export function memberKeys(target: object): (string | symbol)[] {
  const keys = new Set([...chainOf(target)].flatMap((holder) => Reflect.ownKeys(holder)));
  keys.delete('constructor');
  return [...keys];
}

/** A guarded function, or a member of `target`. What must work alike in production leaves dev-only guards out. */
export function readGuarded(
  target: unknown,
  key: unknown,
  { withDevOnly }: { withDevOnly: boolean },
): Guarded | undefined {
  const found = findGuarded(target, key);
  const guards = found?.decorations.flatMap(liveGuards).filter(({ options }) => withDevOnly || !options.devOnly);
  // A class that has only an invariant has no guard of its arguments.
  const hasInvariant = withDevOnly && found?.decorations.some(({ shown }) => shown);
  if (!found || !guards || (guards.length === 0 && !hasInvariant)) return undefined;
  keepViolations();
  return new Guarded(found.member, guards);
}

/** Why a guard has thrown an error. */
export interface Refusal {
  readonly phase: Phase;
  readonly faults: readonly Fault[];
  /** For the caller's phases. */
  readonly args?: readonly unknown[] | undefined;
  /** The user's string that stands for the whole refusal. */
  readonly ownMessage: string | undefined;
}

/** The refusal that an error was thrown for, be it a GuardError or the user's own. */
export const refusalOf: (error: unknown) => Refusal | undefined = violationOf;

/** Issues for someone outside the program: no preview of a value, and no word about the source. */
export function publicIssues(faults: readonly Fault[], phase: Phase = 'arguments'): Issue[] {
  return faults.map((fault) => {
    const issue = toIssue(fault, false);
    if (fault.ownError) return issue;
    if (fault.problem.isForeign) return { ...issue, message: fault.problem.detail ?? issue.message };
    return issue.message === `${phase} returned false`
      ? { ...issue, message: `a ${phase === 'requires' ? 'precondition' : 'condition'} does not hold` }
      : issue;
  });
}

/** The same GuardError with only its public issues in the message. Any other error stays as it is. */
export function publicError(error: unknown): unknown {
  const violation = violationOf(error);
  if (!violation || !(error instanceof GuardError) || violation.ownMessage) return error;
  const issues = publicIssues(violation.faults, violation.phase).map((issue, index) => ({
    ...error.issues[index],
    ...issue,
  }));
  const message = summary({ ...violation, faults: [], note: undefined }, issues, Infinity);
  return new GuardError(message, issues, error.method, error.phase, error.mode);
}
