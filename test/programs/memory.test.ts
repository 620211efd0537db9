import { expect, test } from 'vitest';
import { outputOf } from '../support/programs.js';

/** Each class holds 80 kB, so 500 of them that stay alive are 40 MB. */
const program = (decorate) => `import { guard, PropTypes as P } from 'propguard';
  const context = (kind, name) => ({ kind, name, metadata: Object.create(null), addInitializer() {} });
  const before = (gc(), process.memoryUsage().heapUsed);
  for (let count = 0; count < 500; count++) {
    const ballast = Array(10_000).fill(0.5);
    class Job { run(id) { return [id, ballast]; } }
    const { prototype } = Job;
    ${decorate}
  }
  console.log((gc(), process.memoryUsage().heapUsed - before) / 1e6);`;

test.each([
  ['on the class', 'new (guard([P.any], { invariant: () => !!ballast })(Job))().run(1);'],
  [
    'on a method',
    "guard([P.any])(prototype, 'run', Object.getOwnPropertyDescriptor(prototype, 'run')); new Job().run(1);",
  ],
  ['under standard decorators', "guard({ returns: P.any })(prototype.run, context('method', 'run'));"],
])('short-lived classes with a guard %s are freed within the task', (_place, decorate) => {
  const megabytes = outputOf(process.execPath, ['--expose-gc', '--input-type=module', '-e', program(decorate)]);
  expect(Number(megabytes)).toBeLessThan(10);
});
