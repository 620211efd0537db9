// What the integrations need to know of a guarded method.
import { findGuarded, liveGuards, positionsOf } from '../decorators/attach/get-contract.js';
import { chainOf } from '../decorators/attach/registry.js';
import { keepViolations, type Violation } from '../decorators/call/violation.js';
import type { Declaration } from '../decorators/declare/declaration.js';
import type { Member } from '../decorators/declare/member.js';
import { everyNode } from '../src/checkers/all.js';
import type { Node } from '../src/engine/node.js';
import type { Issue } from '../src/errors/classes.js';
import { toIssue } from '../src/errors/issues.js';

export interface Guarded {
  readonly member: Member;
  readonly guards: readonly Declaration[];
  readonly names: readonly (string | undefined)[];
  /** The whole check of each position. */
  readonly nodes: readonly Node[];
  readonly returns: Node | undefined;
  readonly description: string | undefined;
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
  if (!found || !guards?.length) return undefined;
  keepViolations();
  const results = [...new Set(guards.flatMap(({ nodes }) => nodes.returns ?? []))];
  return {
    member: found.member,
    guards,
    ...positionsOf(found.member.written, guards),
    returns: results.length > 0 ? everyNode(results) : undefined,
    description: guards.findLast(({ options }) => options.description)?.options.description,
  };
}

/** A violation's issues for someone outside the program: no preview of a value, and no word about the source. */
export function publicIssues({ faults, phase }: Violation): Issue[] {
  return faults.map((fault) => {
    const issue = toIssue(fault, false);
    if (fault.ownError) return issue;
    if (fault.problem.isForeign) return { ...issue, message: fault.problem.detail ?? issue.message };
    return issue.message === `${phase} returned false`
      ? { ...issue, message: `a ${phase === 'requires' ? 'precondition' : 'condition'} does not hold` }
      : issue;
  });
}
