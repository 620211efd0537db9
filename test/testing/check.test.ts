import fc from 'fast-check';
import { configure, GuardError, guard, guardFunction, PropTypes as P, SpecError } from 'propguard';
import { checkClass, checkFunction, checkMethod } from 'propguard/testing';
import { describe, expect, test, vi } from 'vitest';
import { runs } from '../support/runs.js';

const digit = P.integerRange(0, 9).isRequired;
const seed = 1;
const failureOf = (pending) =>
  pending.then(
    () => expect.unreachable('it passed'),
    (error) => error,
  );

@guard({ invariant: (stack) => stack.items.length <= 2 || 'it overflows' })
class Stack {
  items = [];

  @guard([digit], { ensures: ({ result }) => result < 7 })
  async peek(n) {
    return n;
  }
}

@guard
class Pushable extends Stack {
  peek(n) {
    return n;
  }

  @guard([digit], { requires: (n) => n > 0 })
  push(n) {
    this.items.push(n);
  }
}

test('a failure prints the shrunk call, the broken rule and the seed, and replays', async () => {
  const create = vi.fn(() => new Stack());
  const error = await failureOf(checkMethod(create, 'peek'));
  expect(error).toMatchObject({ counterexample: [7], cause: { phase: 'ensures' } });
  expect(error.message.replace(/run \d+/, 'run N')).toBe(`Stack.peek() failed in run N:

  const subject = create();
  await subject.peek(7);

  GuardError: Stack.peek(): the method broke a postcondition
    ensures returned false: ({ result }) => result < 7

Replay it with { seed: ${error.seed} }.`);
  expect((await failureOf(checkMethod(create, 'peek', { seed: error.seed }))).message).toBe(error.message);
});

test('each call gets a fresh instance, and what requires refuses is skipped', async () => {
  await expect(checkMethod(async () => new Pushable(), 'push', { seed })).resolves.toBeUndefined();
});

test('a sequence is shrunk to the calls that break the invariant', async () => {
  const error = await failureOf(checkClass(() => new Pushable(), { seed }));
  expect(error.counterexample).toEqual(new Array(3).fill({ method: 'push', args: [1] }));
  expect(error.message).toContain(
    'subject.push(1);\n  subject.push(1);\n  subject.push(1);\n\n  GuardError: Pushable.push(): the invariant',
  );
});

test("another function's requires, and a requires that crashes, are failures", async () => {
  const inner = guardFunction(() => {}, [], { requires: (n) => n > 0 });
  const countdown = guardFunction((n) => countdown(n - 1), [digit], { requires: (n) => n >= 1 });
  const crashing = guardFunction(() => {}, [P.string], { requires: (text) => text.length >= 0 });
  const causes = [];
  for (const fn of [guardFunction((n) => inner(n), [digit]), countdown, crashing])
    causes.push((await failureOf(checkFunction(fn, { seed }))).cause.name);
  expect(causes).toEqual(['GuardError', 'GuardError', 'TypeError']);
});

test('throws excuses its classes, but no broken contract', async () => {
  const picky = guardFunction((n) => n.toFixed(n * 100), [digit]);
  expect((await failureOf(checkFunction(picky, { seed }))).cause).toBeInstanceOf(RangeError);
  await checkFunction(picky, { seed, throws: [RangeError] });
  const wrong = guardFunction(() => 1, [], { returns: P.string });
  expect((await failureOf(checkFunction(wrong, { seed, throws: [Error] }))).cause).toBeInstanceOf(GuardError);
});

test('it checks in throw whatever the mode, reports nothing, and leaves the settings as they were', async () => {
  const onViolation = vi.fn();
  configure({ mode: 'off', onViolation });
  const before = configure({});
  const wrong = guardFunction(() => 1, [], { returns: P.string, mode: 'warn' });
  wrong();
  await failureOf(checkFunction(wrong, { seed }));
  await failureOf(checkClass(() => new Pushable(), { seed }));
  expect([configure({}), wrong(), onViolation.mock.calls.length]).toEqual([before, 1, 2]);
});

test('a run that checked nothing fails, and args can put that right', async () => {
  const fn = guardFunction((_key, _n) => {}, [P.string, digit], { requires: (key) => key === 'open sesame' });
  expect((await failureOf(checkFunction(fn, { seed, numRuns: 5 }))).message).toContain('was not checked');
  await checkFunction(fn, { seed, args: [fc.constant('open sesame')] });
});

test('an override reaches a shape under isExact, and a default stays', async () => {
  const [Link, body] = [P.shape({ to: P.instanceOf(URL).isRequired }), vi.fn()];
  const fn = guardFunction((link, log = 'default') => body(link.to.host, log), [Link.isRequired], { isExact: true });
  await checkFunction(fn, { seed, numRuns: 1, overrides: [[Link, fc.constant({ to: new URL('http://a') })]] });
  expect(body.mock.calls).toEqual([['a', 'default']]);
});

test('the report shows the arguments as they were before the call changed them', async () => {
  const drain = guardFunction((items) => items.pop(), [P.arrayOf(digit).isRequired], { returns: P.isForbidden });
  expect((await failureOf(checkFunction(drain, { seed }))).counterexample).toEqual([[0]]);
});

test('a generator is run, and rest arguments are made', async () => {
  const each = guardFunction(
    function* each(...all) {
      yield* all;
    },
    [],
    { rest: digit, yields: P.integerRange(0, 8) },
  );
  expect((await failureOf(checkFunction(each, { seed }))).message).toContain('for (const value of each(9));');
});

test.each([
  () => checkFunction(() => {}),
  () => checkMethod(() => new Pushable(), 'peek'),
  () => checkMethod(new Pushable(), 'push'),
  () => checkClass(() => new Map()),
  () => checkClass(() => new Pushable(), { numRuns: 0 }),
  () => checkFunction(guardFunction((_link) => {}, [P.instanceOf(URL)])),
])('a mistake is a SpecError (%#)', async (use) => {
  await expect(use()).rejects.toBeInstanceOf(SpecError);
});

test('a failing sequence ends at the call that threw, whatever the seed', async () => {
  @guard({ invariant: (stock) => stock.count >= 0 })
  class Stock {
    count = 3;
    @guard([digit]) add(count) {
      this.count += count;
    }
    @guard([digit]) take(count) {
      this.count -= count;
    }
  }
  for (let seed = 0; seed < runs(30); seed++) {
    const { counterexample, message } = await failureOf(checkClass(() => new Stock(), { seed }));
    const stock = new Stock();
    for (const { method, args } of counterexample.slice(0, -1)) stock[method](...args);
    expect(() => stock.take(...counterexample.at(-1).args)).toThrow(GuardError);
    expect(message.match(/subject\./g)).toHaveLength(counterexample.length);
  }
});

describe('an arbitrary of instances', () => {
  @guard({ invariant: (cart) => cart.items.length <= cart.limit })
  class Cart {
    constructor(items, limit) {
      Object.assign(this, { items, limit });
    }
    @guard([digit]) add(item) {
      this.items.push(item);
    }
    @guard([digit], { ensures: ({ result }) => result < 50 }) total(extra) {
      return this.items.splice(0).reduce((sum, item) => sum + item, extra);
    }
  }
  const carts = fc
    .tuple(fc.array(fc.nat(30), { maxLength: 3 }), fc.integer({ min: 3, max: 9 }))
    .map(([items, limit]) => new Cart(items, limit));

  test('is shrunk with the arguments, and shown as it was before the call', async () => {
    for (let seed = 0; seed < runs(10); seed++) {
      const { counterexample, message } = await failureOf(checkMethod(carts, 'total', { seed, numRuns: 500 }));
      const { subject, args } = counterexample;
      expect(subject.items.reduce((sum, item) => sum + item, args[0])).toBe(50);
      expect(message).toContain(`// subject: Cart {"items":[${subject.items}],"limit":3}\n  subject.total(${args});`);
    }
  });

  test('starts each sequence, and the failure replays', async () => {
    const small = fc.tuple(fc.array(fc.constant(0), { maxLength: 2 })).map(([items]) => new Cart(items, 2));
    const options = { seed, overrides: [[digit, fc.constant(0)]] };
    const { counterexample, message } = await failureOf(checkClass(small, options));
    const { subject, calls } = counterexample;
    expect(subject.items.length + calls.length).toBe(3);
    expect((await failureOf(checkClass(small, options))).message).toBe(message);
  });

  test('gives varied instances to a check that passes', async () => {
    const limits = new Set();
    class Probe {
      @guard([digit]) look(_digit) {
        limits.add(this.limit);
      }
    }
    await checkMethod(
      fc.nat(4).map((limit) => Object.assign(new Probe(), { limit })),
      'look',
      { seed },
    );
    expect([...limits].sort()).toEqual([0, 1, 2, 3, 4]);
  });

  test.each([
    [fc.nat(), 'each value of the arbitrary must be an object'],
    [
      fc.boolean().map((isPlain) => (isPlain ? new Pushable() : new (class Other extends Pushable {})())),
      'one class at a time',
    ],
  ])('must give objects of one class (%#)', async (instances, message) => {
    const error = await failureOf(checkClass(instances, { seed }));
    expect([error.name, error.message]).toEqual(['SpecError', expect.stringContaining(message)]);
  });
});

describe('checkFunction constructs', () => {
  test('a class with specs and an invariant, and skips what requires refuses', async () => {
    @guard([digit, digit], { requires: (from) => from > 0, invariant: (span) => span.from <= span.to })
    class Span {
      constructor(from, to) {
        Object.assign(this, { from, to });
      }
    }
    const { message, cause } = await failureOf(checkFunction(Span, { seed }));
    expect([message.split('\n\n')[1], cause.phase]).toEqual(['  new Span(1, 0);', 'invariant']);
    await checkFunction(Span, { seed, args: [undefined, fc.constant(9)] });
  });

  test('a class that has only an invariant', async () => {
    @guard({ invariant: (size) => size.value < 5 })
    class Size {
      constructor(value) {
        this.value = value;
      }
    }
    expect((await failureOf(checkFunction(Size, { seed, args: [fc.nat(9)] }))).counterexample).toEqual([5]);
  });

  test('a class under guardFunction', async () => {
    const Digits = guardFunction(class extends Array {}, [P.integerRange(-1, 9).isRequired]);
    expect((await failureOf(checkFunction(Digits, { seed }))).counterexample).toEqual([-1]);
  });
});

test('an override for a guarded class reaches the specs inside that class', async () => {
  class Written {
    constructor(cents) {
      this.cents = cents;
    }
    plus(other) {
      return this.cents + other.cents;
    }
  }
  // What `@guard([P.instanceOf(Money)])` inside the class comes to: there the name still means the class as written.
  const descriptor = Object.getOwnPropertyDescriptor(Written.prototype, 'plus');
  const decorator = guard([P.instanceOf(Written).isRequired], { returns: P.integerRange(0, 5) });
  Object.defineProperty(Written.prototype, 'plus', decorator(Written.prototype, 'plus', descriptor));
  const Money = guard([digit])(Written);
  const overrides = [[P.instanceOf(Money), fc.nat(9).map((cents) => new Money(cents))]];
  const { counterexample } = await failureOf(checkClass(() => new Money(0), { seed, overrides }));
  expect(counterexample).toEqual([{ method: 'plus', args: [new Money(6)] }]);
});

test('a method without parameters joins the sequences through an empty exact list', async () => {
  @guard({ invariant: (lamp) => lamp.isWhole })
  class Lamp {
    isWhole = true;
    @guard([], { isExact: true }) drop() {
      this.isWhole = false;
    }
  }
  expect((await failureOf(checkClass(() => new Lamp(), { seed }))).counterexample).toEqual([
    { method: 'drop', args: [] },
  ]);
});
