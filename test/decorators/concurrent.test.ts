// An invariant that also holds at every await.
import fc from 'fast-check';
import { guard, guardFunction, PropTypes as P } from 'propguard';
import * as dev from 'propguard/dev';
import { expect, test } from 'vitest';
import { deferred } from '../support/decorators.js';
import { thrownBy } from '../support/outcomes.js';
import { runs } from '../support/runs.js';

const invariant = (ledger) => ledger.balance === 0;

function ledgerClass(options, decorate = guard) {
  @decorate({ invariant, ...options })
  class Ledger {
    balance = 0;

    constructor(first = (_ledger) => {}) {
      first(this);
    }

    set(balance) {
      this.balance = balance;
    }

    /** Breaks the invariant for a moment, around an inner call, and leaves a balance at each await and at its end. */
    async work(balance, steps) {
      this.set(9);
      this.balance = balance;
      for (const step of steps) {
        await step.gate;
        this.balance = step.balance;
      }
    }

    start(steps) {
      return { done: this.work(0, steps) };
    }

    @decorate({ invariant: false })
    async close(first, second) {
      await this.work(1, [{ gate: first, balance: 1 }]);
      await second;
    }
  }
  return Ledger;
}

const hang = (ledger) => void ledger.work(0, [{ gate: deferred() }]);

test.each([
  ['propguard', guard],
  ['propguard/dev', dev.guard],
])('with %s, a service that is never idle has its invariant checked', async (_entry, decorate) => {
  const ledger = new (ledgerClass({ concurrent: true }, decorate))();
  hang(ledger);
  expect(thrownBy(() => ledger.set(1)).method).toBe('Ledger.set');
  await expect(ledger.work(0, [{ balance: 1 }])).rejects.toThrow('Ledger.work(): the invariant does not hold');
});

test('so has a constructor that starts a call', () => {
  const start = (ledger) => {
    hang(ledger);
    ledger.balance = 1;
  };
  expect(thrownBy(() => new (ledgerClass({ concurrent: true }))(start)).method).toBe('Ledger.constructor');
  expect(new (ledgerClass({}))(start).balance).toBe(1);
});

test('a call before the first await is an inner one, also when it settles', async () => {
  const ledger = new (ledgerClass({ concurrent: true }))();
  await ledger.close(Promise.resolve(), new Promise((resolve) => setTimeout(resolve)));
  expect(ledger.balance).toBe(1);
});

test('an inner call that outlasts its caller is checked when it settles', async () => {
  const ledger = new (ledgerClass({ concurrent: true }))();
  hang(ledger);
  await expect(ledger.start([{ balance: 1 }]).done).rejects.toThrow('Ledger.work(): the invariant does not hold');
});

test('a body that has waited for its requires still makes inner calls', async () => {
  @guard
  class Checked extends ledgerClass({ concurrent: true }) {
    @guard({ requires: async () => true })
    async move(last) {
      this.set(1);
      this.set(last);
    }
  }
  await new Checked().move(0);
  await expect(new Checked().move(1)).rejects.toThrow('Checked.move(): the invariant does not hold');
});

test('a subclass inherits it, unless it says otherwise', () => {
  const Ledger = ledgerClass({ concurrent: true });
  @guard
  class Busy extends Ledger {}
  @guard({ concurrent: false })
  class Calm extends Ledger {}
  expect(thrownBy(() => new Busy(hang).set(1)).phase).toBe('invariant');
  expect(new Calm(hang).set(1)).toBeUndefined();
});

test('it is no option of a function', () => {
  expect(() => guardFunction(() => {}, [P.any], { concurrent: true })).toThrow('concurrent is an option of a class');
});

test('over any interleaving, just the calls that end on a broken invariant are refused', async () => {
  const classes = [ledgerClass({ concurrent: true }), ledgerClass({ concurrent: true, inPlace: true })];
  const balance = fc.constantFrom(0, 0, 1);
  const event = fc.oneof(
    fc.record({ set: balance }),
    fc.record({ start: balance, later: fc.array(balance, { minLength: 1, maxLength: 3 }) }),
    { arbitrary: fc.record({ resume: fc.nat() }), weight: 2 },
  );
  const seen = new Set();
  const settled = () => new Promise((resolve) => setImmediate(resolve));
  const property = fc.asyncProperty(
    fc.constantFrom(...classes),
    fc.array(event, { maxLength: 25, size: 'max' }),
    async (Ledger, events) => {
      const ledger = new Ledger();
      const waiting = [];
      const [expected, actual] = [[], []];
      const ends = (left) => {
        expected.push(left === 0 ? 'passed' : 'invariant');
        seen.add(`${expected.at(-1)} ${waiting.length > 0}`);
      };
      const [pass, refuse] = [() => actual.push('passed'), (error) => actual.push(error.phase)];
      for (const { set, start, later, resume } of events) {
        if (set !== undefined) {
          ends(set);
          await new Promise((resolve) => resolve(ledger.set(set))).then(pass, refuse);
        } else if (start !== undefined) {
          const steps = later.map((balance) => ({ balance, gate: deferred() }));
          waiting.push([...steps]);
          ledger.work(start, steps).then(pass, refuse);
        } else if (waiting.length > 0) {
          const at = resume % waiting.length;
          const step = waiting[at].shift();
          if (waiting[at].length === 0) {
            waiting.splice(at, 1);
            ends(step.balance);
          }
          step.gate.resolve();
        }
        await settled();
      }
      expect(actual).toEqual(expected);
    },
  );
  await fc.assert(property, { seed: 33, numRuns: runs(300) });
  expect([...seen].sort()).toEqual(['invariant false', 'invariant true', 'passed false', 'passed true']);
});
