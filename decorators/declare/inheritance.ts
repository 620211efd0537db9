// Which guards a decorator on an override stands for. Lists of guards are innermost first.
import { mistake } from '../../src/options.js';
import {
  type Declaration,
  hasEffect,
  hasWork,
  merge,
  onlyOptions,
  type Parameter,
  verify,
  without,
  withParameters,
} from './declaration.js';
import { type OptionName, optionsInherited } from './option-table.js';

/** Whether the guard looks for an overridden method. */
export function inherits({ parameters, options }: Declaration): boolean {
  return options.inherit ?? !parameters;
}

/** The inherited guards, with the options of an override that has no specs. */
function overrule(inherited: readonly Declaration[], own: Declaration): Declaration[] {
  const modeOf = ({ options }: Declaration): unknown => own.options.mode ?? options.mode;
  return inherited.map((parent) => {
    // The innermost guard runs after all specs have passed. One in another mode needs the option too.
    const peers = inherited.filter((other) => modeOf(other) === modeOf(parent) && other.isInert === parent.isInert);
    const bearerOf = (name: OptionName): Declaration | undefined =>
      (name === 'ensures' && peers.find(({ options }) => options.snapshot)) || peers[0];
    const elsewhere = optionsInherited('once').filter((name) => name in own.options && bearerOf(name) !== parent);
    if (elsewhere.includes('ensures')) elsewhere.push('snapshot');
    // An `ensures` gets the snapshot that was written beside it.
    const keepsSnapshot = !own.options.ensures && (parent.options.ensures ? parent.options.snapshot : true);
    return without(merge(parent, keepsSnapshot ? without(own, ['snapshot']) : own), elsewhere);
  });
}

/** The inherited guards around the override's own. */
function extend(inherited: readonly Declaration[], own: Declaration): Declaration[] {
  const facts = inherited.map((parent) => onlyOptions(parent, optionsInherited('fact')));
  const reaching = own.parameters
    ? optionsInherited('fact', 'upward')
    : optionsInherited('fact', 'upward', 'with specs');
  const shared = onlyOptions(own, reaching);
  return [
    { ...[...facts, own].reduce(merge), isInert: own.isInert },
    ...inherited.map((parent) => merge(parent, shared)),
  ];
}

/**
 * The guards that `own` stands for, given those of the overridden method and the parameters that have a DTO class and
 * no spec. Throws if they cannot work.
 */
export function resolveGuards(
  where: string,
  own: Declaration,
  above: readonly Declaration[] = [],
  dtos: readonly Parameter[] = [],
): Declaration[] {
  if (above.length === 0) {
    if (own.options.inherit) mistake(where, 'inherit is set, but this overrides no guarded method');
    return [verify(where, withParameters(own, dtos))];
  }
  if (!own.isFromDev && above.some(({ isFromDev }) => isFromDev)) {
    mistake(where, "the overridden method's guard is from 'propguard/dev', so this one must be too");
  }
  // The override's own types count. A DTO class stays where the override has none in its place.
  const isInherited = ({ origin, index }: Parameter): boolean =>
    !origin || (origin === 'class' && ![...dtos, ...(own.parameters ?? [])].some((other) => other.index === index));
  const inherited = above.map((parent) => ({ ...parent, parameters: parent.parameters?.filter(isInherited) }));
  const guards = own.options.inherit && hasWork(own) ? extend(inherited, own) : overrule(inherited, own);
  guards.push(withParameters(guards.pop() as Declaration, dtos));
  return (guards.some(hasEffect) ? guards.filter(hasEffect) : guards).map((guard) => verify(where, guard));
}
