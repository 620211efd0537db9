import { arg, GuardError, getContract, guard, PropTypes as P, SpecError } from 'propguard';
import { describe, expect, test, vi } from 'vitest';
import { summarise, thrownBy } from '../support/outcomes.js';

const text = P.string.isRequired;
const extra = { id: 1, extra: 1 };

describe('@arg', () => {
  class Users {
    @guard
    rename(_actor, @arg(text) name) {
      return name;
    }

    @guard([P.integer])
    page(@arg(P.numberRange.greaterThan(0)) _number) {}

    @guard({ isExact: true })
    merge(@arg({ id: P.any }) _strict, @arg({ id: P.any }, { isExact: false, isNilable: true }) _loose) {}

    @guard({ deep: true })
    nest(@arg({ user: { id: P.any } }, { isExact: true }) _body) {}

    @guard()
    static parse(@arg(text, { overrideError: 'text, please' }) _source) {}
  }

  test('binds by position, after an undecorated parameter', () => {
    expect(new Users().rename(1, 'a')).toBe('a');
    expect(thrownBy(() => new Users().rename('a', 1)).issues).toMatchObject([{ path: [1], parameter: 'name' }]);
    expect(getContract(Users.prototype.rename).args).toEqual([P.any, text]);
  });

  test('must pass beside the list', () => {
    new Users().page(1);
    for (const bad of [1.5, 0]) expect(() => new Users().page(bad)).toThrow(GuardError);
    const [both] = getContract(Users.prototype.page).args;
    expect([1, 1.5, 0].map((value) => !both['~standard'].validate(value).issues)).toEqual([true, false, false]);
  });

  test('takes the options of checkProps', () => {
    new Users().merge({}, null);
    expect(summarise(thrownBy(() => new Users().merge(extra, extra)))).toEqual(['extra-key at 0/extra']);
    expect(summarise(thrownBy(() => new Users().nest({ user: extra })))).toEqual(['extra-key at 0/user/extra']);
    expect(thrownBy(() => Users.parse(1)).message).toBe('text, please');
  });

  test('on an override does not change the parent', () => {
    class Admins extends Users {
      @guard rename(@arg(P.number) _actor, name) {
        return name;
      }
    }
    expect([new Admins().rename(1, 2), new Users().rename('a', 'b')]).toEqual([2, 'b']);
    expect(() => new Admins().rename('a', 'b')).toThrow(GuardError);
  });
});

describe('a guard on a class', () => {
  test('switches on the methods that have only @arg, with its options, and leaves the class in place', () => {
    let original: unknown;
    @guard({ isExact: true })
    @(
      (target) => {
        original = target;
      }
    )
    class Service {
      create(@arg({ id: P.any }) _user) {}
      static find(@arg(text) _id) {}
      @guard update(@arg({ id: P.any }) _user) {}
    }
    expect(Service).toBe(original);
    expect(summarise(thrownBy(() => new Service().create(extra)))).toEqual(['extra-key at 0/extra']);
    expect(thrownBy(() => Service.find(1)).method).toBe('Service.find');
    expect(new Service().update(extra)).toBeUndefined();
  });

  test("checks the constructor's @args, and keeps the metadata that injection needs", () => {
    @guard({ names: ['_', 'url'] })
    class Client {
      constructor(_log: Date, @arg(text) _url: string) {}
      @Reflect.metadata('auth', 'admin') send(@arg(text) _body) {}
    }
    expect(thrownBy(() => new Client(null, 1)).issues).toMatchObject([{ parameter: 'url' }]);
    expect(thrownBy(() => new Client(null, 'a').send(1)).issues).toMatchObject([{ parameter: '_body' }]);
    expect(Reflect.getOwnMetadata('design:paramtypes', Client)).toEqual([Date, String]);
    expect(Reflect.getOwnMetadata('auth', Client.prototype, 'send')).toBe('admin');
  });
});

test('without any @guard, a method is guarded a microtask later with one warning, and a constructor only warns', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  class Forgetful {
    constructor(@arg(text) public id) {}
    run(@arg(text) _first, @arg(text) _second) {}
  }
  await null;
  expect(warn.mock.calls.flat()).toEqual([
    expect.stringContaining('Forgetful.run has @arg but no @guard'),
    expect.stringContaining('Forgetful.constructor has @arg but no @guard, so its arguments are not checked'),
  ]);
  expect(() => new Forgetful(1).run(1)).toThrow(/^Forgetful.run\(\): 2 problems/);
});

test('a decorator below the guard hides neither the names nor that the method is async', async () => {
  const traced = (_target, _key, descriptor) => {
    const method = descriptor.value;
    return { ...descriptor, value: (...args) => method(...args) };
  };
  class Service {
    @guard([text]) @traced async load(_id) {}
  }
  await expect(new Service().load(1)).rejects.toMatchObject({ issues: [{ parameter: '_id' }] });
});

test('a function field is a SpecError', () => {
  const error = thrownBy(() => {
    class _Bad {
      @guard([text]) run = (_id) => {};
    }
  });
  expect(error).toBeInstanceOf(SpecError);
  expect(error.message).toMatch(/^_Bad.run: .*use guardFunction or standard decorators/);
});

describe('inferTypes', () => {
  class Logger {}
  class Service {
    @guard({ inferTypes: true })
    run(
      _text: string,
      _count: number,
      _flag: boolean,
      _key: symbol,
      _list: string[],
      _log: Logger,
      _either: string | number,
    ) {}

    @guard([P.any], { inferTypes: true })
    join(this: Service, _own: string, _separator: string, ..._parts: string[][]) {}
  }

  test('checks primitives and arrays', () => {
    const refused = summarise(thrownBy(() => new Service().run(1, 'a', 0, 'a', {}, 1, true)));
    expect(refused).toEqual([0, 1, 2, 3, 4].map((index) => `type at ${index}`));
    expect(summarise(thrownBy(() => new Service().join(1, 1, 1)))).toEqual(['type at 1']);
  });

  test('refuses nothing that a signature may allow', () => {
    expect(new Service().run(new String('a'), Number.NaN, null, undefined, [], {}, 1)).toBeUndefined();
  });

  test('is a SpecError where no types were emitted', () => {
    const target = { run(_text) {} };
    expect(() => guard({ inferTypes: true })(target, 'run', { value: target.run })).toThrow(/emitDecoratorMetadata/);
  });
});

describe('@arg on a rest parameter', () => {
  class Sums {
    @guard sum(@arg(P.integer.isRequired) ...xs: number[]) {
      return xs.length;
    }

    @guard({ isExact: true }) tag(_label: unknown, @arg({ id: P.integer }) ...rows: object[]) {
      return rows.length;
    }
  }
  const sums = new Sums();

  test('checks each item, and takes none', () => {
    expect([sums.sum(), sums.sum(1, 2), sums.tag('a')]).toEqual([0, 2, 0]);
    expect(summarise(thrownBy(() => sums.sum(1, 'x', undefined)))).toEqual(['type at 1', 'required at 2']);
    expect(summarise(thrownBy(() => sums.tag('a', {}, { more: 1 })))).toEqual(['extra-key at 2/more']);
  });
});

describe("a class's options also serve its constructor", () => {
  test('a blacklist, beside an invariant or a method', () => {
    @guard({ blacklist: ['isAdmin'], invariant: () => true })
    class Watched {
      constructor(readonly options: object) {}
    }
    @guard({ blacklist: ['isAdmin'] })
    class Serving {
      constructor(readonly options: object) {}
      run(@arg(P.string) _text: string) {}
    }
    for (const Class of [Watched, Serving]) {
      expect(summarise(thrownBy(() => new Class({ isAdmin: true })))).toEqual(['blacklisted at 0/isAdmin']);
    }
  });

  test('inferTypes, beside a method, if it declares one', () => {
    @guard({ inferTypes: true, requires: (text) => text === 'go' })
    class Counter {
      constructor(readonly start: number) {}
      run(@arg(P.string) _text: string) {}
    }
    @guard({ inferTypes: true })
    class Bare {
      run(@arg(P.string) text: string) {
        return text;
      }
    }
    expect(summarise(thrownBy(() => new Counter('1')))).toEqual(['type at 0']);
    expect([new Counter(1).start, new Bare().run('a')]).toEqual([1, 'a']);
  });
});
