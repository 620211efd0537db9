import { arg, getContract, guard, guardFunction, PropTypes as P } from 'propguard';
import * as dev from 'propguard/dev';
import { toJsonSchema } from 'propguard/schema';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { onMethod } from '../support/decorators.js';
import { summarise, thrownBy, throws } from '../support/outcomes.js';

test('a method may have a number or a symbol without a description for its name', () => {
  const nameless = Symbol();
  class Codes {
    @guard 404(@arg(P.string) _path) {}
    @guard([P.string]) [nameless](_path) {}
  }
  expect([404, nameless].map((key) => thrownBy(() => new Codes()[key](1)).method)).toEqual(['Codes.404', 'Codes[]']);
});

test("a class's returns is for its methods, and not for its setters", () => {
  @guard({ returns: P.string.isRequired })
  class Label {
    read(@arg(P.any) value) {
      return value;
    }
    // TypeScript drops an @arg on a setter that has no decorator itself.
    @(() => {}) set text(@arg(P.string) _text) {}
  }
  const label = new Label();
  expect([() => label.read(1), () => (label.text = 'a'), () => (label.text = 1)].map(throws)).toEqual([
    true,
    false,
    true,
  ]);
});

test('an @arg on a rest parameter is the rest of the contract', () => {
  class Sums {
    @guard add(@arg(P.integer) ..._terms) {}
  }
  expect(getContract(Sums.prototype, 'add').rest).toBe(P.integer);
});

test('the options of an @arg decide whether its JSON Schema takes null', () => {
  class Notes {
    @guard save(@arg({}, { isNullable: true }) _draft, @arg({}, { isExact: true }) _final) {}
  }
  const [draft, final] = getContract(Notes.prototype, 'save').checks;
  const { properties, required } = toJsonSchema({ draft, final });
  expect([properties.draft.type, properties.final.type, required]).toEqual([
    ['object', 'null'],
    'object',
    ['draft', 'final'],
  ]);
});

describe('inferTypes', () => {
  test('leaves to rest what that covers', () => {
    class Log {
      @guard([P.any], { inferTypes: true, rest: P.integer }) write(_first, _second: string) {}
    }
    expect([1, 'a'].map((second) => throws(() => new Log().write(0, second)))).toEqual([false, true]);
  });

  /** Guards a method of one parameter, for which a compiler has emitted these types. */
  function withTypes(types) {
    class Log {
      @guard({ inferTypes: true })
      @((target, key) => Reflect.defineMetadata('design:paramtypes', types, target, key))
      write(_text) {}
    }
    return new Log();
  }

  test('skips the type of a this parameter, which Babel emits', () => {
    expect(summarise(thrownBy(() => withTypes([Date, String]).write(new Date())))).toEqual(['type at 0']);
  });

  test('refuses types that do not line up with the parameters', () => {
    expect(() => withTypes([Date, Date, String])).toThrow('cannot match the emitted types');
  });
});

test.each([
  [
    '@arg from one entry and @guard from the other',
    () => {
      class Mixed {
        @guard run(@dev.arg(P.string) _id) {}
      }
      return Mixed;
    },
    "both from 'propguard' or both from 'propguard/dev'",
  ],
  [
    'a method that a decorator has taken away',
    () => {
      class Emptied {
        @guard([P.string]) @(() => ({ value: 1 })) run(_id) {}
      }
      return Emptied;
    },
    'has left no function to guard',
  ],
  ['a method without its descriptor', () => guard([P.any])({ run() {} }, 'run'), 'no descriptor'],
  [
    'a locked method under a class guard',
    () => {
      @guard
      class Locked {
        @((_target, _key, descriptor) => ({ ...descriptor, configurable: false, writable: false }))
        run(@arg(P.string) _id) {}
      }
      return Locked;
    },
    'has locked this method',
  ],
])('%s is a mistake', (_name, define, message) => {
  expect(define).toThrow(message);
});

test('with a polyfill that cannot list metadata, a guard says so, and inherits what it cannot copy', () => {
  const { defineMetadata, getOwnMetadataKeys } = Reflect;
  onTestFinished(() => void Object.assign(Reflect, { defineMetadata, getOwnMetadataKeys }));
  Object.assign(Reflect, { defineMetadata: (...args) => defineMetadata(...args), getOwnMetadataKeys: undefined });
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const remove = (_id) => {};
  Reflect.defineMetadata('role', 'admin', remove);
  expect(Reflect.getMetadata('role', guardFunction(remove, [P.string]))).toBe('admin');
  expect(warn.mock.calls).toEqual([[expect.stringContaining('cannot list metadata')]]);
});

test('a guarded class has the static methods and getters of the original, even without a name', () => {
  const Base = class {
    run() {}
    static create() {}
    static get kind() {
      return 'base';
    }
  };
  delete Base.name;
  delete Base.length;
  const Guarded = guard([P.string])(Base);
  expect([Guarded.create, Guarded.kind, Guarded.name]).toEqual([Base.create, 'base', '']);
});

test('an @arg that is applied by hand may name its method by a number', () => {
  class Codes {
    404(_path) {}
  }
  arg(P.string)(Codes.prototype, 404, 0);
  const Guarded = guard(Codes);
  expect(thrownBy(() => new Guarded()[404](1)).method).toBe('Codes.404');
});

test('a generator that a decorator has made into a bare iterator has its values checked', () => {
  class Feed {
    @guard({ yields: P.string }) @onMethod(() => () => ({ next: () => ({ done: false, value: 1 }) })) *items() {}
  }
  expect(thrownBy(() => new Feed().items().next()).phase).toBe('return');
});
