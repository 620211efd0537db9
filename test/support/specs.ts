// Generates specs whose values `arbitraryOf` can make.
import fc from 'fast-check';
import { checkProps, PropTypes as P } from 'propguard';

const Tree = P.shape({ n: P.integer.isRequired, children: P.arrayOf(P.lazy(() => Tree).isRequired) }).describe({
  id: 'Tree',
});
const Json = P.oneOfType([P.number, P.arrayOf(P.lazy(() => Json)), P.objectOf(P.lazy(() => Json).isRequired)]);

/** A regex that the flag `u` does not allow as it is. */
const NEEDS_ESCAPING = String.raw`^[a-c]+\-\_[\d-.]?$`;

/** JSON Schema can say all that these say. */
export const JSON_LEAVES = [
  ...[
    P.any,
    P.string,
    P.bool,
    P.number,
    P.integer,
    P.null,
    P.isForbidden,
    P.array,
    P.object,
    P.plainObject,
    Tree,
    Json,
  ],
  ...[
    P.numberRange(-1.5, 2),
    P.numberRange.exclusive(0, 1),
    P.integerRange.greaterThan(0),
    P.integerRange.lessThanOrEqual(0.5),
  ],
  ...[
    P.oneOf(['a', 'b']),
    P.oneOf([1, 'a', true, null]),
    P.enumOf({ A: 0 }),
    P.stringLength(1),
    P.stringMatching(new RegExp(NEEDS_ESCAPING)),
  ],
  ...[
    P.uuid,
    P.isoDate,
    P.isoTime,
    P.ipv4,
    P.hex(),
    P.hex(4),
    P.allOf([P.integerRange(0, 9), P.numberRange.greaterThan(2)]),
  ],
  P.allOf([{ a: P.string.isRequired }, { b: P.number }]),
  P.finite,
];

/** For these it passes more, or counts a length in another way. */
export const LOOSE_LEAVES = [
  ...[P.internationalEmail, P.isoLocalDateTime, P.urlOf(), P.urlOf(['mongodb+srv', 'wss'])],
  ...[P.email, P.url, P.hostname, P.ipv6, P.isoDateTime, P.stringMatching(/^ab?$/i), P.stringMatching(/^.{2}$/)],
  ...[
    P.integer.custom(({ prop }) => prop !== 1),
    P.predicate((value) => typeof value === 'string'),
    P.stringLength(0, 3),
  ],
];

export const OTHER_LEAVES = [
  ...[
    P.bigint,
    P.symbol,
    P.func,
    P.date,
    P.regex,
    P.error,
    P.undefined,
    P.stringLength(2, 300),
    P.stringMatching(/b\d/y),
  ],
  ...[P.mapOf(P.string, P.date), P.setOf(P.uuid.isRequired), P.arrayOf(P.bool, { minLength: 60, maxLength: 70 })],
  P.allOf([P.stringLength(20, 30), P.stringMatching(/^[a-z]+$/)]),
  P.shape({
    from: P.integerRange(0, 9).isRequired,
    to: P.integerRange(0, 9).isRequired.custom(({ prop, props }) => prop > props.from),
  }),
];

const CHAINS = [
  (spec) => spec,
  (spec) => spec.isRequiredOrNull,
  (spec) => spec.isOptional,
  // Some checkers pass nothing but null and undefined.
  (spec) => P.oneOfType([spec, P.oneOf([7])]).isRequired,
  (spec) => (spec === P.isForbidden ? spec : spec.isRequired),
  (spec) => spec.describe({ id: 'Named' }).describe('here'),
  (spec) => P.lazy(() => spec),
  (spec) => P.validator(checkProps(spec, { isNullable: true, blacklist: ['z'] })),
];

export function specsOf(leaves) {
  return fc.letrec((tie) => {
    const spec = tie('chained');
    const fields = fc.dictionary(fc.constantFrom('a', 'b', 'a.b', 'constructor'), spec, { maxKeys: 3 });
    return {
      chained: fc.tuple(tie('base'), fc.constantFrom(...CHAINS)).map(([base, chain]) => chain(base)),
      base: fc.oneof(
        { maxDepth: 3 },
        { weight: 4, arbitrary: fc.noBias(fc.constantFrom(...leaves)) },
        {
          weight: 2,
          arbitrary: fc
            .tuple(fields, fc.constantFrom({}, { isExact: true }, { blacklist: ['z'] }))
            .map((parts) => P.shape(...parts)),
        },
        fields.map((given) => P.partial(given)),
        fc.tuple(spec, fc.constantFrom({}, { minLength: 1, maxLength: 2 })).map((parts) => P.arrayOf(...parts)),
        fc.tuple(spec, fc.constantFrom({}, { keys: P.oneOf(['a', 'b']) })).map((parts) => P.objectOf(...parts)),
        fc.array(spec, { maxLength: 2 }).map((items) => P.tuple(items)),
        fc.array(spec, { minLength: 1, maxLength: 3 }).map((members) => P.oneOfType([...members, P.oneOf([7])])),
      ),
    };
  }).chained;
}
