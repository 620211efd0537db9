// Puts each test file on one engine path, and proves afterwards that it really ran there.
import { configure } from 'propguard/engine';
import { afterAll, afterEach, expect, vi } from 'vitest';

const path = process.env.ENGINE_PATH;
const counts = { attempts: 0, runs: 0 };
globalThis.generatedCode = counts;

const NativeFunction = Function;
globalThis.Function = new Proxy(Function, {
  construct(target, args) {
    const body = String(args.at(-1));
    if (!/\n\/\/# sourceURL=\S*\/generated\//.test(body)) return new target(...args);
    counts.attempts++;
    return new target(...args.slice(0, -1), body.replace(/function check\(.*?\) \{/, '$&generatedCode.runs++;'));
  },
});

// The build for browsers has no generator, whatever this says.
configure({ compile: path !== 'closures' });
const initial = configure();

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  configure(initial);
});

afterAll(() => {
  // In the quick run, the next file gets this process.
  vi.unstubAllGlobals();
  globalThis.Function = NativeFunction;
  if (path === 'generated') expect(counts.runs).toBeGreaterThan(0);
  else expect(counts).toEqual({ attempts: path === 'forbidden' ? 1 : 0, runs: 0 });
});
