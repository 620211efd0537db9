import { areValidProps, configure, guardFunction, PropTypes as P } from 'propguard';
import { afterEach, expect, test, vi } from 'vitest';
import { throwingGetter } from '../support/outcomes.js';

const path = process.env.ENGINE_PATH;

afterEach(() => vi.unstubAllGlobals());

test('a passing value is read by generated code on that path only', () => {
  const readers = [];
  const probe = {
    get a() {
      readers.push(new Error().stack.split('\n')[2]);
      return 1;
    },
  };
  guardFunction(() => {}, [{ a: P.number }])(probe);
  areValidProps(P.lazy(() => ({ a: P.number })))(probe);
  expect(readers.map((frame) => frame.includes('/generated/check-'))).toEqual([
    path === 'generated',
    path === 'generated',
  ]);
});

test('while compile is false, neither Function nor eval is touched', () => {
  const touched = vi.fn();
  const trap = (target) => new Proxy(target, { apply: touched, construct: touched });
  configure({ compile: false });
  vi.stubGlobal('Function', trap(Function));
  vi.stubGlobal('eval', touched);
  guardFunction(() => {}, [P.lazy(() => ({ a: P.number }))])({ a: 1 });
  expect(touched).not.toHaveBeenCalled();
});

test.runIf(path === 'generated')('a fault in generated source surfaces, and does not switch generation off', () => {
  const guarded = guardFunction(() => 'ran', [P.string]);
  vi.stubGlobal('Function', new Proxy(Function, { construct: (target) => new target('return (') }));
  expect(() => guarded('a')).toThrow(SyntaxError);
  expect(() => areValidProps(P.string)('a')).toThrow(SyntaxError);
  vi.unstubAllGlobals();
  const { runs } = globalThis.generatedCode;
  expect([guarded('a'), globalThis.generatedCode.runs]).toEqual(['ran', runs + 1]);
});

test.runIf(path === 'generated').each([
  ['alone', (late) => late],
  ['in a union', (late) => P.oneOfType([late, P.any])],
])('a fault in source that is generated at first use surfaces too: %s', (_name, around) => {
  const spec = { field: around(P.lazy(() => P.string)) };
  for (const use of [guardFunction(() => true, [spec]), areValidProps(spec)]) {
    expect(use({})).toBe(true);
    vi.stubGlobal('Function', new Proxy(Function, { construct: (target) => new target('return (') }));
    expect(() => use({ field: 'a' })).toThrow(SyntaxError);
    vi.unstubAllGlobals();
    expect(use({ field: 'a' })).toBe(true);
  }
});

test.each([
  ['one layout', () => ({ id: 1 })],
  ['twelve layouts', (_, index) => ({ id: 1, [`key${index}`]: 1 })],
])('among rows of %s, only an object passes for one, whatever fields another value carries', (_name, row) => {
  const carrying = (value) => Object.assign(value, { id: 1 });
  const lengthless = Object.defineProperty(() => {}, 'length', { value: undefined });
  const bare = Object.setPrototypeOf(() => {}, Object.prototype);
  delete bare.length;
  const refused = [
    carrying(bare),
    carrying([]),
    new Proxy(carrying([]), {}),
    carrying(() => {}),
    carrying(lengthless),
    'a',
    1,
    true,
    1n,
    Symbol(),
    null,
  ];
  const passed = [
    { id: 1, length: 3 },
    throwingGetter('length', { id: 1 }),
    carrying(new Uint8Array(1)),
    carrying(new String('a')),
  ];
  for (const Row of [{ id: P.integer.isRequired }, { toString: P.any, id: P.integer }]) {
    const [one, many] = [areValidProps(Row), areValidProps(P.arrayOf(Row))];
    const verdicts = (value) => [one(value), many([...Array.from({ length: 12 }, row), value])];
    expect(refused.map(verdicts)).toEqual(refused.map(() => [false, false]));
    expect(passed.map(verdicts)).toEqual(passed.map(() => [true, true]));
  }
});

test.each([
  ['optional', (shape) => shape],
  ['required', (shape) => shape.isRequired],
  ['nullable', (shape) => shape.isRequiredOrNull],
])('a required lazy refuses null at every depth, though its target is %s', (_name, chain) => {
  const Tree = chain(P.shape({ children: P.arrayOf(P.lazy(() => Tree).isRequired).isRequired }));
  const nest = (leaf, depth) => (depth === 0 ? leaf : { children: [nest(leaf, depth - 1)] });
  const isTree = areValidProps(Tree);
  for (const depth of [1, 2, 3, 4]) {
    expect([{ children: [] }, null, undefined].map((leaf) => isTree(nest(leaf, depth)))).toEqual([true, false, false]);
  }
});
