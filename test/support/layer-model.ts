// The documented rules of guards, as plainly as they can be put. It shares no code with the package.

const isObject = (value) => typeof value === 'object';

export const SPECS = {
  'P.any': () => true,
  'P.number.isRequired': (value) => typeof value === 'number',
  'P.string': (value) => value === undefined || typeof value === 'string',
  'P.shape({ a: P.number })': (value, isExact) =>
    value === undefined || (isObject(value) && (!isExact || Object.keys(value).every((key) => key === 'a'))),
};

const hasWork = ({ specs, options }) => specs?.length > 0 || options.blacklist || 'refuses' in options;

/** The guards that one decorator stands for, or `undefined` for a SpecError. */
function resolve(own, parent) {
  const { inherit, ...options } = own.options;
  if (inherit && !parent) return undefined;
  if (inherit && hasWork(own)) {
    const reaching = !own.specs && 'isExact' in options ? { isExact: options.isExact } : {};
    return [own, ...parent.map((guard) => ({ ...guard, options: { ...guard.options, ...reaching } }))];
  }
  if (own.specs || !parent) return hasWork(own) ? [own] : undefined;
  return parent.map((guard) => ({ ...guard, options: { ...guard.options, ...options } }));
}

/** For each class, parents first: the guards of its method, and whether an invariant watches it. Stops at a SpecError. */
export function interpret(classes) {
  const results = [];
  let [inherited, hasInvariant, method] = [undefined, false, undefined];
  for (const { overrides, decorators, args, classGuard } of classes) {
    hasInvariant ||= !!classGuard?.invariant;
    if (overrides) {
      const written = decorators.filter((decorator) => decorator.options);
      if (written.length === 0 && args.length > 0) written.push({ options: classGuard.options });
      const lists = written.map(({ list, options }) => {
        const specs = list || args.length > 0 ? [...(list ?? []).entries(), ...args] : undefined;
        return resolve({ specs, options }, inherited);
      });
      if (lists.includes(undefined)) return [...results, { isMistake: true }];
      const guards = lists.flat();
      method = { guards, isVisible: guards.length > 0 || !decorators.includes('accessor'), isWatched: false };
      if (guards.length > 0) inherited = guards;
    }
    method = { ...method, isWatched: method.isWatched || (!!classGuard && hasInvariant && method.isVisible) };
    results.push(method);
  }
  return results;
}

function objects({ specs = [], options: { isExact, blacklist, refuses, mode } }, args) {
  if (mode === 'off' || mode === 'warn') return false;
  return (
    specs.some(([index, spec]) => !SPECS[spec](args[index], isExact)) ||
    args.some((value) => isObject(value) && blacklist?.[0] in value) ||
    (refuses !== undefined && args[0] === refuses)
  );
}

/** The body breaks the invariant when its first argument is 2. */
export function predict({ guards, isWatched }, args) {
  if (guards.some((guard) => objects(guard, args))) return 'refused';
  return isWatched && args[0] === 2 ? 'broken' : 'passed';
}
