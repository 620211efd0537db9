import { configure, dtoOf, getContract, guard, guardFunction, listGuards, PropTypes as P, SpecError } from 'propguard';
import * as dev from 'propguard/dev';
import { parseProps } from 'propguard/schema';
import { describe, expect, test } from 'vitest';
import { thrownBy } from '../support/outcomes.js';

const invariant = (tank) => tank.level >= 0;
const filed = new Set();
const file = (target) => void filed.add(target);

describe.each([
  ['propguard', guard],
  ['propguard/dev', dev.guard],
])('a class that %s guards in place', (_entry, guard) => {
  class Vessel {
    level = 0;
    leak() {
      this.level--;
    }
  }

  @guard({ inPlace: true, invariant })
  @file
  class Tank extends Vessel {
    static #made = 0;

    constructor(level = 0, first = (_tank) => {}) {
      super();
      this.level = level;
      first(this);
    }

    static count() {
      // biome-ignore lint/complexity/noThisInStatic: a stand-in could not do this
      return this.#made;
    }

    set depth(level) {
      this.level = level;
    }

    slosh() {
      this.leak();
      this.level++;
    }

    @guard({ invariant: false })
    open() {}
  }

  test('is the class that was written', () => {
    expect([filed.has(Tank), Object.getPrototypeOf(Tank), Tank.count()]).toEqual([true, Vessel, 0]);
    expect(getContract(Tank).options.invariant).toBe(invariant);
    expect(listGuards().map(({ name }) => name)).toContain('Tank.constructor');
  });

  test('has its invariant checked after methods and setters, and not after the constructor or an inner call', () => {
    new Tank().slosh();
    const calls = [() => new Tank(-1).slosh(), () => new Tank().leak(), () => Object.assign(new Tank(), { depth: -1 })];
    expect(calls.map((call) => thrownBy(call).method)).toEqual(['Tank.slosh', 'Tank.leak', 'Tank.depth']);
  });

  test('takes a call by its constructor for one from outside', () => {
    expect(thrownBy(() => new Tank(-1, (tank) => tank.slosh())).phase).toBe('invariant');
    expect(new Tank(-1, (tank) => tank.open()).level).toBe(-1);
  });

  test('leaves a subclass in place too, unless that says otherwise', () => {
    @guard
    @file
    class Barrel extends Tank {
      burst() {
        this.level = -1;
      }
    }
    @guard({ inPlace: false })
    @file
    class Keg extends Barrel {}
    expect([filed.has(Barrel), filed.has(Keg)]).toEqual([true, false]);
    expect(thrownBy(() => new Barrel().burst()).method).toBe('Barrel.burst');
    expect(thrownBy(() => new Keg(-1)).method).toBe('Keg.constructor');
    expect(new Keg(-1, (keg) => Object.assign(keg, { depth: -2 }, { depth: 1 })).level).toBe(1);
    expect(() => guard([P.any])(class extends Tank {})).toThrow(/inPlace: false/);
  });
});

test('an invariant that stays on in production does not inherit it from a dev-only guard', () => {
  @dev.guard({ inPlace: true, invariant })
  class Tank {}
  @guard({ invariant })
  @file
  class Barrel extends Tank {}
  expect(filed.has(Barrel)).toBe(false);
});

test('a parser checks the invariant of a DTO class', () => {
  @guard({ inPlace: true, invariant: (range) => range.from <= range.to || 'backwards' })
  class Range extends dtoOf({ from: P.integer.isRequired, to: P.integer.isRequired }) {}
  expect(parseProps(Range)({ from: 1, to: 2 })).toBeInstanceOf(Range);
  expect(thrownBy(() => parseProps(Range)({ from: 2, to: 1 })).issues).toMatchObject([{ message: 'backwards' }]);
  configure({ mode: 'off' });
  expect(parseProps(Range)({ from: 2, to: 1 }).from).toBe(2);
});

test.each([
  ['specs', () => guard([P.string], { inPlace: true })(class {}), 'cannot check a constructor'],
  ['requires', () => guard({ inPlace: true, invariant, requires: () => true })(class {}), 'cannot check a constructor'],
  ['a blacklist', () => guard({ inPlace: true, invariant, blacklist: ['id'] })(class {}), 'cannot check a constructor'],
  ['nothing else', () => guard({ inPlace: true })(class {}), 'nothing to check'],
  ['a function', () => guardFunction(() => {}, [P.any], { inPlace: true }), 'inPlace is an option of a class'],
])('with %s it is a SpecError', (_what, define, text) => {
  expect(define).toThrow(SpecError);
  expect(define).toThrow(text);
});

test('the constructor of a replaced parent does not check an instance of a class in place', () => {
  @guard({ invariant })
  class Tank {
    check() {}
  }
  @guard({ inPlace: true })
  class Barrel extends Tank {
    level = 1;
  }
  expect(thrownBy(() => Object.assign(new Barrel(), { level: -1 }).check()).phase).toBe('invariant');
  expect(thrownBy(() => new Tank()).method).toBe('Tank.constructor');
});
