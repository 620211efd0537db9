// Whatever a user can write has a sentence on hover. The list comes from the built types, so nothing can be forgotten.
import { readFileSync } from 'node:fs';
import { test as anyTest, beforeAll, expect } from 'vitest';
import { isLong } from '../support/runs.js';
import { openEditor, ts } from './editor.js';

const test = anyTest.runIf(isLong);

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const ENTRIES = Object.keys(exports)
  .filter((path) => !path.endsWith('.json'))
  .map((path) => ({ module: `propguard${path.slice(1)}`, alias: path.slice(2).replace('-', '_') || 'main' }));
const IMPORTS = ENTRIES.map(({ module, alias }) => `import * as ${alias} from '${module}';\n`).join('');

const WITH_EXAMPLE = [
  ...['guard', 'arg', 'guardFunction', 'dtoOf', 'configure', 'checkProps', 'validateProps'].map(
    (name) => `main.${name}`,
  ),
  ...['shape', 'exact', 'arrayOf', 'oneOf', 'oneOfType', 'lazy'].map((name) => `main.PropTypes.${name}`),
  ...['schema.parseProps', 'schema.toJsonSchema', 'schema.toolOf', 'testing.arbitraryOf', 'testing.checkFunction'],
  ...['nestjs.PropguardModule.forRoot', 'nestjs.PropguardPipe'],
];

/** Tags that TypeScript knows. Any other is a decorator in an example, which cuts the example short. */
const TAGS = ['example', 'param', 'returns', 'throws', 'see', 'deprecated'];

/** Each probe is a line of code, in which `|` is where the mouse rests. */
const hovers = new Map();

/** The properties of a type that propguard declares for people; `~` marks those that are for the compiler. */
function membersOf(type) {
  const members = (type.isUnion() ? type.types : [type]).flatMap((part) => part.getApparentProperties());
  const isPublic = ({ name, declarations: [first] = [] }) =>
    /^[a-z]/i.test(name) &&
    /\/dist\/[^/]+$/.test(first?.getSourceFile().fileName) &&
    !first.getSourceFile().fileName.includes('/node_modules/') &&
    !(ts.getCombinedModifierFlags(first) & ts.ModifierFlags.NonPublicAccessibilityModifier);
  return members.filter(isPublic);
}

const isChecker = (type) => !!type.getProperty('~types');

/** A call with each signature, and with each option of each of its parameters. */
function callsOf(checker, owner, name, type) {
  const signatures = [
    ...type.getCallSignatures().map((signature) => ['', signature]),
    ...type.getConstructSignatures().map((signature) => ['new ', signature]),
  ];
  return signatures.flatMap(([keyword, { parameters }]) => {
    const blanks = parameters.map(() => 'x');
    const options = parameters.flatMap((parameter, index) => {
      const type = checker.getTypeOfSymbol(parameter);
      const parts = (type.isUnion() ? type.types : [type]).filter((part) => !isChecker(part));
      return parts.flatMap(membersOf).map((option) => blanks.with(index, `{ |${option.name}: x }`));
    });
    return [
      `${keyword}${owner}.|${name}(${blanks.join(', ')})`,
      ...options.map((args) => `${keyword}${owner}.${name}(${args.join(', ')})`),
    ];
  });
}

function probesOf(checker, owner, symbol) {
  const type = checker.getTypeOfSymbol(symbol);
  const path = `${owner}.${symbol.name}`;
  // All checkers have the same links.
  const members = isChecker(type) && path !== 'main.PropTypes.string' ? [] : membersOf(type);
  return [
    `${owner}.|${symbol.name}`,
    ...callsOf(checker, owner, symbol.name, type),
    ...members.flatMap((member) => probesOf(checker, path, member)),
  ];
}

beforeAll(() => {
  const editor = openEditor();
  editor.type(IMPORTS);
  const checker = editor.program().getTypeChecker();
  const probes = ENTRIES.flatMap(({ alias }, index) => {
    const module = checker.getSymbolAtLocation(editor.source().statements[index].moduleSpecifier);
    return checker.getExportsOfModule(module).flatMap((symbol) => {
      const { flags } = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
      return flags & ts.SymbolFlags.Value ? probesOf(checker, alias, symbol) : [`x as ${alias}.|${symbol.name}`];
    });
  });
  let text = `${IMPORTS}declare const x: any;\n`;
  const positions = new Map();
  for (const probe of new Set(probes)) {
    positions.set(probe, text.length + probe.indexOf('|'));
    text += `${probe.replace('|', '')};\n`;
  }
  editor.type(text);
  for (const [probe, position] of positions) hovers.set(probe, editor.hover(position));
}, 180_000);

const probesWhere = (isWrong) => [...hovers].filter(([, hover]) => isWrong(hover)).map(([probe]) => probe);

test('functions, checkers, variants, links, options and types are all found', () => {
  expect([...hovers.keys()]).toEqual(
    expect.arrayContaining([
      'main.|guard(x, x)',
      'main.guard(x, { |requires: x })',
      'main.guard({ |mode: x }, x)',
      'dev.PropTypes.|email',
      'main.PropTypes.numberRange.|greaterThan(x)',
      'main.PropTypes.string.|isRequired',
      'main.PropTypes.string.describe({ |title: x })',
      'main.PropTypes.arrayOf(x, { |unique: x })',
      'schema.parseProps(x, { |strip: x })',
      'nestjs.PropguardModule.forRoot({ |unchecked: x })',
      'x as main.|Infer',
    ]),
  );
});

test('each has a sentence', () => {
  expect(probesWhere(({ text }) => !/\w.*\.($|\s)/s.test(text))).toEqual([]);
});

test('no decorator in a comment is read as a tag', () => {
  expect(probesWhere(({ tags }) => tags.some((tag) => !TAGS.includes(tag)))).toEqual([]);
});

test.each(WITH_EXAMPLE)('a call of %s shows an example', (path) => {
  const calls = [...hovers].filter(([probe]) => probe.includes(`${path.replace(/\w+$/, '|$&')}(`));
  expect(calls.flatMap(([, { tags }]) => tags)).toContain('example');
});
