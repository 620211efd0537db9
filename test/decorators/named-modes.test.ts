import * as fc from 'fast-check';
import { configure, GuardError, guard, guardFunction, listGuards, PropTypes as P, SpecError } from 'propguard';
import { toolOf } from 'propguard/schema';
import { describe, expect, test, vi } from 'vitest';
import { runs } from '../support/runs.js';

/** What a bad call shows of its guard's mode. */
function modeShownBy(call) {
  const onViolation = vi.fn();
  configure({ onViolation });
  try {
    call();
  } catch (error) {
    expect(error).toBeInstanceOf(GuardError);
    return 'throw';
  }
  return onViolation.mock.calls.length > 0 ? 'warn' : 'off';
}

class Billing {
  @guard([P.string]) pay(_id) {}
  @guard([P.string], { mode: 'throw' }) refund(_id) {}
  @guard([P.string]) static open(_id) {}
}
class Users {
  @guard([P.string], { mode: 'off' }) create(_name) {}
}
const modes = () =>
  [() => new Billing().pay(1), () => new Billing().refund(1), () => Billing.open(1), () => new Users().create(1)].map(
    modeShownBy,
  );

function setEnvironment(word) {
  vi.stubEnv('PROPGUARD_MODE', word);
  configure({ mode: undefined });
}

describe('the setting modes', () => {
  test.each([
    [{}, 'throw throw throw off'],
    [{ 'Billing.*': 'warn' }, 'warn warn warn off'],
    [{ 'Billing.*': 'warn', '*.refund': 'off' }, 'warn off warn off'],
    [{ '*.refund': 'off', 'Billing.*': 'warn' }, 'warn warn warn off'],
    [{ 'Users.create': 'throw', Billing: 'off', pay: 'off', 'Billing.p.y': 'off' }, 'throw throw throw throw'],
    [{ '*': 'warn' }, 'warn warn warn warn'],
  ])('%j gives %s', (given, expected) => {
    configure({ modes: given });
    expect(modes().join(' ')).toBe(expected);
  });

  test('matches any name letter for letter, but for the star', () => {
    const text = fc.string({ unit: fc.constantFrom(...'ab.$^[])\\+?|{}/-\n'), maxLength: 3 });
    const property = fc.property(text, text, text, (start, end, middle) => {
      const name = `a${middle}`;
      const guarded = guardFunction(
        Object.defineProperty(() => {}, 'name', { value: name }),
        [P.string],
      );
      const isMatch = name.startsWith(start) && name.slice(start.length).endsWith(end);
      configure({ modes: { [`${start}*${end}`]: 'warn', [`a${start}`]: 'off' } });
      expect(modeShownBy(() => guarded(1))).toBe(start === middle ? 'off' : isMatch ? 'warn' : 'throw');
    });
    fc.assert(property, { seed: 1, numRuns: runs(400, 40) });
  });

  test('is replaced as a whole, copied, and undone by the previous settings', () => {
    const given = { 'Billing.pay': 'off' };
    const first = configure({ modes: given });
    given['Billing.pay'] = 'warn';
    const second = configure({ modes: { 'Billing.open': 'warn' } });
    expect(modes().join(' ')).toBe('throw throw warn off');
    configure(second);
    expect(modes().join(' ')).toBe('off throw throw off');
    configure(first);
    expect(modes().join(' ')).toBe('throw throw throw off');
    configure({ ...configure({ modes: { '*': 'off' } }), maxIssues: 5 });
    expect(modes().join(' ')).toBe('throw throw throw off');
  });

  test.each([
    [{ 'Billing.*': 'off', 'Users.*': 'log' }, "the mode of 'Users.*' must be 'throw', 'warn' or 'off', but is 'log'"],
    [{ 'Billing.*': undefined }, "the mode of 'Billing.*'"],
    [
      { 'Billing.pay()': 'off' },
      "a name in modes must be like 'Billing.charge' or 'Billing.*', but is 'Billing.pay()'",
    ],
    [{ 'Billing.pay,Users.create': 'off' }, 'a name in modes'],
    [{ '': 'off' }, 'a name in modes'],
    ['Billing.*=off', 'modes must be an object of modes by name'],
    [['off'], 'modes must be an object'],
    [new Map([['*', 'off']]), 'modes must be an object'],
  ])('refuses %j, and changes nothing', (given, message) => {
    expect(() => configure({ mode: 'off', modes: given })).toThrow(SpecError);
    expect(() => configure({ modes: given })).toThrow(message);
    expect(modes().join(' ')).toBe('throw throw throw off');
  });

  test('stays out of what a release without it would read', () => {
    configure({ modes: { '*': 'warn' } });
    configure();
    modes();
    const { given, current } = globalThis[Symbol.for('propguard.settings')];
    expect(['modes' in given, 'modes' in current]).toEqual([false, false]);
  });
});

describe('PROPGUARD_MODE', () => {
  test.each([
    ['throw,Billing.*=warn', 'warn warn warn off'],
    ['Billing.pay=off', 'off throw throw off'],
    ['Billing.*=off, Billing.pay=throw, warn', 'throw off off off'],
    ['off,Users.create=throw', 'off throw off throw'],
  ])('=%s gives %s', (word, expected) => {
    setEnvironment(word);
    expect(modes().join(' ')).toBe(expected);
  });

  test.each([
    'off,Billing.*=thorw',
    'off,Billing.*',
    'throw,off',
    'off,',
    '=off',
    'throw Billing.*=off',
    'Billing.*=off;Users.*=off',
    'Billing.*=off,Users.*=OFF',
    'Billing.*:off',
    'Billing.pay()=off',
  ])('=%s is one warning, and the guards throw', (word) => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    setEnvironment(word);
    expect(modes().join(' ')).toBe('throw throw throw off');
    expect(warn.mock.calls).toEqual([[expect.stringContaining(`but is '${word}'`)]]);
  });

  test("has the last word on a name, and leaves the program's mode alone", () => {
    setEnvironment('throw,Billing.pay=off');
    configure({ mode: 'warn', modes: { 'Billing.*': 'throw' } });
    expect([...modes(), configure().mode].join(' ')).toBe('off throw throw off warn');
  });
});

describe('the name that counts', () => {
  test("is the parent's for an inherited method, and the child's for an override", () => {
    class Child extends Billing {
      @guard refund(_id) {}
    }
    configure({ modes: { 'Billing.*': 'off', 'Child.*': 'warn' } });
    expect([() => new Child().pay(1), () => new Child().refund(1)].map(modeShownBy)).toEqual(['off', 'warn']);
  });

  test('has the class at a first call that no constructor came before', () => {
    class Late {
      @guard([P.string]) run(_id) {}
    }
    configure({ mode: 'off', modes: { 'Late.*': 'throw' } });
    expect(() => Object.create(Late.prototype).run(1)).toThrow(GuardError);
  });

  test('has the class once it is known, after a call without this', () => {
    class Late {
      @guard([P.string]) run(_id) {}
    }
    configure({ mode: 'off', modes: { 'Late.*': 'throw' } });
    Late.prototype.run.call(undefined, 'a');
    expect(() => new Late().run(1)).toThrow(GuardError);
  });

  test('decides for a tool too', async () => {
    const tool = toolOf(new Billing(), 'pay');
    await expect((async () => tool.execute({ _id: {} }))()).rejects.toThrow(GuardError);
    configure({ modes: { 'Billing.pay': 'off' } });
    await expect((async () => tool.execute({ _id: {} }))()).resolves.toBeUndefined();
  });
});

describe('an invariant has the mode of the method that it is asked after', () => {
  const invariant = vi.fn((tank) => tank.level >= 0);
  @guard({ invariant })
  class Tank {
    level = 0;
    drain() {
      this.level--;
    }
    leak() {
      this.level--;
    }
  }

  test.each([
    [{ modes: { 'Tank.*': 'warn' } }, 'warn warn', 4],
    [{ modes: { 'Tank.*': 'off' } }, 'off off', 0],
    [{ modes: { 'Tank.leak': 'off' } }, 'throw off', 3],
    [{ modes: { 'Tank.leak': 'warn' } }, 'throw warn', 4],
    [{ mode: 'off', modes: { 'Tank.leak': 'throw' } }, 'off throw', 1],
  ])('%j gives %s, and asks it %i times', (settings, expected, count) => {
    configure(settings);
    invariant.mockClear();
    expect([() => new Tank().drain(), () => new Tank().leak()].map(modeShownBy).join(' ')).toBe(expected);
    expect(invariant).toHaveBeenCalledTimes(count);
  });
});

test('a guard acts in the mode that listGuards shows, however the settings have changed', () => {
  class Base {
    @guard([P.string]) plain(_id) {}
    @guard([P.string], { mode: 'warn', returns: P.any }) own(_id) {}
    @guard([P.string], { devOnly: true }) static open(_id) {}
  }
  @guard([P.string])
  class Leaf extends Base {
    @guard plain(_id) {}
    @guard({ mode: 'off' }) own(_id) {}
  }
  const [base, leaf] = [new Base(), new Leaf('a')];
  const calls = {
    'Base.plain': () => base.plain(1),
    'Base.own': () => base.own(1),
    'Base.open': () => Leaf.open(1),
    'Leaf.plain': () => leaf.plain(1),
    'Leaf.own': () => leaf.own(1),
    'Leaf.constructor': () => new Leaf(1),
  };
  const mode = fc.constantFrom('throw', 'warn', 'off');
  const modes = fc.dictionary(fc.constantFrom('*', 'Base.*', 'Leaf.*', '*.own', ...Object.keys(calls)), mode);
  const statusOf = (wanted) => listGuards().find(({ name }) => name === wanted);
  const property = fc.property(fc.record({ mode, modes }), fc.subarray(Object.keys(calls)), (settings, names) => {
    configure(settings);
    for (const name of names) {
      const { mode, violations } = statusOf(name);
      expect([name, modeShownBy(calls[name])]).toEqual([name, mode]);
      expect(statusOf(name).violations).toBe(violations + (mode === 'off' ? 0 : 1));
    }
  });
  fc.assert(property, { seed: 1, numRuns: runs(60, 6) });
});
