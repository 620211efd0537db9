// Chooses the member of a union whose conversion gives the result. Each pair of a plan and an object is converted once
// and judged once, so the time is linear however unions nest.
import { hasTagsOf, indexByTag } from '../../engine/discriminant.js';
import type { Faults } from '../../errors/fault.js';
import type { Key } from '../../errors/text.js';
import { type Fields, isObject, isReference } from '../../values.js';
import { type Candidate, mayHaveTags, mayStep, type Sort, sortOf } from '../plan/members.js';
import type { Plan } from '../plan/plan.js';
import type { Conversion, Outcome } from './conversion.js';
import { Places } from './places.js';
import { stripForAll } from './strip-for-all.js';
import { Unconverted } from './unconverted.js';

const VALID_FIRST = [true, false];

interface Attempt {
  readonly member: Candidate;
  readonly outcome: Outcome;
  /** The value passed this member as it came. */
  readonly wasValid: boolean;
}

/** One value at its place, and what the members that were tried have made of it. */
interface Choice {
  readonly conversion: Conversion;
  readonly value: unknown;
  readonly depth: number;
  readonly key: Key | null;
  readonly parent: unknown;
  readonly failures: Attempt[];
  best: Attempt | undefined;
}

/** The fullest result is the best, and then the one that is nearest to the value as it came. */
function isBetter({ outcome, wasValid }: Attempt, { outcome: best }: Attempt): boolean {
  return outcome.dropped === best.dropped ? wasValid && outcome.filled < best.filled : outcome.dropped < best.dropped;
}

function attempt(choice: Choice, member: Candidate, wasValid: boolean): void {
  const { conversion, value, depth, key, parent } = choice;
  const outcome = conversion.setAside(conversion.mark(), conversion.member(member.plan, value, depth, key, parent));
  const made = { member, outcome, wasValid };
  const isUntouched = outcome.failed === 0 && Object.is(outcome.value, value);
  const passes = isUntouched ? wasValid : conversion.accepts([member.node], outcome, depth, key, parent);
  if (!passes) choice.failures.push(made);
  else if (!choice.best || isBetter(made, choice.best)) choice.best = made;
}

function lacksField({ needed }: Candidate, value: unknown): boolean {
  return isObject(value) && needed.some((name) => value[name] === undefined);
}

/** Of members that all fail, the one that the value was evidently meant for. Its refusal names only the real faults. */
function meantOf<Failure extends Attempt & { faults: Faults }>(failures: Failure[]): Failure | undefined {
  const only = (found: Failure[]): Failure | undefined => (found.length === 1 ? found[0] : undefined);
  // A text that was for an object, but could not be read, counts as one that lacks its fields.
  const isForObject = ({ member: { plan }, outcome }: Failure): boolean =>
    Unconverted.is(outcome.value) &&
    plan.takesObject &&
    [...plan.object.fields.values()].some((field) => field.isRequired);
  return (
    failures.find(({ wasValid }) => wasValid) ??
    only(failures.filter(({ member, outcome }) => hasTagsOf(member.node, outcome.value))) ??
    only(failures.filter(({ outcome, faults }) => Unconverted.is(outcome.value) && faults?.[0]?.problem.fits)) ??
    only(failures.filter((one) => isForObject(one) || one.faults?.some(({ path, problem }) => path || problem.fits)))
  );
}

/** What stands for a value that passes no member. */
function refuse({ conversion, value, depth, key, parent, failures }: Choice, { union }: Plan): unknown {
  if (failures.every(({ outcome }) => outcome.failed === 0 && outcome.value === value)) return value;
  const faultsOf = ({ node }: Candidate, made: unknown): Faults => conversion.faults(node, made, depth, key, parent);
  const meant = meantOf(failures.map((one) => ({ ...one, faults: faultsOf(one.member, one.outcome.value) })));
  if (!meant) return value;
  // What one member has made of the value must not pass as another.
  const passesAnother = union.members.some((member) => !faultsOf(member, meant.outcome.value));
  return passesAnother ? conversion.fail(value, meant.faults ?? []) : conversion.adopt(meant.outcome);
}

/** Members that pass the value as it came have no results to mix up, so a key that any of them declares stays. */
function stripTogether({ conversion, value, depth, key, parent }: Choice, plan: Plan, best: Outcome): Outcome {
  const together = conversion.setAside(conversion.mark(), stripForAll(conversion, [plan], value, depth, key, parent));
  return together.dropped <= best.dropped ? together : best;
}

/** Whether the member can give something else for a value that is no object. */
function mayConvert({ plan }: Candidate, sort: Sort): boolean {
  const isText = sort === 'string' || sort === 'json';
  return plan.isUnion || mayStep(plan, sort) || (isText && (!!plan.read || plan.takesList || plan.takesObject));
}

/** The members that the value's sort or its discriminant leaves. */
function candidatesFor({ union }: Plan, value: unknown, sort: Sort): readonly Candidate[] {
  if (sort !== 'object' || !union.discriminant) return union.taking(sort);
  const tagged = union.members[indexByTag(union.discriminant, value as Fields)];
  return tagged ? [tagged] : [];
}

/**
 * What trying them would give, for a text under members that are all scalars without callbacks. Gives `undefined` where
 * a member has changed the text and none passes, as only trying finds the one that was meant.
 */
function readAsScalar(conversion: Conversion, members: readonly Candidate[], text: string, depth: number): unknown {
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
  conversion.issues++;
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
  const only = members.length === 1 ? members[0]?.plan : undefined;
  if (isReference(value)) {
    // No other member could pass what the only one makes.
    if (only && !only.isUnion && !mayStep(only, sort)) return conversion.member(only, value, depth, key, parent);
    if (sort === 'object' && plan.union.hasTags)
      members = members.filter((member) => mayHaveTags(member, value as Fields));
  } else if (members.length > 0) {
    if (!members.some((member) => mayConvert(member, sort))) return value;
    const isScalar = typeof value === 'string' && !plan.asksChecks && members.every((member) => member.plan.isCheap);
    const scalar = isScalar ? readAsScalar(conversion, members, value, depth) : undefined;
    if (scalar !== undefined) return scalar;
  }
  const visit = isReference(value) ? conversion.enter(plan, value) : undefined;
  if (visit?.known) return conversion.adopt(visit.known);

  const choice: Choice = { conversion, value, depth, key, parent, failures: [], best: undefined };
  const { places, issues } = conversion;
  if (plan.nests) conversion.places ??= new Places(depth);
  // The check explains a union by all its members, so none is cut short for the issues that came before.
  conversion.issues = 0;
  const others: Candidate[] = [];
  // These need a field that the value lacks. They are tried only to find the one that it was meant for.
  const hopeless: Candidate[] = [];
  let validCount = 0;
  for (let at = 0; at < members.length; at++) {
    if (choice.best?.outcome.dropped === 0 && choice.best.outcome.filled === 0) break;
    const member = members[at] as Candidate;
    if (lacksField(member, value)) hopeless.push(member);
    else if (!conversion.passes(member.node, value, depth, key, parent)) others.push(member);
    else {
      validCount++;
      attempt(choice, member, true);
    }
  }
  while (others.length > 0 && choice.best?.outcome.dropped !== 0) attempt(choice, others.shift() as Candidate, false);
  while (hopeless.length > 0 && !choice.best) attempt(choice, hopeless.shift() as Candidate, false);

  let best = choice.best?.outcome;
  if (best?.dropped && validCount > 1 && plan.union.isOnlyStripped) best = stripTogether(choice, plan, best);
  const result = best ? conversion.adopt(best) : refuse(choice, plan);
  conversion.issues = issues + Math.max(conversion.issues, best ? 0 : 1);
  conversion.places = places;
  return conversion.leave(visit, result);
}
