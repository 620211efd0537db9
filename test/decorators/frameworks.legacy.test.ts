// The kinds of decorator that frameworks have. test/stacks tries the frameworks themselves.
import { arg, guard, PropTypes as P } from 'propguard';
import * as dev from 'propguard/dev';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { thrownBy } from '../support/outcomes.js';

test('a decorator above that takes the member from the class gets the guarded one', () => {
  const fromClass = (target, key) => {
    const { value, set } = Object.getOwnPropertyDescriptor(target, key);
    const passOn = function (given) {
      return (value ?? set).call(this, given);
    };
    return set ? { set: passOn, configurable: true } : { value: passOn, configurable: true };
  };
  class Box {
    @fromClass
    @guard([P.integer.isRequired])
    set size(_size) {}

    @fromClass
    @guard
    grow(@arg(P.integer.isRequired) _by) {}

    @fromClass
    @guard([P.integer.isRequired])
    static of(_size) {}
  }
  const calls = [() => Object.assign(new Box(), { size: 'x' }), () => new Box().grow('x'), () => Box.of('x')];
  expect(calls.map((call) => thrownBy(call).method)).toEqual(['Box.size', 'Box.grow', 'Box.of']);
});

test("in place, a class's blacklist is for its methods, and an @arg on its constructor is a SpecError", () => {
  @guard({ inPlace: true, blacklist: ['isAdmin'], inferTypes: true })
  class Users {
    constructor(public table: string) {}
    save(@arg(P.object) _user) {}
  }
  expect(thrownBy(() => new Users('users').save({ isAdmin: true })).issues[0].code).toBe('blacklisted');
  expect(() => {
    @guard({ inPlace: true })
    class _Users {
      constructor(@arg(P.string) public table: string) {}
    }
  }).toThrow('cannot check a constructor');
});

describe('the warning for a replaced class', () => {
  const invariant = () => true;
  const elsewhere = () => {};
  const onFunction = (_target, _key, { value }) => Reflect.defineMetadata('path', '/', value);
  const onKey = (target, key) => Reflect.defineMetadata('path', '/', target, key);

  function withType(Class) {
    Reflect.defineMetadata('design:type', Function, Class);
    return Class;
  }

  function warningsOf(define) {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    define();
    return warn.mock.calls.flat();
  }

  const users = (options, route) => () => {
    @guard({ invariant, ...options })
    @guard({ invariant, ...options })
    class Users {
      @route list() {}
      @elsewhere count() {}
    }
    return Users;
  };

  test('comes once where a decorator has left nothing to copy', () => {
    expect(warningsOf(users({}, elsewhere))).toEqual([expect.stringMatching(/Users.*inPlace: true/)]);
  });

  test('comes for a guard that replaces a class which another has left in place', () => {
    const define = () => {
      @guard({ invariant })
      @dev.guard({ invariant, inPlace: true })
      class _Users {
        @elsewhere list() {}
      }
    };
    expect(warningsOf(define)).toHaveLength(1);
  });

  test.each([
    ['in place', users({ inPlace: true }, elsewhere)],
    ['where the user has chosen', users({ inPlace: false }, elsewhere)],
    ['where the framework keeps metadata on the functions', users({}, onFunction)],
    [
      'where the methods with metadata are inherited',
      () => {
        class Crud {
          @onFunction list() {}
        }
        @guard({ invariant })
        class _Users extends Crud {
          @elsewhere count() {}
        }
      },
    ],
    ['for the type that Babel emits for a constructor', () => guard({ invariant })(withType(class {}))],
    ['where it keeps metadata on the keys', users({}, onKey)],
  ])('does not come %s', (_when, define) => {
    expect(warningsOf(define)).toEqual([]);
  });

  test("comes for a class whose methods all have guards only if it is in a library's storage", () => {
    onTestFinished(() => vi.unstubAllGlobals());
    const actions = [];
    vi.stubGlobal('routerMetadataArgsStorage', { actions, version: 1 });
    const define = (route) => () => {
      @guard({ invariant })
      class Users {
        @route @guard([P.string]) find(_id) {}
      }
      return Users;
    };
    expect(warningsOf(define(elsewhere))).toEqual([]);
    expect(warningsOf(define((target) => void actions.push({ target: target.constructor })))).toHaveLength(1);
  });
});
