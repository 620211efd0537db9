import type { Source } from './source.js';

/** JSON has its own numbers, booleans, lists and objects. */
export const JSON_SOURCE: Source = {};
