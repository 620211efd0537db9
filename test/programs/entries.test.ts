import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { outputOf, run } from '../support/programs.js';

const ENGINE = [
  'PropTypes',
  'PropTypesError',
  'SpecError',
  'areValidProps',
  'checkProps',
  'configure',
  'reportProps',
  'validateProps',
];
const EXPORTS = {
  '.': [...ENGINE, 'GuardError', 'arg', 'dtoOf', 'getContract', 'guard', 'guardFunction', 'listGuards'].sort(),
  './engine': ENGINE,
  './prop-validator': ['PropTypes', 'validateProps'],
  './dev': ['PropTypes', 'arg', 'dtoOf', 'guard', 'guardFunction'],
};
const INTEGRATIONS = {
  './schema': ['coerceProps', 'fieldErrors', 'parseProps', 'toJsonSchema', 'toolOf'],
  './nestjs': ['PropguardModule', 'PropguardPipe'],
  './testing': ['arbitraryOf', 'checkClass', 'checkFunction', 'checkMethod'],
  './erase': ['erase'],
};
const TYPES = {
  './schema': ['ParserInput'],
  './nestjs': ['PropguardModuleOptions', 'PropguardPipeOptions', 'RequestIssue', 'Spec'],
};
const { exports, version } = JSON.parse(readFileSync('package.json', 'utf8'));

const LOADERS = {
  import: ['module', (name) => `await import('${name}')`],
  require: ['commonjs', (name) => `require('${name}')`],
};

test('the keys of internals carry the version of package.json', () => {
  const program = "console.log(Object.getOwnPropertySymbols(require('propguard').PropTypes.string)[0].description)";
  expect(outputOf(process.execPath, ['-e', program])).toBe(`propguard@${version}.node\n`);
});

test('these are all the entries', () => {
  expect(Object.keys(exports)).toEqual([...Object.keys({ ...EXPORTS, ...INTEGRATIONS }), './package.json']);
});

describe.each(Object.entries(LOADERS))('through %s', (condition, [type, load]) => {
  const evaluate = (code, flags = []) =>
    JSON.parse(outputOf(process.execPath, [...flags, `--input-type=${type}`, '-e', code]));

  test.each(Object.entries({ ...EXPORTS, ...INTEGRATIONS }))('%s has just its exports', (entry, names) => {
    const code = `console.log(JSON.stringify(Object.keys(${load(`propguard${entry.slice(1)}`)}).sort()))`;
    expect([evaluate(code), evaluate(code, ['--conditions=production'])]).toEqual([names, names]);

    const file = exports[entry][condition].types;
    const program = ts.createProgram([file], { noLib: true, types: [], module: ts.ModuleKind.NodeNext });
    const checker = program.getTypeChecker();
    const declared = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
    expect(declared.map(({ name }) => name).sort()).toEqual(
      [...names, ...(entry in EXPORTS ? ['Checker', 'Infer'] : (TYPES[entry] ?? []))].sort(),
    );
  });

  test.each([
    ['propguard/engine', false],
    ['propguard/prop-validator', false],
    ['propguard', true],
  ])('whether loading %s changes anything global: %s', (name, hasEffects) => {
    const code = `const picture = () => [globalThis, Reflect, Symbol].flatMap(Reflect.ownKeys).map(String).join();
      const before = picture();
      ${load(name)};
      console.log(JSON.stringify([picture() !== before, 'defineMetadata' in Reflect]))`;
    expect(evaluate(code)).toEqual([hasEffects, hasEffects]);
  });
});

test.each([
  ['throw', 1, /GuardError: double\(\)/],
  ['warn', 0, /^propguard: double\(\)/],
  ['off', 0, /^$/],
  ['of', 1, /^propguard: PROPGUARD_MODE must be .* but is 'of'.*GuardError/s],
])('a process started with PROPGUARD_MODE=%s', (PROPGUARD_MODE, status, stderr) => {
  const code = `const { guardFunction, PropTypes } = require('propguard');
    guardFunction(function double(n) {}, [PropTypes.number])('1')`;
  expect(run(process.execPath, ['-e', code], { env: { PROPGUARD_MODE } })).toMatchObject({
    status,
    stderr: expect.stringMatching(stderr),
  });
});
