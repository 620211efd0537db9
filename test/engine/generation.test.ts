import { areValidProps, configure, guardFunction, PropTypes as P } from 'propguard';
import { afterEach, expect, test, vi } from 'vitest';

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
  expect(readers.map((frame) => frame.includes('eval at'))).toEqual([path === 'generated', path === 'generated']);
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
