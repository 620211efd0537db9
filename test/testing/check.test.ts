import fc from 'fast-check';
import { configure, GuardError, guard, guardFunction, PropTypes as P, SpecError } from 'propguard';
import { checkClass, checkFunction, checkMethod } from 'propguard/testing';
import { expect, test, vi } from 'vitest';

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
