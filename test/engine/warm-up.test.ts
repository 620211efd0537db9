// The other tests set `compile`, which has a guard generate its test at the first call.
import { areValidProps, configure, guardFunction, PropTypes as P } from 'propguard';
import { beforeEach, describe, expect, test } from 'vitest';
import { throws } from '../support/outcomes.js';

/** Whether each of that many calls ran a generated test. */
function generatedIn(count, call) {
  return Array.from({ length: count }, () => {
    const { runs } = globalThis.generatedCode;
    call();
    return globalThis.generatedCode.runs > runs;
  });
}

test('specs of the same form share no test', () => {
  const names = Array.from({ length: 70 }, (_, index) => `key${index}`);
  const checks = names.map((name) => areValidProps({ [name]: P.string.isRequired }));
  const guards = names.map((name) => guardFunction((_value) => {}, [{ [name]: P.string.isRequired }]));
  const expected = names.map((name) => name === 'key40');
  expect(checks.map((check) => check({ key40: 'a' }))).toEqual(expected);
  expect(guards.map((guarded) => !throws(() => guarded({ key40: 'a' })))).toEqual(expected);
});

describe.runIf(process.env.ENGINE_PATH === 'generated')('by default', () => {
  beforeEach(() => configure({ compile: undefined }));

  test('a guard generates its test after 16 calls', () => {
    const guarded = guardFunction((_user) => {}, [{ name: P.string.isRequired }]);
    expect(generatedIn(20, () => guarded({ name: 'Ada' })).indexOf(true)).toBe(16);
  });

  test.each([
    ['a list', [{ tags: P.arrayOf(P.string) }], {}],
    ['a lazy', [P.lazy(() => ({}))], {}],
    ['a list in the result', [P.any], { returns: P.arrayOf(P.string) }],
  ])('a guard with %s generates it at once, since one call may be long', (_name, specs, options) => {
    const guarded = guardFunction((_value) => [], specs, options);
    expect(generatedIn(1, () => guarded({}))).toEqual([true]);
  });

  test('a guard that was off while no code was generated checks once both are on', () => {
    const guarded = guardFunction((_count) => {}, [P.integer.isRequired]);
    configure({ compile: false, mode: 'off' });
    guarded('1');
    configure({ compile: undefined, mode: 'throw' });
    expect(throws(() => guarded('1'))).toBe(true);
  });

  test('every call gets the same verdict, and a change of the settings holds from the next one', () => {
    const guarded = guardFunction((count) => count, [P.integer.isRequired], { returns: P.numberRange(0, 5) });
    for (let round = 0; round < 12; round++) {
      const isOn = round % 3 !== 1;
      configure({ mode: isOn ? 'throw' : 'off' });
      expect([1, '1', 9].map((count) => throws(() => guarded(count)))).toEqual([false, isOn, isOn]);
    }
  });
});
