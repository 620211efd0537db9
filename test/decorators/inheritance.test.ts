import { configure, GuardError, getContract, guard, guardFunction, PropTypes as P, SpecError } from 'propguard';
import { describe, expect, test, vi } from 'vitest';
import { logged } from '../support/decorators.js';
import { summarise, thrownBy, throws } from '../support/outcomes.js';

const text = P.string.isRequired;
const accepts = (checker, value) => !checker['~standard'].validate(value).issues;

describe('an override inherits each guard whole', () => {
  class Parent {
    @guard({ blacklist: ['role'], requires: (user) => user.id !== 1 })
    @logged
    @guard({ blacklist: ['isAdmin'], requires: (user) => user.id !== 2 })
    @guard([{ id: P.number }], { mode: 'warn' })
    save(_user) {}

    @logged @guard([], { rest: text }) tag(..._names) {}
  }
  class Child extends Parent {
    @guard save(_user) {}
    @guard tag(..._names) {}
  }

  test.each([[{ role: 'a' }], [{ isAdmin: true }], [{ id: 1 }], [{ id: 2 }]])('refusing %j', (user) => {
    expect(thrownBy(() => new Child().save(user)).method).toBe('Child.save');
  });

  test('with its own mode', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    new Child().save({ id: 'x' });
    expect(warn).toHaveBeenCalledOnce();
  });

  test('with rest, and from below a wrapper', () => {
    expect(summarise(thrownBy(() => new Child().tag('a', 1)))).toEqual(['type at 1']);
  });

  test('and its own callback takes the place of theirs, and runs once', () => {
    const requires = vi.fn();
    class Lenient extends Parent {
      @guard({ requires, mode: 'throw' }) save(_user) {}
    }
    new Lenient().save({ id: 1 });
    expect(requires).toHaveBeenCalledOnce();
    for (const user of [{ id: 'x' }, { role: 'a' }]) expect(() => new Lenient().save(user)).toThrow(GuardError);
  });
});

describe('inherit', () => {
  class Parent {
    @guard([P.integer], { async: true, requires: (n) => n !== 5 }) take(_n) {}
  }

  test("adds the parent's guards to the override's own", async () => {
    class Child extends Parent {
      @guard([P.numberRange.greaterThan(0)], { inherit: true, requires: (n) => n !== 6 }) take(n) {
        return Promise.resolve(n);
      }
    }
    class Grandchild extends Child {
      @guard take(n) {
        return Promise.resolve(n);
      }
    }
    for (const subject of [new Child(), new Grandchild()]) {
      const outcomes = await Promise.allSettled([1, 1.5, -1, 5, 6].map((n) => subject.take(n)));
      expect(outcomes.map(({ value, reason }) => value ?? reason.phase)).toEqual([
        1,
        'arguments',
        'arguments',
        'requires',
        'requires',
      ]);
    }
  });

  test('with nothing to inherit is a SpecError', () => {
    const define = () => {
      class Orphan {
        @guard([text], { inherit: true }) take(_name) {}
      }
      new Orphan();
    };
    expect(define).toThrow(/^Orphan.take: inherit is set/);
    expect(() => guardFunction(() => {}, [text], { inherit: true })).toThrow(SpecError);
  });
});

test('an ensures gets the snapshot written beside it, else the inherited one', () => {
  const olds = [];
  const note = ({ old }) => void olds.push(old);
  class Parent {
    @guard([P.any], { snapshot: () => 'parent', ensures: note }) @guard([P.any]) run() {}
  }
  class OwnSnapshot extends Parent {
    @guard({ snapshot: () => 'child' }) run() {}
  }
  class OwnEnsures extends Parent {
    @guard({ ensures: note }) run() {}
  }
  class Both extends Parent {
    @guard({ inherit: true, snapshot: () => 'child', ensures: note }) run() {}
  }
  for (const Class of [OwnSnapshot, OwnEnsures, Both]) new Class().run();
  expect(olds).toEqual(['parent', 'parent', 'child', 'parent']);
});

describe('getContract with a key', () => {
  class Users {
    @logged
    @guard([text, { profile: { name: text } }], { isExact: true, deep: true, description: 'Changes a user' })
    @guard([P.stringLength(2)], { blacklist: ['role'] })
    update(_id, _patch, { notify } = {}) {
      return notify;
    }

    @logged @guard([text]) static find(_id) {}

    plain() {}
  }
  class Admins extends Users {
    @logged @guard update(_id, _patch) {}
  }
  class Unguarded extends Users {
    update() {}
  }

  test('finds a member below any wrapper, from an instance, a prototype or a class', () => {
    const names = [
      [Admins.prototype, 'update'],
      [new Users(), 'update'],
      [Admins, 'find'],
      [new Users(), 'plain'],
      [new Unguarded(), 'update'],
      [Users, 'update'],
    ].map(([target, key]) => getContract(target, key)?.name);
    expect(names).toEqual(['Admins.update', 'Users.update', 'Users.find', undefined, undefined, undefined]);
  });

  test('gives names and the description, and leaves args as written', () => {
    const { names, args, options } = getContract(Users.prototype, 'update');
    expect([names, args.length, args[0], options.description]).toEqual([
      ['_id', '_patch', undefined],
      2,
      text,
      'Changes a user',
    ]);
  });

  test.each([[new Users()], [new Admins()]])('gives checks that pass just what the call passes (%#)', (users) => {
    const good = ['ab', { profile: { name: 'a' } }];
    const { checks } = getContract(users, 'update');
    const values = [...good, 'a', undefined, { role: 1 }, { profile: { name: 'a', extra: 1 } }];
    for (const [index, check] of checks.entries()) {
      const calls = values.map((value) => !throws(() => users.update(...Object.assign([...good], { [index]: value }))));
      expect(values.map((value) => accepts(check, value))).toEqual(calls);
      expect(new Set(calls).size).toBe(2);
    }
  });
});

test('a guard in off stays off in an override', () => {
  class Parent {
    @guard([text], { mode: 'off' }) @guard([P.any, text]) run(_first, _second) {}
  }
  class Child extends Parent {
    @guard run(_first, _second) {}
  }
  new Child().run(1, 'a');
  configure({ maxIssues: 5 });
  expect(summarise(thrownBy(() => new Child().run(1, 1)))).toEqual(['type at 1']);
});

test('an override that returns a promise without being async waits for an inherited async requires', async () => {
  class Parent {
    @guard([P.integer], { requires: async (id) => id > 0 })
    async find(id) {
      return id;
    }
  }
  class Child extends Parent {
    @guard
    find(id) {
      return Promise.resolve(id * 2);
    }
  }
  await expect(new Child().find(1)).resolves.toBe(2);
  await expect(new Child().find(0)).rejects.toMatchObject({ phase: 'requires' });
});
