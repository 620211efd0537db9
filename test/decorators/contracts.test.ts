import { configure, guard, guardFunction, PropTypes as P } from 'propguard';
import { describe, expect, test, vi } from 'vitest';
import { thrownBy } from '../support/outcomes.js';

const boom = new RangeError('boom');

function deferred() {
  const parts = {};
  return Object.assign(new Promise((resolve, reject) => Object.assign(parts, { resolve, reject })), parts);
}

describe('a method contract', () => {
  const steps = [];
  const step = (name, answer?) =>
    function (...args) {
      steps.push([name, this.id, ...args]);
      return answer;
    };
  const options = { requires: step('requires'), snapshot: step('snapshot', 'old'), ensures: step('ensures') };

  class Service {
    id = 'self';
    @guard([P.number], options) double(n) {
      steps.push(['body']);
      return n * 2;
    }
    @guard([P.number], options) async later(n) {
      steps.push(['body']);
      return n * 2;
    }
    @guard({ returns: { id: P.string } }) echo(result) {
      return result;
    }
    @guard({ returns: P.string, requires: (n) => n > 0 || 'n must be positive' }) async load(n) {
      return n;
    }
  }

  test.each(['double', 'later'])('runs its callbacks in order, with `this` (%s)', async (name) => {
    steps.length = 0;
    expect(await new Service()[name](2)).toBe(4);
    expect(steps).toEqual([
      ['requires', 'self', 2],
      ['snapshot', 'self', 2],
      ['body'],
      ['ensures', 'self', { result: 4, args: [2], old: 'old' }],
    ]);
  });

  test('runs no callback for bad arguments', () => {
    steps.length = 0;
    expect(thrownBy(() => new Service().double('a')).phase).toBe('arguments');
    expect(steps).toEqual([]);
  });

  test('checks the result, or what a promise resolves to', async () => {
    const message = 'Service.echo(): 1 problem with the result\n  result.id: expected string, received number';
    expect(thrownBy(() => new Service().echo({ id: 1 }))).toMatchObject({
      phase: 'return',
      message,
      issues: [{ path: ['id'] }],
    });
    await expect(new Service().echo(Promise.resolve({ id: 1 }))).rejects.toMatchObject({ message });
    await expect(new Service().load(1)).rejects.toMatchObject({ phase: 'return' });
  });

  test('does not start a thenable', () => {
    const query = Object.defineProperty({}, ['th', 'en'].join(''), { value: vi.fn() });
    expect(new Service().echo(query)).toBe(query);
    expect(query.then).not.toHaveBeenCalled();
  });

  test('rejects an async method for a broken precondition', async () => {
    const message = 'Service.load(): the call breaks a precondition\n  n must be positive';
    await expect(new Service().load(0)).rejects.toMatchObject({ phase: 'requires', message });
  });
});

describe.each(['requires', 'ensures'])('%s', (phase) => {
  const call = (rule) => thrownBy(guardFunction(() => {}, [], { [phase]: rule }));

  test('answers as a custom check does', () => {
    expect(call(() => false)).toMatchObject({
      phase,
      issues: [{ code: 'custom', message: `${phase} returned false` }],
    });
    expect(call(() => boom)).toBe(boom);
    expect(call(async () => true).message).toContain('must be synchronous');
  });
});

test('an error of the body passes through untouched, and no postcondition runs', async () => {
  const ensures = vi.fn();
  const options = { ensures, returns: P.string.isRequired, overrideError: 'no' };
  const fail = () => {
    throw boom;
  };
  expect(thrownBy(guardFunction(fail, [], options))).toBe(boom);
  await expect(guardFunction(async () => fail(), [], options)()).rejects.toBe(boom);
  expect(ensures).not.toHaveBeenCalled();
});

test('a recursive call has its own arguments checked, and its own snapshot', () => {
  const count = guardFunction((n) => (n === 0 ? 0 : 1 + count(n - 1)), [P.numberRange.greaterThanOrEqual(0)], {
    snapshot: (n) => n,
    ensures: ({ result, old }) => result === old,
  });
  expect(count(3)).toBe(3);
  expect(thrownBy(() => count(0.5)).phase).toBe('arguments');
});

test('an override inherits the contract', () => {
  class Parent {
    @guard([P.any], { returns: P.string }) get(value) {
      return value;
    }
  }
  class Child extends Parent {
    @guard get(value) {
      return value;
    }
  }
  expect(thrownBy(() => new Child().get(1))).toMatchObject({ method: 'Child.get', phase: 'return' });
});

describe('an invariant', () => {
  const checks = vi.fn();

  @guard({
    invariant(tank) {
      checks();
      return tank.read() >= 0 || 'the level is negative';
    },
  })
  class Tank {
    #level = -1;
    constructor(level) {
      this.add(0);
      this.#level = level;
    }
    read() {
      return this.#level;
    }
    set level(level) {
      this.#level = level;
    }
    @guard([P.number]) add(amount) {
      this.#level += amount;
    }
    dip() {
      this.add(-100);
      this.add(100);
    }
    async lend(amount, until) {
      this.add(-amount);
      await until;
      this.add(amount);
    }
    async leak() {
      await null;
      this.add(-100);
    }
    crash() {
      this.#level = -1;
      throw boom;
    }
  }

  test('is checked after the constructor, and not inside it', () => {
    expect(new Tank(1).read()).toBe(1);
    const message = 'Tank.constructor(): the invariant does not hold\n  the level is negative';
    expect(thrownBy(() => new Tank(-1))).toMatchObject({ phase: 'invariant', message });
  });

  test('is checked after a method or a setter', async () => {
    expect(thrownBy(() => new Tank(1).add(-2))).toMatchObject({ phase: 'invariant', method: 'Tank.add' });
    expect(thrownBy(() => Object.assign(new Tank(1), { level: -1 })).method).toBe('Tank.level');
    await expect(new Tank(1).leak()).rejects.toMatchObject({ phase: 'invariant', method: 'Tank.leak' });
  });

  test('is checked once, after the outermost call', () => {
    const tank = new Tank(1);
    checks.mockClear();
    tank.dip();
    expect(checks).toHaveBeenCalledTimes(1);
  });

  test('waits for the last pending method, for that instance only', async () => {
    const [tank, first, second] = [new Tank(1), deferred(), deferred()];
    const loans = [tank.lend(5, first), tank.lend(5, second)];
    expect(thrownBy(() => new Tank(1).add(-2)).phase).toBe('invariant');
    checks.mockClear();
    first.resolve();
    await loans[0];
    expect(checks).not.toHaveBeenCalled();
    second.resolve();
    await loans[1];
    expect(checks).toHaveBeenCalledTimes(1);
  });

  test("lets the body's error through, and works again afterwards", async () => {
    const tank = new Tank(1);
    expect(thrownBy(() => tank.crash())).toBe(boom);
    await expect(tank.lend(0, Promise.reject(boom))).rejects.toBe(boom);
    expect(thrownBy(() => tank.add(0)).phase).toBe('invariant');
  });

  test("of a subclass is added to the parent's, and leaves the parent alone", () => {
    @guard({ invariant: (tank) => tank.read() <= tank.capacity || 'it overflows' })
    class Bounded extends Tank {
      constructor(level) {
        super(level);
        this.add(0);
        this.capacity = 10;
      }
      drain() {
        this.add(-100);
      }
    }
    expect(() => new Bounded(11)).toThrow('it overflows');
    expect(() => new Bounded(1).add(10)).toThrow('it overflows');
    expect(() => new Bounded(1).drain()).toThrow(
      'Bounded.drain(): the invariant does not hold\n  the level is negative',
    );
    expect(new Tank(11).read()).toBe(11);
  });

  test('follows the mode', () => {
    const onViolation = vi.fn();
    const tank = new Tank(1);
    configure({ mode: 'warn', onViolation });
    tank.add(-2);
    expect(onViolation.mock.calls).toMatchObject([[{ phase: 'invariant' }]]);
    configure({ mode: 'off' });
    checks.mockClear();
    new Tank(-1).add(0);
    expect(checks).not.toHaveBeenCalled();
  });
});
