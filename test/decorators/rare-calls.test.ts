import { type } from 'arktype';
import { configure, getContract, guard, guardFunction, PropTypes as P, SpecError } from 'propguard';
import * as dev from 'propguard/dev';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import * as standIns from '../../decorators/dev-production.js';
import { thrownBy, verdict } from '../support/outcomes.js';

describe('a generator', () => {
  function* count() {
    yield 1;
  }

  test('is what returns checks', () => {
    expect(thrownBy(guardFunction(count, [], { returns: P.string })).phase).toBe('return');
    expect([...guardFunction(count, [], { returns: P.object })()]).toEqual([1]);
  });

  test('does not start if its snapshot throws', () => {
    const snapshot = () => JSON.parse('{');
    const steps = guardFunction(count, [], { snapshot, ensures: () => true })();
    expect(() => steps.next()).toThrow(SyntaxError);
    expect([...steps]).toEqual([]);
  });

  test('is checked after an async requires', async () => {
    const guarded = guardFunction(count, [], { async: true, requires: async () => true, yields: P.string });
    const steps = await guarded();
    expect(thrownBy(() => steps.next()).phase).toBe('return');
  });
});

test('a checked promise hands writes and chained calls to the one that the method made', async () => {
  const own = Object.assign(Promise.resolve(1), { retries: 0, timeout: () => own, size: () => 3 });
  const checked = guardFunction(() => own, [], { returns: P.integer })();
  checked.retries = 2;
  expect(checked.size()).toBe(3);
  expect([own.retries, checked.timeout() === checked, checked === own, await checked]).toEqual([2, true, false, 1]);
});

test('with async, a result that is no promise is checked and promised', async () => {
  const echo = guardFunction((value) => value, [P.any], { async: true, returns: P.integer });
  await expect(echo(1)).resolves.toBe(1);
  await expect(echo('x')).rejects.toMatchObject({ phase: 'return' });
});

test('a result that fails its test and then passes is still refused', () => {
  let reads = 0;
  const fickle = Object.defineProperty({}, 'id', { get: () => (reads++ === 0 ? 'x' : 1) });
  expect(thrownBy(guardFunction(() => fickle, [], { returns: { id: P.integer } })).phase).toBe('return');
});

test('a function that is called with new has its contract checked', () => {
  function Point(x) {
    this.x = x;
  }
  const Guarded = guardFunction(Point, [P.integer], { requires: (x) => x >= 0, ensures: ({ result }) => result.x < 9 });
  expect(new Guarded(1)).toEqual(new Point(1));
  expect(['x', -1, 9].map((x) => thrownBy(() => new Guarded(x)).phase)).toEqual(['arguments', 'requires', 'ensures']);
});

test('a guard that is switched off during a call reports nothing at its end', () => {
  const switchOff = () => configure({ mode: 'off' }) && 'no integer';
  expect(guardFunction(switchOff, [], { returns: P.integer })()).toBe('no integer');
});

test("the values that another library's message quotes do not make a problem new", () => {
  const validate = (value) => ({ issues: [{ message: `"${value}" is not among the 3 colours` }] });
  const paint = guardFunction((_colour) => {}, [{ '~standard': { version: 1, vendor: 'other', validate } }]);
  const repeats = [];
  configure({ mode: 'warn', onViolation: (error) => repeats.push(error.repeats) });
  for (const colour of ['teal', 'plum']) paint(colour);
  expect(repeats).toEqual([0, 1]);
});

test("overrideError is given a checker's own error as it is", () => {
  const own = new RangeError('too big');
  const take = guardFunction((_n) => {}, [P.integer.error(own)], { overrideError: ({ metaErr }) => metaErr });
  expect([thrownBy(() => take('x')) === own, 'issues' in own]).toEqual([true, false]);
});

describe('a class with an invariant', () => {
  @guard({ invariant: (stock) => stock.count >= 0 })
  class Stock {
    count = 0;
    twice(n) {
      return 2 * n;
    }
    *drain() {
      yield this.count--;
    }
  }

  test('has methods that work without an instance', () => {
    const { twice } = new Stock();
    expect(twice(2)).toBe(4);
  });

  test('has plain generators while it is off', () => {
    configure({ mode: 'off' });
    expect([...new Stock().drain()]).toEqual([0]);
  });

  test('leaves a class on its prototype alone', () => {
    class Holder {}
    Holder.prototype.Part = class Part {};
    const { Part } = Holder.prototype;
    expect(new (guard({ invariant: () => true })(Holder))().Part).toBe(Part);
  });
});

test('the contract of stacked guards refuses an argument that one of them forbids', () => {
  class Doors {
    @guard([P.any, P.any]) @guard([P.any], { isExact: true }) open(_id) {}
  }
  const [, second] = getContract(Doors.prototype, 'open').checks;
  expect([verdict(second, undefined), verdict(second, 1)]).toEqual([true, false]);
});

test.each([
  ['specs that are no array', () => guardFunction(() => {}, 'string'), 'the specs must be an array'],
  ['an ArkType schema in place of the array', () => guard(type('string')), 'the specs must be'],
  ['an arrow function for a class', () => guard([P.any])(() => {}), 'no class; use guardFunction'],
  ['an unknown level of typeCheck', () => guard([P.any], { typeCheck: 'all' }), 'typeCheck must be a boolean'],
  [
    "a method's option on a class",
    () => guard([P.any], { returns: P.any })(class {}),
    'returns is an option of a method',
  ],
  [
    'an always-on guard that inherits a dev-only one',
    () => {
      class Parent {
        @dev.guard([P.string]) run(_id) {}
      }
      class Child extends Parent {
        @guard run(_id) {}
      }
      new Child().run('a');
    },
    "is from 'propguard/dev', so this one must be too",
  ],
])('%s is a mistake', (_name, define, message) => {
  expect(thrownBy(define)).toEqual(expect.any(SpecError));
  expect(define).toThrow(message);
});

test.each(['strict', 'complete', false])('typeCheck: %s changes nothing at run time', (typeCheck) => {
  expect(thrownBy(() => guardFunction((_id) => {}, [P.string], { typeCheck })(1)).phase).toBe('arguments');
});

test("production's PropTypes can be awaited, and its @arg does nothing", async () => {
  expect([(await standIns.PropTypes) === standIns.PropTypes, standIns.arg()()]).toEqual([true, undefined]);
});

test('in warn, ensures is not asked after its snapshot has thrown', () => {
  const ensures = vi.fn();
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  const guarded = guardFunction(() => 'ran', [], { mode: 'warn', snapshot: () => JSON.parse('{'), ensures });
  expect([guarded(), ensures.mock.calls]).toEqual(['ran', []]);
});

test('in warn, a rejection that the caller handles is not also an unhandled one', async () => {
  const unhandled = vi.fn();
  process.on('unhandledRejection', unhandled);
  onTestFinished(() => void process.off('unhandledRejection', unhandled));
  const fail = guardFunction(() => Promise.reject(new RangeError('no')), [], { mode: 'warn', returns: P.integer });
  await expect(fail()).rejects.toThrow(RangeError);
  await new Promise(setImmediate);
  expect(unhandled).not.toHaveBeenCalled();
});

test('a callback may end an earlier generator of its own function, and still call that unasked', () => {
  const requires = vi.fn((earlier) => !earlier || [...earlier, ...steps()].length === 0);
  const steps = guardFunction(function* (_earlier?) {}, [], { requires, ensures: () => true });
  steps(steps());
  expect(requires).toHaveBeenCalledTimes(2);
});

test.each([
  ['a nested template', (id = `${`${1}`}`) => id],
  ['a division after a keyword', (id = { in: 4 }.in / 2) => id],
])('a default with %s does not stop the check', (_name, fn) => {
  expect(thrownBy(() => guardFunction(fn, [P.string])(1)).issues).toMatchObject([{ path: [0] }]);
});
