// Chooses the member of a union whose conversion gives the result. Each pair of a plan and an object is converted once
// and judged once, so the time is linear however unions nest.
import { fieldsOf, layersOf, valuesOf } from '../engine/definition.js';
import type { Node } from '../engine/node.js';
import type { Faults } from '../errors/fault.js';
import type { Key } from '../errors/text.js';
import { isObject, isReference } from '../values.js';
import type { Conversion, Outcome } from './conversion.js';
import type { Plan } from './plan.js';
import { stripForAll } from './strip-for-all.js';

interface Attempt extends Outcome {
  readonly node: Node;
  /** The value passed this member as it came. */
  readonly wasValid: boolean;
  /** What the member still refuses in the converted value. */
  readonly faults: Faults;
}

/** The fullest result is the best, and then the one that is nearest to the value as it came. */
function isBetter(attempt: Attempt, best: Attempt): boolean {
  if (attempt.dropped !== best.dropped) return attempt.dropped < best.dropped;
  if (attempt.wasValid !== best.wasValid) return attempt.wasValid;
  return attempt.wasValid && attempt.filled < best.filled;
}

/** Whether an object has the values of all the required `oneOf` fields of a shape, which has at least one. */
function hasTags({ node, value }: Attempt): boolean {
  const fields = layersOf([node]).flatMap((layer) => fieldsOf(layer) ?? []);
  const tags = fields.filter(([, field]) => valuesOf(field) && field.presence === 'required');
  return isObject(value) && tags.length > 0 && tags.every(([name, field]) => valuesOf(field)?.includes(value[name]));
}

/** Of members that all fail, the one that the value was evidently meant for. Its refusal names only the real faults. */
function meantOf(attempts: readonly Attempt[]): Attempt | undefined {
  const only = (found: readonly Attempt[]): Attempt | undefined => (found.length === 1 ? found[0] : undefined);
  return (
    attempts.find(({ wasValid }) => wasValid) ??
    only(attempts.filter(hasTags)) ??
    only(attempts.filter(({ faults }) => faults?.some(({ path, problem }) => path || problem.fits)))
  );
}

export function convertUnion(
  conversion: Conversion,
  plan: Plan,
  value: unknown,
  depth: number,
  key: Key | null,
  parent: unknown,
): unknown {
  const { members, discriminant, isOnlyStripped } = plan.union;
  const tagged = discriminant && isObject(value) && members[discriminant.indexes.get(value[discriminant.name]) ?? -1];
  if (tagged) return conversion.member(tagged.plan, value, depth, key, parent);

  const faultsOf = (node: Node, candidate: unknown): Faults => conversion.faults(node, candidate, depth, key, parent);
  const valid = members.filter(({ node }) => !faultsOf(node, value));
  const failures: Attempt[] = [];
  let best: Attempt | undefined;
  conversion.attempts++;
  for (const [index, { node, plan: own }] of [...new Set([...valid, ...members])].entries()) {
    const wasValid = index < valid.length;
    const outcome = conversion.attempt(() => conversion.member(own, value, depth, key, parent));
    const attempt = { ...outcome, node, wasValid, faults: faultsOf(node, outcome.value) };
    if (attempt.faults || attempt.failed > 0) failures.push(attempt);
    else if (!best || isBetter(attempt, best)) best = attempt;
    // Only a later member that was valid too could do better, by filling in less.
    if (best?.dropped === 0 && (best.filled === 0 || index + 1 >= valid.length)) break;
  }
  conversion.attempts--;

  if (best && best.dropped > 0 && valid.length > 1 && isOnlyStripped && isReference(value)) {
    // Members that pass the value as it came have no results to mix up, and a key that any of them declares stays.
    const together = conversion.attempt(() => stripForAll(conversion, [plan], value, depth, key, parent));
    if (together.dropped <= best.dropped) return conversion.adopt(together);
  }
  if (best) return conversion.adopt(best);

  const meant = meantOf(failures);
  if (!meant) return value;
  if (meant.failed > 0 || members.every(({ node }) => faultsOf(node, meant.value))) return conversion.adopt(meant);
  // What one member has made of the value must not pass as another.
  return conversion.fail(value, meant.faults ?? []);
}
