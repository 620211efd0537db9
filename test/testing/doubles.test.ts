// The section on test doubles in docs/testing.md, against the mocks of Vitest and sinon.
import { configure, guard, guardFunction, PropTypes as P } from 'propguard';
import sinon from 'sinon';
import { expect, test, vi } from 'vitest';
import { codeIn, rowsIn, sectionOf } from '../support/manual.js';

class Mailer {
  send() {}
}
class FakeMailer {
  send() {}
}

const DOUBLES = {
  '{ send: vi.fn() }': () => ({ send: vi.fn() }),
  '{ send: sinon.stub() }': () => ({ send: sinon.stub() }),
  'new FakeMailer()': () => new FakeMailer(),
  'vi.mockObject(new Mailer())': () => vi.mockObject(new Mailer()),
  'new Proxy({}, { get: () => vi.fn() })': () => new Proxy({}, { get: () => vi.fn() }),
  'new Proxy(vi.fn(), { get: () => vi.fn() })': () => new Proxy(vi.fn(), { get: () => vi.fn() }),
  'sinon.createStubInstance(Mailer)': () => sinon.createStubInstance(Mailer),
  'sinon.stub(new Mailer())': () => sinon.stub(new Mailer()),
};

const written = rowsIn(sectionOf('testing.md', 'Test doubles')).flatMap(([doubles, ...verdicts]) =>
  codeIn(doubles).map((code) => [code, ...verdicts]),
);

function verdictOf(value, spec, options?) {
  try {
    guardFunction((_mailer) => {}, [spec], options)(value);
    return 'passes';
  } catch (error) {
    if (error.name !== 'GuardError') throw error;
    return 'fails';
  }
}

test('the table lists these doubles', () => expect(written.map(([code]) => code)).toEqual(Object.keys(DOUBLES)));

test.each(written)('%s %s instanceOf, and %s a shape of functions', (code, ...verdicts) => {
  const specs = [P.instanceOf(Mailer).isRequired, { send: P.func.isRequired }];
  expect(specs.map((spec) => verdictOf(DOUBLES[code](), spec))).toEqual(verdicts);
});

test('a blacklist refuses a Proxy until it answers undefined for that key', () => {
  const answering = new Proxy({}, { get: () => vi.fn() });
  const mended = new Proxy({}, { get: (_target, key) => (key === 'isAdmin' ? undefined : vi.fn()) });
  const verdicts = [answering, mended].map((mock) => verdictOf(mock, P.any, { blacklist: ['isAdmin'] }));
  expect(verdicts).toEqual(['fails', 'passes']);
});

function createUsers() {
  const User = { id: P.integer.isRequired, name: P.string.isRequired };
  class Users {
    @guard([User]) save(_user) {
      return 'saved';
    }
    @guard([User]) remove(_user) {}
  }
  return new Users();
}

test("the manual's PROPGUARD_MODE lets a partial fixture by one guard, and not by the others", () => {
  const users = createUsers();
  expect(() => users.save({ id: 1 })).toThrow('user.name');
  vi.stubEnv('PROPGUARD_MODE', sectionOf('testing.md', 'Test doubles').match(/PROPGUARD_MODE='(.*?)'/)[1]);
  configure({});
  expect(users.save({ id: 1 })).toBe('saved');
  expect(() => users.remove({ id: 1 })).toThrow('user.name');
});

test.each([
  ['Vitest', (users) => vi.spyOn(users, 'save'), (users) => vi.spyOn(users, 'save').mockReturnValue('stubbed')],
  ['sinon', (users) => sinon.spy(users, 'save'), (users) => sinon.stub(users, 'save').returns('stubbed')],
])('a spy of %s keeps the guard, and a stub replaces it', (_library, spy, stub) => {
  const [spied, stubbed] = [createUsers(), createUsers()];
  spy(spied);
  stub(stubbed);
  expect(() => spied.save({})).toThrow('Users.save()');
  expect(stubbed.save({})).toBe('stubbed');
});
