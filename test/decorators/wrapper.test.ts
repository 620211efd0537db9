import { GuardError, getContract, guard, guardFunction, PropTypes as P, SpecError } from 'propguard';
import { describe, expect, test, vi } from 'vitest';
import { summarise, thrownBy } from '../support/outcomes.js';

const text = P.string.isRequired;
const tag = Symbol('tag');

/** A method decorator for either style, given a function from the method to its replacement. */
const onMethod = (change) => (target, _key, descriptor) => {
  if (!descriptor) return change(target);
  descriptor.value = change(descriptor.value);
  return descriptor;
};
const route = (name) =>
  onMethod((method) => {
    Reflect.defineMetadata(name, true, method);
    return Object.assign(method, { [name]: true, [tag]: 1 });
  });

describe('the wrapper', () => {
  class Service {
    #secret = 7;
    runs = 0;

    @guard([text, P.number])
    echo(_first, _second = 1) {
      this.runs++;
      return { secret: this.#secret, args: [...arguments] };
    }

    @route('above')
    @guard([text])
    @route('below')
    routed(_name) {}

    @guard([P.any])
    self() {
      return this;
    }
  }

  test('does not run the body of a refused call', () => {
    const service = new Service();
    expect(() => service.echo(1)).toThrow(GuardError);
    expect(service.runs).toBe(0);
  });

  test('hands on `this` and the very same arguments, their count included', () => {
    const extra = {};
    expect(new Service().echo('a')).toEqual({ secret: 7, args: ['a'] });
    expect(new Service().echo('a', undefined).args).toHaveLength(2);
    expect(new Service().echo('a', 1, extra).args[2]).toBe(extra);
    expect([undefined, 5].map((self) => Service.prototype.self.call(self))).toEqual([undefined, 5]);
  });

  test('keeps name, length, descriptor, own properties and metadata', () => {
    const { echo, routed } = Service.prototype;
    expect([echo.name, echo.length, Object.hasOwn(echo, 'prototype')]).toEqual(['echo', 1, false]);
    expect(Object.getOwnPropertyDescriptor(Service.prototype, 'echo')).toMatchObject({
      enumerable: false,
      writable: true,
    });
    expect(Reflect.getOwnMetadataKeys(routed)).toEqual(['below', 'above']);
    expect({ ...routed }).toEqual({ above: true, below: true, [tag]: 1 });
  });
});

describe('kinds of member', () => {
  const promise = Promise.resolve('same');
  class Kinds {
    @guard([text]) static make(_name) {}
    @guard([text]) protected hidden(_name) {}
    @guard([text]) [tag](_name) {}
    @guard([text]) set label(_name) {}
    get label() {
      return 'read';
    }
    @guard([text]) *generate(name) {
      yield name;
    }
    @guard([text]) async *stream(name) {
      yield name;
    }
    @guard([text]) async load(name) {
      return name;
    }
    @guard([text], { async: true }) fetch(_name) {
      return promise;
    }
  }
  class Child extends Kinds {}

  test.each([
    ['Kinds.make', (value) => Child.make(value)],
    ['Kinds.hidden', (value) => new Child().hidden(value)],
    ['Kinds[tag]', (value) => new Child()[tag](value)],
    ['Kinds.label', (value) => Object.assign(new Child(), { label: value })],
    ['Kinds.generate', (value) => new Child().generate(value)],
    ['Kinds.stream', (value) => new Child().stream(value)],
    ['Kinds.generate', (value) => Kinds.prototype.generate.call(undefined, value)],
  ])('%s is checked at the call', (method, call) => {
    call('a');
    expect(thrownBy(() => call(1))).toMatchObject({ method, issues: [{ code: 'type' }] });
  });

  test('a getter beside a guarded setter, and a generator, still work', () => {
    expect([new Kinds().label, ...new Kinds().generate('a')]).toEqual(['read', 'a']);
  });

  test('an async method rejects, and otherwise returns its own promise', async () => {
    await expect(new Kinds().load(1)).rejects.toBeInstanceOf(GuardError);
    await expect(new Kinds().fetch(1)).rejects.toBeInstanceOf(GuardError);
    await expect(new Kinds().load('a')).resolves.toBe('a');
    expect(new Kinds().fetch('a')).toBe(promise);
    expect(Kinds.prototype.load.constructor.name).toBe('AsyncFunction');
  });

  test('a getter cannot be guarded', () => {
    expect(() => {
      class _Bad {
        @guard([text]) get value() {
          return 1;
        }
      }
    }).toThrow(SpecError);
  });
});

test('stacked guards all apply', async () => {
  class Stack {
    @guard([P.integer])
    @guard([P.numberRange.greaterThan(0)])
    async take(count) {
      return count;
    }
  }
  class Child extends Stack {
    @guard async take(count) {
      return count;
    }
  }
  for (const stack of [new Stack(), new Child()]) {
    await expect(stack.take(1)).resolves.toBe(1);
    for (const bad of [1.5, -1])
      await expect(stack.take(bad)).rejects.toMatchObject({ issues: [{ parameter: 'count' }] });
  }
});

describe('inheritance', () => {
  class Parent {
    @guard([{ id: text }], { isExact: true })
    save(user) {
      return user;
    }
  }
  class Plain extends Parent {
    save(user) {
      return user;
    }
  }
  class Own extends Parent {
    @guard([P.number])
    save(count) {
      return count === 0 ? super.save(count) : count;
    }
  }
  class Heir extends Plain {
    @onMethod(
      (method) =>
        function (...args) {
          return method.apply(this, args);
        },
    )
    @guard
    save(user) {
      return user;
    }
  }
  class Lenient extends Parent {
    @guard({ isExact: false })
    save(user) {
      return user;
    }
  }

  test('an override is checked by its own guard or not at all, and super by the parent', () => {
    expect([new Plain().save(1), new Own().save(1)]).toEqual([1, 1]);
    expect(thrownBy(() => new Own().save('a')).method).toBe('Own.save');
    expect(thrownBy(() => new Own().save(0)).method).toBe('Parent.save');
  });

  test('a guard without specs takes those of the nearest guarded method, and its own options win', () => {
    const user = { id: 'a', extra: 1 };
    expect(thrownBy(() => new Heir().save(user))).toMatchObject({
      method: 'Heir.save',
      issues: [{ code: 'extra-key' }],
    });
    expect(new Lenient().save(user)).toBe(user);
    expect(summarise(thrownBy(() => new Lenient().save({})))).toEqual(['required at 0/id']);
    expect(summarise(thrownBy(() => new Parent().save(user)))).toEqual(['extra-key at 0/extra']);
  });

  test.each([[guard], [guard()], [guard([])], [guard({ isExact: true })]])(
    'a guard with nothing to check is a SpecError (%#)',
    (decorator) => {
      expect(() => {
        class Idle {
          @decorator run(_value) {}
        }
        new Idle().run(1);
      }).toThrow(/^Idle.run: this guard has nothing to check|^run: this guard has nothing to check/);
    },
  );
});

describe('a guard on a class', () => {
  const marked = (name) => (target) => Reflect.defineMetadata(name, true, target);

  @marked('above')
  @guard([text])
  @marked('below')
  class Account {
    static currency = 'EUR';
    #owner;
    constructor(owner) {
      this.#owner = owner;
      this.target = new.target;
    }
    owner() {
      return this.#owner;
    }
  }
  class Savings extends Account {}

  test('checks the constructor, also for a subclass', () => {
    expect([new Account('a').owner(), new Savings('a').target]).toEqual(['a', Savings]);
    const create = () => new Account(1);
    const { message, stack } = thrownBy(create);
    expect(message).toBe(
      'Account.constructor(): 1 problem with the arguments\n  owner: expected string, received number',
    );
    expect(stack.split('\n')[2]).toContain('at create ');
    expect(() => new Savings()).toThrow(GuardError);
  });

  test('keeps name, length, statics, members and metadata', () => {
    expect([Account.name, Account.length, Account.currency]).toEqual(['Account', 1, 'EUR']);
    expect(Object.getOwnPropertyNames(Account.prototype)).toEqual(['constructor', 'owner']);
    expect(Reflect.getOwnMetadataKeys(Account)).toEqual(expect.arrayContaining(['above', 'below']));
    expect(new Account('a').constructor).toBe(Account);
    expect(getContract(Account)).toMatchObject({ name: 'Account.constructor', args: [text] });
  });

  test.each([[guard], [guard({ blacklist: ['a'] })]])('with nothing to check is a SpecError (%#)', (decorator) => {
    expect(() => {
      @decorator
      class _Idle {
        run(_value) {}
      }
    }).toThrow(/nothing to check/);
  });
});

describe('guardFunction', () => {
  test('guards a plain function', () => {
    const body = vi.fn();
    const greet = guardFunction(
      function greet(name) {
        body(this, name);
      },
      [text],
    );
    greet.call(1, 'a');
    expect(thrownBy(() => greet(1)).message).toBe(
      'greet(): 1 problem with the arguments\n  name: expected string, received number',
    );
    expect(body.mock.calls).toEqual([[1, 'a']]);
  });

  test('keeps a constructor a constructor', () => {
    class Point {
      constructor(x) {
        this.x = x;
      }
    }
    const Guarded = guardFunction(Point, [P.number]);
    class Sub extends Guarded {}
    expect(new Guarded(1)).toStrictEqual(new Point(1));
    expect(new Sub(1)).toBeInstanceOf(Sub);
    expect(() => new Guarded('a')).toThrow(GuardError);
    expect(() => new Sub('a')).toThrow(GuardError);
  });
});

test('getContract tells what a guard was given', () => {
  const original = (_name, _patch) => 1;
  const options = { blacklist: ['a'], rest: P.number, returns: P.integer };
  const contract = getContract(guardFunction(original, [text, { id: text }], options));
  expect(contract).toMatchObject({ name: 'original', options, original });
  expect([contract.args[0] === text, contract.rest === P.number, contract.returns === P.integer]).toEqual([
    true,
    true,
    true,
  ]);
  expect(contract.args[1]['~standard'].validate({}).issues).toMatchObject([{ path: ['id'] }]);
  expect([original, undefined, 'a'].map(getContract)).toEqual([undefined, undefined, undefined]);
});
