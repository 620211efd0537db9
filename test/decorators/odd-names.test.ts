// A name may come from data, and must not forge a line of a log.
import { guard, guardFunction, PropTypes as P } from 'propguard';
import { expect, test } from 'vitest';
import { thrownBy } from '../support/outcomes.js';

const NAME = 'a\nb\u001b[2J';
const SYMBOL = Symbol(NAME);
const named = (fn) => Object.defineProperty(fn, 'name', { value: NAME });
const refuse = (spec, options?) => guardFunction((_value) => {}, [spec], options)(1);

class Odd {
  @guard([P.string])
  [NAME](_text) {}

  @guard([P.string])
  [SYMBOL](_text) {}

  @guard([P.string])
  static [NAME](_text) {}
}

test.each([
  ['a method', () => new Odd()[NAME](1)],
  ['a symbol', () => new Odd()[SYMBOL](1)],
  ['a static method', () => Odd[NAME](1)],
  [
    'a function',
    () =>
      guardFunction(
        named(() => {}),
        [P.string],
      )(1),
  ],
  ['a constructor', () => new (guard([P.string])(named(class {})))(1)],
  ['a parameter', () => refuse(P.string, { names: [NAME] })],
  ['the class of instanceOf', () => refuse(P.instanceOf(named(class {})))],
  ['a predicate', () => refuse(P.predicate(named(() => false)))],
])('the name of %s is escaped', (_what, call) => {
  const { message } = thrownBy(call);
  expect(message).toContain(String.raw`a\nb\u001b[2J`);
  expect(message.split('\n')).toHaveLength(2);
});

test('a long name stays whole, since modes match it', () => {
  const name = 'long'.repeat(30);
  const fn = Object.defineProperty(() => {}, 'name', { value: name });
  expect(thrownBy(() => guardFunction(fn, [P.string])(1)).method).toBe(name);
});
