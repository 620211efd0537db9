// TypeScript before 5.2, and any compiler without Symbol.metadata, gives a decorator no `context.metadata`.
import { guard, PropTypes as P } from 'propguard';
import { expect, test } from 'vitest';
import { thrownBy } from '../support/outcomes.js';

const withoutMetadata = (decorator) => (value, context) => decorator(value, { ...context, metadata: undefined });
const checked = withoutMetadata(guard([P.string]));

test('without metadata, private methods and fields are guarded under the name of their class', () => {
  class Vault {
    @checked #open(_code) {}
    @checked static #make(_code) {}
    @checked close = (_code) => {};
    static calls = [() => new Vault().#open(1), () => Vault.#make(1), () => new Vault().close(1)];
  }
  expect(Vault.calls.map((call) => thrownBy(call).method)).toEqual(['Vault.#open', 'Vault.#make', 'Vault.close']);
});

test('an override that is called without an instance finds the guard above it by the metadata', () => {
  class Parent {
    @guard([P.string]) run(_id) {}
  }
  class Between extends Parent {
    @guard([P.any]) other(_id) {}
  }
  class Child extends Between {
    @guard run(_id) {}
  }
  const { run } = Child.prototype;
  expect(thrownBy(() => run(1)).phase).toBe('arguments');
});
