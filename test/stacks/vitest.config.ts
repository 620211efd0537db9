import { defineConfig } from 'vitest/config';

// These tests install the packed package outside the checkout. They need the npm registry, git, Redis and Chromium.
export default defineConfig({
  test: {
    include: ['test/stacks/*.test.ts'],
    globalSetup: process.env.STACK ? 'test/stacks/kept-setup.ts' : 'test/stacks/setup.ts',
    maxWorkers: 2,
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
