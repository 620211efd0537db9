// What other runtimes lack or add.
import { configure, guardFunction, PropTypes as P } from 'propguard';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { passes, refusal } from '../support/outcomes.js';

afterEach(() => vi.unstubAllGlobals());

test.each([
  ['granted', true],
  ['prompt', false],
])('where the permission of Deno is %s, PROPGUARD_MODE is read: %s', (state, isRead) => {
  vi.stubEnv('PROPGUARD_MODE', 'off');
  vi.stubGlobal('Deno', { permissions: { querySync: () => ({ state }) } });
  configure({ mode: undefined });
  expect(passes(P.string, 1)).toBe(isRead);
});

test.runIf(process.env.ENGINE_PATH === 'generated').each([
  ['Deno', true],
  ['Bun', true],
  ['window', false],
])('outside Node, a runtime with a global %s generates code by default: %s', (name, compiles) => {
  vi.stubGlobal(name, {});
  vi.stubGlobal('process', undefined);
  configure({ compile: undefined });
  const { compile } = configure();
  vi.unstubAllGlobals();
  expect(compile).toBe(compiles);
});

test('without Error.captureStackTrace, a refusal still has its issues', () => {
  const { captureStackTrace } = Error;
  onTestFinished(() => void Object.assign(Error, { captureStackTrace }));
  Error.captureStackTrace = undefined;
  expect(refusal(P.string, 1).issues).toMatchObject([{ code: 'type' }]);
});

test.runIf(process.env.ENGINE_PATH === 'generated')(
  'a stack that overflows while code is generated does not switch generation off',
  () => {
    const guarded = guardFunction(() => 'ran', [P.string]);
    const overflow = () => overflow() + 1;
    vi.stubGlobal('Function', new Proxy(Function, { construct: overflow }));
    expect(() => guarded('a')).toThrow(RangeError);
    vi.unstubAllGlobals();
    const { runs } = globalThis.generatedCode;
    expect([guarded('a'), globalThis.generatedCode.runs]).toEqual(['ran', runs + 1]);
  },
);
