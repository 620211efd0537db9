// Chooses the member of a union whose conversion gives the result. Each pair of a plan and an object is converted once
// and judged once, so the time is linear however unions nest.
import { hasTagsOf, indexByTag } from '../../engine/discriminant.js';
import type { Node } from '../../engine/node.js';
import type { Faults } from '../../errors/fault.js';
import type { Key } from '../../errors/text.js';
import { type Fields, isObject, isReference } from '../../values.js';
import { type Member, mayStep, type Sort, sortOf } from '../plan/members.js';
import type { Candidate, Plan } from '../plan/plan.js';
import type { Conversion, Outcome } from './conversion.js';
import { Places } from './places.js';
import { stripForAll } from './strip-for-all.js';
import { Unconverted } from './unconverted.js';

const VALID_FIRST = [true, false];

interface Attempt {
  readonly node: Node;
  readonly outcome: Outcome;
  /** The value passed this member as it came. */
  readonly wasValid: boolean;
}

interface Failure extends Attempt {
  /** What the member still refuses in the converted value. */
  readonly faults: Faults;
}

/** The fullest result is the best, and then the one that is nearest to the value as it came. */
function isBetter(attempt: Attempt, best: Attempt): boolean {
  if (attempt.outcome.dropped !== best.outcome.dropped) return attempt.outcome.dropped < best.outcome.dropped;
  if (attempt.wasValid !== best.wasValid) return attempt.wasValid;
  return attempt.wasValid && attempt.outcome.filled < best.outcome.filled;
}

/** Of members that all fail, the one that the value was evidently meant for. Its refusal names only the real faults. */
function meantOf(failures: readonly Failure[]): Failure | undefined {
  const only = (found: readonly Failure[]): Failure | undefined => (found.length === 1 ? found[0] : undefined);
  return (
    failures.find(({ wasValid }) => wasValid) ??
    only(failures.filter(({ node, outcome }) => hasTagsOf(node, outcome.value))) ??
    only(failures.filter(({ outcome }) => Unconverted.is(outcome.value) && outcome.value.fits)) ??
    only(failures.filter(({ faults }) => faults?.some(({ path, problem }) => path || problem.fits)))
  );
}

/** One value, and the members of a union that are tried on it. */
class Trial {
  readonly #conversion: Conversion;
  readonly #plan: Plan;
  readonly #value: unknown;
  readonly #depth: number;
  readonly #key: Key | null;
  readonly #parent: unknown;
  readonly #members: readonly Candidate[];
  /** The members that refuse the value as it came. */
  readonly #others: Member[] = [];
  /** The members that need a field which it lacks. They are tried only to find the one that it was meant for. */
  readonly #hopeless: Member[] = [];
  readonly #failed: Attempt[] = [];
  #asked = 0;
  #wasValid = false;
  #best: Attempt | undefined = undefined;
  #validCount = 0;

  constructor(
    conversion: Conversion,
    plan: Plan,
    members: readonly Candidate[],
    value: unknown,
    depth: number,
    key: Key | null,
    parent: unknown,
  ) {
    this.#conversion = conversion;
    this.#plan = plan;
    this.#members = members;
    this.#value = value;
    this.#depth = depth;
    this.#key = key;
    this.#parent = parent;
  }

  /** The next member to try: first those that pass the value as it came, and then the others, while any could do better. */
  next(): Member | undefined {
    const best = this.#best?.outcome;
    if (best?.dropped === 0 && best.filled === 0) return undefined;
    while (this.#asked < this.#members.length) {
      const member = this.#members[this.#asked++] as Candidate;
      if (this.#lacksField(member)) this.#hopeless.push(member);
      else if (!this.#passes(member.node, this.#value)) this.#others.push(member);
      else {
        this.#wasValid = true;
        return member;
      }
    }
    this.#wasValid = false;
    if (best?.dropped === 0) return undefined;
    return this.#others.shift() ?? (best ? undefined : this.#hopeless.shift());
  }

  /** Notes what the member that `next` gave has made of the value. */
  note({ node }: Member, outcome: Outcome): void {
    const wasValid = this.#wasValid;
    const attempt = { node, outcome, wasValid };
    const isSame = Object.is(outcome.value, this.#value);
    if (wasValid) this.#validCount++;
    if (outcome.failed > 0 || !(isSame ? wasValid : this.#passes(node, outcome.value))) this.#failed.push(attempt);
    else if (!this.#best || isBetter(attempt, this.#best)) this.#best = attempt;
  }

  result(): unknown {
    const conversion = this.#conversion;
    const best = this.#best?.outcome;
    if (!best) return this.#refuse();
    if (best.dropped > 0 && this.#validCount > 1 && this.#plan.union.isOnlyStripped) {
      // Members that pass the value as it came have no results to mix up, and a key that any of them declares stays.
      const mark = conversion.mark();
      const stripped = stripForAll(conversion, [this.#plan], this.#value, this.#depth, this.#key, this.#parent);
      const together = conversion.setAside(mark, stripped);
      if (together.dropped <= best.dropped) return conversion.adopt(together);
    }
    return conversion.adopt(best);
  }

  #lacksField({ needed }: Candidate): boolean {
    const value = this.#value;
    return isObject(value) && needed.some((name) => value[name] === undefined);
  }

  #passes(node: Node, value: unknown): boolean {
    return this.#conversion.passes(node, value, this.#depth, this.#key, this.#parent);
  }

  /** What stands for a value that passes no member. */
  #refuse(): unknown {
    const conversion = this.#conversion;
    // A field's custom check may read a sibling that is yet to be converted, and then pass after all.
    const maySeeSiblings = typeof this.#key === 'string' && this.#plan.asksChecks;
    const isUntouched = ({ outcome }: Attempt): boolean => outcome.failed === 0 && outcome.value === this.#value;
    if (!maySeeSiblings && this.#failed.every(isUntouched)) {
      conversion.refused++;
      return this.#value;
    }
    const failures = this.#failed.map(({ node, outcome, wasValid }): Failure => {
      const faults = conversion.faults(node, outcome.value, this.#depth, this.#key, this.#parent);
      return { node, outcome, wasValid, faults };
    });
    const meant = meantOf(failures);
    const { failed = 0, refused = 0, value } = meant?.outcome ?? {};
    if (meant && failed === 0 && this.#plan.union.members.some(({ node }) => this.#passes(node, value))) {
      // What one member has made of the value must not pass as another.
      return conversion.fail(this.#value, meant.faults ?? []);
    }
    const mayPassLater =
      maySeeSiblings &&
      failures.some(({ faults }) => faults?.some(({ path, problem }) => !path && problem.code === 'custom'));
    if (failed + refused === 0 && !mayPassLater) conversion.refused++;
    return meant ? conversion.adopt(meant.outcome) : this.#value;
  }
}

/** Whether the member can give something else for a value that is no object. */
function mayConvert({ plan }: Member, sort: Sort): boolean {
  const isText = sort === 'string' || sort === 'json';
  return plan.isUnion || mayStep(plan, sort) || (isText && (!!plan.read || plan.takesList || plan.takesObject));
}

/** The members that the value can pass, as far as a glance tells. */
function candidatesFor({ union }: Plan, value: unknown, sort: Sort): readonly Candidate[] {
  const { discriminant, members } = union;
  if (sort === 'object' && discriminant) {
    const tagged = members[indexByTag(discriminant, value as Fields)];
    return tagged ? [tagged] : [];
  }
  return union.taking(sort);
}

/** Whether the only member that can take an object needs no trial, as no other could pass what it makes. */
function isSettled(members: readonly Member[], sort: Sort): boolean {
  const [only] = members;
  return members.length === 1 && !!only && !only.plan.isUnion && !mayStep(only.plan, sort);
}

/** The members that are worth a trial. If none could pass, the value counts as refused. */
function worthTrying(
  conversion: Conversion,
  { union }: Plan,
  all: readonly Candidate[],
  value: unknown,
  sort: Sort,
): readonly Candidate[] {
  const hasTags = sort === 'object' && union.hasTags;
  const members = hasTags ? all.filter(({ mayHaveTags }) => !mayHaveTags || mayHaveTags(value as Fields)) : all;
  if (members.length === 0) conversion.refused++;
  return isReference(value) || members.some((member) => mayConvert(member, sort)) ? members : [];
}

/**
 * What a trial would give, for a text under members that are all scalars without callbacks. Gives `undefined` where
 * a member has changed the text and none passes, as only a trial finds the one that was meant.
 */
function readAsScalar(conversion: Conversion, members: readonly Member[], text: string, depth: number): unknown {
  let isChanged = false;
  for (const mustBeValid of VALID_FIRST) {
    for (const { node, plan } of members) {
      if (mustBeValid && !conversion.passes(node, text, depth, null, null)) continue;
      const made = conversion.member(plan, text, depth, null, null);
      if (made === text ? mustBeValid : conversion.passes(node, made, depth, null, null)) return made;
      isChanged ||= made !== text;
    }
  }
  if (isChanged) return undefined;
  conversion.refused++;
  return text;
}

export function convertUnion(
  conversion: Conversion,
  plan: Plan,
  value: unknown,
  depth: number,
  key: Key | null,
  parent: unknown,
): unknown {
  const sort = sortOf(value);
  let members = candidatesFor(plan, value, sort);
  if (isReference(value) && isSettled(members, sort)) {
    return conversion.member((members[0] as Member).plan, value, depth, key, parent);
  }
  members = worthTrying(conversion, plan, members, value, sort);
  if (members.length === 0) return value;
  if (typeof value === 'string' && !plan.asksChecks && members.every((member) => member.plan.isCheap)) {
    const scalar = readAsScalar(conversion, members, value, depth);
    if (scalar !== undefined) return scalar;
  }
  const visit = isReference(value) ? conversion.enter(plan, value) : undefined;
  if (visit?.known) return conversion.adopt(visit.known);

  const trial = new Trial(conversion, plan, members, value, depth, key, parent);
  const { places } = conversion;
  if (plan.nests) conversion.places ??= new Places(depth);
  for (let member = trial.next(); member; member = trial.next()) {
    const mark = conversion.mark();
    const made = conversion.member(member.plan, value, depth, key, parent);
    trial.note(member, conversion.setAside(mark, made));
  }
  const result = trial.result();
  conversion.places = places;
  return conversion.leave(visit, result);
}
