import { test } from 'vitest';

/** Ajv cannot run where generated code is forbidden. */
export const testWithAjv = test.skipIf(process.env.ENGINE_PATH === 'forbidden');
