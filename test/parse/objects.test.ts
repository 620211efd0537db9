// Parsing of instances, collections and defaults.
import { configure, dtoOf, guard, PropTypes as P, PropTypesError, SpecError } from 'propguard';
import { coerceProps, parseProps } from 'propguard/schema';
import superjson from 'superjson';
import { describe, expect, test, vi } from 'vitest';
import { parseProblems, thrownBy } from '../support/outcomes.js';

const DAY = '2025-03-04';
const strip = { strip: true };

describe("a DTO class's invariant", () => {
  const invariant = vi.fn((range) => !(range.lo > range.hi));
  @guard({ invariant })
  class Range extends dtoOf({ lo: P.integer.isRequired, hi: P.integer.default(9) }) {}

  test('is asked once, of the finished instance', () => {
    invariant.mockClear();
    const range = parseProps(Range, { from: 'form' })({ lo: '1' });
    expect([range instanceof Range, { ...range }]).toEqual([true, { lo: 1, hi: 9 }]);
    expect(invariant).toHaveBeenCalledOnce();
  });

  test('is an issue at the path of the instance, beside the others', () => {
    const parse = parseProps({ ranges: P.arrayOf(Range), n: P.integer });
    expect(parseProblems(parse, { ranges: [{ lo: 1 }, { lo: 10 }], n: 'x' })).toEqual([
      'custom at ranges/1',
      'type at n',
    ]);
  });

  test('is not asked of bad fields', () => {
    invariant.mockClear();
    expect(parseProblems(parseProps(Range), { lo: 'x' })).toEqual(['type at lo']);
    expect(invariant).not.toHaveBeenCalled();
  });

  test('holds in a union and in a default', () => {
    expect(parseProblems(parseProps(P.oneOfType([Range, { n: P.integer.isRequired }])), { lo: 10 })).toEqual([
      'custom at ',
    ]);
    expect(parseProblems(parseProps({ range: P.shape(Range).default({ lo: 10 }) }), {})).toEqual(['custom at range']);
  });
});

describe('an instance that has to change', () => {
  class Account {
    #balance = 1;
    name = ' a ';
    balance() {
      return this.#balance;
    }
  }
  class Open {
    name = ' a ';
  }

  test.each([
    [{ name: P.string.coerce('trim') }, {}],
    [{ n: P.integer.default(1) }, {}],
    [{ n: P.integer }, strip],
    [P.oneOfType([{ a: P.integer }, { b: P.integer }]), strip],
  ])('is copied, or is an issue if it has private fields (%#)', (spec, options) => {
    expect(parseProps(spec, options)(new Open())).toBeInstanceOf(Open);
    expect(() => parseProps(spec, options)(new (class extends Account {})())).toThrow(/private fields/);
    expect(coerceProps(spec, options)(new Account()).balance()).toBe(1);
  });

  test('is the same object where nothing changes', () => {
    const account = new Account();
    expect(parseProps({ name: P.string }, strip)(account)).toBe(account);
  });
});

describe('an object that has none of the fields', () => {
  const fields = { name: P.string, offset: P.integer };
  class Patch extends dtoOf(fields) {}

  test.each([Buffer.from('a'), Buffer.alloc(0), new Map(), new Date(), new URLSearchParams('name=a')])(
    'is refused (%#)',
    (input) => {
      for (const spec of [Patch, fields]) expect(parseProblems(parseProps(spec), input)).toEqual(['type at ']);
    },
  );

  test('passes a shape that describes it, or another member', () => {
    const [file, bytes] = [new File(['a'], 'a.txt'), Buffer.from('a')];
    expect(parseProps({ size: P.integer.isRequired }, strip)(file)).toBe(file);
    expect(parseProps({ length: P.integer.isRequired }, strip)(bytes)).toBe(bytes);
    expect(parseProps(P.oneOfType([Patch, P.instanceOf(Buffer)]))(bytes)).toBe(bytes);
  });
});

test('coerceProps lets no key hide a method of an exact class, and parseProps refuses the key', () => {
  class User extends dtoOf(P.exact({ name: P.string })) {
    isAdmin() {
      return false;
    }
  }
  expect(coerceProps(User)({ isAdmin: true }).isAdmin()).toBe(false);
  expect(parseProblems(parseProps(User), { isAdmin: true })).toEqual(['extra-key at isAdmin']);
});

test('a structured clone of a result keeps its Dates through superjson', () => {
  class Stay extends dtoOf({ from: P.date }) {}
  const result = parseProps({ stay: Stay })({ stay: { from: DAY } });
  const sent = (value) => superjson.parse(superjson.stringify(value)).stay.from;
  expect([typeof sent(result), sent(structuredClone(result))]).toEqual(['string', new Date(DAY)]);
});

describe('a Map or a Set', () => {
  const row = { at: P.date, n: P.integer.default(1) };
  const [given, parsed] = [
    { at: DAY, junk: 1 },
    { at: new Date(DAY), n: 1 },
  ];

  test('has its contents parsed', () => {
    const parse = parseProps({ map: P.mapOf(P.bigint, row), set: P.setOf(row) }, strip);
    expect(parse({ map: new Map([['1', given]]), set: new Set([given]) })).toStrictEqual({
      map: new Map([[1n, parsed]]),
      set: new Set([parsed]),
    });
    expect(parseProblems(parse, { set: new Set([given, { at: 'x' }]) })).toEqual(['type at set/1/at']);
  });

  test('is the same object where nothing changes', () => {
    const set = new Set([parsed]);
    expect(parseProps(P.setOf(row), strip)(set)).toBe(set);
  });

  test('loses no entry to a key that is converted', () => {
    const parse = parseProps(P.mapOf(P.string.coerce('trim'), P.any));
    expect(parseProblems(parse, new Map(Object.entries({ a: 1, ' a': 2 })))).toEqual(['value at ']);
  });

  test('keeps what any passing member of a union declares', () => {
    const parse = parseProps(P.oneOfType([P.setOf({ a: P.integer }), P.setOf({ b: P.integer })]), strip);
    expect(parse(new Set([{ a: 1, b: 2, junk: 3 }]))).toEqual(new Set([{ a: 1, b: 2 }]));
  });
});

describe('a default', () => {
  test("keeps a oneOf's objects, and copies the items of a Set", () => {
    const member = {};
    expect(parseProps(P.arrayOf(P.oneOf([member])).default([member]))()[0]).toBe(member);
    const parse = parseProps(P.setOf(P.object).default(new Set([member])));
    expect(new Set([...parse(), ...parse(), member]).size).toBe(3);
  });

  test('stands for a null that isRequiredIf refuses', () => {
    const n = P.integer.default(3).isRequiredIf(({ props }) => props.on === true);
    const parse = parseProps({ n, on: P.boolean }, { from: 'text' });
    expect([parse({ n: null, on: 'true' }).n, parse({ n: null, on: 'false' }).n]).toEqual([3, null]);
  });

  test('is not shared by two equal JSON texts under a union', () => {
    const item = P.shape({ tags: P.arrayOf(P.string).default([]) }).coerce('json');
    const parse = parseProps(P.oneOfType([{ a: item, b: item }, { c: P.integer.isRequired }]));
    const { a, b } = parse({ a: '{}', b: '{}' });
    expect([a, a === b, a.tags === b.tags]).toEqual([{ tags: [] }, false, false]);
  });

  test.each([{}, () => ({})])('of a shape is completed by the defaults of its fields (%#)', (given) => {
    const pool = P.shape({ size: P.integer.default(5) }).default(given);
    const db = P.shape({ pool, host: P.string.default('db') })
      .custom(({ prop }) => prop.pool.size > 0)
      .default(given);
    expect(parseProps({ db })({})).toStrictEqual({ db: { pool: { size: 5 }, host: 'db' } });
  });

  test('that would stay incomplete, or have no end, is a SpecError', () => {
    const db = P.shape({ size: P.integer.default(5), url: P.string.isRequired }).default({});
    expect(() => parseProps({ db })).toThrow(/refused by its own checker at \.url/);
    const Tree = P.shape({ left: P.lazy(() => Tree).default({}), right: P.lazy(() => Tree).default({}) });
    expect(() => parseProps(Tree)({})).toThrow(SpecError);
  });
});

test('of two members that pass a value as it came, the one that fills in fewer defaults wins', () => {
  const filled = P.integer.default(1).isOptional;
  expect(parseProps(P.oneOfType([{ a: filled, b: filled }, { c: filled }]))({})).toStrictEqual({ c: 1 });
});

describe('a check that crashes', () => {
  const to = P.date.custom(({ prop, props }) => prop.getTime() >= props.from.getTime());
  const parse = parseProps({ to, from: P.date.isRequired });

  test.each([1, 20])('on a bad sibling leaves the answer to that sibling, with room for %d issues', (maxIssues) => {
    configure({ maxIssues });
    expect(parseProblems(parse, { to: DAY })).toEqual(['required at from']);
    expect(parseProblems(parse, { to: DAY, from: 'x' })).toEqual(['type at from']);
    expect(parse['~standard'].validate({ to: DAY }).issues).toMatchObject([{ path: ['from'] }]);
  });

  test('on good input is thrown', () => {
    const error = thrownBy(() => parseProps({ to, from: P.date })({ to: DAY }));
    expect([error instanceof TypeError, error instanceof PropTypesError]).toEqual([true, false]);
  });
});

test('an instance whose private methods Babel or SWC has lowered is not copied', () => {
  const brand = new WeakSet();
  const _classPrivateMethodInitSpec = (instance, set) => set.add(instance);
  const _class_private_method_init = _classPrivateMethodInitSpec;
  class ByBabel {
    constructor() {
      _classPrivateMethodInitSpec(this, brand);
    }
  }
  class BySwc {
    constructor() {
      _class_private_method_init(this, brand);
    }
  }
  const parse = parseProps({ n: P.integer.default(1) });
  for (const Class of [ByBabel, BySwc]) expect(parseProblems(parse, new Class())).toEqual(['type at ']);
});

test.each(['json', 'form'])('a DTO class is constructed once for each value and never without one, from %s', (from) => {
  let count = 0;
  class Counted extends dtoOf({ n: P.integer }) {
    constructor() {
      super();
      count++;
    }
  }
  const parse = parseProps({ one: P.shape(Counted), list: P.arrayOf(Counted) }, { from });
  expect([parse({}), count]).toEqual([{}, 0]);
  const { list } = parse({ list: [{ n: 1 }, { n: 2 }, { n: 3 }] });
  expect([list.map((item) => item instanceof Counted && item.n), count]).toEqual([[1, 2, 3], 3]);
});
