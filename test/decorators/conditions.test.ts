// What conditions say when they fail, and when they may wait or call back.
import { configure, guard, guardFunction, PropTypes as P } from 'propguard';
import { describe, expect, test, vi } from 'vitest';
import { deferred } from '../support/decorators.js';
import { thrownBy } from '../support/outcomes.js';

const boom = new RangeError('boom');
const identity = (value) => value;
const fail = () => {
  throw boom;
};
const silenceWarnings = () => vi.spyOn(console, 'warn').mockImplementation(() => {});

describe('a condition that answers false', () => {
  const withdraw = guardFunction(
    function withdraw(amount) {
      return amount;
    },
    [P.number],
    { requires: (amount) => amount > 0, snapshot: () => 'before', ensures: ({ result }) => result < 10 },
  );

  test('is quoted in the message, and not in the issue', () => {
    expect(thrownBy(() => withdraw(-7))).toMatchObject({
      message: 'withdraw(): the call breaks a precondition\n  requires returned false: (amount) => amount > 0',
      issues: [{ message: 'requires returned false' }],
    });
  });

  test('is quoted on one line, and cut short', () => {
    const requires = (word) =>
      [
        'a rather long list of words, which is here to go past the limit of what a message quotes from a condition',
        'and a second line of it, so that there is a line break to remove as well as enough text to be cut off',
      ].includes(word);
    expect(thrownBy(guardFunction(identity, [], { requires })).message).toMatch(/^.*\n.{200,240}…$/);
  });

  test('shows its values when asked to, in the message only', () => {
    configure({ showValues: true });
    const { message, issues } = thrownBy(() => withdraw(77));
    expect(message.split('\n').slice(2)).toEqual(['    args: [77]', '    result: 77', "    old: 'before'"]);
    expect(JSON.stringify(issues)).not.toContain('77');
  });
});

test.each([
  ['requires', { requires: () => false }],
  ['snapshot', { snapshot: fail }],
  ['returns', { returns: P.string }],
  ['ensures', { ensures: () => 'no' }],
])('in warn, no callback and no body runs twice after %s has failed', async (_name, failing) => {
  const onViolation = vi.fn();
  configure({ mode: 'warn', onViolation });
  for (const make of [(body) => (n) => body(n), (body) => async (n) => body(n)]) {
    const callbacks = { requires: identity.bind(null, true), snapshot: identity, ensures: () => true, ...failing };
    const spies = Object.entries(callbacks).map(([name, value]) => [name, name === 'returns' ? value : vi.fn(value)]);
    const body = vi.fn(identity);
    expect(await guardFunction(make(body), [], Object.fromEntries(spies))(1)).toBe(1);
    expect(Math.max(...spies.map(([, spy]) => spy.mock?.calls.length ?? 0))).toBe(1);
    expect(body).toHaveBeenCalledOnce();
  }
  expect(onViolation).toHaveBeenCalledTimes(2);
});

test('a snapshot that throws stops the call', () => {
  const body = vi.fn();
  const guarded = guardFunction(body, [P.any], {
    snapshot() {
      throw 'no state';
    },
  });
  expect(thrownBy(guarded)).toMatchObject({ phase: 'ensures', issues: [{ message: 'no state' }] });
  expect(body).not.toHaveBeenCalled();
});

test.each([[{ returns: P.string }], [{ ensures: () => false }]])(
  "overrideError does not reword the method's own fault (%#)",
  (options) => {
    const guarded = guardFunction(identity, [], { ...options, overrideError: 'bad request' });
    expect(thrownBy(() => guarded(1)).message).toMatch(/^identity\(\): /);
  },
);

test('async: true awaits a thenable before returns, and starts it once', async () => {
  for (const mode of ['throw', 'warn']) {
    // biome-ignore lint/suspicious/noThenProperty: a query builder
    const query = { then: vi.fn((resolve) => resolve('row')) };
    expect(await guardFunction(identity, [], { async: true, returns: P.string.isRequired, mode })(query)).toBe('row');
    expect(query.then).toHaveBeenCalledOnce();
  }
});

test('ensures gets all the arguments, however many there are', () => {
  const ensures = vi.fn();
  const guarded = guardFunction((_first, _second) => {}, [], { ensures });
  for (const args of [[1], [1, 2], [1, 2, 3]]) guarded(...args);
  expect(ensures.mock.calls.map(([{ args }]) => args)).toEqual([[1], [1, 2], [1, 2, 3]]);
});

test('a callback may call its own function, whose specs are still checked', async () => {
  const trim = guardFunction((text) => text.trim(), [P.string], { ensures: ({ result }) => trim(result) === result });
  const drop = guardFunction((text) => text.slice(1), [P.string], { ensures: ({ result }) => drop(result) === result });
  const bad = guardFunction(identity, [P.string], { requires: () => bad(1) });
  const later = guardFunction(async (n) => n, [], { ensures: () => void later(1) });
  expect([trim(' a '), await later(2)]).toEqual(['a', 2]);
  expect([() => drop('abc'), () => drop('abc'), () => bad('a')].map((call) => thrownBy(call).phase)).toEqual([
    'ensures',
    'ensures',
    'arguments',
  ]);
});

test('in warn, each thing that a condition says is printed once', () => {
  const warn = silenceWarnings();
  const guarded = guardFunction(identity, [], { mode: 'warn', requires: (n) => (n < 0 ? 'negative' : 'too many') });
  for (const n of [-1, -2, 100, 200, -3]) guarded(n);
  expect(warn.mock.calls.map(([text]) => text.split('\n  ')[1])).toEqual(['negative', 'too many']);
});

describe('an async requires', () => {
  function create(requires, mode?) {
    const body = vi.fn(() => 'ran');
    class Service {
      @guard([{ id: P.any }], { blacklist: ['isAdmin'], mode })
      @guard([{ id: P.number }], { requires, mode })
      async save(_user) {
        return body();
      }
    }
    return { body, save: (user) => new Service().save(user) };
  }

  test.each(['throw', 'warn'])('runs once, and the body waits for it, in %s', async (mode) => {
    const answer = deferred();
    const requires = vi.fn(() => answer);
    const { body, save } = create(requires, mode);
    const saving = save({});
    await new Promise(setImmediate);
    expect(body).not.toHaveBeenCalled();
    answer.resolve(true);
    expect([await saving, requires.mock.calls.length]).toEqual(['ran', 1]);
  });

  test('refuses as any other does', async () => {
    const { body, save } = create(async () => 'taken');
    await expect(save({})).rejects.toMatchObject({ phase: 'requires', issues: [{ message: 'taken' }] });
    expect(body).not.toHaveBeenCalled();
  });

  test.each([[{ id: 'x' }], [{ isAdmin: true }]])('has the specs tested again after the wait: %j', async (change) => {
    const user = {};
    const saving = create(async () => true).save(user);
    Object.assign(user, change);
    await expect(saving).rejects.toMatchObject({ phase: 'arguments' });
  });

  test('hands a rejection on, which is no violation', async () => {
    const [onViolation, warn] = [vi.fn(), silenceWarnings()];
    configure({ onViolation });
    await expect(create(async () => fail()).save({})).rejects.toBe(boom);
    const { save } = create(async () => fail(), 'warn');
    expect([await save({}), await save({}), onViolation.mock.calls]).toEqual(['ran', 'ran', []]);
    expect(warn.mock.calls).toEqual([['propguard: Service.save(): requires rejected', boom]]);
  });
});

describe('a promise with more on it', () => {
  class Task extends Promise {
    #isCancelled = false;
    child = { pid: 1 };
    cancel() {
      this.#isCancelled = true;
      return this;
    }
    get isCancelled() {
      return this.#isCancelled;
    }
  }

  @guard({ invariant: () => true })
  class Watched {
    run(task) {
      return task;
    }
  }

  describe.each([
    ['returns', guardFunction(identity, [], { returns: P.number })],
    ['an invariant', (task) => new Watched().run(task)],
  ])('under %s', (_name, run) => {
    test('keeps its members', async () => {
      const task = Task.resolve(1);
      const result = run(task);
      expect([result.child, result.cancel() === result, result.isCancelled, task.isCancelled]).toEqual([
        { pid: 1 },
        true,
        true,
        true,
      ]);
      expect(await result).toBe(1);
    });

    test('is returned as it is in warn, and a rejection that was handled stays so', async () => {
      configure({ mode: 'warn' });
      const handled = Promise.reject(boom);
      handled.catch(() => {});
      expect(run(handled)).toBe(handled);
      // Vitest fails the run if a rejection is left unhandled.
      await new Promise(setImmediate);
    });
  });
});
