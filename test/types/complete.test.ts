// For any type, the spec that mirrors it passes the complete and the exhaustive check, and one slip in that spec is
// refused at its place. That holds on the shortcut for identical types, and on the walk that it saves.
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { write } from '../support/programs.js';
import { isLong, runs } from '../support/runs.js';
import { compile, NULL_CHECKS } from '../support/tsc.js';
import { scratchProject } from './scratch-project.js';

// A pair is a `type`, the `spec` that mirrors it, and `slips`: each a spec with one mistake, and what is said of it.
// A leaf may also have a spec that refuses one member, which only the exhaustive check minds.
const tagged = (tag) => `{ kind: P.oneOf(['${tag}']).isRequired, ${tag}: P.string.isRequired }`;
const LEAVES = [
  ['string', 'P.string'],
  ['number', 'P.integerRange(0, 9)'],
  ['Date', 'P.date'],
  ['boolean', 'P.boolean', 'P.oneOf([true])', 'false'],
  ["'a' | 'b'", "P.oneOf(['a', 'b'])", "P.oneOf(['a'])", "'b'"],
  ['Level', 'P.enumOf(Level)', 'P.oneOf([Level.High])', '0'],
  ['string | bigint', 'P.oneOfType([P.email, P.bigint])', 'P.email', 'a bigint'],
  ['string | Date', 'P.oneOfType([P.isoDate, P.date])', 'P.isoDate', 'a Date'],
  [
    "{ kind: 'x'; x: string } | { kind: 'y'; y: string }",
    `P.oneOfType([P.shape(${tagged('x')}), P.shape(${tagged('y')})])`,
    `P.shape(${tagged('x')})`,
    "{ kind: 'y' }",
  ],
].map(([type, spec, narrower, member]) => ({
  type,
  spec,
  slips: narrower ? [{ spec: narrower, text: ` may be ${member},`, isSeenWithoutFlag: true, isRefusal: true }] : [],
}));

const PRESENCES = [
  { link: '.isRequired', mark: '', nil: '', isSeenWithoutFlag: true },
  { link: '.isRequiredOrNull', mark: '', nil: ' | null', isSeenWithoutFlag: true },
  { link: '.isOptional', mark: '?', nil: '', isSeenWithoutFlag: false },
];

/** The slips of `inner`, once `wrap` has put it at `step` of a container. */
const within = (inner, step, wrap) =>
  inner.slips.map((slip) => ({ ...slip, spec: wrap(slip.spec), text: step + slip.text }));

function withPresence({ type, spec, slips }, { link, mark, nil, isSeenWithoutFlag }) {
  const forgotten = { spec, text: ' cannot be', isSeenWithoutFlag };
  const linked = within({ slips }, '', (slip) => slip + link);
  return { type: type + nil, mark, spec: spec + link, slips: [forgotten, ...linked] };
}

const CONTAINERS = [
  [(type) => `(${type})[]`, (spec) => `P.arrayOf(${spec})`, '[]'],
  [(type) => `readonly (${type})[]`, (spec) => `P.arrayOf(${spec})`, '[]'],
  [(type) => `Set<${type}>`, (spec) => `P.setOf(${spec})`, '[]'],
  [(type) => `Record<string, ${type}>`, (spec) => `P.objectOf(${spec})`, '[]'],
  [(type) => `Map<string, ${type}>`, (spec) => `P.mapOf(P.string.isRequired, ${spec})`, '[]'],
  [(type) => `[string, ${type}]`, (spec) => `P.tuple([P.string.isRequired, ${spec}])`, '.1'],
];

function contain([typeOf, specOf, step], item) {
  return { type: typeOf(item.type), spec: specOf(item.spec), slips: within(item, step, specOf) };
}

function shape(a, b) {
  const specOf = (first, second) => `P.shape({ a: ${first}, b: ${second} })`;
  const keyless = { spec: `P.shape({ a: ${a.spec} })`, text: '.b is in the type but not', isSeenWithoutFlag: true };
  return {
    type: `{ a${a.mark}: ${a.type}; b${b.mark}: ${b.type} }`,
    spec: specOf(a.spec, b.spec),
    slips: [
      keyless,
      ...within(a, '.a', (spec) => specOf(spec, b.spec)),
      ...within(b, '.b', (spec) => specOf(a.spec, spec)),
    ],
  };
}

function pairs(depth, presences = PRESENCES) {
  const kinds = [fc.constantFrom(...LEAVES)];
  if (depth > 0) {
    const items = pairs(depth - 1, PRESENCES.slice(0, 2));
    const fields = pairs(depth - 1);
    kinds.push(
      fc.tuple(fc.constantFrom(...CONTAINERS), items).map((parts) => contain(...parts)),
      fc.tuple(fields, fields).map((parts) => shape(...parts)),
    );
  }
  return fc.tuple(fc.oneof(...kinds), fc.constantFrom(...presences)).map((parts) => withPresence(...parts));
}

/** Ways to declare a pair. A method makes the types differ and changes no verdict, so that form is always walked. */
const FORMS = [
  ({ type, mark }, spec) => [spec, `value${mark}: ${type}`, ''],
  ({ type, mark }, spec) => [`{ v: ${spec} }`, `value: { v${mark}: ${type}; method?(): void }`, '.v'],
  ({ type, mark }, spec) => [`{ v: ${spec} }`, `value: { readonly v${mark}: ${type} }`, '.v'],
  ({ mark }, spec, index) => [spec, `value${mark}: Infer<typeof spec${index}>`, ''],
];

const samples = fc.sample(pairs(4), { seed: 1, numRuns: runs(60, 6) });

function methodsOf(pair, index, form, level) {
  return [{ spec: pair.spec }, ...pair.slips].map(({ spec, text, isSeenWithoutFlag, isRefusal }) => {
    const [written, parameter, step] = form(pair, spec, index);
    const isRefused = text && (level === 'exhaustive' || !isRefusal);
    const error = ` // error${isSeenWithoutFlag ? '' : ' with strictNullChecks'}: parameter 1${step}${text}`;
    return [`@guard([${written}], { typeCheck: '${level}' })`, `(${parameter}) {}${isRefused ? error : ''}`];
  });
}

const methods = samples.flatMap((pair, index) => [
  ...methodsOf(pair, index, FORMS[0], 'complete'),
  ...methodsOf(pair, index, FORMS[index % FORMS.length], 'exhaustive'),
  ...methodsOf({ ...pair, slips: [] }, index, FORMS[1], 'exhaustive'),
]);

const cwd = scratchProject();

beforeAll(() => {
  const lines = methods.map(([decorator, signature], index) => `class C${index} { ${decorator} method${signature}\n}`);
  const opening = [
    "import { guard, type Infer, PropTypes as P } from 'propguard';",
    'enum Level { Low, High }',
    ...samples.map(({ spec }, index) => `const spec${index} = ${spec};`),
  ];
  write(cwd, 'pairs.ts', [...opening, ...lines].join('\n'));
});

test.each(isLong ? Object.keys(NULL_CHECKS) : ['with'])(
  'just the slips are refused, %s strictNullChecks',
  (setting) => {
    expect(methods.length).toBeGreaterThan(samples.length * 5);
    compile('typescript-7', ['--noEmit', '--lib', 'es2022', ...NULL_CHECKS[setting]], ['pairs.ts'], cwd);
  },
);
