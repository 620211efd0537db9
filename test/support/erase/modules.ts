// Programs with dev-only guards. What stands between « and » is there only for those, so each has a twin without them.
import fc from 'fast-check';
import { expect } from 'vitest';
import { isLong } from '../runs.js';
import { reportsOf, withoutNames } from './builds.js';

const mapFiles = (files, change) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, change(text)]));
export const guarded = (files) => mapFiles(files, (text) => text.replace(/[«»]/g, ''));
export const unguarded = (files) => mapFiles(files, (text) => text.replace(/«[^»]*»/g, ''));

const IMPORTS = [
  ['{ arg, guard, guardFunction, PropTypes, type Infer }', 'guard', 'arg', 'guardFunction', 'PropTypes'],
  ['{ guard as check, arg as given, guardFunction as checked, PropTypes as P }', 'check', 'given', 'checked', 'P'],
  ['* as dev', 'dev.guard', 'dev.arg', 'dev.guardFunction', 'dev.PropTypes'],
];

// Nothing here can be evaluated: there is no HTMLElement, and `evaluated` reports.
const SPECS = [
  '$P.number.isRequired',
  '$P.instanceOf(HTMLElement)',
  '$P.oneOf(evaluated()).isOptional',
  '{ size: $P.integer, tags: $P.arrayOf($P.string) }',
  '$P.custom(({ value }) => value !== "é😀")',
  'local',
  'derived',
  'built.isRequired',
  'fields',
  'tree',
  'text',
  'shared',
  'sharedFields',
  'specs.sharedText',
  'specOf(3)',
];

// Only its place in a guard shows that `built` is a spec.
const CONSTANTS = `
  const evaluated = () => report('evaluated');
  const { string: text } = $P;
  const local = $P.shape({ element: $P.instanceOf(HTMLElement) }).isRequired;
  const derived = local.isOptional, alias = $P;
  const built = specOf(evaluated());
  const fields = { ...sharedFields, built, kind: alias.oneOf(evaluated()) };
  const tree = $P.shape({ children: $P.arrayOf($P.lazy(() => tree)) });
  const everything = [derived, built, fields];
  type Tree = typeof tree;
  class Unused { @$guard(everything) run() {} }
`;

const SHARED = `«
  import { PropTypes } from 'propguard/dev';
  const { stringLength } = PropTypes;
  const element = PropTypes.instanceOf(HTMLElement);
  export const shared = element.describe(report('evaluated')).isRequired;
  const base = { element };
  export const sharedFields = { ...base, more: PropTypes.arrayOf(shared), again: base.element };
  export const sharedText = stringLength(1, report('evaluated'));
  export function specOf(size) { return PropTypes.stringLength(1, size); }
»export {};`;

const OTHERS = `
  export function logged(...site) { report(typeof site[1] === 'object' ? site[1].kind : site.length); }
  export const tagged = (tag) => () => { report(tag); };
`;

const spec = fc.constantFrom(...SPECS);
const options = fc.constantFrom('', ', { requires: (n) => n > 0 }', ', { returns: local }');
const devGuard = fc.tuple(spec, options).map(([one, rest]) => `«@$guard([${one}]${rest}) »`);
const other = fc.constantFrom('', '', '@logged ', "@tagged('tag') ");
const among = (decorator) => fc.tuple(other, decorator, other).map((parts) => parts.join(''));

/** Each has a method `run` or a setter, and `#` is its number. */
function members(isLegacy, hasAlwaysOn) {
  const method = fc.tuple(among(devGuard), fc.constantFrom('run#', "['run#']", 'static run#'));
  return fc.oneof(
    method.map(([decorators, key]) => `${decorators}${key}(count) { return count + #; }`),
    method.map(([decorators, key]) => `field# = #«\n»;${decorators}${key}(count) { return count; }`),
    among(devGuard).map((decorators) => `${decorators}set run#(count) { report(count); }`),
    among(devGuard).map((decorators) => `${decorators}async *run#(count) { yield count; }`),
    // The names are the method's own here.
    spec.map((one) => `«@$guard([${one}]) »run#($shadow) { return [$shadow].length; }`),
    isLegacy
      ? fc.tuple(spec, other).map(([one, next]) => `«@$guard »run#(«@$arg(${one}) »${next}$shadow) { return $shadow; }`)
      : among(devGuard).map((decorators) => `${decorators}accessor run# = #;`),
    ...(hasAlwaysOn ? [fc.constant('@always([Types.string.isRequired]) run#(name) { return name; }')] : []),
  );
}

function parts(isLegacy, hasAlwaysOn) {
  const onClass = fc.oneof(
    fc.constant(''),
    devGuard.map((decorator) => decorator.replace(', { returns: local }', '')),
    fc.constant('«@$guard(everything, { invariant: (self) => !!self, inPlace: false, concurrent: true })\n»'),
  );
  const parameter = isLegacy ? fc.constantFrom('', '«@$arg(local) »') : fc.constant('');
  const body = fc.array(members(isLegacy, hasAlwaysOn), { maxLength: 3 });
  const numbered = (list) => list.map((text, index) => text.replaceAll('#', String(index))).join('\n');
  const aClass = fc
    .tuple(among(onClass), parameter, body)
    .map(
      ([decorators, onParameter, list]) =>
        `${decorators}export class Part% {\nconstructor(${onParameter}public size = %) {}\n${numbered(list)}\n}`,
    );
  return fc.oneof(
    { weight: 4, arbitrary: aClass },
    spec.map(
      (one) => `export const Part% = «$guardFunction(»function twice(count) { return count * 2; }«, [${one}])»;`,
    ),
    spec.map(
      (one) => `export const Part% = «$guardFunction($guardFunction(»(count) => count + %«, [${one}]), everything)»;`,
    ),
    spec.map(
      (one) => `export function Part%(count) {
        «const inner = [${one}];»
        class Inner { «@$guard(inner) »run() { return count; } }
        return new Inner().run();
      }`,
    ),
    fc.constant(`export function Part%(count) {
      const $shadow = Object.assign(() => logged, { guard: () => logged, number: 7 });
      class Inner { @$shadowed([$shadow.number]) run() { return count; } }
      return [new Inner().run(), $shadow.number];
    }`),
  );
}

function moduleOf([clause, guard, arg, guardFunction, P], shadowed, list, hasAlwaysOn) {
  const shadow = [guard, arg, guardFunction, P][shadowed].split('.')[0];
  const names = { guard, arg, guardFunction, P, shadow, shadowed: shadow === 'dev' ? 'dev.guard' : shadow };
  return `${hasAlwaysOn ? "import { guard as always, PropTypes as Types } from 'propguard';" : ''}
    «import ${clause} from 'propguard/dev';»
    import { logged, tagged } from './others';
    «import { shared, sharedFields, specOf } from './specs'; import * as specs from './specs';${CONSTANTS}»
    ${list.map(([text], index) => text.replaceAll('%', String(index))).join('\n')}`.replace(
    /\$(\w+)/g,
    (_, name) => names[name],
  );
}

const EXERCISE = `
  const attempt = (call) => { try { report(call()); } catch (error) { report(error.name); } };
  function exercise(Part) {
    if (!/^class/.test(String(Part))) return attempt(() => Part(1));
    for (const target of [Part, new Part()]) {
      for (const key of ['run0', 'run1', 'run2']) {
        attempt(() => (typeof target[key] === 'function' ? target[key](1) : (target[key] = 1)));
      }
    }
  }`;

export function programs(isLegacy) {
  // An always-on guard brings the engine, which takes long to bundle.
  return fc.constantFrom(false, false, false, isLong).chain((hasAlwaysOn) => {
    const list = fc.array(fc.tuple(parts(isLegacy, hasAlwaysOn), fc.boolean()), { minLength: 1, maxLength: 4 });
    const module = fc.tuple(fc.constantFrom(...IMPORTS), fc.nat(3), list);
    return fc.array(module, { minLength: 1, maxLength: 3 }).map((modules) => {
      const used = modules.flatMap(([, , list], file) =>
        list.flatMap(([, isUsed], index) =>
          isUsed || file + index === 0
            ? [`import { Part${index} as Used${file}${index} } from './file${file}'; exercise(Used${file}${index});`]
            : [],
        ),
      );
      const files = modules.map((one, file) => [`file${file}.ts`, moduleOf(...one, hasAlwaysOn)]);
      return {
        'main.ts': EXERCISE + used.join('\n'),
        'specs.ts': SHARED,
        'others.ts': OTHERS,
        ...Object.fromEntries(files),
      };
    });
  });
}

/** `build(files, hasPlugin)` gives a minified script. */
export function holdsPromise(build, isLegacy, numRuns) {
  const property = fc.asyncProperty(programs(isLegacy), async (files) => {
    const [erased, twin] = [await build(guarded(files), true), await build(unguarded(files), false)];
    expect(withoutNames(erased).split(';')).toEqual(withoutNames(twin).split(';'));
    expect(reportsOf(erased)).toEqual(reportsOf(twin));
  });
  return fc.assert(property, { seed: 2718, numRuns, endOnFailure: true });
}
