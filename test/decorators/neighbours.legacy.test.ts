// Guards beside other decorators, under experimentalDecorators.
import { boundClass, boundMethod } from 'autobind-decorator';
import { action, makeObservable, observable } from 'mobx';
import { arg, GuardError, getContract, guard, PropTypes as P, SpecError } from 'propguard';
import { describe, expect, test } from 'vitest';
import { logged } from '../support/decorators.js';
import { summarise, thrownBy } from '../support/outcomes.js';

const count = P.number.isRequired;

/** Binds at first use, and leaves the result on the instance with these attributes. */
const binding =
  (attributes) =>
  (_target, key, { value }) => ({
    configurable: true,
    get() {
      const bound = value.bind(this);
      if (attributes) Object.defineProperty(this, key, { value: bound, ...attributes });
      return bound;
    },
  });

describe.each([
  ['autobind-decorator', boundMethod],
  ['a binder that keeps nothing', binding(undefined)],
  ['a binder that keeps a property', binding({ configurable: true, writable: true })],
  ['a binder that locks its property', binding({})],
])('a method that %s has made an accessor', (_name, bind) => {
  @guard
  class Counter {
    total = 0;

    @guard([count], {
      requires(step) {
        return this.total + step < 10;
      },
    })
    @bind
    add(step) {
      this.total += step;
      return this.total;
    }

    @bind async reset(@arg(count) total) {
      this.total = total;
    }
  }

  test('is guarded at the first use and at later ones, and stays bound', () => {
    const [counter, other] = [new Counter(), new Counter()];
    for (const total of [1, 2]) {
      const { add } = counter;
      expect(thrownBy(() => add('x'))).toMatchObject({ method: 'Counter.add', issues: [{ parameter: 'step' }] });
      expect(thrownBy(() => add(20)).phase).toBe('requires');
      expect(add(1)).toBe(total);
    }
    expect(other.add(5)).toBe(5);
  });

  test('is guarded through the class too, and still rejects', async () => {
    await expect(new Counter().reset('x')).rejects.toBeInstanceOf(GuardError);
    expect(getContract(new Counter(), 'reset').names).toEqual(['total']);
  });

  test('is watched by an invariant if it has a guard', () => {
    @guard({ invariant: (tank) => tank.level >= 0 })
    class Tank {
      level = 0;
      @guard([count]) @bind add(amount) {
        this.level += amount;
      }
    }
    const { add } = new Tank();
    add(1);
    expect(thrownBy(() => add(-2)).phase).toBe('invariant');
  });
});

test('a bound method keeps its identity, and super reaches its guard', () => {
  class Parent {
    @guard([count]) @boundMethod take(_n) {
      return this;
    }
  }
  class Child extends Parent {
    take(n) {
      return super.take(n);
    }
  }
  const [parent, first, second] = [new Parent(), new Child(), new Child()];
  const { take } = parent;
  expect([parent.take === take, first.take(1) === first, second.take(1) === second]).toEqual([true, true, true]);
  expect(() => first.take('x')).toThrow(GuardError);
});

test('a guard below a binder, or in a class that boundClass or MobX takes over, stays', () => {
  @guard
  @boundClass
  class Bound {
    take(@arg(count) _n) {}
    @boundMethod @guard([count]) give(_n) {}
  }
  class Store {
    total = 0;
    constructor() {
      makeObservable(this, { total: observable, add: action });
    }
    @guard([count]) add(step) {
      this.total += step;
    }
  }
  for (const call of [() => new Bound().take('x'), () => new Bound().give('x'), () => new Store().add('x')]) {
    expect(call).toThrow(GuardError);
  }
});

test.each([
  [
    /returns cannot check a getter/,
    () => {
      class _Pair {
        @guard({ returns: count }) get size() {
          return 1;
        }
        set size(_size) {}
      }
    },
  ],
  [
    /locks the method onto each instance/,
    () => {
      class _Locked {
        @guard([count]) @binding({ configurable: false, writable: false }) take(_n) {}
      }
    },
  ],
  [
    /@arg at index 1, which fits no parameter/,
    () => {
      const target = { take(_n) {} };
      arg(count)(target, 'take', 1);
      guard(target, 'take', Object.getOwnPropertyDescriptor(target, 'take'));
    },
  ],
])('what cannot work is a SpecError: %s', (message, define) => {
  expect(define).toThrow(SpecError);
  expect(define).toThrow(message);
});

test('a wrapper below a class guard moves no @arg, and hides neither names nor async', async () => {
  @guard({ isExact: true })
  class Bank {
    @logged pay(@arg(P.string.isRequired) _to: string, @arg(count) _amount: number) {}
    @logged async load(@arg(count) _id: number) {}
  }
  new Bank().pay('a', 1);
  expect(thrownBy(() => new Bank().pay(1, 'a')).issues).toMatchObject([{ parameter: '_to' }, { parameter: '_amount' }]);
  expect(summarise(thrownBy(() => new Bank().pay('a', 1, 1)))).toEqual(['extra-argument at 2']);
  await expect(new Bank().load('x')).rejects.toBeInstanceOf(GuardError);
});

test.each([
  ['a subclass', (Base) => class extends Base {}],
  ['a proxy', (Base) => new Proxy(Base, {})],
])('the @args of a class are found below a decorator that replaces it with %s', (_name, replace) => {
  @guard
  @replace
  class Client {
    constructor(@arg(count) public port: number) {}
    send(@arg(count) _size: number) {}
  }
  expect(thrownBy(() => new Client('x')).issues).toMatchObject([{ parameter: 'port' }]);
  expect(thrownBy(() => new Client(1).send('x')).method).toBe('Client.send');
});

test('a class that was compiled to a function keeps subclasses that call it', () => {
  function Shape(sides) {
    this.sides = sides;
  }
  const Guarded = guard([count], { invariant: (shape) => shape.sides > 2 })(Shape);
  function Polygon(sides) {
    return Guarded.call(this, sides) || this;
  }
  Polygon.prototype = Object.create(Guarded.prototype, { constructor: { value: Polygon } });
  expect([new Polygon(3).sides, new Guarded(4) instanceof Shape]).toEqual([3, true]);
  expect(['x', 2].map((sides) => thrownBy(() => new Polygon(sides)).phase)).toEqual(['arguments', 'invariant']);
});
