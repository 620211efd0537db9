// What one call leaves behind for the next.
import { guard, guardFunction, listGuards, PropTypes as P } from 'propguard';
import { expect, test, vi } from 'vitest';
import { deferred } from '../support/decorators.js';
import { thrownBy } from '../support/outcomes.js';

test.each(['requires', 'snapshot', 'ensures'])('after %s has thrown, the next call is checked in full', (name) => {
  const callbacks = { requires: vi.fn((n) => n > 0), snapshot: vi.fn(), ensures: vi.fn(({ result }) => result < 10) };
  const echo = guardFunction((n) => n, [P.integer], callbacks);
  callbacks[name].mockImplementationOnce(() => {
    throw new RangeError('once');
  });
  thrownBy(() => echo(1));
  expect([-1, 10].map((n) => thrownBy(() => echo(n)).phase)).toEqual(['requires', 'ensures']);
});

test('the invariant waits for an async method that the constructor has started', async () => {
  const invariant = vi.fn((cache) => cache.isFilled);
  @guard({ invariant })
  class Cache {
    isFilled = false;
    constructor(source) {
      this.ready = this.fill(source);
    }
    async fill(source) {
      this.isFilled = await source;
    }
  }
  const source = deferred();
  const [filled, empty] = [new Cache(true), new Cache(source)];
  expect(invariant).not.toHaveBeenCalled();
  source.resolve(false);
  await expect(empty.ready).rejects.toMatchObject({ phase: 'invariant', method: 'Cache.fill' });
  await expect(filled.ready).resolves.toBeUndefined();
});

test("a subclass's guard has run once it has asked the invariant of its parent", () => {
  @guard({ invariant: () => true })
  class Vessel {}
  @guard()
  class Tanker extends Vessel {}
  const haveRun = () => listGuards().map(({ name, hasRun }) => `${name}: ${hasRun}`);
  expect(haveRun().slice(-2)).toEqual(['Vessel.constructor: false', 'Tanker.constructor: false']);
  new Tanker();
  expect(haveRun().slice(-2)).toEqual(['Vessel.constructor: true', 'Tanker.constructor: true']);
});

test('a constructor that gives back an instance at work does not ask its invariant', () => {
  let only: Registry | undefined;
  @guard({ invariant: (registry) => !registry.isLoading })
  class Registry {
    isLoading = false;
    constructor() {
      only ??= this;
      // biome-ignore lint/correctness/noConstructorReturn: it is a singleton
      return only;
    }
    reload() {
      this.isLoading = true;
      const same = new Registry();
      this.isLoading = false;
      return same;
    }
  }
  expect(new Registry().reload()).toBe(only);
});
