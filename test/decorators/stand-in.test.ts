// What stands in for a guarded class or function.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { configure, GuardError, guard, guardFunction, PropTypes as P } from 'propguard';
import * as dev from 'propguard/dev';
import { describe, expect, test, vi } from 'vitest';
import * as standIns from '../../decorators/dev-production.js';
import { summarise, thrownBy } from '../support/outcomes.js';

describe('a class with constructor specs', () => {
  let Original: unknown;

  @guard([P.integer.isRequired])
  @(
    (target) => {
      Original = target;
    }
  )
  class Money {
    static made = 0;
    static ZERO = new Money(0);
    constructor(public cents) {
      Money.made++;
    }
  }
  class Euro extends Money {}

  test('takes the instances that it made of itself for its own', () => {
    expect([Money.ZERO, new Original(1), new Euro(1), {}].map((value) => value instanceof Money)).toEqual([
      true,
      true,
      true,
      false,
    ]);
    expect([Money.ZERO instanceof Euro, new Euro(1) instanceof Euro]).toEqual([false, true]);
  });

  test('lists its statics, and has one value for each', () => {
    expect(Object.keys(Money)).toEqual(['made', 'ZERO']);
    const before = Money.made;
    new Money(1);
    new Original(1);
    expect(Money.made).toBe(before + 2);
    Euro.made = -1;
    expect([Euro.made, Money.made]).toEqual([-1, before + 2]);
  });
});

test('promisify does not get around a guard', async () => {
  const specs = [P.oneOf([process.execPath]).isRequired, P.arrayOf(P.string), P.func.isRequired];
  const run = promisify(guardFunction(execFile, specs));
  await expect(run('no-such-program', [])).rejects.toBeInstanceOf(GuardError);
  const running = run(process.execPath, ['-p', '1']);
  expect([running.child.pid > 0, (await running).stdout]).toEqual([true, '1\n']);
  await expect(promisify(guardFunction(setTimeout, [P.any], { requires: (ms) => ms < 5 }))(9)).rejects.toThrow(
    'precondition',
  );
});

test('a property that points back at the function points at its guard', () => {
  const body = () => {};
  body.default = body;
  expect(() => guardFunction(body, [P.string]).default(1)).toThrow(GuardError);
});

test.each([1, 2, 3, 4, 5])('argument %i of as many is checked', (length) => {
  const guarded = guardFunction(() => {}, new Array(length).fill(P.string));
  expect(summarise(thrownBy(() => guarded(...new Array(length - 1).fill('a'), 1)))).toEqual([`type at ${length - 1}`]);
});

describe.each([
  ['development', dev.guard, 'development'],
  ['production', dev.guard, 'production'],
  ['the production build', standIns.guard, 'production'],
])("propguard/dev's guard in %s", (_name, devGuard, NODE_ENV) => {
  test('leaves an always-on guard on a subclass legal, and gives back a class that it is called with', () => {
    vi.stubEnv('NODE_ENV', NODE_ENV);
    @devGuard({ invariant: () => true })
    class Parent {}
    @guard
    class Child extends Parent {}
    class Other extends Parent {}
    expect([new Child() instanceof Parent, devGuard(Other).name, devGuard([P.any])(Other).name]).toEqual([
      true,
      'Other',
      'Other',
    ]);
  });
});

test.each([
  ['an argument', (Broken) => [[Broken]]],
  ['the result', (Broken) => [[], { returns: Broken }]],
])('a broken lazy for %s is printed once in warn, and the body runs', (_name, around) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const guarded = guardFunction((value) => value, ...around(P.lazy(() => undefined)));
  expect(thrownBy(() => guarded(1)).name).toBe('SpecError');
  configure({ mode: 'warn' });
  expect([guarded(1), guarded(2)]).toEqual([1, 2]);
  expect(warn.mock.calls).toEqual([
    [expect.stringContaining('its spec is broken'), expect.objectContaining({ name: 'SpecError' })],
  ]);
});

test('a class guard with rest and no list checks every argument of the constructor', () => {
  @guard({ rest: P.integer.isRequired })
  class Sum {
    constructor(...items) {
      this.count = items.length;
    }
  }
  expect(new Sum(1, 2).count).toBe(2);
  expect(() => new Sum(1, 'x')).toThrow(/argument 2: expected integer/);
});

test.each(['Money', '', '__proto__', 'a"b\n'])(
  'a guarded class keeps the name %j, its length and its arguments',
  (name) => {
    class Base {
      constructor(_amount, _unit) {
        this.count = arguments.length;
      }
    }
    const Guarded = guard([P.number.isRequired])(Object.defineProperty(Base, 'name', { value: name }));
    expect([Guarded.name, Guarded.length, new Guarded(1).count, new Guarded(1, 2, 3).count]).toEqual([name, 2, 1, 3]);
  },
);

test('a constructor that is a function can return another object, or ask for new.target', () => {
  const other = {};
  function Replacing() {
    return other;
  }
  function Asking() {
    this.target = new.target;
  }
  const [One, Two] = [Replacing, Asking].map((Base) => guard([P.number.isRequired])(Base));
  expect([new One(1) === other, new Two(1).target]).toEqual([true, Two]);
  for (const Guarded of [One, Two]) expect(() => new Guarded('1')).toThrow('expected number');
});
