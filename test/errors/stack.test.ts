import { configure, guard, guardFunction, PropTypes as P } from 'propguard';
import { expect, test } from 'vitest';
import { thrownBy } from '../support/outcomes.js';

const inner = guardFunction((_id) => {}, [P.integer], { mode: 'throw' });

/** How many frames stand between the body that called `inner` and the function that called that body. */
function framesBetween(call) {
  configure({ mode: 'warn', onViolation() {} });
  // The first call of a guard may take a longer way.
  for (let count = 0; count < 50; count++) thrownBy(call);
  const frames = thrownBy(call).stack.split('\n    at ').slice(1);
  expect(frames[0]).toMatch(/^(new )?(\w+\.)?(body|Built) /);
  const caller = frames.findIndex((frame) => frame.startsWith('caller '));
  expect(caller).toBeGreaterThan(0);
  return caller - 1;
}

class Plain {
  @guard([P.string]) body(_name) {
    inner('a');
  }
}
class WithContract {
  @guard([P.string], { requires: (name) => name !== 'refused', returns: P.any }) body(_name) {
    inner('a');
  }
}
@guard({ invariant: () => true })
class Watched {
  @guard([P.string]) body(_name) {
    inner('a');
  }
}
@guard([P.string])
class Built {
  constructor(_name) {
    inner('a');
  }
}

test.each([
  ['a call that passed', Plain, 'fine', 1],
  ['a call that was warned about', Plain, 1, 1],
  ['a warned call with a contract', WithContract, 1, 3],
  ['a call whose requires only warned', WithContract, 'refused', 3],
  ['a warned call on a class with an invariant', Watched, 1, 2],
])("a violation inside %s has the user's frames", (_name, Class, value, most) => {
  const instance = new Class();
  expect(
    framesBetween(function caller() {
      instance.body(value);
    }),
  ).toBeLessThanOrEqual(most);
});

test("a violation inside a warned constructor has the user's frames", () => {
  expect(
    framesBetween(function caller() {
      new Built(1);
    }),
  ).toBe(1);
});
