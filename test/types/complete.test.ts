// For any type, the spec that mirrors it passes the complete check, and one slip in that spec is refused at its place.
import { symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { scratchFolder, write } from '../support/programs.js';
import { compile, NULL_CHECKS } from '../support/tsc.js';

// A pair is a `type`, the `spec` that mirrors it, and `slips`: each a spec with one mistake, and what is said of it.
const LEAVES = [
  ['string', 'P.string'],
  ['number', 'P.integerRange(0, 9)'],
  ['boolean', 'P.boolean'],
  ['Date', 'P.date'],
  ["'a' | 'b'", "P.oneOf(['a', 'b'])"],
  ['string | bigint', 'P.oneOfType([P.email, P.bigint])'],
].map(([type, spec]) => ({ type, spec, slips: [] }));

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

const methods = fc.sample(pairs(4), { seed: 1, numRuns: 60 }).flatMap(({ type, mark, spec, slips }) => {
  const method = (spec, comment = '') => [
    `@guard([${spec}], { typeCheck: 'complete' })`,
    `(value${mark}: ${type}) {}${comment}`,
  ];
  const errorOf = ({ text, isSeenWithoutFlag }) =>
    ` // error${isSeenWithoutFlag ? '' : ' with strictNullChecks'}: parameter 1${text}`;
  return [method(spec), ...slips.map((slip) => method(slip.spec, errorOf(slip)))];
});

const cwd = scratchFolder();

beforeAll(() => {
  const lines = methods.map(([decorator, signature], index) => `${decorator} method${index}${signature}`);
  write(cwd, 'package.json', '{ "type": "module" }');
  write(cwd, 'node_modules/.keep', '');
  symlinkSync(resolve('.'), join(cwd, 'node_modules/propguard'), 'junction');
  symlinkSync(resolve('node_modules/@types'), join(cwd, 'node_modules/@types'), 'junction');
  write(cwd, 'pairs.ts', `import { guard, PropTypes as P } from 'propguard';\nclass Pairs {\n${lines.join('\n')}\n}`);
});

test.each(Object.keys(NULL_CHECKS))('just the slips are refused, %s strictNullChecks', (setting) => {
  expect(methods.length).toBeGreaterThan(200);
  compile('typescript-7', ['--noEmit', ...NULL_CHECKS[setting]], ['pairs.ts'], cwd);
});
