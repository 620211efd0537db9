// React Native: its Babel preset lowers private fields and classes, and its engine hides the source of a function.
import { expect, inject, test } from 'vitest';
import { outputOf } from '../support/programs.js';

const cwd = inject('hermes');
const folder = { linux: 'linux64-bin', darwin: 'osx-bin', win32: 'win64-bin' }[process.platform];

const EXPECTED = `{"value":"a"}
["a",5]
GuardError: Cart.page(): 1 problem with the arguments
  argument 1: expected string, received number
["a",1]
GuardError: Cart.skip(): 1 problem with the arguments
  argument 2: expected integer, received string
1
GuardError: Cart.add(): 1 problem with the arguments
  line.price: this key is blacklisted
GuardError: Cart.take(): the invariant does not hold
  invariant returned false
GuardError: Cart.take(): 1 problem with the arguments
  argument 1: expected integer, received string
GuardError: Cart.constructor(): 1 problem with the arguments
  argument 1: expected integer, received string
GuardError: double(): the call breaks a precondition
  requires returned false
null
{"sku":"tea","count":1}
rejected: Cart.load
rejected: Cart.lend
`;

test.each(['react-native', 'browser'])('guards work on Hermes, with the export condition %s', (condition) => {
  outputOf(process.execPath, ['fixtures/build.mjs', condition], { cwd });
  expect(outputOf(`node_modules/hermes-engine-cli/${folder}/hermes`, ['-w', 'main.js'], { cwd })).toBe(EXPECTED);
});
