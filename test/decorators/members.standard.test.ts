import { arg, getContract, guard, listGuards, PropTypes as P } from 'propguard';
import { expect, test } from 'vitest';
import { thrownBy } from '../support/outcomes.js';

const text = P.string.isRequired;

class Button {
  constructor(public label) {}

  @guard([text]) press = (suffix) => this.label + suffix;

  @guard([text]) #rename(label) {
    this.label = label;
  }

  rename(label) {
    this.#rename(label);
  }

  @guard([text]) describe(_language) {}
}

test('an arrow-function field is guarded, and stays bound to its own instance', () => {
  const [{ press: first }, { press: second }] = [new Button('a'), new Button('b')];
  expect([first('!'), second('?')]).toEqual(['a!', 'b?']);
  expect(thrownBy(() => second(1))).toMatchObject({ method: 'Button.press', issues: [{ parameter: 'suffix' }] });
});

test('a #private method is guarded', () => {
  new Button('a').rename('b');
  expect(thrownBy(() => new Button('a').rename(1)).method).toBe('Button.#rename');
});

test('a contract knows its class once there is an instance', () => {
  expect(getContract(new Button('a').describe).name).toBe('Button.describe');
});

test('what cannot work says so', () => {
  expect(() => {
    class _Inferred {
      @guard({ inferTypes: true }) run(_text: string) {}
    }
  }).toThrow(/inferTypes needs experimentalDecorators/);
  expect(() => {
    class _Misplaced {
      @arg(text) run(_text) {}
    }
  }).toThrow(/belongs on a parameter/);
  class Field {
    @guard([text]) label = 'a';
  }
  expect(() => new Field()).toThrow('Field.label: @guard is on a field that holds no function');
});

test('an override is listed with the guards that it inherits, before there is an instance', () => {
  class Reader {
    @guard([text], { mode: 'warn' }) openBook(_title, _page) {}
  }
  class _Browser extends Reader {
    @guard openBook(_title, _page) {}
  }
  const listed = { name: 'openBook', mode: 'warn', unchecked: ['_page'] };
  expect(listGuards().filter(({ name }) => name === 'openBook')).toMatchObject([listed, listed]);
});

test('a field whose guard only leaves it outside the invariant keeps its function', () => {
  const close = () => {};
  class Pool {
    @guard({ invariant: false }) close = close;
  }
  expect(new Pool().close).toBe(close);
});
