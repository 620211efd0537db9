// Conversion stops once an input seems to have `maxIssues` issues. Where it stops must change nothing but the time.
import { inspect } from 'node:util';
import { configure, dtoOf, PropTypes as P } from 'propguard';
import { parseProps } from 'propguard/schema';
import { describe, expect, test, vi } from 'vitest';
import { parseProblems } from '../support/outcomes.js';
import { runs } from '../support/runs.js';

const DAY = '2025-03-04';
const LATER = '2025-04-05';
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const picture = (value) => inspect(value, { depth: null, showProxy: true });

function outcomeAt(maxIssues, parse, input) {
  configure({ maxIssues });
  return parse['~standard'].validate(input);
}

/** Specs, each with a function that makes an input near to what it passes. */
function casesFrom(seed) {
  let state = seed;
  const below = (count) => {
    state = (Math.imul(state, 1_103_515_245) + 12_345) >>> 0;
    return (state >>> 12) % count;
  };
  const pick = (...choices) => choices[below(choices.length)];
  let noise = 0;
  const near = (spec, make) => ({
    spec,
    make: () => (below(100) < noise ? pick(undefined, '', 'x', 'gone', {}, [], '{') : make()),
  });
  const leaf = (spec, ...inputs) => near(spec, () => pick(...inputs));

  const datesIn = (value) => {
    if (value instanceof Date) return 1;
    const parts = value instanceof Set ? [...value] : typeof value === 'object' && value ? Object.values(value) : [];
    return parts.reduce((sum, part) => sum + datesIn(part), 0);
  };
  const SIBLING_CHECKS = [
    ({ props, propName }) =>
      typeof propName !== 'number' || props[propName + 1] instanceof Date || !props[propName + 1],
    ({ props }) => typeof props?.c !== 'string',
    ({ props }) => !Array.isArray(props?.b) || props.b.length < 4,
    ({ props }) => datesIn(props?.c) % 3 !== 2,
    ({ props }) => props.c.length !== 1,
    () => true,
  ];
  const leaves = () =>
    pick(
      leaf(P.date, DAY),
      leaf(P.date.default(new Date(0)), DAY, undefined),
      leaf(P.oneOfType([P.date.custom(pick(...SIBLING_CHECKS)), P.oneOf(['open'])]), DAY, 'open'),
      leaf(P.oneOfType([P.date, P.integer]), DAY, 1),
      leaf(P.shape({ a: P.date }).coerce('json'), `{"a":"${DAY}"}`),
      leaf(
        P.date.coerce((text) => (text === 'gone' ? undefined : text.trim())),
        DAY,
        DAY,
        'gone',
      ),
      leaf(P.string.custom(pick(...SIBLING_CHECKS)), 'a', ''),
    );
  const inputsOf = (fields) => Object.fromEntries(Object.entries(fields).map(([key, { make }]) => [key, make()]));
  const specsOf = (fields) => Object.fromEntries(Object.entries(fields).map(([key, { spec }]) => [key, spec]));
  const withoutAbsent = (object) =>
    Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined));

  function chained(depth) {
    const { spec, make } = depth === 0 ? leaves() : pick(...CONTAINERS)(() => chained(below(depth)));
    const check = pick(...SIBLING_CHECKS);
    return {
      spec: pick(
        spec,
        spec.isRequired,
        spec.isRequired,
        spec.custom(check),
        P.lazy(() => spec),
      ),
      make,
    };
  }
  const shape = (part, wrap = P.shape) => {
    const fields = { a: part(), b: part(), c: part() };
    return near(wrap(specsOf(fields)), () => withoutAbsent(inputsOf(fields)));
  };
  const list = (part) => {
    const { spec, make } = part();
    return near(P.arrayOf(spec, pick({}, {}, { maxLength: 4 }, { minLength: 3 })), () => times(2 + below(5), make));
  };
  const CONTAINERS = [
    shape,
    list,
    list,
    (part) => shape(part, (fields) => P.shape(dtoOf(fields))),
    (part) => {
      const items = [part(), part(), part()];
      return near(P.tuple(items.map(({ spec }) => spec)), () => items.map(({ make }) => make()));
    },
    (part) => {
      const item = part();
      const keys = pick(undefined, { keys: P.oneOf(['a', 'b', 'c']) });
      return near(P.objectOf(item.spec, keys), () => inputsOf({ c: item, b: item, [pick('a', 'a', 'z')]: item }));
    },
    (part) => {
      const { spec, make } = part();
      return near(P.setOf(spec), () => new Set(times(4, make)));
    },
    (part) => {
      const item = part();
      const members = [P.objectOf(item.spec.isRequired), { a: item.spec, b: item.spec.isOptional, c: item.spec }];
      return near(P.allOf(below(2) ? members : members.reverse()), () => inputsOf({ c: item, a: item }));
    },
    (part) => {
      const members = [pick(shape, list)(part), pick(shape, list)(part)];
      return near(P.oneOfType(members.map(({ spec }) => spec)), () => pick(...members).make());
    },
  ];

  return () => {
    noise = pick(0, 0, 5, 20);
    const { spec, make } = pick(shape, list)(() => chained(below(3)));
    const options = {
      from: pick('json', 'form'),
      strip: pick(true, false),
      blanks: pick(undefined, undefined, 'absent'),
    };
    return { parse: parseProps(spec, options), inputs: times(3, make), options };
  };
}

test('the verdict, the result and the first issues are the same for every maxIssues', () => {
  const next = casesFrom(1);
  const tally = { passed: 0, cut: 0 };
  const count = runs(1000, 50);
  for (let run = 0; run < count; run++) {
    const { parse, inputs, options } = next();
    const at = (maxIssues) => inputs.map((input) => outcomeAt(maxIssues, parse, input));
    const wholes = at(Infinity);
    for (const maxIssues of [1, 2 + (run % 4)]) {
      for (const [index, outcome] of at(maxIssues).entries()) {
        const { value, issues } = wholes[index];
        const expected = picture(issues ? { issues: issues.slice(0, maxIssues) } : { value });
        if (picture(outcome) !== expected)
          expect(picture(outcome), picture({ run, maxIssues, options, input: inputs[index] })).toBe(expected);
        if (!issues) tally.passed++;
        else if (issues.length > maxIssues) tally.cut++;
      }
    }
  }
  expect(Math.min(tally.passed, tally.cut)).toBeGreaterThan(count / 2);
});

describe('many valid rows pass', () => {
  test('that lack an optional field beside an objectOf', () => {
    const Row = P.allOf([P.objectOf(P.date.isRequired), { start: P.date.isRequired, end: P.date.isOptional }]);
    const rows = times(25, () => ({ start: DAY }));
    for (const spec of [Row, P.oneOfType([{ n: P.integer.default(1) }, Row])])
      expect(parseProps(P.arrayOf(spec), { strip: true })(rows)).toEqual(times(25, () => ({ start: new Date(DAY) })));
  });

  test.each([20, 1000])('whose union has a check that reads a later position: %i', (count) => {
    const start = P.date.custom(({ prop, props }) => props[1] instanceof Date && prop < props[1]);
    const parse = parseProps(P.arrayOf(P.tuple([P.oneOfType([start, P.oneOf(['open'])]), P.date])));
    expect(parse(times(count, () => [DAY, LATER]))).toEqual(times(count, () => [new Date(DAY), new Date(LATER)]));
  });
});

describe('where a wrong prediction fills the room, a valid input passes', () => {
  /** Its union fails while the second position is still text. */
  const pair = P.tuple([
    P.oneOfType([P.string.custom(({ props }) => props[1] instanceof Date), P.date]),
    P.date.default(new Date(0)),
  ]);
  const dates = P.arrayOf(P.date);
  class Secret {
    #secret = 1;
    list = [];
    secret = () => this.#secret;
  }
  const seesDate = P.any.custom(({ props }) => props[1] instanceof Date);

  test.each([
    ['with an instance that cannot be copied', { pair, last: { list: dates } }, { pair: ['a'], last: new Secret() }],
    [
      'with a skipped value that is only the concern of a spec beside a union',
      P.allOf([P.oneOfType([{ pair: P.array }, { other: P.string.isRequired }]), { pair, dates }]),
      { pair: ['a', DAY], dates: [DAY] },
    ],
    [
      'with a skipped value that the passing member does not read',
      P.tuple([P.oneOfType([{ id: P.string.isRequired, dates }, seesDate]), P.date.default(new Date(0))]),
      [{ dates: [DAY] }],
    ],
  ])('%s', (_name, spec, input) => {
    const [whole, cut] = [Infinity, 1].map((maxIssues) => outcomeAt(maxIssues, parseProps(spec), input));
    expect([whole.issues, picture(cut)]).toEqual([undefined, picture(whole)]);
  });
});

test('a bad tree of unions is not converted to its end', () => {
  const step = vi.fn((text) => JSON.parse(text));
  const child = P.lazy(() => Tree);
  const Tree = P.oneOfType([P.integer, { text: P.any.coerce(step), left: child, right: child }]);
  const tree = (levels) => (levels === 0 ? 1 : { text: '{', left: tree(levels - 1), right: tree(levels - 1) });
  expect(parseProblems(parseProps(Tree), tree(10))).toHaveLength(20);
  expect(step.mock.calls.length).toBeLessThan(60);
});

describe('a long bad list', () => {
  const step = vi.fn((text) => JSON.parse(text));
  const rows = P.arrayOf(P.any.coerce(step));
  const BAD = times(1000, () => '{');

  function refusalOf(spec, input, options?) {
    step.mockClear();
    return { problems: parseProblems(parseProps(spec, options), input), steps: step.mock.calls.length };
  }

  test('leaves the first issue to an earlier field with a custom check, and still stops', () => {
    const spec = { name: P.integer.custom(() => true), rows };
    const { problems, steps } = refusalOf(spec, { name: 'x', rows: BAD }, { from: 'form' });
    expect([problems.slice(0, 2), problems.length, steps]).toEqual([['type at name', 'custom at rows/0'], 20, 20]);
  });

  test('is converted to its end for a check that reads what follows it', () => {
    const spec = { tag: P.string.custom(({ prop, props }) => props.tags.includes(prop)), rows, tags: rows };
    const { problems } = refusalOf(spec, { tag: 'a', rows: BAD, tags: ['"a"'] });
    expect(problems[0]).toBe('custom at rows/0');
  });

  test('stops a little later beside a check that crashes', () => {
    const spec = { first: P.string.custom(({ props }) => props.none.length > 0), rows };
    const { problems, steps } = refusalOf(spec, { first: 'a', rows: BAD });
    expect(problems).toEqual(times(20, (index) => `custom at rows/${index}`));
    expect(steps).toBeLessThan(300);
  });

  test.each([
    ['a union', P.oneOfType([rows, P.arrayOf(P.integer)]), BAD],
    ['a record', P.objectOf(P.any.coerce(step)), { ...BAD }],
    ['a Set', P.setOf(P.any.coerce(step)), new Set(times(1000, (index) => `{${index}`))],
    ['short lists', P.arrayOf(rows), times(300, () => BAD.slice(0, 3))],
  ])('stops inside %s', (_name, spec, input) => {
    expect(refusalOf(spec, input).steps).toBeLessThanOrEqual(21);
  });
});

test('the absent items of a long list are not taken for bad ones', () => {
  const step = vi.fn((text) => text);
  const parse = parseProps(P.arrayOf(P.integer.isRequired.coerce(step)), { from: 'form', blanks: 'absent' });
  expect(parse(times(600, (index) => (index < 100 ? '' : '1')))).toHaveLength(500);
  expect(step).toHaveBeenCalledTimes(500);
});
