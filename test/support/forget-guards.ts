// In the quick run the next file gets the same process, and must not find this one's guards in `listGuards`.
import { afterAll } from 'vitest';
import { internalKey } from '../../src/shared.js';

afterAll(() => {
  globalThis[internalKey('members')]?.all.splice(0);
});
