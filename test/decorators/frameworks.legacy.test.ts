// The kinds of decorator that frameworks have. test/stacks tries the frameworks themselves.
import { arg, guard, PropTypes as P } from 'propguard';
import { expect, test } from 'vitest';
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
  }).toThrow('cannot have its constructor checked');
});
