import { promisify } from 'node:util';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { configure, guard, guardFunction, listGuards, PropTypes as P, SpecError } from 'propguard';
import { toolOf } from 'propguard/schema';
import { checkFunction } from 'propguard/testing';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { thrownBy } from '../support/outcomes.js';
import { isLong } from '../support/runs.js';

setFlagsFromString('--expose-gc');
const gc = runInNewContext('gc');

async function collect() {
  await new Promise((resolve) => setTimeout(resolve));
  gc();
}

function reportsIn(mode) {
  const errors = [];
  configure({ mode, onViolation: (error) => errors.push(error) });
  return errors;
}

const listed = (start) => listGuards().filter(({ name }) => name.startsWith(start));

test('error.mode tells a refused call from one that was let through, in JSON too', () => {
  const find = guardFunction((_id) => {}, [P.integer]);
  const errors = reportsIn('warn');
  find('1');
  configure({ mode: 'throw' });
  expect(thrownBy(() => find('1'))).toBe(errors[1]);
  expect(JSON.parse(JSON.stringify(errors))).toMatchObject([
    { mode: 'warn', repeats: 0 },
    { mode: 'throw', repeats: 1 },
  ]);
});

describe('error.repeats', () => {
  const place = () => guardFunction((_order) => {}, [{ id: P.integer, tags: P.arrayOf(P.string) }]);

  test.each([
    ['counts a problem, whatever the value', [{ id: 'a' }, { id: 'b' }, { id: 'c' }], [0, 1, 2]],
    ['tells problems apart', [{ id: 'a' }, { id: true }, { tags: 'a' }, { id: 'a' }], [0, 0, 0, 1]],
    ['counts a call once, whichever items are wrong', [{ tags: [1, 2, 3] }, { tags: ['a', 2] }], [0, 1]],
    ['is 0 if any issue is new', [{ id: 'a' }, { id: 'a', tags: 1 }, { id: 'a', tags: 1 }], [0, 0, 1]],
  ])('%s', (_name, orders, expected) => {
    const errors = reportsIn('warn');
    const guarded = place();
    for (const order of orders) guarded(order);
    expect(errors.map(({ repeats }) => repeats)).toEqual(expected);
  });

  test('takes the key of a record like the index of a list, in arguments and in results', () => {
    const Scores = P.objectOf({ won: P.integer, lost: P.integer });
    const echo = guardFunction((scores) => scores, [Scores], { returns: Scores });
    const errors = reportsIn('warn');
    for (const scores of [{ ada: { won: 'x' } }, { bob: { won: 'x' } }, { ada: { lost: 'x' } }]) echo(scores);
    expect(errors.map(({ repeats }) => repeats)).toEqual([0, 0, 1, 1, 0, 0]);
  });

  test('is kept per guard, also where two methods share a decorator', () => {
    const checked = guard([P.integer]);
    class Shared {
      @checked one(_id) {}
      @checked two(_id) {}
    }
    const errors = reportsIn('warn');
    for (const key of ['one', 'two', 'one']) new Shared()[key]('a');
    expect(errors.map(({ repeats }) => repeats)).toEqual([0, 0, 1]);
    expect(listed('Shared.').map(({ violations }) => violations)).toEqual([2, 1]);
  });

  test('starts at 0 for a problem that was only printed, and leaves the printing alone', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const guarded = place();
    configure({ mode: 'warn' });
    guarded({ id: 'a' });
    const errors = reportsIn('warn');
    guarded({ id: 'a' });
    guarded({ tags: 1 });
    configure({ onViolation: undefined });
    guarded({ tags: 1 });
    expect([errors.map(({ repeats }) => repeats), warn.mock.calls.length]).toEqual([[0, 0], 2]);
  });

  test.runIf(isLong)('takes bounded memory over 100,000 different problems', () => {
    const guarded = guardFunction((_options) => {}, [P.exact({})]);
    configure({ mode: 'warn', onViolation() {} });
    const heapAfter = (from, to) => {
      for (let key = from; key < to; key++) guarded({ __proto__: null, [`key${key}`]: 1 });
      gc();
      return process.memoryUsage().heapUsed;
    };
    const before = heapAfter(0, 5000);
    // A Map that kept them all would take over 2 MB.
    expect(heapAfter(5000, 105_000) - before).toBeLessThan(1e6);
  });

  test('forgets the oldest of more than 200 problems', () => {
    const guarded = guardFunction((_options) => {}, [P.exact({})]);
    const errors = reportsIn('warn');
    for (let key = 0; key <= 200; key++) guarded({ [`key${key}`]: 1 });
    guarded({ key1: 1 });
    guarded({ key0: 1 });
    expect(errors.slice(-2).map(({ repeats }) => repeats)).toEqual([1, 0]);
  });
});

describe('listGuards', () => {
  test('tells a quiet guard from one that never ran, and from one that is off', () => {
    class Books {
      @guard([P.string]) quiet(_id) {}
      @guard([P.string]) idle(_id) {}
      @guard([P.string]) loud(_id) {}
      @guard([P.string]) muted(_id) {}
    }
    reportsIn('warn');
    configure({ modes: { 'Books.muted': 'off' } });
    const books = new Books();
    books.quiet('a');
    books.muted(1);
    books.loud(1);
    books.loud(1);
    expect(listed('Books.')).toEqual([
      { name: 'Books.quiet', mode: 'warn', hasRun: true, violations: 0, unchecked: [] },
      { name: 'Books.idle', mode: 'warn', hasRun: false, violations: 0, unchecked: [] },
      { name: 'Books.loud', mode: 'warn', hasRun: true, violations: 2, unchecked: [] },
      { name: 'Books.muted', mode: 'off', hasRun: false, violations: 0, unchecked: [] },
    ]);
    configure({ mode: 'off' });
    expect(listed('Books.quiet')).toMatchObject([{ mode: 'off', hasRun: true }]);
  });

  test.each([
    [function sample(_a, _b, _c = 1) {}, [P.any], {}, ['_b', '_c']],
    [function sample(_a, { _b }, ..._more) {}, [P.any], {}, ['argument 2', '_more']],
    [function sample(_a, _b, ..._more) {}, [P.any], { rest: P.any }, []],
    [function sample(..._all) {}, [P.any, P.any], {}, ['_all']],
    [function sample(_a, _b) {}, [], { requires: () => true, names: ['id', 'name'] }, ['id', 'name']],
    [function sample(_a, _b) {}.bind(null), [P.any], {}, ['argument 2']],
  ])('names the parameters without a spec: %#', (fn, specs, options, unchecked) => {
    const guarded = guardFunction(fn, specs, options);
    expect(listGuards().at(-1)).toMatchObject({ name: guarded.name, unchecked });
  });

  test('has each of stacked and inherited guards once', () => {
    class Upper {
      @guard([P.string], { mode: 'warn' }) @guard([P.any, P.integer]) run(_a, _b, _c) {}
    }
    class UpperChild extends Upper {
      @guard run(_a, _b, _c) {}
    }
    reportsIn('throw');
    new UpperChild().run(1, 1);
    const twice = guardFunction(
      guardFunction(function upperFunction(_a) {}, [P.string]),
      [P.any],
    );
    expect(listed('Upper').map(Object.values)).toEqual([
      ['Upper.run', 'throw', false, 0, ['_c']],
      ['Upper.run', 'warn', false, 0, ['_c']],
      ['UpperChild.run', 'throw', true, 0, ['_c']],
      ['UpperChild.run', 'warn', true, 1, ['_c']],
    ]);
    expect(listed(twice.name)).toHaveLength(2);
  });

  test("has a class's guard, with the violations of its invariant", () => {
    @guard({ invariant: (meter) => meter.count >= 0 })
    class Meter {
      count = 0;
      drop() {
        this.count--;
      }
    }
    expect(listed('Meter')).toMatchObject([{ name: 'Meter.constructor', hasRun: false }]);
    thrownBy(() => new Meter().drop());
    expect(listed('Meter')).toMatchObject([{ hasRun: true, violations: 1 }]);
  });

  test('counts a broken invariant for the method too, since that name decides its mode', () => {
    @guard({ invariant: (gauge) => gauge.count >= 0 })
    class Gauge {
      count = 0;
      @guard([P.integer]) add(count) {
        this.count += count;
      }
      @guard([P.integer]) reset(count) {
        this.count = count;
      }
    }
    reportsIn('warn');
    const gauge = new Gauge();
    gauge.add(-1);
    gauge.reset(0);
    expect(listed('Gauge').map(({ name, violations }) => [name, violations])).toEqual([
      ['Gauge.add', 1],
      ['Gauge.reset', 0],
      ['Gauge.constructor', 1],
    ]);
  });

  test("counts a tool's refusals and a promisified call for the guard", async () => {
    const both = Object.assign(function both(_id) {}, { [promisify.custom]: async () => {} });
    const guarded = guardFunction(both, [P.integer]);
    const errors = reportsIn('throw');
    await expect((async () => toolOf(guarded).execute({ _id: 'a' }))()).rejects.toThrow();
    expect(listed('both')).toMatchObject([{ hasRun: true, violations: 1 }]);
    await expect(promisify(guarded)('a')).rejects.toThrow();
    expect([listed('both')[0].violations, errors[1].repeats]).toEqual([2, 1]);
  });

  test('does not count what propguard/testing provokes', async () => {
    const tried = guardFunction(function tried(_n) {}, [P.integerRange(0, 9).isRequired], { requires: (n) => n > 4 });
    await checkFunction(tried, { seed: 1 });
    expect(listed('tried')).toMatchObject([{ violations: 0 }]);
  });

  test('leaves out a dev-only guard in production', () => {
    vi.stubEnv('NODE_ENV', 'production');
    class Gone {
      @guard([P.string], { devOnly: true }) leave(_id) {}
    }
    new Gone().leave(1);
    expect(listGuards().filter(({ name }) => name.endsWith('leave'))).toEqual([]);
  });

  test.runIf(isLong)('keeps no class or function alive, and loses no guard that is', async () => {
    const make = () => {
      @guard([P.string], { invariant: () => true })
      class Passing {
        @guard([P.string]) run(_id) {}
      }
      const fn = guardFunction(function Passing(_id) {}, [P.string]);
      thrownBy(() => new Passing().run(1));
      return [Passing, fn];
    };
    const kept = make();
    const dropped = Array.from({ length: 20 }, () => make().map((part) => new WeakRef(part))).flat();
    expect(listed('Passing')).toHaveLength(63);
    await collect();
    await collect();
    expect(dropped.filter((reference) => reference.deref())).toEqual([]);
    expect([listed('Passing').length, kept.length]).toEqual([3, 2]);
  });

  test.runIf(isLong)('does not hold on to the functions that one loop guards', () => {
    const heapAfter = (count) => {
      for (let made = 0; made < count; made++) {
        const held = new Array(100_000).fill(made);
        guardFunction((at) => held[at], [P.integer])(0);
      }
      gc();
      return process.memoryUsage().heapUsed;
    };
    const before = heapAfter(1);
    // They hold 160 MB, or half of that with compressed pointers.
    expect(heapAfter(200) - before).toBeLessThan(20e6);
  });

  test('says so where the runtime has no WeakRef, and guards still work', () => {
    vi.stubGlobal('WeakRef', undefined);
    onTestFinished(vi.unstubAllGlobals);
    expect(thrownBy(() => guardFunction((_id) => {}, [P.string])(1)).phase).toBe('arguments');
    expect(listGuards).toThrow(SpecError);
  });
});
