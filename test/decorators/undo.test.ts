import { configure, guardFunction, PropTypes as P } from 'propguard';
import { expect, test, vi } from 'vitest';

const guarded = () => guardFunction((_id) => 'ran', [P.integer.isRequired]);

test.runIf(process.env.ENGINE_PATH === 'generated')('after an undo, a new guard still warms up', () => {
  const runsOfFirstCall = () => {
    const { runs } = globalThis.generatedCode;
    guarded()(1);
    return globalThis.generatedCode.runs - runs;
  };
  configure(configure({ showValues: true }));
  expect(runsOfFirstCall()).toBe(1);
  configure({ compile: undefined });
  configure(configure({ showValues: true }));
  expect(runsOfFirstCall()).toBe(0);
});

test('after an undo, the mode still comes from the environment', () => {
  configure({ mode: undefined });
  const previous = configure({ mode: 'warn' });
  vi.stubEnv('PROPGUARD_MODE', 'off');
  configure(previous);
  expect(guarded()('x')).toBe('ran');
});

test('a setting that is changed in the result is set', () => {
  const settings = configure();
  settings.maxIssues = 3;
  configure(settings);
  expect(configure().maxIssues).toBe(3);
});
