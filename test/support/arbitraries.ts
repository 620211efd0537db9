// Generates a spec together with values that are near to passing it, since random values would almost all fail.
import fc from 'fast-check';
import { checkProps, PropTypes as P } from 'propguard';
import { arbitraryOf } from 'propguard/testing';
import { throwingGetter } from './outcomes.js';

const AWKWARD_KEYS = [
  'a',
  'b',
  '',
  '0',
  'a.b',
  '__proto__',
  'constructor',
  'length',
  '"];throw 1;//',
  '\n\u2028\\',
  '\ud800',
];
const key = fc.constantFrom(...AWKWARD_KEYS);

class WithGetter {
  get a() {
    return 'x';
  }
}

const awkward = fc.constantFrom(
  ...[undefined, null, Number.NaN, -0, 1.5, Infinity, 1n, '', 'x', true, Symbol('s'), new String('x'), new Date('x')],
  ...[[], new Array(2), {}, Object.create(null), Object.create({ a: 1, b: 'x' }), new WithGetter(), () => {}],
  ...[
    Object.defineProperty({}, 'b', { value: 1 }),
    throwingGetter('a'),
    new Proxy({}, { ownKeys: () => JSON.parse('{') }),
    new Map([[1, { a: 1 }]]),
  ],
);

const pair = (spec, near) => ({ spec, value: fc.oneof({ weight: 9, arbitrary: near }, awkward) });
const leaf = (spec, ...values) => pair(spec, fc.constantFrom(...values));
const valid = (spec) => pair(spec, arbitraryOf(spec));
const SOME = { minLength: 1, maxLength: 3 };
const few = (arbitrary) => fc.array(arbitrary, { maxLength: 3 });
const entriesOf = (arbitrary) => fc.uniqueArray(fc.tuple(key, arbitrary), { selector: ([name]) => name, maxLength: 3 });

const Tree = P.oneOfType([P.number, P.arrayOf(P.lazy(() => Tree)), { a: P.lazy(() => Tree) }]);
const ring = [1];
ring.push({ a: ring });

const LEAVES = [
  ...[P.string, P.number, P.bool, P.integer, P.null, P.date, P.plainObject].map(valid),
  ...[P.email, P.url, P.uuid, P.isoDate, P.isoDateTime, P.isoTime, P.ipv4, P.ipv6, P.hostname, P.hex(2)].map(valid),
  ...[P.finite, P.urlOf(['redis']), P.internationalEmail, P.isoLocalDateTime].map(valid),
  leaf(P.any, 1, { a: { b: 1 } }),
  leaf(P.integerRange.exclusive(-1, 2), 0, 1, 2),
  leaf(P.stringMatching(/x/gy), 'x', 'yx'),
  leaf(P.stringLength(1, 1), 'x'),
  leaf(P.oneOf(['x', 0, null, Number.NaN]), 'x', 0),
  leaf(P.oneOf(AWKWARD_KEYS.slice(4)), ...AWKWARD_KEYS.slice(3)),
  leaf(
    P.predicate((value) => value.length === 1),
    'x',
    'xy',
  ),
  leaf(P.instanceOf(WithGetter), new WithGetter()),
  leaf(
    P.customProp((_value, name) => name !== 'a', 'not at a'),
    1,
  ),
  leaf(Tree, 1, [1, [{ a: 2 }]], [[['x']]], ring),
];

function shapeOf(fields, options) {
  const spec = Object.fromEntries(fields.map(([name, field]) => [name, field.spec]));
  const declared = fc.tuple(...fields.map(([name, field]) => field.value.map((value) => [name, value])));
  const extra = fc.oneof({ weight: 2, arbitrary: fc.constant([]) }, entriesOf(fc.constantFrom(undefined, null, 1)));
  const value = fc
    .tuple(declared, extra, fc.nat(5))
    .map(([own, more, skip]) => Object.fromEntries([...more, ...own.filter((_, at) => at !== skip)]));
  return pair(P.shape(spec, options), value);
}

export const keyOptions = fc.oneof(
  fc.constant({}),
  fc.record({ isExact: fc.boolean() }),
  fc.record({ blacklist: fc.uniqueArray(key, { minLength: 1, maxLength: 2 }) }),
);

/** Shapes that one field tells apart. A union of them picks its member by that field, unless the tags overlap. */
function taggedUnion(name, members) {
  const shapes = members.map(({ tags, fields, options }) => {
    const tag = [name, leaf(P.oneOf(tags).isRequired, ...tags)];
    return shapeOf([tag, ...fields.filter(([other]) => other !== name)], options);
  });
  return pair(P.oneOfType(shapes.map(({ spec }) => spec)), fc.oneof(...shapes.map(({ value }) => value)));
}

const tags = fc.uniqueArray(fc.constantFrom(...AWKWARD_KEYS, 0, -1, 1n, true, null, undefined, Number.NaN, ring), {
  minLength: 1,
  maxLength: 2,
});

const CHAINS = [
  (spec) => spec,
  (spec) => spec.isRequired,
  (spec) => spec.isRequiredOrNull,
  (spec) => spec.isOptional,
  (spec) => spec.error('own').describe('text'),
  (spec) => spec.custom(({ propName }) => propName !== 1),
  (spec) => P.lazy(() => spec).isRequired,
  (spec) => P.validator(checkProps(spec, { isNullable: true, blacklist: ['b'] })),
];

const DERIVATIONS = [P.pick, P.omit, (base) => P.partial(base), (base) => P.extend(base, { b: P.string })];

const { chained } = fc.letrec((tie) => ({
  chained: fc
    .tuple(tie('base'), fc.constantFrom(...CHAINS))
    .map(([{ spec, value }, chain]) => ({ spec: chain(spec), value })),
  base: fc.oneof(
    { maxDepth: 3 },
    { weight: 3, arbitrary: fc.constantFrom(...LEAVES) },
    { weight: 3, arbitrary: fc.tuple(entriesOf(tie('chained')), keyOptions).map((parts) => shapeOf(...parts)) },
    tie('chained').map(({ spec, value }) => pair(P.arrayOf(spec, { maxLength: 2 }), few(value))),
    tie('chained').map(({ spec, value }) => pair(P.objectOf(spec), entriesOf(value).map(Object.fromEntries))),
    tie('chained').map(({ spec, value }) =>
      pair(
        P.setOf(spec),
        few(value).map((items) => new Set(items)),
      ),
    ),
    tie('chained').map(({ spec, value }) =>
      pair(
        P.mapOf(spec, spec),
        few(fc.tuple(value, value)).map((items) => new Map(items)),
      ),
    ),
    fc
      .tuple(key, fc.array(fc.record({ tags, fields: entriesOf(tie('chained')), options: keyOptions }), SOME))
      .map((parts) => taggedUnion(...parts)),
    tie('chained').map(({ spec, value }) =>
      pair(P.objectOf(spec, { keys: P.stringLength(1, 3) }), entriesOf(value).map(Object.fromEntries)),
    ),
    fc
      .array(tie('chained'), { minLength: 1, maxLength: 2 })
      .map((members) => pair(P.allOf(members.map(({ spec }) => spec)), members[0].value)),
    fc
      .tuple(entriesOf(tie('chained')), keyOptions, fc.constantFrom(...DERIVATIONS))
      .map(([fields, options, derive]) => {
        const { spec, value } = shapeOf(fields, options);
        return {
          spec: derive(
            spec,
            fields.slice(1).map(([name]) => name),
          ),
          value,
        };
      }),
    few(tie('chained')).map((items) =>
      pair(P.tuple(items.map(({ spec }) => spec)), fc.tuple(...items.map(({ value }) => value))),
    ),
    fc
      .array(tie('chained'), SOME)
      .map((members) =>
        pair(P.oneOfType(members.map(({ spec }) => spec)), fc.oneof(...members.map(({ value }) => value))),
      ),
  ),
}));

/** A spec, and a few values to try on it. */
export const specAndValues = chained.chain(({ spec, value }) =>
  fc.tuple(fc.constant(spec), fc.array(value, { minLength: 4, maxLength: 4 })),
);
