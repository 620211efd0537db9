// Invariants under inheritance, overlap, and on unusual instances.
import { EventEmitter } from 'node:events';
import { inspect } from 'node:util';
import { reactive } from '@vue/reactivity';
import { getContract, guard, PropTypes as P } from 'propguard';
import { describe, expect, test, vi } from 'vitest';
import { deferred } from '../support/decorators.js';
import { thrownBy } from '../support/outcomes.js';

describe('a method that is inherited from a plain parent', () => {
  class Base extends EventEmitter {
    level = 0;
    @guard([P.number]) add(amount) {
      this.level += amount;
    }
    dip() {
      this.add(-5);
      this.own();
      this.add(5);
    }
    set target(level) {
      this.level = level;
    }
    get target() {
      return this.level;
    }
  }
  const before = Object.getOwnPropertyDescriptors(Base.prototype);

  @guard({ invariant: (tank) => tank.level >= 0 && tank.listenerCount('leak') === 0 })
  class Tank extends Base {
    own() {}
  }

  test('is watched', () => {
    const calls = [
      (tank) => tank.add(-1),
      (tank) => Object.assign(tank, { target: -1 }),
      (tank) => tank.on('leak', () => {}),
    ];
    expect(calls.map((call) => thrownBy(() => call(new Tank())).method)).toEqual([
      'Tank.add',
      'Tank.target',
      'Tank.on',
    ]);
  });

  test('may break the invariant halfway', () => {
    const tank = new Tank();
    tank.dip();
    expect(tank.target).toBe(0);
  });

  test('keeps its guard, and leaves the parent as it was', () => {
    expect([thrownBy(() => new Tank().add('x')).phase, getContract(new Tank(), 'add').name]).toEqual([
      'arguments',
      'Base.add',
    ]);
    expect(Object.getOwnPropertyDescriptors(Base.prototype)).toEqual(before);
    expect([new Base().add(-1), Object.getOwnPropertyNames(Tank.prototype)]).toEqual([
      undefined,
      ['constructor', 'own'],
    ]);
  });

  test('can still be replaced on the parent', () => {
    vi.spyOn(Base.prototype, 'dip').mockReturnValue('mocked');
    expect(new Tank().dip()).toBe('mocked');
  });
});

describe("a parent's invariant", () => {
  @guard({ invariant: (shape) => shape.sides >= 3 })
  abstract class Shape {}

  test('waits for the constructor of a guarded subclass', () => {
    class Unguarded extends Shape {}
    @guard
    class Polygon extends Unguarded {
      constructor(public sides) {
        super();
      }
    }
    expect([new Polygon(4).sides, thrownBy(() => new Polygon(2)).method]).toEqual([4, 'Polygon.constructor']);
    expect(thrownBy(() => new Polygon(2)).message).not.toContain('@guard on');
  });

  test('says what would make it wait for any other', () => {
    class Square extends Shape {
      sides = 4;
    }
    expect(() => new Square()).toThrow('@guard on Square would defer');
  });
});

@guard({ invariant: (box) => box.state.size >= 0 })
class Box {
  state = { size: 0 };
  constructor(during?) {
    during?.(this);
  }
  grow(by) {
    this.state.size += by;
  }
  async wait(until) {
    await until;
  }
}

describe('an instance', () => {
  const bare = () => Object.assign(Object.create(Box.prototype), { state: { size: 0 } });

  test.each([
    ['that is frozen', () => new Box(Object.freeze)],
    ['behind a proxy', () => new Proxy(new Box(), {})],
    ["in Vue's reactive", () => reactive(new Box())],
    ['made without the constructor', bare],
    ['made without the constructor, and frozen', () => Object.freeze(bare())],
    ['that inherits from another', () => Object.create(new Box())],
  ])('%s is checked', (_name, create) => {
    const box = create();
    box.grow(1);
    expect(thrownBy(() => box.grow(-2)).phase).toBe('invariant');
  });

  test('shows nothing of it', () => {
    const box = new Box();
    box.grow(0);
    expect([Reflect.ownKeys(box), inspect(box, { showHidden: true })]).toEqual([
      ['state'],
      'Box { state: { size: 0 } }',
    ]);
  });

  test('that is built is checked while another is being built', () => {
    const built = new Box();
    expect(thrownBy(() => new Box(() => built.grow(-1))).method).toBe('Box.grow');
  });

  test('without a constructor call is checked after a constructor has thrown', () => {
    expect(() => new Box(() => JSON.parse('{'))).toThrow(SyntaxError);
    expect(thrownBy(() => bare().grow(-1)).phase).toBe('invariant');
  });

  test('of another class, which only borrows a method, is not', () => {
    expect(Box.prototype.grow.call({ state: { size: 0 } }, -1)).toBeUndefined();
  });
});

test('an error says when calls have overlapped, and only then', async () => {
  const [box, until] = [new Box(), deferred()];
  const waiting = box.wait(until);
  box.grow(-1);
  until.resolve();
  await expect(waiting).rejects.toThrow('calls overlapped: Box.grow ran while a call was pending');
  expect((await box.wait().catch(String)).includes('overlap')).toBe(false);
});

describe('a method that throws', () => {
  const boom = new RangeError('boom');
  @guard({ invariant: (safe) => safe.coins >= 0 })
  class Safe {
    coins = 0;
    add(coins) {
      this.coins += coins;
    }
    fail(coins) {
      this.coins += coins;
      throw boom;
    }
    stumble() {
      throw boom;
    }
    recover() {
      thrownBy(() => this.fail(-1));
      this.coins = 0;
    }
    async reject(coins, until?) {
      await until;
      this.fail(coins);
    }
    async wait(until) {
      await until;
    }
    *steps() {
      yield 1;
      this.fail(-1);
    }
  }
  const blamed = (safe, coins = 0) =>
    /(\S+)\(\) threw in an earlier/.exec(thrownBy(() => safe.add(coins)).message)?.[1];

  test.each([
    ['Safe.fail', (safe) => safe.fail(-1)],
    ['Safe.reject', (safe) => safe.reject(-1)],
    ['Safe.steps', (safe) => [...safe.steps()]],
  ])('and leaves the invariant broken keeps its error, and is named at the next call: %s', async (name, call) => {
    const safe = new Safe();
    safe.add(0);
    await expect((async () => call(safe))()).rejects.toBe(boom);
    thrownBy(() => safe.stumble());
    expect([blamed(safe), blamed(safe)]).toEqual([name, name]);
  });

  test.each([
    ['it left the invariant whole', (safe) => thrownBy(() => safe.fail(0))],
    ['a later call has mended it', (safe) => [thrownBy(() => safe.fail(-1)), safe.add(1)]],
    ['a later throw has mended it', (safe) => [thrownBy(() => safe.fail(-1)), thrownBy(() => safe.fail(1))]],
    ['its caller inside the class has mended it', (safe) => safe.recover()],
    ['it ran on another instance', () => thrownBy(() => new Safe().fail(-1))],
  ])('is not named if %s', (_name, prepare) => {
    const safe = new Safe();
    prepare(safe);
    expect(blamed(safe, -1)).toBeUndefined();
  });

  test('while another call is pending is named among the overlaps', async () => {
    const [safe, first, second] = [new Safe(), deferred(), deferred()];
    const [rejecting, waiting] = [safe.reject(-1, first), safe.wait(second)];
    first.resolve();
    await expect(rejecting).rejects.toBe(boom);
    second.resolve();
    await expect(waiting).rejects.toThrow(/calls overlapped: .*Safe\.reject/);
  });
});
