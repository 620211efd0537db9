// Decorators, signatures and chains of guards that few programs have.
import { arg, dtoOf, guard, guardFunction, PropTypes as P } from 'propguard';
import { describe, expect, test } from 'vitest';
import { onMethod } from '../support/decorators.js';
import { thrownBy } from '../support/outcomes.js';

describe('a decorator that turns the method into a getter', () => {
  function serviceWith(get) {
    class Service {
      @guard([P.integer.isRequired])
      @(
        (_target, key, { value }) => ({
          configurable: true,
          get() {
            return get(this, key, value);
          },
        })
      )
      run(id) {
        return id;
      }
    }
    return new Service();
  }
  const lock = (self, key, value) => Object.defineProperty(self, key, { value, configurable: false })[key];

  test('may give every instance the same function', () => {
    const service = serviceWith((_self, _key, method) => method);
    expect([service.run(1), thrownBy(() => service.run('x')).method]).toEqual([1, 'Service.run']);
  });

  test('may give something else', () => {
    expect(serviceWith(() => 'disabled').run).toBe('disabled');
  });

  test('may leave nothing on some instances, though it does on a blank one', () => {
    const service = serviceWith((self, key, value) =>
      self.isShared ? value : Object.defineProperty(self, key, { value: value.bind(self) })[key],
    );
    service.isShared = true;
    expect([service.run(1), Object.hasOwn(service, 'run')]).toEqual([1, false]);
  });

  test('is a SpecError if it locks the method onto some instances only', () => {
    const service = serviceWith((self, key, method) => (self.isLocked ? lock(self, key, method) : method));
    service.isLocked = true;
    expect(() => service.run).toThrow('locks the method onto each instance');
  });
});

test('a decorator below may give something else in place of a generator', () => {
  class Feed {
    @guard([P.integer], { yields: P.integer })
    @onMethod(() => () => 'cached')
    *items(from) {
      yield from;
    }
  }
  expect(new Feed().items(1)).toBe('cached');
});

test("an @arg on a rest parameter stands in for its items' DTO class, and not for that of an earlier parameter", () => {
  class Key extends dtoOf({ id: P.integer.isRequired }) {}
  class Users {
    @guard
    remove(_first: Key, @arg(P.any) ..._others: Key[]) {}
  }
  expect(new Users().remove({ id: 1 }, 'any')).toBeUndefined();
  expect(thrownBy(() => new Users().remove({})).issues[0].path).toEqual([0, 'id']);
});

test('an override that switches off all that it inherits has nothing to check', () => {
  class Users {
    @guard({ blacklist: ['isAdmin'] })
    save(_user) {}
  }
  expect(() => {
    class _Admins extends Users {
      @guard({ blacklist: [] })
      save(_user) {}
    }
  }).toThrow('nothing to check');
});

test.skipIf(process.env.ENGINE_PATH === 'forbidden')(
  'a division where a regex could stand does not end the parameters',
  () => {
    const scale = guardFunction(new Function('size = 1, half = size++ / 2', ''), [P.any, P.number]);
    expect(thrownBy(() => scale(1, 'x')).issues[0].parameter).toBe('half');
  },
);

test('new on an async guarded function gives the rejection', async () => {
  const Made = guardFunction(function Made(_id) {}, [P.integer], { async: true });
  await expect(new Made('x')).rejects.toThrow('Made(): 1 problem');
});

test('an override cannot inherit from a guard of another release', () => {
  class Users {
    save(_user) {}
  }
  globalThis[Symbol.for('propguard.wrappers')].add(Users.prototype.save);
  expect(() => {
    class _Admins extends Users {
      @guard save(_user) {}
    }
  }).toThrow('guarded by another release');
});
