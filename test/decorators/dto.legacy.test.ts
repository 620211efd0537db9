import { arg, dtoOf, getContract, guard, PropTypes as P } from 'propguard';
import * as dev from 'propguard/dev';
import { expect, test, vi } from 'vitest';
import { summarise, thrownBy, throws } from '../support/outcomes.js';

class NewUser extends dtoOf({ email: P.email.isRequired, plan: P.string.default('free') }) {}
class NewAdmin extends dtoOf(P.extend(NewUser, { level: P.integer.isRequired })) {}
const good = { email: 'ada@shop.example', plan: 'pro' };

class Users {
  @guard create(_id: number, user: NewUser) {
    return user;
  }
  @guard({ isExact: true }) exact(_user: NewUser) {}
  @guard own(@arg(P.any) _user: NewUser, _other: NewUser) {}
  @guard({ requires: () => true })
  @guard([P.string])
  stacked(_user: NewUser) {}
  @guard({ rest: P.integer }) rest(_user: NewUser) {}
  @guard static make(_user: NewUser) {}
}
const users = new Users();

test('a guard checks a parameter whose type is a DTO class, and lets null and undefined pass', () => {
  expect([good, null, undefined].map((user) => users.create('any', user))).toEqual([good, null, undefined]);
  expect(summarise(thrownBy(() => users.create(1, { email: 'ada' })))).toEqual([
    'value at 1/email',
    'required at 1/plan',
  ]);
  expect(summarise(thrownBy(() => users.exact({ ...good, role: 1 })))).toEqual(['extra-key at 0/role']);
  expect(() => Users.make({})).toThrow('Users.make()');
  expect(getContract(users, 'create').args).toHaveLength(2);
});

test('any other spec takes its place', () => {
  expect(
    [() => users.own(1, good), () => users.stacked('a'), () => users.rest(1), () => users.own(1, 1)].map(throws),
  ).toEqual([false, false, false, true]);
});

test("a class's guard checks its constructor, and the methods that have an @arg", () => {
  @guard
  class Signup {
    constructor(readonly user: NewUser) {}
    invite(@arg(P.string) _note: string, _user: NewUser) {}
    undecorated(_user: NewUser) {}
  }
  const signup = new Signup(good);
  expect([() => new Signup({}), () => signup.invite('a', {}), () => signup.undecorated({})].map(throws)).toEqual([
    true,
    true,
    false,
  ]);
});

test("an override is checked by its own class, or else by its parent's", () => {
  class Narrow extends Users {
    @guard override create(_id: number, user: NewAdmin) {
      return user;
    }
  }
  class Loose extends Users {
    @guard override create(_id: number, user: unknown) {
      return user;
    }
  }
  expect(summarise(thrownBy(() => new Narrow().create(1, { email: good.email })))).toEqual([
    'required at 1/plan',
    'required at 1/level',
  ]);
  expect(() => new Loose().create(1, {})).toThrow('Loose.create()');
});

test('what the emitted type cannot show is not guessed, and the error says so', () => {
  const causes = /nothing to check.*Dto\[\], a union, import type and esbuild/;
  expect(() => {
    class _List {
      @guard run(_users: NewUser[], _either: NewUser | string, ..._more: NewUser[]) {}
    }
  }).toThrow(causes);
});

test('a dev class serves a dev guard, and an always-on guard says that it skips one', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  class Point extends dev.dtoOf({ x: dev.PropTypes.number.isRequired }) {}
  class Canvas {
    @dev.guard draw(_point: Point) {}
    @guard label(@arg(P.string) _text: string, _point: Point) {}
  }
  expect([() => new Canvas().draw({}), () => new Canvas().label('a', {})].map(throws)).toEqual([true, false]);
  expect(warn.mock.calls).toEqual([[expect.stringContaining('Canvas.label() does not check parameter 2')]]);
});
