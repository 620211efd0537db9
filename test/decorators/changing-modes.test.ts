// A change of the mode while a call is under way.
import { configure, guard, guardFunction, PropTypes as P } from 'propguard';
import { expect, test, vi } from 'vitest';
import { deferred } from '../support/decorators.js';

test("a result that fails after warn has ended is printed, since the caller has the method's own promise", async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const pending = deferred();
  configure({ mode: 'warn' });
  const result = guardFunction(() => pending, [P.any], { returns: P.integer })();
  configure({ mode: 'throw' });
  pending.resolve('x');
  expect(await result).toBe('x');
  await new Promise(setImmediate);
  expect(warn.mock.calls).toEqual([[expect.stringContaining('1 problem with the result')]]);
});

test('an invariant that is switched off during a call is not asked after it', () => {
  const invariant = vi.fn(() => true);
  @guard({ invariant })
  class Admin {
    run(action) {
      action();
    }
  }
  const admin = new Admin();
  admin.run(() => {});
  admin.run(() => configure({ mode: 'off' }));
  expect(invariant).toHaveBeenCalledTimes(2);
});
