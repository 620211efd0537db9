import { expect, test } from 'vitest';
import { bundle } from '../../scripts/bundle.mjs';

/** A checker, and a text that only its code holds. */
const TRACES = {
  finite: 'finite number',
  'urlOf()': 'mailto',
  internationalEmail: 'idn-email',
  isoLocalDateTime: 'date-time-local',
  'extend({}, {})': 'the second argument',
  'partial({})': 'PropTypes.partial',
  'arrayOf({})': 'Math.imul',
};

async function tracesIn(checkers) {
  const uses = checkers.map((checker) => `PropTypes.${checker}`).join();
  const source = `import { checkProps, PropTypes } from 'propguard/engine'; globalThis.checks = [${uses}].map(checkProps);`;
  const code = await bundle(source, 'vite');
  return Object.values(TRACES).filter((trace) => code.includes(trace));
}

// esbuild keeps the whole of a namespace that is exported again.
test('Vite leaves out the checkers that a program does not use', async () => {
  expect(await tracesIn(Object.keys(TRACES))).toEqual(Object.values(TRACES));
  expect(await tracesIn(['string', 'number', 'email', 'url', 'isoDate'])).toEqual([]);
});
