// An editor shows the first lines of an error, so those must name the mistake.
import { describe, expect, test } from 'vitest';
import { isLong } from '../support/runs.js';
import { openEditor } from './editor.js';

const IMPORTS = "import { arg, dtoOf, guard, guardFunction, PropTypes as P } from 'propguard';";
const onMethod = (decorator) => `class Users { ${decorator} rename(name: string) {} }`;
const onParameter = (decorator) => `class Users { @guard rename(${decorator} name: string) {} }`;
const asFunction = (args) => `guardFunction((name: string) => name, ${args});`;

// The code, what the error says, and within how many lines.
const MISTAKES = [
  [onMethod("@guard([P.string], { mode: 'log' })"), `Type '"log"' is not assignable`, 1],
  [onMethod("@guard({ mode: 'log' })"), `Type '"log"' is not assignable`, 3],
  [onMethod("@guard([P.string], { typeCheck: 'full' })"), `Type '"full"' is not assignable`, 1],
  [onMethod('@guard([P.string], { require: () => true })'), "Did you mean to write 'requires'?", 1],
  [onMethod('@guard({ require: () => true })'), "'require' does not exist", 1],
  [onMethod('@guard({ name: P.string })'), "'name' does not exist", 1],
  [onMethod('@guard(P.string)'), 'propguard: the specs must be in one array', 1],
  [onMethod('@guard(P.string, P.number)'), 'propguard: the specs must be in one array', 1],
  [onMethod("@guard(P.string, { mode: 'warn' })"), 'propguard: the specs must be in one array', 1],
  [onMethod('@guard([P.arrayOf])'), 'propguard: a function is no spec; for parameter 1, call it', 1],
  [onMethod('@guard([P.arrayOf], { typeCheck: false })'), 'propguard: a function is no spec', 1],
  [onMethod('@guard({ returns: P.shape })'), 'propguard: a function is no spec; for the result', 1],
  [onMethod('@guard([String])'), 'propguard: a class is no spec', 1],
  [onMethod('@guard([P.number])'), 'propguard: parameter 1 is declared as string, but its spec accepts number', 1],
  [onMethod("@guard([P.string], { typeCheck: 'complete' })"), 'but its spec passes that; use .isRequired', 1],
  [`const reused = guard([P.arrayOf]); ${onMethod('@reused')}`, 'propguard: a function is no spec', 1],
  ['@guard({ invariants: () => true }) class Users {}', "'invariants' does not exist", 1],
  [asFunction("[P.string], { mode: 'log' }"), `Type '"log"' is not assignable`, 1],
  [asFunction('[P.string], { require: () => true }'), "Did you mean to write 'requires'?", 1],
  [asFunction('[P.arrayOf]'), 'propguard: a function is no spec', 1],
  [asFunction('[P.string, P.string]'), 'propguard: there is a spec for parameter 2', 1],
  [asFunction('[P.number]'), 'propguard: parameter 1 is declared as string', 1],
  ["class User extends dtoOf({ name: 'string' }) {}", "Type 'string' is not assignable to type 'Spec'", 1],
];

const ON_PARAMETERS = [
  [onParameter('@arg(P.arrayOf)'), 'propguard: a function is no spec; for parameter 1, call it', 1],
  [onParameter('@arg(P.string, { isNulable: true })'), "Did you mean to write 'isNullable'?", 1],
  [onParameter('@arg(P.number)'), 'propguard: parameter 1 is declared as string', 1],
];

describe.runIf(isLong).each([
  ['legacy', { experimentalDecorators: true }, [...MISTAKES, ...ON_PARAMETERS]],
  ['standard', { strictNullChecks: false }, MISTAKES],
])('with %s decorators', (_style, options, mistakes) => {
  const editor = isLong && openEditor(options);

  test.each(mistakes)('%s', (code, text, lines) => {
    editor.type(`${IMPORTS}\n${code}`);
    const [first = ''] = editor.errors();
    expect(first.split('\n').slice(0, lines).join('\n')).toContain(text);
    expect(first).not.toMatch(/overload|DecoratorContext'|'Function'/);
  });
});
