// Coverage cannot see into generated wrappers, so they are held against the shared ones, which it can see.
import fc from 'fast-check';
import { configure, guard, guardFunction, PropTypes as P } from 'propguard';
import { expect, test, vi } from 'vitest';
import { runs } from '../support/runs.js';

const METHODS = ['plain', 'other', 'waiting', 'promising', 'stepping', 'exempt'];
const often = (weight, ...values) => ({ weight, arbitrary: fc.constantFrom(...values) });
const some = (fields) => fc.record(fields, { requiredKeys: [] });

const mode = fc.oneof(often(3, 'throw'), often(2, 'warn'), often(1, 'off'));
const args = fc.oneof(often(5, [1, 'a']), often(2, [1], [1, 'a', 2]), often(2, [], ['x'], [1, 2], [1, 'a', 'x']));
const call = fc.record({ target: fc.constantFrom(...METHODS, 'set', 'function', 'new function', 'new'), args });
const change = fc.record({
  settings: fc.record({ mode, modes: fc.dictionary(fc.constantFrom('*.plain', '*.waiting', 'Child.*'), mode) }),
});

/** What the next callback or body does: perhaps a call or a change of the settings, and then how it ends. */
const act = fc.record({
  first: fc.oneof(often(10, undefined), { weight: 3, arbitrary: call }, change),
  ending: fc.oneof(often(9, 'well'), often(5, 'blank', 'no', 'reason', 'throw', 'late')),
});

const contract = some({
  returns: fc.constant(true),
  requires: fc.constant(true),
  ensures: fc.constantFrom('alone', 'with snapshot'),
  rest: fc.constant(true),
  mode: fc.oneof(often(4, undefined), mode),
});

const scenario = fc.record({
  contracts: fc.record(Object.fromEntries([...METHODS, 'above', 'function'].map((name) => [name, contract]))),
  invariants: fc.subarray(['Parent', 'Child']),
  concurrent: fc.boolean(),
  steps: fc.array(
    fc.oneof({ weight: 6, arbitrary: call }, { weight: 2, arbitrary: fc.record({ wake: fc.nat() }) }, change),
    {
      minLength: 25,
      maxLength: 25,
    },
  ),
  acts: fc.array(act, { minLength: 60, maxLength: 60 }),
});

const ANSWERS = { well: true, blank: undefined, no: false, reason: 'it objects', late: null };
const RESULTS = { well: 1, blank: undefined, no: 'x', reason: {}, late: 2 };

/** Guards the members of two classes and a function, whose callbacks and bodies all leave their work to `perform`. */
function define({ contracts, invariants, concurrent }, perform, sleep) {
  const callback = (name, mayWait = false) =>
    function (...given) {
      const ending = perform(name, this, given);
      return mayWait && ending === 'late' ? sleep().then(() => perform(name) === 'well') : ANSWERS[ending];
    };
  const body = (name, self, given) => RESULTS[perform(`${name} body`, self, given)];
  const guardOf = (name) => {
    const { returns, requires, ensures, rest, mode } = contracts[name];
    const isGenerator = name === 'stepping';
    const options = {
      mode,
      ...(rest && { rest: P.integer }),
      ...(returns && { [isGenerator ? 'yields' : 'returns']: name === 'function' ? P.object : P.integer.isRequired }),
      requires: requires && callback(`${name} requires`, name === 'waiting'),
      snapshot: ensures === 'with snapshot' && !isGenerator ? callback(`${name} snapshot`) : undefined,
      ensures: ensures && !isGenerator ? callback(`${name} ensures`) : undefined,
    };
    return [[P.integer.isRequired, P.string], options];
  };
  const invariantOf = (name) =>
    invariants.includes(name) ? { invariant: callback(`${name} invariant`), concurrent } : {};

  @guard([P.integer], invariantOf('Parent'))
  class Parent {
    constructor(...given) {
      body('constructor', undefined, given);
    }
    @guard(...guardOf('plain')) plain(...given) {
      return body('plain', this, given);
    }
    @guard(...guardOf('above')) @guard(...guardOf('other')) other(id, name) {
      return body('other', this, [id, name]);
    }
    @guard(...guardOf('waiting')) async waiting(id, name) {
      body('waiting', this, [id, name]);
      await sleep();
      return body('waiting', this);
    }
    @guard(...guardOf('promising')) promising(id) {
      return sleep().then(() => body('promising', this, [id]));
    }
    @guard(...guardOf('stepping')) *stepping(id) {
      yield body('stepping', this, [id]);
    }
    @guard(guardOf('exempt')[0], { ...guardOf('exempt')[1], invariant: false }) exempt(id) {
      return body('exempt', this, [id]);
    }
    @guard([P.integer.isRequired]) set count(count) {
      body('set', this, [count]);
    }
  }
  @guard([P.integer], invariantOf('Child'))
  class Child extends Parent {}
  function Made(...given) {
    return body('function', undefined, given);
  }
  return { Child, Made: guardFunction(Made, ...guardOf('function')) };
}

/** All that a program can observe of the scenario. */
async function traceOf(given, compile) {
  const [trace, sleepers, acts] = [[], [], []];
  const note = (...parts) => trace.push(JSON.stringify(parts));
  const noteError = (event, { name, phase, mode, message }) => note(event, name, phase, mode, message);
  const sleep = () => new Promise((resolve) => sleepers.push(resolve));
  vi.spyOn(console, 'warn').mockImplementation((text) => note('printed', text));
  configure({ compile, mode: 'throw', modes: undefined, onViolation: (error) => noteError('reported', error) });

  function perform(name, self, values) {
    note('ran', name, self === instance, values);
    const { first, ending = 'well' } = acts.shift() ?? {};
    if (first) take(first);
    if (ending === 'throw') throw new RangeError(`${name} threw`);
    return ending;
  }

  function invoke({ target, args }) {
    if (target === 'new') return new Child(...args);
    if (target === 'function') return Made(...args);
    if (target === 'new function') return new Made(...args);
    if (target === 'set') return Reflect.set(instance, 'count', args[0]);
    return target === 'stepping' ? [...instance.stepping(...args)] : instance[target](...args);
  }

  function take(step) {
    if (step.settings) return configure(step.settings);
    if (!step.target) return sleepers.splice(step.wake % sleepers.length, 1)[0]?.();
    try {
      const result = invoke(step);
      note('returned', step.target, result);
      if (!(result instanceof Promise)) return;
      result.then(
        (value) => note('fulfilled', step.target, value),
        (error) => noteError('rejected', error),
      );
    } catch (error) {
      noteError('threw', error);
    }
  }

  let instance: unknown;
  const { Child, Made } = define(given, perform, sleep);
  instance = new Child(1);
  acts.push(...given.acts);
  // The wrappers may differ in the number of ticks that they take, so each step gets all that it needs.
  for (let at = 0; at < given.steps.length || sleepers.length > 0; at++) {
    take(given.steps[at] ?? { wake: 0 });
    await new Promise(setImmediate);
  }
  return trace;
}

test.runIf(process.env.ENGINE_PATH === 'generated')(
  'any sequence of calls and settings goes through generated wrappers as through shared ones',
  async () => {
    const events = [];
    // By default the wrapper is generated too, but closures check its first calls.
    const property = fc.asyncProperty(scenario, fc.constantFrom(true, undefined), async (given, compile) => {
      const shared = await traceOf(given, false);
      expect(await traceOf(given, compile)).toEqual(shared);
      events.push(...shared);
    });
    await fc.assert(property, { seed: 1, numRuns: runs(150, 20), endOnFailure: true });
    const phases = ['arguments', 'requires', 'return', 'ensures', 'invariant'];
    const starts = [
      ...phases.flatMap((phase) => [`"threw","GuardError","${phase}"`, `"reported","GuardError","${phase}","warn"`]),
      '"fulfilled"',
      '"rejected","GuardError"',
      '"rejected","RangeError"',
    ];
    expect(starts.filter((start) => !events.some((event) => event.startsWith(`[${start}`)))).toEqual([]);
  },
  180_000,
);
