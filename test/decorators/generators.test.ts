import { configure, guard, guardFunction, PropTypes as P, SpecError } from 'propguard';
import { describe, expect, test, vi } from 'vitest';

function* body(log, values) {
  try {
    for (const value of values) log.push(`got ${yield value}`);
    return 'end';
  } catch (error) {
    yield `caught ${error}`;
  } finally {
    log.push('closed');
  }
}

async function* asyncBody(log, values) {
  return yield* body(log, values);
}

const outcomeOf = async (step) => {
  try {
    return await step();
  } catch (error) {
    return error;
  }
};

describe.each([
  ['a generator', body],
  ['an async generator', asyncBody],
])('%s', (_name, fn) => {
  const yields = P.string.isRequired;

  test('has each value checked, and is closed by a bad one', async () => {
    const log = [];
    const steps = guardFunction(fn, [], { yields })(log, ['a', 1, 'b']);
    expect([await steps.next(), String(steps)]).toEqual([{ value: 'a', done: false }, String(fn([], []))]);
    expect(await outcomeOf(() => steps.next('x'))).toMatchObject({
      phase: 'return',
      message: expect.stringContaining('1 problem with a yielded value\n  value: expected string, received number'),
    });
    expect([log, await steps.next()]).toEqual([['got x', 'closed'], { value: undefined, done: true }]);
  });

  test('gets return() and throw()', async () => {
    const [log, guarded] = [[], guardFunction(fn, [], { yields })];
    const [first, second] = [guarded(log, ['a']), guarded([], ['a'])];
    await Promise.all([first.next(), second.next()]);
    expect([await first.return(7), log]).toEqual([{ value: 7, done: true }, ['closed']]);
    expect((await second.throw('it')).value).toBe('caught it');
  });

  test('takes its snapshot at the first step, and runs ensures when it has finished', async () => {
    const log = [];
    const options = {
      snapshot: () => log.push('snapshot'),
      ensures: ({ result, old }) => void log.push(`${result} ${old}`),
    };
    const steps = guardFunction(fn, [], options)(log, ['a']);
    expect(log).toEqual([]);
    for await (const value of steps) log.push(value);
    await steps.next();
    expect(log).toEqual(['snapshot', 'a', 'got undefined', 'closed', 'end 1']);
  });

  test('fails its ensures at the end, but not when it is left early', async () => {
    const guarded = guardFunction(fn, [], { ensures: () => false });
    for await (const _ of guarded([], ['a'])) break;
    expect((await outcomeOf(() => guarded([], []).next())).phase).toBe('ensures');
  });

  test('goes on in warn', async () => {
    const [onViolation, values] = [vi.fn(), []];
    configure({ mode: 'warn', onViolation });
    for await (const value of guardFunction(fn, [], { yields })([], [1, 'a', 2])) values.push(value);
    expect([values, onViolation.mock.calls.length]).toEqual([[1, 'a', 2], 2]);
  });
});

test('steps that are asked for together do not run past a refused value', async () => {
  const log = [];
  const steps = guardFunction(asyncBody, [], { yields: P.string })(log, [1, 'a']);
  const [first, second] = await Promise.allSettled([steps.next(), steps.next()]);
  expect([first.reason.phase, second.value.done, log]).toEqual(['return', true, ['closed']]);
});

test('yields on any other method is a SpecError', () => {
  expect(() => {
    class _List {
      @guard({ yields: P.string }) items() {}
    }
  }).toThrow(SpecError);
});

describe.each(['drain', 'stream'])('an invariant on %s', (name) => {
  @guard({ invariant: (tank) => tank.level >= 0 })
  class Tank {
    level = 0;
    isClosed = false;
    add(amount) {
      this.level += amount;
    }
    *drain(atYield, atEnd) {
      try {
        this.add(-5);
        this.add(5 + atYield);
        yield;
        this.add(atEnd);
      } finally {
        this.isClosed = true;
      }
    }
    async *stream(atYield, atEnd) {
      await null;
      yield* this.drain(atYield, atEnd);
    }
  }

  test('is checked at each yield and at the end, and not in between', async () => {
    const failingStep = async (...changes) => {
      const tank = new Tank();
      const steps = tank[name](...changes);
      for (const step of [1, 2]) {
        const { method } = await outcomeOf(() => steps.next());
        if (method) return [step, method, tank.isClosed];
      }
    };
    expect([await failingStep(0, 0), await failingStep(-1, 1), await failingStep(0, -1)]).toEqual([
      undefined,
      [1, `Tank.${name}`, true],
      [2, `Tank.${name}`, true],
    ]);
  });
});
