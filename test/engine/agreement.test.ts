import { inspect } from 'node:util';
import fc from 'fast-check';
import { configure, guardFunction } from 'propguard';
import { expect, test } from 'vitest';
import { keyOptions, specAndValues } from '../support/arbitraries.js';
import { verdict } from '../support/outcomes.js';
import { runs } from '../support/runs.js';

const limits = fc.oneof(
  { weight: 4, arbitrary: fc.constant({ maxDepth: undefined, maxItems: undefined }) },
  fc.record({ maxDepth: fc.integer({ min: 1, max: 3 }), maxItems: fc.integer({ min: 1, max: 2 }) }),
);

/** Runs a property that returns verdicts, and shows that both verdicts were common. */
function check(seed, arbitrary, property) {
  const verdicts = [];
  fc.assert(
    fc.property(specAndValues, limits, arbitrary, ([spec, values], settings, options) => {
      configure(settings);
      verdicts.push(...values.map((value) => property(spec, value, options)));
    }),
    { seed, numRuns: runs(500, 40) },
  );
  const share = verdicts.filter(Boolean).length / verdicts.length;
  expect(share).toBeGreaterThan(0.25);
  expect(share).toBeLessThan(0.8);
}

test('checkProps, validateProps, areValidProps, reportProps and a guard agree, and leave the value unchanged', () => {
  check(3, keyOptions, (spec, value, options) => {
    const picture = () => inspect(value, { depth: null, showHidden: true, showProxy: true });
    const before = picture();
    const isValid = verdict(spec, value, options);
    expect(picture()).toBe(before);
    return isValid;
  });
});

test.runIf(process.env.ENGINE_PATH === 'generated')(
  'generated code and closures agree, and the walk explains every no',
  () => {
    check(4, fc.tuple(keyOptions, fc.boolean()), (spec, value, [options, deep]) => {
      const guarded = guardFunction((_value) => 'passed', [spec], { ...options, deep });
      const [generated, closures] = [true, false].map((compile) => {
        configure({ compile });
        try {
          return guarded(value);
        } catch (error) {
          return JSON.stringify(error.issues);
        }
      });
      expect(generated).toBe(closures);
      expect(generated).not.toContain('and then passed');
      return generated === 'passed';
    });
  },
);
