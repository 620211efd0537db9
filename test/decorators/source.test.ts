// What a framework gets that reads the source of a guarded function.
import { getContract, guard, guardFunction, PropTypes as P } from 'propguard';
import { expect, test } from 'vitest';

test('a guarded function, however often, has the source that was written', () => {
  const written = (mailer, clock) => [mailer, clock];
  const once = guardFunction(written, [P.object]);
  expect(once({}, 1)).toEqual([{}, 1]);
  expect([once, guardFunction(once, [P.any, P.object])].map(String)).toEqual([String(written), String(written)]);
});

test('so have a class and its methods, and a subclass has its own', () => {
  @guard([P.object], { invariant: () => true })
  class Users {
    constructor(public mailer) {}

    @guard([P.string])
    invite(email) {
      return email;
    }

    remove(id) {
      return id;
    }
  }
  class Admins extends Users {}
  expect(String(Users)).toBe(String(getContract(Users).original));
  expect(String(Users)).toContain('constructor(mailer)');
  expect(String(Users.prototype.invite)).toMatch(/^invite\(email\)/);
  expect(String(Users.prototype.remove)).toMatch(/^remove\(id\)/);
  expect(String(Admins)).toMatch(/^class Admins extends Users/);
});

test('a class keeps a toString of its own', () => {
  @guard([P.object])
  class Token {
    id = 1;
    static toString() {
      return 'token';
    }
  }
  expect(`${Token}`).toBe('token');
});

test('a source that does not fit the length of its function is not believed', () => {
  const disguised = Object.defineProperty((_first) => {}, 'length', { value: 2 });
  expect(getContract(guardFunction(disguised, [P.any])).names).toEqual([undefined]);
});
