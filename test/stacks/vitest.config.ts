import { defineConfig } from 'vitest/config';

const isNestOnly = !!process.env.NEST_VERSION;

// These tests install the packed package outside the checkout. They need the npm registry, git and Chromium.
export default defineConfig({
  test: {
    include: [isNestOnly ? 'test/stacks/nestjs*.test.ts' : 'test/stacks/*.test.ts'],
    exclude: isNestOnly ? ['**/nestjs-example.test.ts'] : [],
    globalSetup: isNestOnly ? 'test/stacks/kept-setup.ts' : 'test/stacks/setup.ts',
    maxWorkers: 2,
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
