import fc from 'fast-check';
import { areValidProps, checkProps, dtoOf, guard, PropTypes as P, SpecError } from 'propguard';
import * as dev from 'propguard/dev';
import { coerceProps, parseProps, toJsonSchema } from 'propguard/schema';
import { arbitraryOf } from 'propguard/testing';
import { describe, expect, test } from 'vitest';
import * as standIns from '../../decorators/dev-production.js';
import { parseProblems, problems, verdict } from '../support/outcomes.js';

class Address extends dtoOf({ city: P.string.isRequired.coerce('trim') }) {
  get label() {
    return this.city.toUpperCase();
  }
}
class User extends dtoOf({ plan: P.string.default('free'), home: P.shape(Address), past: P.arrayOf(Address) }) {
  isPaying() {
    return this.plan !== 'free';
  }
}
class Admin extends User {}

test('a class is the required form of its shape, and passes any object with the right fields', () => {
  expect([{ city: 'a' }, { city: 1 }, null].map((value) => verdict(Address, value))).toEqual([true, false, false]);
  expect([P.shape(Address), P.shape(Address).isRequired].map((spec) => verdict(spec, null))).toEqual([true, false]);
  expect(verdict(dtoOf(P.shape({})), undefined)).toBe(false);
  expect(Address['~standard'].validate({}).issues).toMatchObject([{ path: ['city'] }]);
  expect(fc.sample(arbitraryOf(Admin), { seed: 1 }).every(areValidProps(User))).toBe(true);
});

test.each([P.exact(Address), P.shape(Address, { blacklist: ['zip'] }), dtoOf(P.exact(Address))])(
  'it takes rules about keys (%#)',
  (spec) => {
    expect(problems(spec, { city: 'a', zip: 1 })).toEqual([expect.stringMatching(/at 0.zip$/)]);
  },
);

test.each([{}, { strip: true }, { from: 'form' }])('parsing gives instances, nested ones too (%j)', (options) => {
  const parse = parseProps(Admin, options);
  const user = parse({ home: { city: ' a ' }, past: [{ city: 'b' }] });
  expect([user.constructor, user.isPaying(), user.home.label, user.past[0].label]).toEqual([Admin, false, 'A', 'B']);
  expect([parse(user), Object.keys(parse({}))]).toStrictEqual([user, ['plan']]);
});

test('so does a default, a union, and a lazy between two classes', () => {
  class Folder extends dtoOf({ owner: P.lazy(() => Owner) }) {}
  class Owner extends dtoOf({ root: P.oneOfType([P.string, Folder]), home: P.shape(Address).default({ city: 'a' }) }) {}
  const { owner } = coerceProps(Folder)({ owner: { root: {} } });
  expect([owner, owner.root, owner.home].map(({ constructor: Class }) => Class)).toEqual([Owner, Folder, Address]);
});

describe('no input can set or hide what a subclass has', () => {
  class Account extends dtoOf({ name: P.string, nick: P.string }) {
    #visits = 0;
    name;
    nick;
    role = 'user';
    isAdmin;
    visit() {
      return ++this.#visits;
    }
  }

  test('its fields, beside those that it only repeats', () => {
    const account = parseProps(Account)({ name: 'a', role: 'admin', isAdmin: true, visit: 1, other: 1 });
    expect([{ ...account }, account.visit()]).toStrictEqual([{ name: 'a', role: 'user', other: 1 }, 1]);
  });

  test('its getters, its constructor and its prototype', () => {
    const input = JSON.parse('{"city": "a", "label": "forged", "constructor": 1, "__proto__": {"isAdmin": true}}');
    const address = parseProps(Address)(input);
    expect([Object.keys(address), address.label, address.isAdmin]).toEqual([['city'], 'A', undefined]);
    expect(parseProblems(parseProps(P.exact(Address)), input)).toHaveLength(3);
  });
});

test('a derived shape has the fields and not the class', () => {
  class Patch extends dtoOf(P.partial(User)) {}
  expect(parseProps(Patch)({})).toStrictEqual(new Patch());
  const derived = [P.pick(User, ['plan']), P.omit(User, ['home']), P.extend(User, {})];
  expect(derived.map((spec) => parseProps(spec)({}))).toStrictEqual(new Array(3).fill({ plan: 'free' }));
});

test('a class names its schema, and two classes of one name stay apart', () => {
  const minified = (fields) => class $e extends dtoOf(fields) {};
  const spec = {
    admin: Admin,
    user: P.shape(User),
    a: minified({ a: P.any }),
    b: minified({ b: P.any }),
    bare: dtoOf({}),
  };
  expect(Object.keys(toJsonSchema(spec).$defs).sort()).toEqual(['Address', 'Admin', 'User', '_e', '_e_2']);
});

test('a class takes a guard of its own', () => {
  @guard({ invariant: ({ city }) => city !== 'nowhere' })
  class Moving extends Address {
    move(city) {
      this.city = city;
    }
  }
  expect(() => parseProps(Moving)({ city: 'a' }).move('nowhere')).toThrow(/invariant/);
});

test.each([
  [/takes a shape/, () => dtoOf(P.oneOfType([Address]))],
  [/use PropTypes.lazy for an import cycle/, () => dtoOf({ other: undefined })],
  [/propguard\/dev/, () => dtoOf({ a: dev.PropTypes.string })],
  [/propguard\/dev/, () => parseProps(class extends dev.dtoOf({}) {})],
  [/propguard\/dev/, () => checkProps(P.shape(dev.dtoOf({})))],
  [/propguard\/dev/, () => parseProps(class extends standIns.dtoOf() {})],
])('a mistake is a SpecError: %s', (message, use) => {
  expect(use).toThrow(SpecError);
  expect(use).toThrow(message);
});
