import {
  checkProps,
  configure,
  GuardError,
  getContract,
  guard,
  guardFunction,
  PropTypes as P,
  SpecError,
} from 'propguard';
import * as dev from 'propguard/dev';
import { describe, expect, test, vi } from 'vitest';
import * as standIns from '../../decorators/dev-production.js';
import { thrownBy } from '../support/outcomes.js';

const boom = new RangeError('boom');
const fail = () => {
  throw boom;
};
const identity = (value) => value;
const silenceWarnings = () => vi.spyOn(console, 'warn').mockImplementation(() => {});

class Service {
  @guard([P.string]) echo(value) {
    return value;
  }
  @guard([P.string], { mode: 'throw' }) strict(_value) {}
}

describe('configure', () => {
  test('applies at once, to classes that are already defined', () => {
    silenceWarnings();
    expect(() => new Service().echo(1)).toThrow(GuardError);
    for (const mode of ['warn', 'off']) {
      configure({ mode });
      expect(new Service().echo(1)).toBe(1);
      expect(() => new Service().strict(1)).toThrow(GuardError);
      expect(checkProps(P.string)(1)).not.toBeNull();
    }
    configure({ mode: undefined });
    expect(() => new Service().echo(1)).toThrow(GuardError);
  });

  test('returns all the previous settings, which undo it', () => {
    const previous = configure({ maxDepth: 3, onViolation: identity });
    const defaults = {
      mode: 'throw',
      onViolation: undefined,
      showValues: false,
      maxIssues: 20,
      maxDepth: 500,
      maxItems: 1e7,
    };
    expect(previous).toStrictEqual({
      ...defaults,
      [Symbol.for('propguard.noModes')]: true,
      compile: expect.any(Boolean),
    });
    expect(configure(previous)).toMatchObject({ maxDepth: 3, onViolation: identity });
    expect(configure({})).toStrictEqual(previous);
  });

  test('changes nothing when one setting is wrong', () => {
    expect(() => configure({ mode: 'off', maxDepth: -1 })).toThrow(SpecError);
    expect(configure({}).mode).toBe('throw');
  });

  test.each([
    ['warn', 'warn', 0],
    ['off', 'off', 0],
    ['of', 'throw', 1],
  ])('takes PROPGUARD_MODE=%s as the default', (word, mode, warnings) => {
    const warn = silenceWarnings();
    vi.stubEnv('PROPGUARD_MODE', word);
    configure({ mode: undefined });
    expect([configure({}).mode, configure({}).mode]).toEqual([mode, mode]);
    expect(warn).toHaveBeenCalledTimes(warnings);
  });
});

describe('warn', () => {
  test.each([
    ['a cast Error', [P.string.error(boom)], {}],
    ['overrideError', [P.string], { overrideError: boom }],
    ['a throwing check', [P.custom(fail)], {}],
    ['requires', [], { requires: fail }],
    ['snapshot', [], { snapshot: fail, ensures: fail }],
    ['ensures', [], { ensures: fail }],
    ['returns', [], { returns: P.string.error(boom) }],
  ])('reports %s and lets the call do what it would', async (_name, specs, options) => {
    const onViolation = vi.fn(fail);
    silenceWarnings();
    configure({ mode: 'warn', onViolation });
    expect(guardFunction(identity, specs, options)(1)).toBe(1);
    expect(await guardFunction(async (value) => value, specs, options)(1)).toBe(1);
    expect(onViolation.mock.calls.flat().map((error) => [error instanceof GuardError, error.cause])).toEqual([
      [true, boom],
      [true, boom],
    ]);
  });

  test('prints each distinct problem of a method once', () => {
    const warn = silenceWarnings();
    configure({ mode: 'warn' });
    const [first, second] = [0, 1].map(() => guardFunction(identity, [P.arrayOf(P.string)]));
    for (const value of [[1], [2], ['a', 3], [true]]) first(value);
    second([1]);
    expect(warn).toHaveBeenCalledTimes(3);
    expect(warn.mock.calls[0]).toEqual([
      'propguard: identity(): 1 problem with the arguments\n  value[0]: expected string, received number',
    ]);
  });

  test('forgets old problems, so its memory is bounded', () => {
    const warn = silenceWarnings();
    const guarded = guardFunction(identity, [P.exact({})], { mode: 'warn' });
    for (let index = 0; index < 1000; index++) guarded({ [`key${index}`]: 1 });
    guarded({ key999: 1 });
    guarded({ key0: 1 });
    expect(warn).toHaveBeenCalledTimes(1001);
  });

  test('survives an onViolation that is itself called badly, or rejects', async () => {
    const warn = silenceWarnings();
    const log = guardFunction(() => Promise.reject(boom), [P.string]);
    configure({ mode: 'warn', onViolation: log });
    expect(new Service().echo(1)).toBe(1);
    await new Promise((resolve) => setTimeout(resolve));
    expect(warn.mock.calls.flat()).toEqual([
      expect.stringContaining('received GuardError'),
      'propguard: onViolation failed',
      boom,
    ]);
  });
});

test('in throw, onViolation sees the error that is thrown, and cannot replace it', () => {
  const onViolation = vi.fn(fail);
  silenceWarnings();
  configure({ onViolation });
  expect(thrownBy(() => new Service().echo(1))).toBe(onViolation.mock.calls[0][0]);
});

test('off runs no check and no callback', () => {
  const callback = vi.fn();
  configure({ mode: 'off' });
  const options = { requires: callback, snapshot: callback, ensures: callback, returns: P.custom(callback) };
  expect(guardFunction(identity, [P.custom(callback)], options)(1)).toBe(1);
  expect(callback).not.toHaveBeenCalled();
});

describe.each([
  [
    'devOnly',
    (specs) => guard(specs, { devOnly: true }),
    (fn, specs) => guardFunction(fn, specs, { devOnly: true }),
    P,
    guard,
  ],
  ['propguard/dev', dev.guard, dev.guardFunction, dev.PropTypes, dev.guard],
])('%s', (_name, decorate, wrap, { string }, bare) => {
  function define() {
    const seen = [];
    const note = (target, _key, descriptor) => {
      seen.push(descriptor?.value ?? target);
    };
    @note
    @decorate([string])
    @note
    class Parent {
      @note @decorate([string]) @note run(_value) {}
    }
    class Child extends Parent {
      @bare run(_value) {}
    }
    return { Parent, Child, seen };
  }

  test('checks outside production', () => {
    const { Parent, Child } = define();
    for (const call of [
      () => new Parent(1),
      () => new Parent().run(1),
      () => new Child().run(1),
      () => wrap(identity, [string])(1),
    ]) {
      expect(call).toThrow(GuardError);
    }
  });

  test('leaves the very same function in production', () => {
    vi.stubEnv('NODE_ENV', 'production');
    const { Parent, Child, seen } = define();
    expect([seen[0] === seen[1], seen[2] === seen[3], wrap(identity, [string]) === identity]).toEqual([
      true,
      true,
      true,
    ]);
    expect([new Child(1).run(1), getContract(Parent.prototype.run)]).toEqual([undefined, undefined]);
  });
});

describe.each([
  ['development', dev.PropTypes],
  ['production', standIns.PropTypes],
])('a checker of propguard/dev, in a %s build', (_name, D) => {
  test.each([
    ['directly', () => D.string.isRequired],
    ['inside another', () => P.arrayOf({ a: D.numberRange.lessThan(1).custom(identity) })],
    ['behind a lazy', () => P.lazy(() => D.shape({}))],
    ['as a schema', () => P.schema(D.string)],
  ])('is a SpecError in an always-on check: %s', (_how, spec) => {
    for (const use of [
      () => guardFunction(identity, [spec()])(1),
      () => guardFunction(identity, [], { returns: spec() })(1),
      () => checkProps(spec())(1),
    ]) {
      expect(thrownBy(use)).toMatchObject({ name: 'SpecError', message: expect.stringContaining("'propguard/dev'") });
    }
  });
});

test('the stand-ins serve every form of the decorator', () => {
  const { guard: inert, PropTypes: D } = standIns;
  @inert
  @inert([D.string], { invariant: fail })
  class Subject {
    @inert @inert() @inert({ isExact: true }) @inert([D.string], false) run(value) {
      return value;
    }
  }
  expect([Subject.name, new Subject().run(1), standIns.guardFunction(identity, [])]).toEqual(['Subject', 1, identity]);
  expect(Object.keys(standIns).sort()).toEqual(Object.keys(dev).sort());
});
